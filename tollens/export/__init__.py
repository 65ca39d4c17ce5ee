"""Plain data to pictures, pages, LaTeX, Mermaid, GraphML and tables. It knows no logic."""
