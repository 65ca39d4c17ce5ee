"""A proof as a value."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from os import PathLike
from typing import TYPE_CHECKING, Literal, Protocol

from tollens.errors import TollensError
from tollens.export import picture
from tollens.export.dot import dot
from tollens.export.formats import CAPACITY
from tollens.export.page import disclosures
from tollens.files import read_text, source_name
from tollens.grammar import Sentence
from tollens.kb.proofs import checker, document, graph, saving, wording
from tollens.kb.proofs.packed import given_steps
from tollens.kb.proofs.pictures import Pictures
from tollens.kb.proofs.steps import Source, Step, StepKind
from tollens.text import counted

if TYPE_CHECKING:
    from networkx import DiGraph

NOTEBOOK_LEMMAS = 30


class HasSentences(Protocol):
    """A knowledge base, as far as the checker cares."""

    @property
    def sentences(self) -> Iterable[Sentence]: ...


@dataclass(frozen=True, repr=False)
class Proof:
    """A refutation: `steps` lead from told sentences and the negated `query` to the empty clause.

    >>> from tollens import KnowledgeBase
    >>> proof = KnowledgeBase("P => Q", "~Q").prove("~P")
    >>> proof.check()
    True
    >>> [str(source.sentence) for source in proof.sources]
    ['P => Q', '~Q']
    """

    query: Sentence
    steps: Sequence[Step] = field(hash=False)
    backend: str | None = None
    _unfold_search: Callable[[], Sequence[Step]] | None = field(default=None, compare=False)

    @cached_property
    def sources(self) -> tuple[Source, ...]:
        """The told sentences that the proof rests on."""
        return tuple(dict.fromkeys(step.source for step in given_steps(self.steps) if step.source))

    @property
    def vacuous(self) -> bool:
        """Whether the proof does without the query: then its sources contradict each other."""
        return all(step.kind != StepKind.NEGATED_QUERY for step in given_steps(self.steps))

    @cached_property
    def graph(self) -> DiGraph[int]:
        """A node for each step, by its number, and an edge from each parent to its resolvent."""
        return graph.graph(self.steps, len(self.steps))

    @cached_property
    def search(self) -> DiGraph[int] | None:
        """The `resolution` backend's whole search, of which `graph` is a part; else None."""
        return self._unfold_search and graph.graph(self._unfold_search(), len(self.steps))

    def check(self, kb: HasSentences | None = None) -> Literal[True]:
        """True, or an `InvalidProofError` that names the first faulty step.

        Premises are checked against the sentences that the proof quotes. Given `kb`, each of
        those must also be a sentence that `kb` was told.
        """
        if kb is not None and not hasattr(kb, "sentences"):
            raise TollensError(f"expected a KnowledgeBase, not {type(kb).__name__}")
        checker.check(self.query, self.steps, None if kb is None else set(kb.sentences))
        return True

    def save(
        self,
        path: str | PathLike[str],
        *,
        full: bool = False,
        fold: bool = True,
        lemma: int | None = None,
        bare: bool = False,
    ) -> None:
        """Write the proof in the format that the suffix of `path` names.

        A picture fits a slide: a long proof is folded into lemmas, with a warning. `lemma` draws
        the one of that number, and `fold=False` draws every step. `bare` leaves out colour and
        small print. With `full`, draw the whole resolution search, the proof highlighted.
        """
        formats = saving.WHOLE_SEARCH if full else saving.PROOF
        is_picture = formats.suffix_of(path) in CAPACITY
        steps = self.steps
        if full:
            if self._unfold_search is None:
                raise TollensError("only a proof just found by 'resolution' has its whole search")
            steps = self._unfold_search()
        if lemma is not None and (full or not is_picture):
            raise TollensError(
                "a lemma is drawn from a proof's picture: not from the whole search, nor as data"
            )
        formats.save(saving.View(self, steps, fold and not full, lemma), path, bare=bare)

    def dot(self, *, lemma: int | None = None, bare: bool = False) -> str:
        """The picture as Graphviz source, which takes no Graphviz to make."""
        pictures = Pictures(self.query, self.steps)
        drawing = pictures.whole() if lemma is None else pictures.lemma(lemma)
        return dot(drawing.bare() if bare else drawing)

    @classmethod
    def load(cls, path: str | PathLike[str]) -> Proof:
        """The proof in a JSON file. It is not checked until you call `check`."""
        return cls(*document.read(read_text(path), source_name(path)))

    def __str__(self) -> str:
        rows = wording.columns(self.steps, unicode=False)
        return "\n".join(f"{number} {clause}  {reason}" for _, number, clause, reason in rows)

    def __repr__(self) -> str:
        query = wording.sentence_text(self.query, unicode=False)
        return f"<Proof of {query} in {counted(len(self.steps), 'step')}>"

    def _repr_svg_(self) -> str | None:
        if not picture.can_draw():
            return None
        return picture.inline_svg(Pictures(self.query, self.steps).whole())

    def _repr_html_(self) -> str | None:
        """For a folded proof, its picture above the lemmas, each of which opens on a click."""
        pictures = Pictures(self.query, self.steps)
        parts = pictures.parts(whole := pictures.whole(), most=NOTEBOOK_LEMMAS)
        if not parts or not picture.can_draw():
            return None
        return disclosures(whole, [parts[number] for number in sorted(parts)])
