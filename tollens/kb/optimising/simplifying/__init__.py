"""A smallest disjunctive or conjunctive normal form."""
