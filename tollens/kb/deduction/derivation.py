"""A derivation as a value."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from os import PathLike
from typing import TYPE_CHECKING, Literal

from tollens.errors import abridged
from tollens.export.formats import Formats
from tollens.files import read_text, source_name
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

    def mark(
        self, kb: HasStatements | None = None, *, system: str = "any", forbid: Iterable[str] = ()
    ) -> Marking:
        """The verdict on each line. The arguments are as for `tollens.mark`."""
        from tollens.kb.deduction.marking.marker import mark_lines
        from tollens.kb.deduction.marking.systems import system_of

        return mark_lines(self.lines, self.query, kb, None, system_of(system, forbid))

    def check(
        self, kb: HasStatements | None = None, *, system: str = "any", forbid: Iterable[str] = ()
    ) -> Literal[True]:
        """True, or an `InvalidProofError` that names the first faulty line."""
        return self.mark(kb, system=system, forbid=forbid).check()

    def save(self, path: str | PathLike[str]) -> None:
        """Write the derivation in the format that the suffix of `path` names."""
        FORMATS.save(self, path)

    @classmethod
    def load(cls, path: str | PathLike[str]) -> Derivation:
        """The derivation in a JSON file. It is not checked until you call `check`."""
        return cls(*document.read(read_text(path), source_name(path)))

    def __str__(self) -> str:
        return self.text(unicode=False)

    def __repr__(self) -> str:
        return f"<Derivation of {abridged(self.query, 60)} in {counted(len(self.lines), 'line')}>"

    def _repr_html_(self) -> str:
        return typeset.table(self.query, self.lines)


FORMATS = Formats[Derivation](
    "a derivation",
    lambda it, suffix: graph.drawing(it.query, it.lines, suffix),
    lambda it: it.graph,
    {
        ".html": lambda it: typeset.page(it.query, it.lines),
        ".json": lambda it: document.written(it.query, it.lines),
        ".tex": lambda it: typeset.latex(it.query, it.lines),
        ".txt": lambda it: f"Goal: {it.query}\n{it.typed()}\n",
    },
)
