"""Clauses to a circuit that has the same models. `search` is the place to start reading."""
