"""A minimal set of told sentences that entails a query.

A *group* is the clauses of one sentence. A *core* is a set of groups that has no model together
with the negated query. A group is *necessary* to a core if the rest of the core has such a model,
and a core is minimal when all its groups are necessary.

Each group gets a *selector*, a variable that switches its clauses on, so that one solver can try
any subset. Leaving out a group then gives either a smaller core or a model. A model shows that
group to be necessary, and *rotation* often shows many more: flip one variable to mend the group,
and if that breaks just one other group, that one is necessary too.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import chain, islice
from typing import TypeAlias

from tollens.errors import TollensError, UndecidedError
from tollens.grammar import Sentence, Statement, to_cnf
from tollens.kb.backends.cdcl.backend import CDCL
from tollens.kb.backends.protocol import Clause, Control, decided_model
from tollens.kb.backends.renumbering import compact
from tollens.kb.store import Store

Group: TypeAlias = Sequence[Clause]

QUERY = -1  # In place of a group's index: the negated query, which is never left out.


def minimal_support(store: Store, query: Sentence, control: Control) -> list[Statement]:
    """Told statements, in order, that entail `query` and would not if any one were left out."""
    store = store.relevant_to(query, control)
    negated = store.encode(to_cnf(query, negated=True)).clauses
    entries = store.entries
    first = Selection([entry.clauses for entry in entries], negated, control)
    if first.model(range(len(entries))) is not None:
        raise TollensError(f"{query} does not follow from the knowledge base")
    entries = [entries[index] for index in first.core()]
    # A solver of the core's own keeps every later call in step with the core, not the whole.
    part = compact([clause for entry in entries for clause in entry.clauses] + negated)
    clauses = iter(part.clauses)
    groups = [list(islice(clauses, len(entry.clauses))) for entry in entries]
    return [entries[index].statement for index in _minimal_core(groups, list(clauses), control)]


class Selection:
    """A solver in which any of the groups can be switched on."""

    def __init__(self, groups: Sequence[Group], negated: Group, control: Control) -> None:
        literals = chain.from_iterable(chain(negated, *groups))
        self._variables = max(map(abs, literals), default=0)
        self._first_selector = self._variables + 1
        self._control = control
        self._session = CDCL().open()
        self._session.add(negated)
        self._session.add(
            [
                (*clause, -selector)
                for selector, group in enumerate(groups, self._first_selector)
                for clause in group
            ]
        )

    def model(self, chosen: Sequence[int]) -> bytes | None:
        """A model of the negated query and the `chosen` groups, besides those kept for good."""
        selectors: list[Clause] = [(self._first_selector + index,) for index in chosen]
        model = decided_model(self._session.solve(selectors, self._control), self._variables)
        return model and model[: self._variables + 1]

    def core(self) -> list[int]:
        """Those of the groups last chosen that are to blame for there being no model."""
        return sorted(selector - self._first_selector for selector in self._session.core())

    def settle(self, groups: set[int], *, keep: bool) -> None:
        """Switch `groups` on, or off, for good."""
        sign = 1 if keep else -1
        self._session.add([(sign * (self._first_selector + index),) for index in sorted(groups)])


def _minimal_core(groups: Sequence[Group], negated: Group, control: Control) -> list[int]:
    """The indices of a minimal core among `groups`, which are a core."""
    selection = Selection(groups, negated, control)
    rotation = Rotation(groups, negated, control)
    doubtful = list(range(len(groups)))
    while doubtful:
        # Rotation may run only one way along a chain of rules: from the middle, that is half.
        tried = doubtful.pop(len(doubtful) // 2)
        model = selection.model(doubtful)
        if model is None:
            core = selection.core()
            needless = {tried, *doubtful}.difference(core)
            selection.settle(needless, keep=False)
            rotation.dropped |= needless
            doubtful = core
        else:
            necessary = rotation.necessary_groups(tried, model)
            selection.settle(necessary, keep=True)
            doubtful = [index for index in doubtful if index not in necessary]
    return [index for index in range(len(groups)) if index not in rotation.dropped]


class Rotation:
    """Finds necessary groups by flipping variables in a model, with no call to the solver."""

    def __init__(self, groups: Sequence[Group], negated: Group, control: Control) -> None:
        self.dropped: set[int] = set()
        self._groups = groups
        self._control = control
        self._necessary: set[int] = set()
        self._occurrences: dict[int, list[tuple[int, Clause]]] = defaultdict(list)
        for index, group in chain([(QUERY, negated)], enumerate(groups)):
            for clause in group:
                for literal in clause:
                    self._occurrences[literal].append((index, clause))

    def necessary_groups(self, start: int, model: bytes) -> set[int]:
        """`start`, the one group that `model` breaks, and the others newly found necessary."""
        true = {variable if value else -variable for variable, value in enumerate(model)}
        found = {start}
        self._necessary.add(start)
        stack = [(0, _menders([c for c in self._groups[start] if true.isdisjoint(c)]))]
        while stack:
            literal = next(stack[-1][1], None)
            if literal is None:
                flipped = stack.pop()[0]
                true ^= {flipped, -flipped}
                continue
            if self._control.expired():
                raise UndecidedError(self._control.reason)
            true ^= {literal, -literal}
            index, broken = self._only_broken_group(-literal, true)
            if broken:
                self._necessary.add(index)
                found.add(index)
            stack.append((literal, _menders(broken)))
        return found

    def _only_broken_group(self, lost: int, true: set[int]) -> tuple[int, list[Clause]]:
        """The group that losing a literal broke, and its false clauses, if it is new and alone."""
        only = QUERY
        broken: list[Clause] = []
        for index, clause in self._occurrences[lost]:
            if index not in self.dropped and true.isdisjoint(clause):
                if index == QUERY or index in self._necessary or (broken and index != only):
                    return QUERY, []
                only = index
                broken.append(clause)
        return only, broken


def _menders(broken: list[Clause]) -> Iterator[int]:
    """The literals that would each make all of `broken` true."""
    return iter(set(broken[0]).intersection(*broken[1:]) if broken else ())


def related_symbols(told: Sequence[Sentence], query: Sentence) -> list[str]:
    """The query's symbols, then those that the sentences link to them, nearest first."""
    mentions: dict[str, list[int]] = defaultdict(list)
    unread = {index: sentence.symbols() for index, sentence in enumerate(told)}
    for index, names in unread.items():
        for name in names:
            mentions[name].append(index)
    related = list(query.symbols())
    seen = set(related)
    for name in related:  # It grows as it is read.
        for index in mentions[name]:
            new = [other for other in unread.pop(index, ()) if other not in seen]
            seen.update(new)
            related += new
    return related
