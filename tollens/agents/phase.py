"""The experiment on where the hard random satisfiability problems are."""

from tollens.experiments.phase import Cost, Point, crossing, phase_transition

__all__ = ["Cost", "Point", "crossing", "phase_transition"]
