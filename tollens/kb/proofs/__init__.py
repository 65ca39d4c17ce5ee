"""Resolution proofs: finding them, checking them, and writing them down."""

from tollens.kb.proofs.checker import InvalidProofError
from tollens.kb.proofs.drat import DratWriter
from tollens.kb.proofs.proof import Proof
from tollens.kb.proofs.prover import prove as prove
from tollens.kb.proofs.steps import Source, Step, StepKind

__all__ = ["DratWriter", "InvalidProofError", "Proof", "Source", "Step", "StepKind"]
