"""A fresh search that can be followed: the textbook's, or any that is traced or drawn.

Nothing is kept from an earlier ask, and unit propagation runs no step ahead of the backend. The
textbook's algorithms get every clause, with the symbols numbered in order of first appearance (or
as a DIMACS file has them) and any helpers last. A tuned exponential backend gets the clauses that
are tied to the query.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from itertools import chain
from typing import TypeAlias

from tollens.grammar import Sentence
from tollens.grammar.names import written_name
from tollens.grammar.statements import in_dimacs_order
from tollens.kb.asking.narration import Narrator, with_listener
from tollens.kb.asking.solving import checked, completed, refute, solve_part
from tollens.kb.asking.start import start_literals
from tollens.kb.backends import WalkSAT
from tollens.kb.backends.protocol import (
    Backend,
    Clause,
    Control,
    Result,
    Scope,
    is_textbook,
    remark,
)
from tollens.kb.backends.renumbering import compact
from tollens.kb.backends.steps import Assigned, Listener, Noted, Rule, Step
from tollens.kb.store import Query, Store, renumber

SENTENCE_WORK = 16  # Evaluating a sentence, against looking at each of its clauses.


@dataclass(frozen=True, slots=True)
class Posed:
    """What a backend is about to get. `name_of` gives None for a helper variable.

    `query` is None where there is none, and `cut` has the clauses that the backend does not get.
    """

    backend: Backend
    clauses: Sequence[Clause]
    query: Sequence[Clause] | None
    name_of: Callable[[int], str | None]
    cut: Sequence[Clause] = ()

    def watched(
        self, control: Control, trace: Callable[[str], object] | None, watch: Watch | None
    ) -> Control:
        """`control`, reporting each step to `trace` in words, and to the listener of `watch`."""
        listeners = [watch(self)] if watch else []
        if trace is not None:
            is_table = self.backend.name == "tt" and is_textbook(self.backend)  # Of sentences.
            given = ((), ()) if is_table else (self.clauses, self.query or ())
            listeners.insert(0, Narrator(self.backend.name, *given, self.name_of, trace, self.cut))

        def tell_all(step: Step) -> None:
            for listener in listeners:
                listener(step)

        return with_listener(control, tell_all) if listeners else control


Watch: TypeAlias = Callable[[Posed], Listener]


def pose_formula(
    clauses: Sequence[Clause], backend: Backend, name_of: Callable[[int], str | None]
) -> Posed:
    """The clauses of a DIMACS file, whose symbols go by number."""
    if is_textbook(backend):
        variables = sorted({abs(literal) for clause in clauses for literal in clause})
        backend = _with_start(backend, {name_of(v) or str(v): v for v in variables}, numbered=True)
        if backend.name == "resolution":
            clauses, _ = _each_once(clauses, ())
    return Posed(backend, clauses, None, name_of)


def solve_afresh(
    store: Store,
    asked: Sentence,
    query: Query,
    backend: Backend,
    control: Control,
    trace: Callable[[str], object] | None,
    watch: Watch | None,
) -> Result:
    names = dict(enumerate(store.names)) | dict(zip(query.variables, query.symbols, strict=False))
    if is_textbook(backend):
        variables = _in_order_of_appearance(store, query, names)
        posed = _for_textbook(store, query, backend, variables, names)
        control = posed.watched(control, trace, watch)
        symbols = [name for variable in variables if (name := names.get(variable))]
        if backend.name in ("dpll", "tt"):
            remark(control, Noted(f"symbols: {', '.join(map(written_name, symbols))}"))
        return completed(_by_the_book(store, asked, posed, symbols, control), variables, b"")
    posed = Posed(backend, store.clauses(), query.clauses, names.get)
    if backend.name == "tt":
        return _tuned_table(store, query.clauses, backend, posed.watched(control, trace, watch))
    if backend.scope is Scope.TOUCHED:
        posed = _tied_to_query(posed)
    control = posed.watched(control, trace, watch)
    if posed.cut:
        return solve_part(store, posed.clauses, query.clauses, backend, control)
    return checked(backend, posed.clauses, query.clauses, control)


def _in_order_of_appearance(store: Store, query: Query, names: dict[int, str | None]) -> list[int]:
    told = chain.from_iterable(entry.variables for entry in store.entries)
    variables = dict.fromkeys(chain(told, query.variables))
    named = {name: variable for variable in variables if (name := names.get(variable))}
    symbols = in_dimacs_order(list(named), (entry.statement for entry in store.entries))
    return [*map(named.__getitem__, symbols), *(v for v in variables if not names.get(v))]


def _for_textbook(
    store: Store,
    query: Query,
    backend: Backend,
    variables: list[int],
    names: dict[int, str | None],
) -> Posed:
    """The problem with `variables[i - 1]` as number `i`."""
    numbers = compact([], variables).numbers
    new = [numbers.get(variable, 0) for variable in range(1, max(variables, default=0) + 1)]
    clauses, negated = renumber(store.clauses(), new), renumber(query.clauses, new)
    if backend.name == "resolution":
        clauses, negated = _each_once(clauses, negated)
    named = {number: name for v, number in numbers.items() if (name := names.get(v))}
    backend = _with_start(backend, {name: number for number, name in named.items()})
    return Posed(backend, clauses, negated, named.get)


def _each_once(
    clauses: Sequence[Clause], query: Sequence[Clause]
) -> tuple[list[Clause], list[Clause]]:
    first: dict[frozenset[int], Clause] = {}
    for clause in clauses:
        first.setdefault(frozenset(clause), clause)
    told = len(first)
    for clause in query:
        first.setdefault(frozenset(clause), clause)
    distinct = list(first.values())
    return distinct[:told], distinct[told:]


def _with_start(backend: Backend, numbers: dict[str, int], *, numbered: bool = False) -> Backend:
    if not isinstance(backend, WalkSAT) or not backend.start:
        return backend
    if isinstance(backend.start, str):
        return replace(backend, start=start_literals(backend.start, numbers, numbered=numbered))
    text = " ".join(map(str, backend.start))
    return replace(backend, start=start_literals(text, numbers, numbered=True))


def _by_the_book(
    store: Store, asked: Sentence, posed: Posed, symbols: list[str], control: Control
) -> Result:
    clauses, query = posed.clauses, posed.query or ()
    if posed.backend.name != "tt":
        return checked(posed.backend, clauses, query, control)
    from tollens.kb.backends.textbook.tt import tt_entails, tt_entails_clauses

    numbers = range(1, len(symbols) + 1)
    if all(abs(literal) in numbers for clause in (*clauses, *query) for literal in clause):
        return tt_entails_clauses(clauses, query, control, numbers)
    # A truth table has no column for a helper, so the sentences themselves are evaluated.
    told = [entry.statement.sentence for entry in store.entries]

    def holds(sentences: list[Sentence], model: set[int]) -> bool:
        values = {name: number in model for number, name in enumerate(symbols, 1)}
        return all(sentence.evaluate(values) for sentence in sentences)

    work = SENTENCE_WORK * (len(clauses) + len(query))
    return tt_entails(lambda m: holds(told, m), lambda m: holds([asked], m), numbers, work, control)


def _tuned_table(store: Store, query: list[Clause], backend: Backend, control: Control) -> Result:
    """The usual search, since without its cuts the table could be far too large."""
    residue = store.residue()
    for literal in residue.forced:
        remark(control, Assigned(literal, Rule.UNIT_CLAUSE, 0))
    if not residue.conflict:
        touched = residue.touched(map(abs, chain.from_iterable(residue.simplify(query))))
        if cut := len(store.clauses()) - len(touched):
            text = f"cut away {cut:,} of the KB's clauses  [true by now, or not tied to the query]"
            remark(control, Noted(text))
    return refute(store, query, backend, control)


def _tied_to_query(posed: Posed) -> Posed:
    """Without the clauses that no chain of shared variables ties to the query, if it has any."""
    holders: defaultdict[int, list[int]] = defaultdict(list)
    for number, clause in enumerate(posed.clauses):
        for literal in clause:
            holders[abs(literal)].append(number)
    tied = {number for number, clause in enumerate(posed.clauses) if not clause}
    waiting = list(chain.from_iterable(posed.query or ()))
    if not waiting:
        return posed
    while waiting:
        for number in holders.pop(abs(waiting.pop()), ()):
            if number not in tied:
                tied.add(number)
                waiting += posed.clauses[number]
    cut = [clause for number, clause in enumerate(posed.clauses) if number not in tied]
    return replace(posed, clauses=[posed.clauses[number] for number in sorted(tied)], cut=cut)
