"""Formats of other tools. Some would pass for sentences, so they are refused by name."""

from __future__ import annotations

import re

from tollens.errors import Place, TollensError
from tollens.grammar.formats.dimacs_relatives import WCNF, refusal

_END = 50_000
"""How many characters are looked at, at each end of a file."""
_OPB = "OPB (pseudo-Boolean constraints)"
_OPB_TERMS = r"(?:[-+]?[0-9]++[ *]++(?:~?x[0-9]++[ \t]*+)++)++"
_MARKS = [  # A format, text that is quick to look for, and a line that only that format has.
    (WCNF, " 0", r"h(?:[ \t]++-?[0-9]++)+ 0[ \t]*+$"),
    (WCNF, "wcnf", r"p[ \t]++wcnf[ \t]++[0-9]"),
    (_OPB, "#variable=", r"\*[ \t]*+#variable="),
    (_OPB, " x", rf"(?:min: *+{_OPB_TERMS}|{_OPB_TERMS}[<>]?=[-+ 0-9]++);"),
    ("UVL (a feature model)", "features", r"(?<![ \t])features[ \t]*+(?://.*+)?\n++[ \t]++\S"),
    ("a FeatureIDE model", "eatureModel", r"(?:<\?xml.*?>)?<(?:extendedF|f)eatureModel\b"),
    ("TouIST", "big", r'[^#"\n]*?\bbig(?:and|or)\s++\$\w'),
    ("TouIST", "$", r"\$\w++(?:\(.*?\))?[ \t]*+=[ \t]*+[\[0-9][^$\\\n]*+$"),
    ("TouIST", ";;", r";;++[ \t]*+\w"),
    ("TouIST", "exact(", r'[^#"\n]*?\bexact\([0-9]++,[ \t]*+\['),
]


def refuse_foreign(text: str, source: str | None) -> None:
    """Raise an error that names the format, if `text` is in one of these."""
    # WCNF has had no header since 2022, and the `h` of its hard clauses may come last.
    ends = text[:_END] + text[max(_END, text.find("\n", -_END)) :][:_END]
    for name, clue, line in _MARKS:
        if clue in ends and re.search(rf"(?m)^[ \t]*+{line}", ends):
            raise TollensError(refusal(name), Place(source))
