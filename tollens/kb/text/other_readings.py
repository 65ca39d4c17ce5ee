"""Warnings that are given only where another reading of the text would change the answer.

A reader's *doubt* is reported if its rival sentence gives another answer. A *guess* at a name is
reported if adding it changes the answer, and leaves the KB consistent. What is entailed
stays so whatever a symbol stands for, so a name matters only to a query that does not follow.

An *outcome* is whether a query can be true in a model of the KB, and whether it can be false.
"""

from __future__ import annotations

from collections.abc import Container, Iterable, Sequence
from functools import lru_cache

from tollens.errors import Message, Setting, warn
from tollens.grammar import TRUE, And, Or, Sentence, Statement, Symbol, parse
from tollens.grammar.clauses.cnf import to_constraints
from tollens.grammar.doubts.accidents import Guess, accidents, may_have_accidents
from tollens.grammar.doubts.ambiguities import Doubt
from tollens.grammar.reader import Reader
from tollens.kb.answer import Answer
from tollens.kb.backends.protocol import Control
from tollens.kb.store import Store
from tollens.kb.text.guesses import CONSTANTS, MOST_SYMBOLS, guesses_at

MOST_STATEMENTS = 2_000
"""A larger KB is not built again to compare answers. Its doubts are reported as they stand."""
MOST_TRIED = 6
SECONDS = 1.0


def doubt_answer(store: Store, answer: Answer, warned: Container[str] = ()) -> None:
    """`doubt_names` and `doubt_goal`, after tests that are quick enough for every ask.

    Here and below, `warned` has the names that need no second warning.
    """
    asked = answer._encoded
    if answer._result.satisfiable:
        if len(store.numbers) <= MOST_SYMBOLS and _has_guesses((*store.numbers,), asked.symbols):
            _doubt_asked_names(store, answer, warned)
    elif store.entries:
        last = store.entries[-1]
        if last.statement.may_be_goal and set(last.variables) == set(asked.variables):
            doubt_goal(store, _query_of(answer))


@lru_cache(maxsize=256)
def _has_guesses(told: tuple[str, ...], asked: tuple[str, ...]) -> bool:
    names = told + asked
    return bool(guesses_at(names) or (may_have_accidents(told or asked) and accidents(names)))


def warn_of_other_readings(store: Store, query: Sentence, reader: Reader) -> None:
    """Report those of the reader's doubts, and those guesses, that change the answer to `query`."""
    doubts = _that_matter(store, query, reader.doubts)
    reader.warn(doubts)
    if not doubts:
        doubt_names(store, query, notation=reader.reading.notation)
    doubt_goal(store, query)


def doubt_models(
    store: Store, also: Iterable[str] = (), warned: Container[str] = (), notation: str | None = None
) -> set[str]:
    """Warn of any guess at the KB's names, or `also` at these, that would change the models."""
    notational, accidental = _guesses(store, tuple(also), notation)
    guesses = [guess for guess in notational if not _is_fact(store, guess.name)]
    for guess in accidental:
        if guess.sentence is None or _outcome(store, guess.sentence)[1] is not False:
            guesses.append(guess)
    return _report(guesses, warned, notation)


def _guesses(
    store: Store, also: tuple[str, ...], notation: str | None
) -> tuple[list[Guess], list[Guess]]:
    """The guesses that another notation suggests, and those at names that may be accidents."""
    if notation == "standard" or max(len(store.numbers), len(store.entries)) > MOST_STATEMENTS:
        return [], []
    names = tuple(dict.fromkeys([*store.symbols(), *also]))
    found = []
    for guess in accidents(names)[: 10 * MOST_TRIED]:
        number = store.numbers.get(guess.name, 0)
        uses = [entry.statement for entry in store.entries if number in entry.variables]
        is_generated = any(each.numbers or (each.label or "").endswith("]") for each in uses)
        is_chosen = guess.may_be_chosen and len(uses) + (guess.name in also) > 1
        if not (is_generated or is_chosen):
            found.append(guess)
    return [] if notation else guesses_at(names), found[:MOST_TRIED]


