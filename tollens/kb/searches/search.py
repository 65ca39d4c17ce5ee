"""A search as a value."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from os import PathLike
from typing import TYPE_CHECKING, Any

from tollens.errors import Message, TollensError
from tollens.export import formats, layout, picture
from tollens.export.dot import dot
from tollens.export.drawing import Drawing
from tollens.export.graphs import graph_of
from tollens.export.typesetting import broken, short
from tollens.kb.answer import Answer
from tollens.kb.backends.protocol import Result, Shows
from tollens.kb.searches import and_or, implications, rounds, trees, walk
from tollens.kb.searches.recording import Recording, SearchTooLarge
from tollens.text import counted

if TYPE_CHECKING:
    from networkx import DiGraph

CHAINING = (Shows.FORWARD_CHAINING, Shows.BACKWARD_CHAINING)
AS_DATA = "save it as .graphml"


@dataclass(frozen=True, repr=False)
class Search:
    """Every step that a backend took on a query, entailed or not. See `KnowledgeBase.search`.

    >>> from tollens import KnowledgeBase
    >>> search = KnowledgeBase("P | Q").search("Q", "resolution:textbook=true")
    >>> search.answer
    <Answer: not entailed>
    >>> [(step["round"], step["clause"]) for step in search.steps]
    [(0, ('P', 'Q')), (0, ('~Q',)), (1, ('P',))]
    """

    answer: Answer | None  # A search for a model alone has none.
    _recording: Recording
    _result: Result
    _model: Sequence[str]  # The literals of the model found, as people read them.
    _conflict: int | None = None

    @property
    def backend(self) -> str:
        return self._recording.backend

    @property
    def conflicts(self) -> int:
        """How many conflicts the steps hold. For `cdcl`, those that `at_conflict` can show."""
        return implications.conflicts(self._recording)

    def at_conflict(self, number: int) -> Search:
        """A `cdcl` search as it stood at that conflict, counted from 1. At first it is at 1."""
        if self._recording.shows is not Shows.LEARNING:
            raise TollensError(f"only cdcl is drawn a conflict at a time, not {self.backend}")
        implications.moment(self._recording, number)
        return replace(self, _conflict=number)

    @cached_property
    def steps(self) -> list[dict[str, Any]]:
        """The nodes of `graph` as plain data, in order. Each has an `id`, from 1."""
        if self._recording.shows is Shows.RESOLVENTS:
            return rounds.records(self._recording)
        return [dict(node.facts) for node in self._drawing.nodes]

    @cached_property
    def graph(self) -> DiGraph[int]:
        """The graph behind the picture, at any size."""
        return graph_of(self._drawing)

    def dot(self, *, bare: bool = False) -> str:
        """The picture as Graphviz source, which takes no Graphviz to make."""
        drawing = picture_of(self, ".dot")
        return dot(drawing.bare() if bare else drawing)

    def save(self, path: str | PathLike[str], *, bare: bool = False) -> None:
        """Draw it in the format that the suffix names. `bare` leaves out colour and small print."""
        FORMATS.save(self, path, bare=bare)

    def __repr__(self) -> str:
        steps = counted(len(self._recording.steps), "step")
        return (
            f"<Search by {self.backend} in {steps}{f': {self.answer}' * (self.answer is not None)}>"
        )

    def _repr_svg_(self) -> str | None:
        if not picture.can_draw():
            return None
        try:
            return picture.inline_svg(picture_of(self))
        except SearchTooLarge as error:
            notes = [str(Message(clause)) for clause in error.message.clauses]
            return picture.inline_svg(Drawing(self._title(), "", [], [], {}, notes=notes))

    @cached_property
    def _drawing(self) -> Drawing:
        recording = self._recording
        match recording.shows:
            case Shows.RESOLVENTS:
                return rounds.drawing(recording)
            case Shows.TREE | Shows.TABLE:
                found = self._result.satisfiable is True and self._result.decided_by is None
                return trees.drawing(recording, found=found)
            case Shows.LEARNING:
                return implications.drawing(recording, self._conflict)
            case Shows.WALK:
                return walk.drawing(recording)
        return and_or.drawing(recording)

    def _title(self) -> str:
        found = self._result.satisfiable
        if self.answer is None:
            return {True: "Satisfiable", False: "Unsatisfiable", None: "Unknown"}[found]
        query = short(self.answer.query.unicode(), 60)
        return {True: f"KB ⊭ {query}", False: f"KB ⊨ {query}", None: f"KB ⊨ {query}?"}[found]

    def _notes(self) -> list[str]:
        notes = []
        if self._result.satisfiable is None:
            notes.append("The search stopped without an answer")
        elif self._model and self._recording.shows is not Shows.LEARNING:
            first, *rest = broken(self._model, ", ", 70)
            notes += [f"{'Model' if self.answer is None else 'Counter-model'}: {first}", *rest]
        if cut := len(self._recording.posed.cut):
            notes.append(f"Cut away: {counted(cut, 'clause')} with no tie to the query")
        return [*notes, *(f"Note: {note}" for note in self._result.notes)]


def picture_of(search: Search, suffix: str = ".svg") -> Drawing:
    """The titled drawing, or `SearchTooLarge` if that format could not lay it out."""
    drawing, most = search._drawing, formats.CAPACITY[suffix]
    learns = search._recording.shows is Shows.LEARNING
    if learns and (suffix != ".html" or len(drawing.nodes) > most):
        drawing = implications.near_the_cut(drawing)
    size = f"it has {len(drawing.nodes):,} nodes"
    if len(drawing.nodes) > most:
        raise search._recording.too_large(f"{size}, and {suffix} takes {most:,}", AS_DATA)
    if layout.span(drawing) > layout.MAX_SPAN:
        raise search._recording.too_large(f"{size}, with long arrows between them", AS_DATA)
    return replace(drawing, title=search._title(), notes=[*drawing.notes, *search._notes()])


def in_steps(search: Search) -> tuple[Drawing, list[tuple[int, str, str]]]:
    """The picture, and the steps that reveal it: each a node's id, what happens, and why."""
    drawing, recording = picture_of(search), search._recording
    if recording.is_textbook and recording.shows in CHAINING:
        unspoilt, steps = and_or.in_steps(recording)
        return replace(unspoilt, title="", notes=drawing.notes), steps
    return drawing, [(n.id, n.text or " ".join(n.lines), n.reason) for n in drawing.nodes]


FORMATS = formats.Formats[Search]("a search", picture_of, lambda search: search.graph)
