"""Symbols as callers name them: in arguments, in queries and as the keys of results."""
