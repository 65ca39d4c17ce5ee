"""The search for a derivation."""
