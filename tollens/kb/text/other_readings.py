"""Warnings that are given only where another reading of the text would change the answer.

A reader's *doubt* is reported if its rival sentence gives another answer. A *guess* at a name is
reported if adding it changes the answer, and leaves the KB consistent.

An *outcome* is whether a query can be true in a model of the KB, and whether it can be false.
"""

from __future__ import annotations

from collections.abc import Container, Iterable, Sequence

from tollens.errors import Message, Setting, warn
from tollens.grammar import TRUE, And, Or, Sentence, Statement, Symbol, parse, to_cnf
from tollens.grammar.doubts.ambiguities import Doubt
from tollens.grammar.reader import Reader
from tollens.kb.answer import Answer
from tollens.kb.backends.protocol import Control
from tollens.kb.store import Store
from tollens.kb.text.guesses import CONSTANTS, MOST_SYMBOLS, Guess, guesses_at

MOST_STATEMENTS = 2_000
"""A larger KB is not built again to compare answers. Its doubts are reported as they stand."""
SECONDS = 1.0


def doubt_answer(store: Store, answer: Answer, warned: Container[str] = ()) -> None:
    """`doubt_names` and `doubt_goal`, after tests that are quick enough for every ask.

    Here and below, `warned` has the names that need no second warning.
    """
    asked = answer._encoded
    if answer._result.satisfiable:
        if len(store.numbers) <= MOST_SYMBOLS and guesses_at((*store.numbers, *asked.symbols)):
            _doubt_asked_names(store, answer, warned)
    elif store.entries:
        last = store.entries[-1]
        if last.statement.may_be_goal and set(last.variables) == set(asked.variables):
            doubt_goal(store, _query_of(answer))


def warn_of_other_readings(store: Store, query: Sentence, reader: Reader) -> None:
    """Report those of the reader's doubts, and those guesses, that change the answer to `query`."""
    doubts = _that_matter(store, query, reader.doubts)
    reader.warn(doubts)
    if not (doubts or reader.reading.notation):
        doubt_names(store, query)
    doubt_goal(store, query)


def doubt_models(store: Store, also: Iterable[str] = (), warned: Container[str] = ()) -> None:
    """Warn of any guess at the KB's names, or `also` at these: it would change the models."""
    if len(store.numbers) <= MOST_SYMBOLS:
        guesses = guesses_at((*store.symbols(), *also))
        _report([guess for guess in guesses if not _is_fact(store, guess.name)], warned)


def _that_matter(store: Store, query: Sentence, doubts: Sequence[Doubt]) -> list[Doubt]:
    """Those `doubts` whose rivals, one kind at a time or all together, change the outcome."""
    told = [entry.statement.sentence for entry in store.entries] if doubts else []
    if not doubts or len(told) > MOST_STATEMENTS:
        return list(doubts)
    before = _outcome(_store_of(told), query)

    def matter(some: Sequence[Doubt]) -> bool:
        rivals = {id(doubt.sentence): doubt.rival for doubt in some if doubt.rival is not None}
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
    query = reader.sentence(asked) if isinstance(asked, str) else asked
    if not reader.doubts:
        doubt_names(store, query, warned)


def _query_of(answer: Answer) -> Sentence:
    """The query, without the warnings that its first reading has already given."""
    asked = answer._asked
    return parse(asked, notation="standard") if isinstance(asked, str) else asked


def doubt_names(store: Store, query: Sentence, warned: Container[str] = ()) -> None:
    """Warn if the guesses change the answer to `query`."""
    if len(store.numbers) > MOST_SYMBOLS:
        return
    guesses = guesses_at((*store.symbols(), *query.symbols()))
    guesses = [guess for guess in guesses if not _is_fact(store, guess.name, query)]
    if guesses:
        guessed = _outcome(store, query, And(*[guess.sentence for guess in guesses]))
        if None not in guessed and any(guessed) and guessed != _outcome(store, query):
            _report(guesses, warned)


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
    cases = [store.encode(to_cnf(And(given, case))).clauses for case in (query, ~query)]
    return [store.solve(clauses, Control(SECONDS)).satisfiable for clauses in cases]


def _report(guesses: Sequence[Guess], warned: Container[str]) -> None:
    guesses = [guess for guess in guesses if guess.name not in warned]
    for notation in dict.fromkeys(guess.notation for guess in guesses):
        some = [guess for guess in guesses if guess.notation == notation][:2]
        phrase = "for the other reading, {}"
        rewrite = phrase.format("write True or False")
        message = Message(
            *[guess.reason for guess in some],
            Setting("notation", notation, phrase) if notation else rewrite,
            "for this one, name the notation 'standard'",
            kind=notation or "letters",
            names=[guess.name for guess in some],
        )
        warn(message)
