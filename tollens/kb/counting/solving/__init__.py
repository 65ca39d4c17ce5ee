"""The small clause-learning solver that the counter steers, one decision at a time."""
