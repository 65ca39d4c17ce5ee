"""The formats that a proof is saved in, and how much of it each one takes."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from os import PathLike

from tollens.errors import TollensError
from tollens.export.drawing import Drawing
from tollens.export.formats import CAPACITY, drawn, known_suffix
from tollens.export.graphml import graphml
from tollens.export.page import page
from tollens.kb.proofs import document
from tollens.kb.proofs.graph import plain_graph
from tollens.kb.proofs.latex import latex
from tollens.kb.proofs.pictures import Pictures, folded_in
from tollens.kb.proofs.steps import Refutation, Step

WRITTEN_WHOLE = (".json", ".graphml", ".tex")
MOST_PARTS = 120  # Lemmas that open in one page.


@dataclass(frozen=True, slots=True)
class Style:
    """How a picture is drawn: see `Proof.save`."""

    fold: bool = True
    lemma: int | None = None
    bare: bool = False

    def applied(self, drawing: Drawing) -> Drawing:
        return drawing.bare() if self.bare else drawing


SLIDE = Style()


def suffix_of(path: str | PathLike[str], *, full: bool = False) -> str:
    """The usual suffix of the format that `path` names."""
    if full:
        return known_suffix(path, [*CAPACITY, ".graphml"], "a whole search")
    return known_suffix(path, [*CAPACITY, *WRITTEN_WHOLE], "a proof")


def contents(
    proof: Refutation, steps: Sequence[Step], suffix: str, style: Style = SLIDE
) -> tuple[str | bytes, str | None]:
    """The file for `steps`, which start with the proof's own, and a note if any were left out."""
    if style.lemma is not None and (suffix in WRITTEN_WHOLE or steps is not proof.steps):
        raise TollensError("a lemma is drawn from a proof's picture: not with --full, nor as data")
    if suffix == ".json":
        return document.file_contents(proof), None
    if suffix == ".graphml":
        return graphml(plain_graph(proof.query, steps, len(proof.steps))), None
    if suffix == ".tex":
        return latex(proof.query, steps), None
    pictures = Pictures(proof.query, steps, len(proof.steps))
    if style.lemma is None and not style.fold and (shown := pictures.unfolded(CAPACITY[suffix])):
        note = (
            f"{len(steps):,} steps are too many to draw, so the drawing is folded to "
            f"{len(shown.nodes):,}; .graphml holds them all"
        )
        return drawn(style.applied(shown), suffix), note if len(shown.nodes) < len(steps) else None
    shown = pictures.whole() if style.lemma is None else pictures.lemma(style.lemma)
    if suffix == ".html":
        return _opening_page(pictures, shown, style, len(steps))
    note = (
        f"{len(steps):,} steps are too many to draw on a slide, so they are folded into lemmas; "
        "in .html those open on a click, and --lemma N draws one"
    )
    is_news = style.lemma is None and folded_in(shown)
    return drawn(style.applied(shown), suffix), note if is_news else None


def _opening_page(
    pictures: Pictures, shown: Drawing, style: Style, steps: int
) -> tuple[str, str | None]:
    parts = pictures.parts(shown, MOST_PARTS)
    all_open = all(n in parts for each in (shown, *parts.values()) for n in folded_in(each))
    note = (
        f"{steps:,} steps are too many to draw, so some folded lemmas do not open; "
        "--lemma N draws any one, and .json holds them all"
    )
    styled = {number: style.applied(part) for number, part in parts.items()}
    return page(style.applied(shown), styled), None if all_open else note
