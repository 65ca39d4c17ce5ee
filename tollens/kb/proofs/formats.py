"""Which format a file's suffix names, and how much of a proof each format takes."""

from __future__ import annotations

from collections.abc import Sequence
from os import PathLike
from pathlib import PurePath
from typing import TYPE_CHECKING

from tollens.errors import Place, TollensError
from tollens.kb.proofs import document, graph, picture
from tollens.kb.proofs.excerpt import Excerpt, excerpt
from tollens.kb.proofs.latex import latex
from tollens.kb.proofs.mermaid import mermaid
from tollens.kb.proofs.page import page
from tollens.kb.proofs.steps import Step

if TYPE_CHECKING:
    from tollens.kb.proofs.proof import Proof

# The most steps that a drawing shows. Mermaid's own limit is 50,000 characters.
CAPACITY = {".svg": 400, ".png": 200, ".pdf": 400, ".dot": 1000, ".html": 1000, ".mmd": 100}
WRITTEN_WHOLE = (".json", ".graphml", ".tex")
SYNONYMS = {".gv": ".dot", ".htm": ".html", ".mermaid": ".mmd"}


def suffix_of(path: str | PathLike[str], *, full: bool = False) -> str:
    """The usual suffix of the format that `path` names."""
    suffix = PurePath(path).suffix.lower()
    suffix = SYNONYMS.get(suffix, suffix)
    known = [*CAPACITY, ".graphml"] if full else [*CAPACITY, *WRITTEN_WHOLE]
    if suffix not in known:
        what = "a whole search" if full else "a proof"
        raise TollensError(
            f"to save {what}, end the file's name in one of {', '.join(known)}", Place(str(path))
        )
    return suffix


def contents(proof: Proof, steps: Sequence[Step], suffix: str) -> tuple[str | bytes, str | None]:
    """The file for `steps`, which start with the proof's own, and a note if any were left out."""
    if suffix == ".json":
        return document.file_contents(proof), None
    if suffix == ".graphml":
        return graph.graphml(proof.query, steps, len(proof.steps)), None
    if suffix == ".tex":
        return latex(proof.query, steps), None
    shown = excerpt(proof.query, steps, len(proof.steps), CAPACITY[suffix])
    note = (
        f"{shown.total:,} steps are too many to draw, so the drawing is folded to "
        f"{len(shown.steps):,}; {'.json' if steps is proof.steps else '.graphml'} holds them all"
    )
    return _drawing(shown, suffix), None if shown.whole else note


def _drawing(shown: Excerpt, suffix: str) -> str | bytes:
    writers = {".dot": picture.dot, ".html": page, ".mmd": mermaid}
    return writers[suffix](shown) if suffix in writers else picture.rendered(shown, suffix[1:])
