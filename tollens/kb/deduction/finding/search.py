"""The way in to the search: from premises that entail a query, to the lines of a derivation."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from tollens.errors import LimitError, UndecidedError
from tollens.grammar import Sentence
from tollens.grammar.printing import is_longer
from tollens.grammar.sentences import trusted_symbol
from tollens.kb.backends.protocol import Control
from tollens.kb.deduction.finding import shortening
from tollens.kb.deduction.finding.context import Context
from tollens.kb.deduction.finding.derived import Rulebook
from tollens.kb.deduction.finding.direct import DirectSearch
from tollens.kb.deduction.finding.inferences import Inference, rebuilt, without_detours
from tollens.kb.deduction.finding.layout import lay_out
from tollens.kb.deduction.finding.terms import Term, Terms
from tollens.kb.deduction.finding.translation import translated, without_falsum
from tollens.kb.deduction.lines import Line
from tollens.kb.deduction.rules import Rule

MAX_PARTS = 2_000
"""The most symbols and connectives in one premise, or in the query."""
MAX_WORK = 5_000_000
"""The search gives up after looking at this many known sentences."""
_BEYOND = "the query follows, but {}: a proof by resolution has no such limit"


def find_lines(
    premises: Sequence[Sentence], query: Sentence, control: Control, rules: Rulebook | None = None
) -> list[Line]:
    """A derivation of `query`, which must follow from `premises`."""
    if any(is_longer(sentence, MAX_PARTS) for sentence in (*premises, query)):
        raise LimitError(_BEYOND.format(f"a sentence is over the limit of {MAX_PARTS:,} parts"))
    try:
        return _search(premises, query, Meter(control), rules or Rulebook())
    except RecursionError:
        raise LimitError(_BEYOND.format("its derivation is nested too deeply")) from None


class Meter:
    """Counts the work of a search, and stops it at the limit or when time is up."""

    def __init__(self, control: Control) -> None:
        self._control = control
        self._work = 0

    def __call__(self, work: int) -> None:
        self._work += work
        if self._work > MAX_WORK:
            raise LimitError(_BEYOND.format("the search for a derivation reached its limit"))
        if self._control.expired():
            raise UndecidedError(self._control.reason)


def _search(
    premises: Sequence[Sentence], query: Sentence, meter: Meter, rules: Rulebook
) -> list[Line]:
    terms = Terms()
    given = [terms[premise] for premise in dict.fromkeys(premises)]
    context = Context(rules)
    context.add(*[Inference(term, Rule.PREMISE) for term in given])
    direct = DirectSearch(meter).prove(context, terms[query])
    first = _written(given, direct, rules)
    names = {name: None for sentence in (*premises, query) for name in sentence.symbols()}
    if len(names) > shortening.MAX_SYMBOLS or len(first.lines) > shortening.MAX_LENGTH:
        return first.lines
    symbols = [terms[trusted_symbol(name)] for name in names]
    shorter = shortening.Shortening(symbols, meter).prove(context, terms[query])
    others = [_written(given, each, rules) for each in (shorter, without_detours(shorter))]
    return min(first, *others, key=lambda each: (not each.fits, len(each.lines))).lines


class _Written(NamedTuple):
    """A derivation, and whether the system has all its steps."""

    lines: list[Line]
    fits: bool


def _written(given: Sequence[Term], conclusion: Inference, rules: Rulebook) -> _Written:
    if (gives := rules.gives) is None:
        return _Written(lay_out(given, conclusion), True)
    conclusion = translated(conclusion if rules.has_falsum else without_falsum(conclusion), gives)
    fits = rebuilt(conclusion, lambda step: step if gives(step) else None) is not None
    return _Written(lay_out(given, conclusion, reiterates=rules.reiterates), fits)
