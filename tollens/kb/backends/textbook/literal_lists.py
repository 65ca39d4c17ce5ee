"""Lists of literals, as people write them: `~A, B, C` or `A=F, B=T`, or `-1 2` for DIMACS."""

from __future__ import annotations

import re
from collections.abc import Mapping

from tollens.errors import TollensError, abridged
from tollens.grammar import Not, Symbol, parse
from tollens.kb.backends.problem import Problem

VALUES = {"t": True, "true": True, "1": True, "f": False, "false": False, "0": False}
_SIGN = r"(?:[~¬!-]|not\s)\s*"
# A comma belongs to a name inside quotes or brackets, and between digits.
_NAME = r"""(?:"[^"]*"|\([^()]*\)|\[[^\[\]]*\]|\{[^{}]*\}|(?<=[\d₀-₉]),(?=[\d₀-₉])|[^\s,;&∧=])+"""
_ITEM = re.compile(rf"(?P<sign>{_SIGN})?(?P<name>{_NAME})(?:\s*=\s*(?P<value>\w*))?")


def numbers_in(problem: Problem) -> dict[str, int]:
    """The variable of each name."""
    if problem.sentences is not None:
        return {name: v for v, name in enumerate(problem.sentences.symbols, 1)}
    variables = sorted({abs(literal) for clause in problem.clauses for literal in clause})
    return {problem.name_of(v) or str(v): v for v in variables}


def listed_literals(
    text: str, numbers: Mapping[str, int], what: str, *, numbered: bool
) -> tuple[int, ...]:
    """The literals in `text`, by the `numbers` of the names. If `numbered`, those may be written.

    >>> listed_literals("~A, P1,2 = F, C", {"A": 1, "P1,2": 2, "C": 3}, "start", numbered=False)
    (-1, -2, 3)
    """
    text = text.strip()
    if text[:1] + text[-1:] in ("[]", "{}"):
        text = text[1:-1]
    if numbered and re.fullmatch(r"[\d\s,-]*", text):
        text = text.replace(",", " ").removesuffix(" 0")
    literals: dict[int, None] = {}
    for item in _ITEM.finditer(text):
        value = VALUES.get("true" if item["value"] is None else item["value"].lower())
        if value is None:
            raise TollensError(f"in the {what}, a value is T or F, not '{abridged(item[0])}'")
        variable, is_positive = _variable(item["name"], numbers, what, numbered)
        literal = variable if value == is_positive ^ bool(item["sign"]) else -variable
        if -literal in literals:
            raise TollensError(f"the {what} makes {abridged(item['name'])} both true and false")
        literals[literal] = None
    return tuple(literals)


def _variable(
    written: str, numbers: Mapping[str, int], what: str, numbered: bool
) -> tuple[int, bool]:
    """The variable of a written literal, and whether it is positive."""
    if numbered and re.fullmatch(r"[0-9]{1,9}", written):
        if int(written) not in numbers.values():
            raise TollensError(f"the {what} names variable {written}, which no clause holds")
        return int(written), True
    try:
        literal = parse(written)
    except TollensError:
        literal = None
    symbol = literal.operands[0] if isinstance(literal, Not) else literal
    if not isinstance(symbol, Symbol):
        raise TollensError(f"the {what} lists literals, as in \"~A, B\", not '{abridged(written)}'")
    if symbol.name not in numbers:
        raise TollensError(
            f"the {what} names {abridged(written)}, which is no symbol of the problem"
        )
    return numbers[symbol.name], symbol is literal
