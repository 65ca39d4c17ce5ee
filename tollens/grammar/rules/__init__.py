"""Expanding rules over sets."""
