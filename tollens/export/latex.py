"""Numbered lines as LaTeX: a whole document, whose table can be pasted into another."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

_OPENING = r"""\documentclass{article}
\usepackage{amsmath,amssymb,array,longtable}
\begin{document}
"""
_TABLE = r"""\begin{longtable}{r>{\raggedright}p{0.4\linewidth}%
>{\raggedright\arraybackslash}p{0.44\linewidth}}
"""
_CLOSING = r"""\end{longtable}
\end{document}
"""


def document(title: str, headings: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    """A table of a number, a formula and a reason to each row. All the text is LaTeX already."""
    head = " & ".join(headings) + " \\\\ \\hline \\endhead\n"
    body = [" & ".join(row) + " \\\\\n" for row in rows]
    return "".join([_OPENING, f"\\noindent {title}\n", _TABLE, head, *body, _CLOSING])
