"""Builds the manual's web pages with Zensical, from docs/, the docstrings and `--help`."""
