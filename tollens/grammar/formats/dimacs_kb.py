"""A DIMACS file as a knowledge base: a sentence for each clause and each XOR line."""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import partial

from tollens.errors import Place, TollensError, warn
from tollens.grammar.formats.dimacs import Dimacs, clause_lines, parse_dimacs, xor_lines
from tollens.grammar.sentences import FALSE, Not, Or, Sentence, Symbol, Xor, trusted_symbol
from tollens.grammar.statements import KBFile, Statement
from tollens.grammar.syntax.parse_errors import place_of

MAX_UNUSED_VARIABLES = 100_000
"""How many variables of a DIMACS header may become symbols without being in any clause."""

# FeatureIDE writes a $ after the number of a variable that it made up.
_NAMING = re.compile(r"(?m)^[ \t]*+[cC][ \t]++([0-9]{1,8})\$?[ \t]++(\S.*)")


def dimacs_kb(text: str, source: str | None, *, names: bool = False) -> KBFile:
    """Variable 7 is the symbol `x7` or, with `names`, the one in a comment `c 7 NAME`."""
    formula = parse_dimacs(text, source)
    named = variable_names(text, formula.variables - formula.helpers, source) if names else {}

    def name(variable: int) -> str:
        return named.get(variable) or f"x{variable}"

    statements = tuple(_statements(formula, _Literals(named), text, source))
    shown = None if formula.shown is None else tuple(map(name, formula.shown))
    weights = {name(variable): pair for variable, pair in formula.weights.items()}
    return KBFile(statements, shown=shown, weights=weights)


def variable_names(text: str, variables: int, source: str | None) -> dict[int, str]:
    """The names in `c 7 NAME` comments. No two variables ever get the same one."""
    comments: dict[int, re.Match[str]] = {}
    for comment in _NAMING.finditer(text):
        variable = int(comment[1])
        if not 0 < variable <= variables:
            continue
        earlier = comments.setdefault(variable, comment)
        words, earlier_words = comment[2].split(), earlier[2].split()
        if len(words) == 1 < len(earlier_words):  # The other is prose: "c 3 clauses follow".
            comments[variable] = comment
        elif words != earlier_words and (len(words) == 1 or len(earlier_words) > 1):
            raise _fault(f"variable {variable} already has the name {earlier[2]}", comment, source)
    if not comments:
        warn("no comment such as 'c 7 NAME' names a variable, so 7 is x7", Place(source))
    owners: dict[str, int] = {}
    for variable, comment in comments.items():
        try:
            name = Symbol(comment[2].strip()).name
        except TollensError as error:
            raise _fault(error.message, comment, source) from None
        other = owners.setdefault(name, variable)
        if re.fullmatch("x[1-9][0-9]{0,7}", name) and int(name[1:]) not in comments:
            other = int(name[1:]) if int(name[1:]) <= variables else other
        if other != variable:
            raise _fault(
                f"variables {other} and {variable} are both called {name}", comment, source
            )
    return {variable: name for name, variable in owners.items()}


def _fault(message: str, comment: re.Match[str], source: str | None) -> TollensError:
    return TollensError(message, Place(source, place_of(comment.string, comment.start()).line))


class _Literals(dict[int, Sentence]):
    """The sentence for each literal, made when it is first wanted."""

    def __init__(self, names: dict[int, str]) -> None:
        self._names = names
        self.numbers: dict[str, int] = {}

    def __missing__(self, literal: int) -> Sentence:
        if literal < 0:
            self[literal] = Not(self[-literal])
        else:
            name = self._names.get(literal) or f"x{literal}"
            self[literal], self.numbers[name] = trusted_symbol(name), literal
        return self[literal]


def _statements(
    formula: Dimacs, literals: _Literals, text: str, source: str | None
) -> Iterator[Statement]:
    numbered = partial(Statement, numbers=literals.numbers)
    for clause, line in zip(formula.written_clauses(), clause_lines(text), strict=False):
        yield numbered(Or(*map(literals.__getitem__, clause)), Place(source, line))
    for xor, line in zip(formula.xors, xor_lines(text), strict=False):
        yield numbered(_parity([literals[literal] for literal in xor]), Place(source, line))
    # A variable that no clause uses still doubles the number of models.
    variables = formula.variables - formula.helpers
    if (unused := variables - sum(literal > 0 for literal in literals)) > MAX_UNUSED_VARIABLES:
        warn(f"{unused:,} variables are in no clause, and were left out", Place(source))
        return
    for variable in range(1, variables + 1):
        if variable not in literals:
            yield numbered(literals[variable] | literals[-variable], Place(source))


def _parity(operands: list[Sentence]) -> Sentence:
    """Their XOR, as a balanced tree: a long line must not make a deep sentence."""
    if len(operands) <= 1:
        return operands[0] if operands else FALSE
    half = (len(operands) + 1) // 2
    return Xor(_parity(operands[:half]), _parity(operands[half:]))
