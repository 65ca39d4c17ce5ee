"""The formats that a proof is saved in, and how much of it each one takes."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

from tollens.errors import TollensWarning
from tollens.export.drawing import Drawing
from tollens.export.formats import CAPACITY, Formats
from tollens.files import FilePath
from tollens.kb.proofs import document
from tollens.kb.proofs.graph import worded_graph
from tollens.kb.proofs.latex import latex
from tollens.kb.proofs.pictures import Pictures, folded_in
from tollens.kb.proofs.steps import Refutation, Step

MOST_PARTS = 120  # Lemmas that open in one page.


@dataclass(frozen=True, slots=True)
class View:
    """What to save of `proof`: `steps` start with its own. For the rest, see `Proof.save`."""

    proof: Refutation
    steps: Sequence[Step]
    fold: bool = True
    lemma: int | None = None


def _drawing(view: View, suffix: str) -> Drawing:
    pictures = Pictures(view.proof.query, view.steps, len(view.proof.steps))

    def warned(drawing: Drawing, rest: str, *, only_if: bool) -> Drawing:
        warning = TollensWarning(f"{len(view.steps):,} steps are too many to draw{rest}")
        return replace(drawing, warning=warning) if only_if else drawing

    if view.lemma is None and not view.fold and (shown := pictures.unfolded(CAPACITY[suffix])):
        rest = f", so the drawing is folded to {len(shown.nodes):,}; .graphml holds them all"
        return warned(shown, rest, only_if=len(shown.nodes) < len(view.steps))
    shown = pictures.whole() if view.lemma is None else pictures.lemma(view.lemma)
    if suffix != ".html":
        rest = (
            " on a slide, so they are folded into lemmas; "
            "in .html those open on a click, and --lemma N draws one"
        )
        return warned(shown, rest, only_if=view.lemma is None and bool(folded_in(shown)))
    parts = pictures.parts(shown, MOST_PARTS)
    all_open = all(n in parts for each in (shown, *parts.values()) for n in folded_in(each))
    rest = ", so some folded lemmas do not open; --lemma N draws any one, and .json holds them all"
    return warned(replace(shown, parts=parts), rest, only_if=not all_open)


PROOF = Formats[View](
    "a proof",
    _drawing,
    lambda view: worded_graph(view.proof.query, view.steps, len(view.proof.steps)),
    {
        ".json": lambda view: document.file_contents(view.proof),
        ".tex": lambda view: latex(view.proof.query, view.steps),
    },
)
WHOLE_SEARCH = replace(PROOF, what="a whole search", own={})


def suffix_of(path: FilePath, *, full: bool = False) -> str:
    return (WHOLE_SEARCH if full else PROOF).suffix_of(path)


def contents(
    proof: Refutation, steps: Sequence[Step], suffix: str
) -> tuple[str | bytes, Warning | None]:
    return PROOF.contents(View(proof, steps), suffix)
