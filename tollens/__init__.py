"""Tollens: a propositional knowledge base that shows its evidence."""

from typing import TYPE_CHECKING

from tollens.compiled import honour_switch
from tollens.lazy import lazy_exports

honour_switch()

from tollens.errors import LimitError, Place, TollensError, TollensWarning, UndecidedError  # noqa: E402

if TYPE_CHECKING:
    from tollens.grammar import (
        FALSE,
        TRUE,
        And,
        AtLeast,
        AtMost,
        Exactly,
        Iff,
        Implies,
        Not,
        Or,
        ParseError,
        Sentence,
        Symbol,
        Xor,
        parse,
        symbols,
    )
    from tollens.kb import (
        Answer,
        KnowledgeBase,
        NotEntailedError,
        Truth,
        Verdict,
        View,
        equivalent,
        is_satisfiable,
        is_valid,
    )
    from tollens.kb.deduction import Derivation, hint, mark
    from tollens.kb.optimising.best import Best
    from tollens.kb.optimising.simplifying.smallest import simplify
    from tollens.kb.proofs import Proof
    from tollens.kb.searches import Search

__version__ = "0.1.0"
__all__ = [
    "FALSE",
    "TRUE",
    "And",
    "Answer",
    "AtLeast",
    "AtMost",
    "Best",
    "Derivation",
    "Exactly",
    "Iff",
    "Implies",
    "KnowledgeBase",
    "LimitError",
    "Not",
    "NotEntailedError",
    "Or",
    "ParseError",
    "Place",
    "Proof",
    "Search",
    "Sentence",
    "Symbol",
    "TollensError",
    "TollensWarning",
    "Truth",
    "UndecidedError",
    "Verdict",
    "View",
    "Xor",
    "equivalent",
    "hint",
    "is_satisfiable",
    "is_valid",
    "mark",
    "parse",
    "simplify",
    "symbols",
]


if not TYPE_CHECKING:
    __getattr__, __dir__ = lazy_exports(
        __name__,
        {
            "grammar": "FALSE TRUE And AtLeast AtMost Exactly Iff Implies Not Or ParseError "
            "Sentence Symbol Xor parse symbols",
            "kb": "Answer KnowledgeBase NotEntailedError Truth Verdict View "
            "equivalent is_satisfiable is_valid",
            "kb.deduction": "Derivation hint mark",
            "kb.optimising.best": "Best",
            "kb.optimising.simplifying.smallest": "simplify",
            "kb.proofs": "Proof",
            "kb.searches": "Search",
        },
    )
