"""The knowledge base and its answers."""

from tollens.kb.answer import Answer, NotEntailedError, Truth, Verdict
from tollens.kb.asking.validity import equivalent, is_satisfiable, is_valid
from tollens.kb.base import KnowledgeBase, View

__all__ = [
    "Answer",
    "KnowledgeBase",
    "NotEntailedError",
    "Truth",
    "Verdict",
    "View",
    "equivalent",
    "is_satisfiable",
    "is_valid",
]
