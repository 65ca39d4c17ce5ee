"""Tollens: a propositional knowledge base that shows its evidence."""

from tollens.compiled import honour_switch

honour_switch()

__version__ = "0.1.0"
