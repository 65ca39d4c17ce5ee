"""The knowledge base and its answers."""

from tollens.kb.answer import Answer, NotEntailedError, Truth, Verdict
from tollens.kb.base import KnowledgeBase
from tollens.kb.validity import equivalent, is_satisfiable, is_valid

__all__ = [
    "Answer",
    "KnowledgeBase",
    "NotEntailedError",
    "Truth",
    "Verdict",
    "equivalent",
    "is_satisfiable",
    "is_valid",
]
