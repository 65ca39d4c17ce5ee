"""Conflict-driven clause learning. `search` is the main loop, and the place to start reading."""
