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
from tollens.grammar import Sentence, Statement
from tollens.grammar.clauses.cnf import to_constraints
from tollens.grammar.clauses.linear import Constraint, Linear, literals_in, relaxed
from tollens.kb.backends.components import reachable
from tollens.kb.backends.protocol import Clause, Control
from tollens.kb.backends.renumbering import compact
from tollens.kb.sat.cores import Shrinker
from tollens.kb.sat.oracle import Oracle
from tollens.kb.store import Store

Group: TypeAlias = Sequence[Constraint]

QUERY = -1  # In place of a group's selector: the negated query, which is never left out.


def minimal_support(store: Store, query: Sentence, control: Control) -> list[Statement]:
    """Told statements, in order, that entail `query` and would not if any one were left out."""
    store = store.relevant_to(query, control)
    negated = store.encode(to_constraints(query, negated=True)).clauses
    entries = store.entries
    oracle, selectors = _selectable([entry.constraints for entry in entries], negated, control)
    if oracle.model(selectors) is not None:
        raise TollensError(f"{query} does not follow from the knowledge base")
    entries = [entries[selectors.index(selector)] for selector in sorted(oracle.core())]
    # A solver of the core's own keeps every later call in step with the core, not the whole.
    part = compact([clause for entry in entries for clause in entry.constraints] + negated)
    clauses = iter(part.clauses)
    groups = [list(islice(clauses, len(entry.constraints))) for entry in entries]
    rotation = Rotation(groups, list(clauses), control)
    return [entries[rotation.selectors.index(each)].statement for each in sorted(rotation.shrunk())]


def _selectable(groups: Sequence[Group], negated: Group, control: Control) -> tuple[Oracle, range]:
    """An oracle in which any of the groups can be switched on, and their selectors."""
    literals = chain.from_iterable(map(literals_in, chain(negated, *groups)))
    variables = max(map(abs, literals), default=0)
    selectors = range(variables + 1, variables + 1 + len(groups))
    oracle = Oracle(negated, variables + len(groups), control)
    oracle.add([relaxed(c, -on) for on, cs in zip(selectors, groups, strict=True) for c in cs])
    return oracle, selectors


class Rotation(Shrinker):
    """Shrinks `groups`, which are a core. Each is switched on or off for good once it is judged."""

    def __init__(self, groups: Sequence[Group], negated: Group, control: Control) -> None:
        oracle, self.selectors = _selectable(groups, negated, control)
        super().__init__(oracle, self.selectors)
        self._groups = dict(zip(self.selectors, groups, strict=True))
        self._dropped: set[int] = set()
        self._necessary: set[int] = set()
        self._occurrences: dict[int, list[tuple[int, Constraint]]] = defaultdict(list)
        for selector, group in chain([(QUERY, negated)], self._groups.items()):
            for clause in group:
                for literal in literals_in(clause):
                    self._occurrences[literal].append((selector, clause))

    def leave_one_out(self) -> int | None:
        # Rotation may run only one way along a chain of rules: from the middle, that is half.
        return self.doubtful.pop(len(self.doubtful) // 2) if self.doubtful else None

    def assumptions(self) -> list[int]:
        return self.doubtful

    def narrow(self, tried: int, core: set[int]) -> None:
        needless = {tried, *self.doubtful} - core
        self.oracle.add([(-selector,) for selector in sorted(needless)])
        self._dropped |= needless
        super().narrow(tried, core)

    def keep(self, tried: int, model: bytes) -> None:
        necessary = self._rotate(tried, model[: self.selectors.start])
        self.oracle.add([(selector,) for selector in sorted(necessary)])
        self.needed += necessary
        self.doubtful = [selector for selector in self.doubtful if selector not in necessary]

    def _rotate(self, start: int, model: bytes) -> set[int]:
        """`start`, the one group that `model` breaks, and the others newly found necessary."""
        true = {variable if value else -variable for variable, value in enumerate(model)}
        found = {start}
        self._necessary.add(start)
        broken = [c for each in self._groups[start] if (c := _cures(each, true)) is not None]
        stack = [(0, _menders(broken))]
        while stack:
            literal = next(stack[-1][1], None)
            if literal is None:
                flipped = stack.pop()[0]
                true ^= {flipped, -flipped}
                continue
            if self.oracle.control.expired():
                raise UndecidedError(self.oracle.control.reason)
            true ^= {literal, -literal}
            selector, broken = self._only_broken_group(-literal, true)
            if broken:
                self._necessary.add(selector)
                found.add(selector)
            stack.append((literal, _menders(broken)))
        return found

    def _only_broken_group(self, lost: int, true: set[int]) -> tuple[int, list[Clause]]:
        """The group that losing a literal broke, and the `_cures` in it, if it is new and alone."""
        only = QUERY
        broken: list[Clause] = []
        for selector, clause in self._occurrences[lost]:
            if selector not in self._dropped and (cures := _cures(clause, true)) is not None:
                is_second = broken and selector != only
                if selector == QUERY or selector in self._necessary or is_second:
                    return QUERY, []
                only = selector
                broken.append(cures)
        return only, broken


def _cures(constraint: Constraint, true: set[int]) -> Clause | None:
    """The literals that would each make `constraint` true, or None if it is so already."""
    if not isinstance(constraint, Linear):
        return constraint if true.isdisjoint(constraint) else None
    terms = list(zip(constraint.weights, constraint.literals, strict=True))
    lack = constraint.need - sum([weight for weight, literal in terms if literal in true])
    if lack <= 0 or not true.isdisjoint(constraint.unless):
        return None
    return (*[x for weight, x in terms if weight >= lack and x not in true], *constraint.unless)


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

    def neighbours(name: str) -> list[str]:
        return [other for index in mentions[name] for other in unread.pop(index, ())]

    return list(reachable(query.symbols(), neighbours))
