"""Searches kept step by step, as plain data, as graphs and as pictures."""

from tollens.kb.searches.search import Search

__all__ = ["Search"]
