"""Other readings of a text, as data."""
