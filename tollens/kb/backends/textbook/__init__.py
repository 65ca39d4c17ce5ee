"""The textbook's algorithms step for step, which a backend runs when `textbook` is set.

Each gets every clause and no help from another engine. Symbols go in the order of their numbers,
and clauses in the order given.
"""
