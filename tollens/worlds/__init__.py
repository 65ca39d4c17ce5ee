"""Worlds to reason about. A world knows nothing of agents or of the knowledge base."""

__all__: list[str] = []
