"""Users' text, made safe to stand as plain text in other languages, and measured for a terminal."""

from __future__ import annotations

import re
import unicodedata

# Controls, a return that ends no line, overrides of the writing direction, and non-characters.
_STEERING = r"[\0-\x08\v\f\x0e-\x1f\x7f-\x9f\u202d\u202e\ud800-\udfff\ufffe\uffff]|\r(?!\n)"
_LATEX = str.maketrans(
    {
        **{character: "\\" + character for character in "#$%&_{}"},
        "\\": r"\textbackslash{}",
        "~": r"\textasciitilde{}",
        "^": r"\textasciicircum{}",
        "<": r"\textless{}",
        ">": r"\textgreater{}",
        "|": r"\textbar{}",
        "[": "{[}",
        "]": "{]}",
        "\n": " ",
        "\r": " ",
    }
)


def latex_text(text: str) -> str:
    r"""`text` for LaTeX's text mode.

    >>> print(latex_text("50% of a_b"))
    50\% of a\_b
    """
    return text.translate(_LATEX)


def csv_cell(text: str) -> str:
    """`text` such that no spreadsheet runs it as a formula. Quoting is left to `csv.writer`.

    >>> csv_cell("=1+1")
    "'=1+1"
    >>> csv_cell("Ann;=1+1")  # In much of the world, a semicolon starts a new cell.
    "Ann;'=1+1"
    """
    text = re.sub(r';(?= *["=+@-])', ";'", text)
    return "'" + text if text.lstrip(" ").startswith(("=", "+", "-", "@", "\t", "\r")) else text


def markdown_text(text: str) -> str:
    r"""`text` for one line or table cell of Markdown.

    >>> print(markdown_text("~A | b_c"))
    \~A \| b\_c
    """
    return re.sub(r"[\\`*_\[\]<>|~&$#]", r"\\\g<0>", " ".join(text.splitlines()))


def display_width(text: str) -> int:
    """How many columns of a terminal `text` takes.

    >>> display_width("雨 => wet")
    9
    """
    spacing = (each for each in text if unicodedata.category(each) not in ("Mn", "Me", "Cf"))
    return sum(2 if unicodedata.east_asian_width(each) in ("W", "F") else 1 for each in spacing)


def harmless(text: str) -> str:
    r"""`text` with `?` for each character that could steer a terminal. Lines and tabs stay.

    >>> harmless("red: \x1b[31m\n")
    'red: ?[31m\n'
    """
    return text if text.rstrip("\n").isprintable() else re.sub(_STEERING, "?", text)


def printable(text: str) -> str:
    """`harmless` text on one line, as every format allows. Joiners and special spaces stay."""
    return text if text.isprintable() else harmless(re.sub(r"[\t-\r\x85\u2028\u2029]", " ", text))


def counted(number: int, noun: str, plural: str = "") -> str:
    """
    >>> counted(1, "pit"), counted(2, "wumpus", "wumpuses")
    ('1 pit', '2 wumpuses')
    """
    return f"{number:,} {noun if number == 1 else plural or noun + 's'}"
