"""Tollens: a propositional knowledge base that shows its evidence."""

from importlib import import_module
from typing import TYPE_CHECKING

from tollens.compiled import honour_switch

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
    )
    from tollens.kb import (
        Answer,
        KnowledgeBase,
        NotEntailedError,
        Truth,
        Verdict,
        equivalent,
        is_satisfiable,
        is_valid,
    )
    from tollens.kb.proofs import Proof

__version__ = "0.1.0"
__all__ = [
    "FALSE",
    "TRUE",
    "And",
    "Answer",
    "AtLeast",
    "AtMost",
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
    "Sentence",
    "Symbol",
    "TollensError",
    "TollensWarning",
    "Truth",
    "UndecidedError",
    "Verdict",
    "Xor",
    "equivalent",
    "is_satisfiable",
    "is_valid",
    "parse",
]

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        """Import a name's package when the name is first used, so that commands start quickly."""
        for package in ("grammar", "kb", "kb.proofs") if name in __all__ else ():
            module = import_module(f"tollens.{package}")
            if name in module.__all__:
                return globals().setdefault(name, getattr(module, name))
        raise AttributeError(f"module 'tollens' has no attribute '{name}'")

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})
