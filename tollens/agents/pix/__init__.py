"""Solving Fill-a-Pix boards, giving hints on them, and making new ones."""

from tollens.agents.pix.clash import Clash
from tollens.agents.pix.generator import generate, generate_from
from tollens.agents.pix.hinting import Hint, WrongPosition, hints
from tollens.agents.pix.solver import Result, as_problem, solve

__all__ = [
    "Clash",
    "Hint",
    "Result",
    "WrongPosition",
    "as_problem",
    "generate",
    "generate_from",
    "hints",
    "solve",
]
