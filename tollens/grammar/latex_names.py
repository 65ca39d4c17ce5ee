"""Symbols' names in LaTeX's math mode, needing no package, and such that they parse back."""

from __future__ import annotations

import re

from tollens.grammar.names import bare_name, quoted_text
from tollens.grammar.spellings import GREEK, GREEK_IN_BRACES
from tollens.text import latex_text

_COMMANDS = {letter: command for command, letter in GREEK.items()}
_LETTERS = {letter: commands for commands, letter in GREEK_IN_BRACES.items()}
# The standard fonts have Greek in math mode only.
_IN_MATH = str.maketrans({letter: f"{{{command}}}" for letter, command in _LETTERS.items()})
_IN_TEXT = str.maketrans({letter: rf"\ensuremath{{{name}}}" for letter, name in _LETTERS.items()})


def latex_name(name: str) -> str:
    r"""A symbol's name in math mode.

    >>> print(*map(latex_name, ["P1,2", "is_wet", "α0_0", "L2,1^0", "50% off"]))
    P_{1,2} \mathit{is\_wet} \mathit{{\alpha}0\_0} L_{2,1}^{0} \textrm{``50\% off''}
    """
    if (text := quoted_text(name)) is not None:
        return r"\textrm{``" + latex_text(text).replace("`", "{`}").translate(_IN_TEXT) + "''}"
    unprimed = name.rstrip("'")
    timeless, _, time = unprimed.partition("^")
    stem, subscript = _split_subscript(timeless)
    return _stem(stem) + subscript + (time and f"^{{{time}}}") + name[len(unprimed) :]


def _stem(stem: str) -> str:
    if stem in _COMMANDS:
        return _COMMANDS[stem]
    if re.fullmatch("[A-Za-z]", stem):
        return stem
    stem = stem.replace("_", r"\_")
    if (in_math := stem.translate(_IN_MATH)).isascii():
        return rf"\mathit{{{in_math}}}"
    return rf"\textit{{{stem.translate(_IN_TEXT)}}}"


def _split_subscript(name: str) -> tuple[str, str]:
    """A stem and a subscript that parse back to `name`: `P1` gives `P_{1}`, and `P_1` itself."""
    if re.fullmatch(r"[^_]_[0-9]", name):
        return name[0], name[1:]
    stem, _, index = name.removesuffix("]").partition("[")
    if not index:
        stem = name.rstrip("0123456789,")
        index = name[len(stem) :]
        # `or1` is a name, but `or` is not.
        if stem[-1].isdecimal() or stem[-1] == "_" or bare_name(stem) is None:
            return name, ""
    return (stem, f"_{{{index}}}") if index and index.isascii() and "_" not in index else (name, "")
