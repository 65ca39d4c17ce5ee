"""Users' text, made safe to stand as plain text in other languages."""

from __future__ import annotations

import re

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
    """
    return "'" + text if text.lstrip(" ").startswith(("=", "+", "-", "@", "\t", "\r")) else text


def markdown_text(text: str) -> str:
    r"""`text` for one line or table cell of Markdown.

    >>> print(markdown_text("~A | b_c"))
    \~A \| b\_c
    """
    return re.sub(r"[\\`*_\[\]<>|~&$#]", r"\\\g<0>", " ".join(text.splitlines()))
