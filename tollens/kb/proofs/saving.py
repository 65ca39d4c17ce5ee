"""The formats that a proof is saved in, and how much of it each one takes."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

from tollens.errors import Message, Setting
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
    too_many = f"{len(view.steps):,} steps are too many to draw"
    if view.lemma is None and not view.fold and (shown := pictures.unfolded(CAPACITY[suffix])):
        count = len(shown.nodes)
        warning = f"{too_many}, so the drawing is folded to {count:,}; .graphml holds them all"
        return replace(shown, warning=warning) if count < len(view.steps) else shown
    shown = pictures.whole() if view.lemma is None else pictures.lemma(view.lemma)
    if suffix == ".html":
        shown = replace(shown, parts=pictures.parts(shown, MOST_PARTS))
        folded = {number for each in (shown, *shown.parts.values()) for number in folded_in(each)}
        warning = Message(
            f"{too_many}, so some folded lemmas do not open",
            Setting("lemma", None, "{} to draw any one"),
            ".json holds them all",
        )
        return replace(shown, warning=warning) if folded - shown.parts.keys() else shown
    warning = Message(
        f"{too_many} on a slide, so they are folded into lemmas",
        "in .html those open on a click",
        Setting("lemma", None, "{} to draw one"),
    )
    return replace(shown, warning=warning) if view.lemma is None and folded_in(shown) else shown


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
