"""A derivation as a value."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from os import PathLike
from typing import TYPE_CHECKING, Literal

from tollens.errors import LimitError, abridged
from tollens.export.formats import CAPACITY, drawn, known_suffix
from tollens.export.graphml import graphml
from tollens.files import read_text, source_name, write_atomically
from tollens.grammar import Sentence
from tollens.kb.deduction.lines import Line
from tollens.kb.deduction.rules import Rule
from tollens.kb.deduction.writing import document, graph, text, typeset
from tollens.text import counted

if TYPE_CHECKING:
    from networkx import DiGraph

    from tollens.kb.deduction.marking.marker import HasStatements
    from tollens.kb.deduction.marking.marks import Marking


@dataclass(frozen=True, repr=False)
class Derivation:
    """Natural deduction: `lines` lead from told sentences to `query`, each by a named rule.

    >>> from tollens import KnowledgeBase
    >>> derivation = KnowledgeBase("P => Q", "~Q").derive("~P")
    >>> derivation.lines[-1].reason
    'Modus Tollens 1, 2'
    >>> derivation.check()
    True
    """

    query: Sentence
    lines: tuple[Line, ...]

    @property
    def premises(self) -> tuple[Sentence, ...]:
        """The told sentences that the derivation rests on."""
        return tuple([line.sentence for line in self.lines if line.rule is Rule.PREMISE])

    @cached_property
    def graph(self) -> DiGraph[int]:
        """A node for each line, by its number, and an edge from each line that it cites."""
        return graph.graph(self.lines)

    def text(self, *, unicode: bool = True) -> str:
        """Fitch's layout under a heading, as `tollens derive` prints it."""
        heading = f"Derivation of {self.query.unicode() if unicode else self.query}"
        return "\n".join([heading, *text.fitch(self.lines, unicode=unicode)])

    def typed(self) -> str:
        """The lines as a person would type them: indented, in ASCII, with the rules' ids."""
        return "\n".join(text.typed(self.lines))

    def mark(self, kb: HasStatements | None = None) -> Marking:
        """The verdict on each line. Given `kb`, each premise must have been told to it."""
        from tollens.kb.deduction.marking.marker import mark_lines

        return mark_lines(self.lines, kb, self.query)

    def check(self, kb: HasStatements | None = None) -> Literal[True]:
        """True, or an `InvalidProofError` that names the first faulty line."""
        return self.mark(kb).check()

    def save(self, path: str | PathLike[str]) -> None:
        """Write the derivation in the format that the suffix of `path` names."""
        write_atomically(path, self._contents(suffix_of(path)))

    @classmethod
    def load(cls, path: str | PathLike[str]) -> Derivation:
        """The derivation in a JSON file. It is not checked until you call `check`."""
        return cls(*document.read(read_text(path), source_name(path)))

    def _contents(self, suffix: str) -> str | bytes:
        if suffix in _WRITERS:
            return _WRITERS[suffix](self.query, self.lines)
        if suffix == ".txt":
            return f"Goal: {self.query}\n{self.typed()}\n"
        if suffix == ".graphml":
            return graphml(self.graph)
        if len(self.lines) > CAPACITY[suffix]:
            raise LimitError(
                f"the derivation has {len(self.lines):,} lines, and a {suffix} picture takes "
                f"{CAPACITY[suffix]:,}; save it as .html or .graphml"
            )
        return drawn(graph.drawing(self.query, self.lines), suffix)

    def __str__(self) -> str:
        return self.text(unicode=False)

    def __repr__(self) -> str:
        return f"<Derivation of {abridged(self.query, 60)} in {counted(len(self.lines), 'line')}>"

    def _repr_html_(self) -> str:
        return typeset.table(self.query, self.lines)


_WRITERS = {".json": document.written, ".tex": typeset.latex, ".html": typeset.page}


def suffix_of(path: str | PathLike[str]) -> str:
    """The usual suffix of the format that `path` names."""
    return known_suffix(path, [*CAPACITY, ".graphml", ".json", ".tex", ".txt"], "a derivation")
