"""A derivation as text, JSON, LaTeX, HTML and a graph."""
