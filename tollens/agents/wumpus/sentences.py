"""Every kind of sentence that an agent tells its knowledge base, each labelled with its meaning.

    P2,3         a pit is at (2,3)             B2,3    a breeze is felt there
    W2,3         a wumpus began there          S2,3    a stench is smelt there
    W2,3,k       it lives on after kill k      S2,3,k  a stench is smelt there after kill k
    Arrow2,3,k   the arrow of kill k got there
    AllDead      no wumpus is alive

A sentence speaks only of the squares around one square, or along one arrow's flight. The commonest
are the same in every game, and are built once.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache
from itertools import combinations

from tollens.grammar import And, Iff, Implies, Not, Or, Sentence, Statement, Symbol
from tollens.worlds.wumpus import Square
from tollens.worlds.wumpus.cave import square_name

ALL_DEAD = Symbol("AllDead")

remembered = lru_cache(maxsize=8192)


@remembered
def symbol(letter: str, square: Square, kill: int = 0) -> Symbol:
    """The symbol for a square, at the start or after a kill.

    >>> print(symbol("P", (2, 3)), symbol("W", (2, 3), 1))
    P2,3 W2,3,1
    """
    return Symbol(f"{letter}{square[0]},{square[1]}" + (f",{kill}" if kill else ""))


@remembered
def denial(sentence: Sentence) -> Sentence:
    return Not(sentence)


def listing(squares: Sequence[Square], word: str) -> str:
    """The squares as a phrase.

    >>> listing([(1, 2), (2, 1), (3, 2)], "or")
    '(1,2), (2,1) or (3,2)'
    """
    *others, last = map(square_name, squares)
    return f"{', '.join(others)} {word} {last}" if others else last


def _say(sentence: Sentence, words: str) -> Statement:
    return Statement(sentence, label=words)


def _any(sentences: Sequence[Sentence]) -> Sentence:
    return sentences[0] if len(sentences) == 1 else Or(*sentences)


def _all(sentences: Sequence[Sentence]) -> Sentence:
    return sentences[0] if len(sentences) == 1 else And(*sentences)


@remembered
def survival(square: Square, wumpus: Sentence) -> Statement:
    words = f"The agent stood at {square_name(square)} and lived."
    return _say(~symbol("P", square) & ~wumpus, words)


@remembered
def breeze_rule(square: Square, beside: tuple[Square, ...]) -> Statement:
    rule = Iff(symbol("B", square), _any([symbol("P", other) for other in beside]))
    words = f"{square_name(square)} is breezy just when a pit is at {listing(beside, 'or')}."
    return _say(rule, words)


@remembered
def breeze(square: Square, felt: bool) -> Statement:
    fact = symbol("B", square)
    words = f"There is {'a' if felt else 'no'} breeze at {square_name(square)}."
    return _say(fact if felt else ~fact, words)


@remembered
def stench_rule(near: tuple[Square, ...], kill: int, wumpuses: tuple[Sentence, ...]) -> Statement:
    """The rule for `near[0]`, where `wumpuses` say that a wumpus smells in each square `near`."""
    where = listing(near, "or")
    words = f"{square_name(near[0])} stinks{_after(kill)} just when a wumpus is at {where}."
    return _say(Iff(symbol("S", near[0], kill), _any(wumpuses)), words)


@remembered
def stench(square: Square, kill: int, smelt: bool) -> Statement:
    fact = symbol("S", square, kill)
    words = f"There is {'a' if smelt else 'no'} stench at {square_name(square)}{_after(kill)}."
    return _say(fact if smelt else ~fact, words)


def _after(kill: int) -> str:
    return f" after kill {kill}" if kill else ""


@remembered
def wall(square: Square) -> Statement:
    words = f"A bump showed that {square_name(square)} is beyond the wall."
    return _say(~symbol("P", square) & ~symbol("W", square), words)


@remembered
def miss(square: Square, wumpus: Sentence) -> Statement:
    return _say(~wumpus, f"An arrow was shot through {square_name(square)}, and nothing screamed.")


def scream(line: Sequence[Square], wumpuses: Sequence[Sentence]) -> Statement:
    where = listing(line, "or") if len(line) < 5 else f"{square_name(line[0])} or beyond"
    return _say(_any(wumpuses), f"A scream told that the arrow hit a wumpus at {where}.")


def all_dead(wumpuses: int) -> Statement:
    words = {0: "The cave has no wumpus.", 1: "The only wumpus screamed, so it is dead."}
    return _say(ALL_DEAD, words.get(wumpuses, f"All {wumpuses} wumpuses screamed, and are dead."))


def flight(line: Sequence[Square], wumpuses: Sequence[Sentence], kill: int) -> list[Statement]:
    """Which of the `wumpuses` along `line` outlive an arrow that killed the first of them."""
    arrow = [symbol("Arrow", square, kill) for square in line]
    told = [_say(arrow[0], f"The arrow of kill {kill} flew as far as {square_name(line[0])}.")]
    for index, (square, wumpus) in enumerate(zip(line, wumpuses, strict=True)):
        name = square_name(square)
        words = f"A wumpus at {name} outlives kill {kill} just when the arrow falls short of it."
        told.append(_say(Iff(symbol("W", square, kill), wumpus & ~arrow[index]), words))
        if index + 1 < len(line):
            words = f"The arrow of kill {kill} passes {name} just when it finds no wumpus there."
            told.append(_say(Iff(arrow[index + 1], arrow[index] & ~wumpus), words))
    words = f"The arrow of kill {kill} hit a wumpus, so it did not pass {square_name(line[-1])}."
    return [*told, _say(Implies(arrow[-1], wumpuses[-1]), words)]


@remembered
def accounted_for(
    stenches: tuple[Square, ...], evidence: tuple[Sentence, ...], square: Square
) -> Statement:
    """With a wumpus for each of the `stenches` and no more, none is at a square far from them."""
    words = f"{_census(stenches)}, so none is at {square_name(square)}."
    return _say(Implies(_all(evidence), ~symbol("W", square)), words)


@remembered
def only_one(
    stenches: tuple[Square, ...], evidence: tuple[Sentence, ...], lairs: tuple[Square, ...]
) -> Statement:
    """With a wumpus for each of the `stenches` and no more, no two share one stench's `lairs`."""
    pairs = combinations([symbol("W", square) for square in lairs], 2)
    words = f"{_census(stenches)}, so at most one of {listing(lairs, 'and')} holds one."
    return _say(Implies(_all(evidence), _all([~(one & other) for one, other in pairs])), words)


def _census(stenches: Sequence[Square]) -> str:
    where = listing(stenches, "and")
    if len(stenches) == 1:
        return f"The stench at {where} accounts for the only wumpus"
    return f"The stenches at {where} account for all {len(stenches)} wumpuses"
