"""The comments of a DIMACS file that say how to count its models.

`c p show 1 2 0`, or the older `c ind 1 2 0`, projects the models on those variables.
`c p weight -1 0.7 0` weighs a literal. To a SAT solver both are comments, so one that is faulty
gets a warning and is then a comment here too.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable
from fractions import Fraction

from tollens.errors import Place, warn
from tollens.grammar.clauses.packed import MAX_VARIABLE
from tollens.grammar.spellings import DASHES

DIRECTIVE = re.compile(
    r"(?im)^[ \t]*+c[ \t]++(?:(?P<show>p[ \t]+show\b|ind(?=[ \t]+[-+0-9]))"
    r"|(?P<weight>p[ \t]+weight\b)|(?P<foreign>weights(?=[ \t]+[0-9.])|must multiply by\b))"
    r"(?P<rest>[^#\n]*)"
)
MOST_WARNINGS = 5

# The lengths keep a slip such as 1e-999999999 from becoming a fraction of that size.
_WEIGHT = re.compile(
    r"([-+]?[0-9]{1,8})\s+([-+]?(?:[0-9]{1,1000}/0{0,9}[1-9][0-9]{0,999}"
    r"|(?:[0-9]{1,1000}\.?|[0-9]{0,1000}\.[0-9]{1,1000})(?:[eE][-+]?0{0,3}[0-9]{1,3})?))(?:\s+0)?"
)
_MINUS = str.maketrans(dict.fromkeys(DASHES, "-"))


class CountingComments:
    """What the `DIRECTIVE` lines of a file say. `locate` gives the place of a position."""

    def __init__(self, lines: Iterable[re.Match[str]], locate: Callable[[int], Place]) -> None:
        self._locate = locate
        self._warnings = 0
        self._shown: dict[int, None] | None = None
        self._given: dict[int, Fraction] = {}
        for line in lines:
            rest = re.sub(r"\s[cC]\b.*", "", line["rest"]).translate(_MINUS).strip()
            if line["show"]:
                self._show(rest, line)
            elif line["weight"]:
                self._weigh(rest, line)
            else:
                self._doubt(
                    "Tollens takes weights from 'c p weight' lines, so this is not used", line
                )

    def shown(self) -> tuple[int, ...] | None:
        return None if self._shown is None else tuple(sorted(self._shown))

    def weights(self) -> dict[int, tuple[Fraction, Fraction]]:
        """Each weighted variable's weights when true and when false."""
        given = self._given
        if lone := [literal for literal in given if -literal not in given]:
            rule = "such a literal weighs 1 - w if its negation weighs w from 0 to 1, and else 1"
            others = f" and {len(lone) - 1:,} more" if len(lone) > 1 else ""
            source = Place(self._locate(0).source)
            warn(f"there is no weight for the literal {-lone[0]}{others}: {rule}", source)
            given = given | {-k: 1 - given[k] if 0 <= given[k] <= 1 else Fraction(1) for k in lone}
        return {literal: (given[literal], given[-literal]) for literal in given if literal > 0}

    def _show(self, rest: str, line: re.Match[str]) -> None:
        words = rest.split()
        if words[-1:] == ["0"]:
            words.pop()
        if all(re.fullmatch("[0-9]{1,8}", w) and 0 < int(w) <= MAX_VARIABLE for w in words):
            self._shown = self._shown or {}
            self._shown.update(dict.fromkeys(map(int, words)))
        else:
            self._doubt("expected variables and a closing 0, so this line is not used", line)

    def _weigh(self, rest: str, line: re.Match[str]) -> None:
        found = _WEIGHT.fullmatch(rest)
        if found is None or not 0 < abs(int(found[1])) <= MAX_VARIABLE:
            self._doubt("expected 'c p weight LITERAL NUMBER 0', so this line is not used", line)
            return
        literal, weight = int(found[1]), Fraction(found[2])
        if self._given.get(literal, weight) != weight:
            self._doubt(f"this replaces an earlier weight of the literal {literal}", line)
        self._given[literal] = weight

    def _doubt(self, message: str, line: re.Match[str]) -> None:
        self._warnings += 1
        if self._warnings <= MOST_WARNINGS:
            more = "; later faults are not listed" if self._warnings == MOST_WARNINGS else ""
            warn(message + more, self._locate(line.start()))
