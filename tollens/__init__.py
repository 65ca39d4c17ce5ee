"""Tollens: a propositional knowledge base that shows its evidence."""

__version__ = "0.1.0"
