"""The files that hold sentences and clauses."""
