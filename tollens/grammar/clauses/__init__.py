"""Sentences to clauses: `cnf` for the engines, and `rewrites` for people to read."""
