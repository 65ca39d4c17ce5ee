"""A smallest DNF: find all the primes, then a smallest cover among them.

A smallest CNF is the negation of a smallest DNF of the negation.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from tollens.errors import TollensError, UndecidedError, warn
from tollens.grammar import And, Not, Or, Sentence, as_sentence
from tollens.grammar.reader import Reader
from tollens.grammar.sentences import trusted_symbol
from tollens.grammar.syntax.readings import reading_of
from tollens.kb.backends.protocol import Control, Progress
from tollens.kb.optimising.simplifying.by_solver import Solved
from tollens.kb.optimising.simplifying.by_table import MAX_SYMBOLS, Tabled
from tollens.kb.optimising.simplifying.covering import smallest_cover
from tollens.kb.optimising.simplifying.terms import Term, members


@dataclass(frozen=True, slots=True)
class Simplified:
    """An equivalent sentence, and why it is not known to be smallest, if it is not."""

    sentence: Sentence
    doubt: str | None = None


def simplify(
    sentence: Sentence | str,
    form: str = "dnf",
    timeout: float | None = None,
    *,
    notation: str | None = None,
    progress: Progress | None = None,
) -> Sentence:
    """An equivalent "dnf" or "cnf" with the fewest terms or clauses, then the fewest literals.

    If time runs out, the result is still equivalent, and a `TollensWarning` says that it is not
    known to be smallest. `notation` is as for `parse`.

    >>> simplify("A & B | A & ~B")
    parse('A')
    """
    if isinstance(sentence, str):
        reader = Reader(reading_of(None, None, notation))
        sentence = reader.condition(sentence)
        reader.warn()
    found = simplified(as_sentence(sentence), form, Control(timeout, None, progress))
    if found.doubt:
        warn(found.doubt)
    return found.sentence


def simplified(sentence: Sentence, form: str, control: Control) -> Simplified:
    if not isinstance(form, str) or form.lower() not in ("dnf", "cnf"):
        raise TollensError(f"the form must be 'dnf' or 'cnf', not {form!r}")
    negated, names = form.lower() == "cnf", sentence.symbols()
    method = Tabled if len(names) <= MAX_SYMBOLS else Solved
    function = method(Not(sentence) if negated else sentence, names, control)
    try:
        cover = function.cover()
    except UndecidedError as error:
        doubt = f"no {form.upper()} was found, so this is the sentence as given: {error}"
        return Simplified(sentence, doubt)
    try:
        if not _is_unate(cover):
            cover = smallest_cover(function, function.primes(cover), control)
    except UndecidedError as error:
        doubt = f"this {form.upper()} is equivalent, but not known to be smallest: {error}"
        return Simplified(_written(cover, names, negated), doubt)
    return Simplified(_written(cover, names, negated))


def _is_unate(cover: Sequence[Term]) -> bool:
    """If no symbol has both signs in a cover by primes, it needs them all and there are no more."""
    literals = {literal for term in cover for literal in members(term)}
    return all(literal ^ 1 not in literals for literal in literals)


def _written(cover: Sequence[Term], names: Sequence[str], negated: bool) -> Sentence:
    symbols = map(trusted_symbol, names)
    literals = [literal for symbol in symbols for literal in (symbol, Not(symbol))]
    terms = sorted([bit ^ negated for bit in members(term)] for term in cover)
    outer, inner = (And, Or) if negated else (Or, And)
    return outer(*[inner(*map(literals.__getitem__, term)) for term in terms])
