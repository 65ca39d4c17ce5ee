"""Which clauses a backend gets, and in what numbering.

As a rule that is its `scope`. A search that is *watched*, for a trace or a picture, must be one
that people can follow, so unit propagation runs no step ahead of it. The textbook's algorithms get
every clause, with the symbols numbered in order of first appearance (or as a DIMACS file has them)
and any helpers last.
"""

from __future__ import annotations

from collections.abc import Callable
from itertools import chain
from typing import NamedTuple

from tollens.grammar import Dimacs, Sentence, as_sentence
from tollens.grammar.clauses.linear import only_clauses
from tollens.grammar.reader import SentenceLike
from tollens.grammar.statements import in_dimacs_order
from tollens.kb.backends.components import tied_to
from tollens.kb.backends.problem import Problem, Sentences
from tollens.kb.backends.protocol import (
    Backend,
    Clause,
    Scope,
    Shows,
    is_textbook,
    model_of,
    shown_by,
)
from tollens.kb.backends.steps import Assigned, Noted, Rule, Step
from tollens.kb.store import Query, Store, renumber

SPARE_VARIABLES = 10_000


class Posed(NamedTuple):
    """A problem, and how it stands to the whole."""

    problem: Problem
    is_sparse: bool = False  # Its variables are few of many, so they are to be numbered afresh.
    variables: list[int] | None = None  # If they have been already: the one behind each number.
    rest: bytes | None = b""  # A model of what was left out. None if that is still to be solved.
    forced: int = 0  # How many variables unit propagation has fixed.
    is_settled: bool = False  # Whether it has also found the contradiction.
    shown: Problem | None = None  # What a trace lists, if not `problem`.


def pose_formula(formula: Dimacs, backend: Backend, name_of: Callable[[int], str | None]) -> Posed:
    # Engines set memory aside for every number up to the highest, used or not.
    is_sparse = formula.variables > SPARE_VARIABLES + len(formula.clauses.literals)
    cites_numbers = any(getattr(backend, setting, None) for setting in ("start", "order"))
    return Posed(Problem(backend, formula.clauses, None, name_of), is_sparse and not cites_numbers)


def pose_query(
    store: Store, asked: SentenceLike, query: Query, backend: Backend, *, is_watched: bool
) -> Posed:
    if is_textbook(backend):
        return _for_textbook(store, as_sentence(asked), query, backend)
    if not is_watched:
        return _in_scope(store, query.clauses, backend)
    whole = Problem(backend, store.clauses(), query.clauses, _names(store, query).get)
    if backend.scope is not Scope.TOUCHED:
        return Posed(whole)
    if shown_by(backend) is Shows.NOTHING:  # There is no step to follow, so it keeps its cuts.
        posed = _in_scope(store, query.clauses, backend)
        return posed._replace(shown=whole._replace(preface=_cuts(store, whole, posed)))
    part = _tied_to_query(whole)
    return Posed(part, is_sparse=True, rest=None) if part.cut else Posed(whole)


def _in_scope(store: Store, query: list[Clause], backend: Backend) -> Posed:
    if backend.scope is Scope.WHOLE:
        return Posed(Problem(backend, store.clauses(), query))
    residue = store.residue()
    if residue.conflict:
        return Posed(Problem(backend, [()], []), is_settled=True)
    left = residue.simplify(query)
    if backend.scope is Scope.OPEN:
        clauses, rest = residue.open_clauses(), model_of(residue.forced)
    else:
        clauses, rest = residue.touched(map(abs, chain.from_iterable(left))), None
    return Posed(
        Problem(backend, only_clauses(clauses), left),
        is_sparse=True,
        rest=rest,
        forced=len(residue.forced),
        is_settled=() in left and () not in query,
    )


def _cuts(store: Store, whole: Problem, posed: Posed) -> list[Step]:
    """The steps from `whole` to `posed`."""
    residue = store.residue()
    steps: list[Step] = [Assigned(literal, Rule.UNIT_CLAUSE, 0) for literal in residue.forced]
    if not residue.conflict and (cut := len(whole.clauses) - len(posed.problem.clauses)):
        why = "true by now, or not tied to the query"
        steps.append(Noted(f"cut away {cut:,} of the KB's clauses  [{why}]"))
    return steps


def _tied_to_query(whole: Problem) -> Problem:
    """Without the clauses that no chain of shared variables ties to the query, if it has any."""
    literals = list(chain.from_iterable(whole.query or ()))
    if not literals:
        return whole
    tied = set(tied_to(literals, whole.clauses))
    kept: list[Clause] = []
    cut: list[Clause] = []
    for number, clause in enumerate(whole.clauses):
        (kept if number in tied or not clause else cut).append(clause)
    return whole._replace(clauses=kept, cut=cut)


def _for_textbook(store: Store, asked: Sentence, query: Query, backend: Backend) -> Posed:
    names, statements = _names(store, query), [entry.statement for entry in store.entries]
    told = chain.from_iterable(entry.variables for entry in store.entries)
    appearing = dict.fromkeys(chain(told, query.variables))
    named = {name: variable for variable in appearing if (name := names.get(variable))}
    symbols = in_dimacs_order(list(named), statements)
    variables = [*map(named.__getitem__, symbols), *(v for v in appearing if not names.get(v))]
    numbers = {variable: number for number, variable in enumerate(variables, 1)}
    new = [numbers.get(variable, 0) for variable in range(1, max(variables, default=0) + 1)]
    problem = Problem(
        backend,
        renumber(store.clauses(), new),
        renumber(query.clauses, new),
        dict(enumerate(symbols, 1)).get,
        sentences=Sentences([statement.sentence for statement in statements], asked, symbols),
    )
    return Posed(problem, variables=variables)


def _names(store: Store, query: Query) -> dict[int, str | None]:
    return dict(enumerate(store.names)) | dict(zip(query.variables, query.symbols, strict=False))
