"""Derivations by named rules: finding them, marking typed ones, and hinting at a next line."""

from typing import TYPE_CHECKING

from tollens.lazy import lazy_exports

if TYPE_CHECKING:
    from tollens.kb.deduction.derivation import Derivation
    from tollens.kb.deduction.hints import hint
    from tollens.kb.deduction.lines import Line
    from tollens.kb.deduction.marking.marker import mark
    from tollens.kb.deduction.marking.marks import Fault, Mark, Marking
    from tollens.kb.deduction.marking.systems import SYSTEMS
    from tollens.kb.deduction.rules import Rule

__all__ = ["SYSTEMS", "Derivation", "Fault", "Line", "Mark", "Marking", "Rule", "hint", "mark"]

if not TYPE_CHECKING:
    __getattr__, __dir__ = lazy_exports(
        __name__,
        {
            "derivation": "Derivation",
            "hints": "hint",
            "lines": "Line",
            "marking.marker": "mark",
            "marking.marks": "Fault Mark Marking",
            "marking.systems": "SYSTEMS",
            "rules": "Rule",
        },
    )
