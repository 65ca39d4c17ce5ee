"""The public name of the phase-transition experiment."""

from tollens.experiments.phase import Cost, Point, crossing, phase_transition

__all__ = ["Cost", "Point", "crossing", "phase_transition"]