def _that_matter(store: Store, query: Sentence, doubts: Sequence[Doubt]) -> list[Doubt]:
    """Those `doubts` whose rivals, one kind at a time or all together, change the outcome."""
    told = [entry.statement.sentence for entry in store.entries] if doubts else []
    if not doubts or len(told) > MOST_STATEMENTS:
        return list(doubts)
    before = _outcome(_store_of(told), query)

    def matter(some: Sequence[Doubt]) -> bool:
        rivals = {id(doubt.sentence): doubt.rival for doubt in some if doubt.rival is not None}
        if all(doubt.kind == "call" for doubt in some):
            return before[1] is not False
        if None in before or any(doubt.rival is None for doubt in some):
            return True
        if not rivals.keys() <= {id(each) for each in (*told, query)}:
            return True  # It is about a part of a sentence.
        *others, asked = [rivals.get(id(each), each) for each in (*told, query)]
        return _outcome(_store_of(others), asked) != before

    kinds = {doubt.kind: [each for each in doubts if each.kind == doubt.kind] for doubt in doubts}
    found = [doubt for some in kinds.values() if matter(some) for doubt in some]
    return found or (list(doubts) if len(kinds) > 1 and matter(doubts) else [])


def _doubt_asked_names(store: Store, answer: Answer, warned: Container[str]) -> None:
    """`doubt_names`, unless reading the query has just given a warning of its own."""
    reader, asked = Reader(), answer._asked
    query = reader.sentence(asked) if isinstance(asked, str) else answer.query
    if not reader.doubts:
        doubt_names(store, query, warned)


def _query_of(answer: Answer) -> Sentence:
    """The query, without the warnings that its first reading has already given."""
    asked = answer._asked
    return parse(asked, notation="standard") if isinstance(asked, str) else answer.query


def doubt_names(
    store: Store, query: Sentence, warned: Container[str] = (), notation: str | None = None
) -> None:
    """Warn if the guesses change the answer to `query`."""
    notational, accidental = _guesses(store, query.symbols(), notation)
    notational = [guess for guess in notational if not _is_fact(store, guess.name, query)]
    # A name that only the query has gets a warning of its own, which offers the nearest.
    accidental = [it for it in accidental if it.name in store.numbers or not store.entries]
    if not (notational or accidental) or (before := _outcome(store, query))[1] is False:
        return

    def matter(guesses: Sequence[Guess]) -> bool:
        meanings = [guess.sentence for guess in guesses if guess.sentence is not None]
        if len(meanings) < len(guesses):
            return True
        guessed = _outcome(store, query, And(*meanings)) if guesses else before
        return None not in guessed and any(guessed) and guessed != before

    alone = [guess for guess in accidental if matter([guess])]
    _report(alone or next(filter(matter, [notational, accidental]), []), warned, notation)


def _is_fact(store: Store, name: str, query: Sentence | None = None) -> bool:
    """Nobody tells a KB a constant, or asks it one. So a `T` that stands alone is a symbol."""
    literals = (Symbol(name), ~Symbol(name)) if name in CONSTANTS else ()
    return any(store.was_told(each) or (each == query and store.entries) for each in literals)


def doubt_goal(store: Store, query: Sentence) -> None:
    """Warn if `query` is a file's last line, and follows only because that was told."""
    for entry in store.entries:
        line = entry.statement
        if line.may_be_goal and _as_clause(line.sentence) == _as_clause(query):
            others = [each.statement.sentence for each in store.entries if each is not entry]
            if len(others) > MOST_STATEMENTS or _outcome(_store_of(others), query)[1] is not False:
                cause = "the query follows because this last line was told"
                advice = Setting("goal", "last", "if it is the goal, {}")
                warn(Message(cause, advice, kind="goal"), line.place)


def _as_clause(sentence: Sentence) -> set[Sentence]:
    return set(sentence.operands) if type(sentence) is Or else {sentence}


def _store_of(sentences: Iterable[Sentence]) -> Store:
    store = Store()
    store.add([Statement(sentence) for sentence in sentences])
    return store


def _outcome(store: Store, query: Sentence, given: Sentence = TRUE) -> list[bool | None]:
    cases = [store.encode(to_constraints(And(given, case))).clauses for case in (query, ~query)]
    return [store.solve(clauses, Control(SECONDS)).satisfiable for clauses in cases]


def _report(guesses: Sequence[Guess], warned: Container[str], notation: str | None) -> set[str]:
    """Warn once for each piece of advice. The result has the names that were spoken of."""
    told = {guess.reason for guess in guesses if guess.name in warned}
    by_advice: dict[str | Setting, dict[str, str]] = {}
    for guess in guesses:
        if guess.reason not in told:
            by_advice.setdefault(guess.advice, {}).setdefault(guess.reason, guess.name)
    for advice, reasons in by_advice.items():
        kind = str(advice.value) if isinstance(advice, Setting) else "name"
        standard = [] if notation else ["for this reading, name the notation 'standard'"]
        names = list(reasons.values())[:2]
        warn(Message(*list(reasons)[:2], advice, *standard, kind=kind, names=names))
    return {guess.name for guess in guesses}
