"""The formats that a proof is saved in, and how much of it each one takes."""

from __future__ import annotations

from collections.abc import Sequence
from os import PathLike

from tollens.kb.export.formats import CAPACITY, drawn, known_suffix
from tollens.kb.export.graphml import graphml
from tollens.kb.proofs import document
from tollens.kb.proofs.drawing import drawing
from tollens.kb.proofs.excerpt import excerpt
from tollens.kb.proofs.graph import plain_graph
from tollens.kb.proofs.latex import latex
from tollens.kb.proofs.steps import Refutation, Step

WRITTEN_WHOLE = (".json", ".graphml", ".tex")


def suffix_of(path: str | PathLike[str], *, full: bool = False) -> str:
    """The usual suffix of the format that `path` names."""
    if full:
        return known_suffix(path, [*CAPACITY, ".graphml"], "a whole search")
    return known_suffix(path, [*CAPACITY, *WRITTEN_WHOLE], "a proof")


def contents(
    proof: Refutation, steps: Sequence[Step], suffix: str
) -> tuple[str | bytes, str | None]:
    """The file for `steps`, which start with the proof's own, and a note if any were left out."""
    if suffix == ".json":
        return document.file_contents(proof), None
    if suffix == ".graphml":
        return graphml(plain_graph(proof.query, steps, len(proof.steps))), None
    if suffix == ".tex":
        return latex(proof.query, steps), None
    shown = excerpt(proof.query, steps, len(proof.steps), CAPACITY[suffix])
    note = (
        f"{shown.total:,} steps are too many to draw, so the drawing is folded to "
        f"{len(shown.steps):,}; {'.json' if steps is proof.steps else '.graphml'} holds them all"
    )
    return drawn(drawing(shown), suffix), None if shown.whole else note
