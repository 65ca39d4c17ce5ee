"""The engines, and the protocol for adding one."""

from tollens.kb.backends.cdcl.backend import CDCL
from tollens.kb.backends.dpll import DPLL
from tollens.kb.backends.horn import Backward, Forward
from tollens.kb.backends.protocol import (
    Backend,
    Control,
    IncrementalBackend,
    Result,
    Scope,
    Session,
    Shows,
)
from tollens.kb.backends.pysat import PySAT
from tollens.kb.backends.registry import backend_names, get_backend
from tollens.kb.backends.resolution import Resolution
from tollens.kb.backends.tt import TruthTable
from tollens.kb.backends.walksat import WalkSAT

__all__ = [
    "CDCL",
    "DPLL",
    "Backend",
    "Backward",
    "Control",
    "Forward",
    "IncrementalBackend",
    "PySAT",
    "Resolution",
    "Result",
    "Scope",
    "Session",
    "Shows",
    "TruthTable",
    "WalkSAT",
    "backend_names",
    "get_backend",
]
