"""Coverage-guided fuzzing of every reader. Run `python -m fuzz [TARGET] [SECONDS]`."""
