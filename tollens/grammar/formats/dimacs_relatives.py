"""Formats that look like DIMACS CNF and mean something else. They are refused by name."""

from __future__ import annotations

import re

READ = "DIMACS CNF with XOR lines, 'c ind', 'c p show' and 'c p weight'; KB and TELL/ASK files"

WCNF = "WCNF (weighted MaxSAT)"
_BY_HEADER = {
    "wcnf": WCNF,
    "pcnf": "PCNF (projected counting)",
    "wpcnf": "WPCNF (weighted projected counting)",
    "pwcnf": "PWCNF",
    "gcnf": "GCNF (groups of clauses)",
    "inccnf": "iCNF (incremental SAT)",
    "knf": "KNF (cardinality clauses)",
    "xnf": "XNF",
    "dnf": "DIMACS DNF",
    "sat": "DIMACS SAT (nested formulas)",
    "edge": "a DIMACS graph",
    "col": "a DIMACS graph",
}
_NUMBERS = r"(?:[ \t]+-?[0-9]+)*[ \t]+0[ \t]*$"
_BY_LINE = {
    rf"h{_NUMBERS}": WCNF,
    rf"[ae]{_NUMBERS}": "QDIMACS (quantified formulas)",
    rf"d{_NUMBERS}": "DQDIMACS or a DRAT proof",
    rf"r[ \t]+[0-9.]+{_NUMBERS}": "SDIMACS (stochastic SAT)",
    r"w[ \t]+-?[0-9]+[ \t]+-?[0-9.]": "CNF with Cachet's weights ('w' lines)",
    rf"vp{_NUMBERS}": "CNF with a 'vp' line of projected variables",
}


def relative_at(text: str, start: int) -> str | None:
    """The format that the line at `start` belongs to, if that is one of the relatives."""
    header = re.compile(r"(?im)p[ \t]+(\w+)(?:[ \t]+[0-9]|[ \t]*$)").match(text, start)
    if header:
        return _BY_HEADER.get(header[1].lower())
    found = (name for line, name in _BY_LINE.items() if re.compile(line, re.M).match(text, start))
    return next(found, None)


def refusal(relative: str) -> str:
    return f"this is {relative}, which Tollens does not read. It reads {READ}"
