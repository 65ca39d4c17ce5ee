"""Saving: which format a file's suffix names, and what goes in the file."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from pathlib import PurePath
from typing import TYPE_CHECKING, Generic, TypeVar

from tollens.errors import Place, TollensError, warn
from tollens.export import picture
from tollens.export.dot import dot
from tollens.export.drawing import Drawing
from tollens.export.graphs import graphml
from tollens.export.mermaid import mermaid
from tollens.export.page import page
from tollens.files import FilePath, write_atomically

if TYPE_CHECKING:
    from networkx import DiGraph

# The most nodes that a drawing shows. Mermaid's own limit is 50,000 characters.
CAPACITY = {".svg": 400, ".png": 200, ".pdf": 400, ".dot": 1000, ".html": 1000, ".mmd": 100}
SYNONYMS = {".gv": ".dot", ".htm": ".html", ".mermaid": ".mmd"}

_WRITERS: dict[str, Callable[[Drawing], str]] = {".dot": dot, ".html": page, ".mmd": mermaid}
_T = TypeVar("_T")


@dataclass(frozen=True)
class Formats(Generic[_T]):
    """How one kind of value, which errors call `what`, is saved.

    Its `drawing` for a suffix gives every format in `CAPACITY`, and its `graph` gives GraphML.
    It may have writers of its `own`, by suffix, beside those or in their place.
    """

    what: str
    drawing: Callable[[_T, str], Drawing]
    graph: Callable[[_T], DiGraph[int]]
    own: Mapping[str, Callable[[_T], str | bytes]] = field(default_factory=dict)

    @property
    def suffixes(self) -> list[str]:
        return list(dict.fromkeys([*CAPACITY, ".graphml", *self.own]))

    def suffix_of(self, path: FilePath) -> str:
        """The usual suffix of the format that `path` names, or an error if it cannot be saved."""
        suffix = PurePath(path).suffix.lower()
        suffix = SYNONYMS.get(suffix, suffix)
        if suffix not in self.suffixes:
            known = ", ".join(self.suffixes)
            raise TollensError(
                f"to save {self.what}, end the file's name in one of {known}", Place(str(path))
            )
        if suffix in (".svg", ".png", ".pdf", ".html"):
            picture.graphviz()  # If it is missing, say so before a long search.
        return suffix

    def contents(self, value: _T, suffix: str, *, bare: bool = False) -> tuple[str | bytes, str]:
        """The file for `value`, and a warning if it leaves anything out."""
        if suffix in self.own:
            return self.own[suffix](value), ""
        if suffix == ".graphml":
            return graphml(self.graph(value)), ""
        drawing = self.drawing(value, suffix)
        shown = drawing.bare() if bare else drawing
        write = _WRITERS.get(suffix)
        return write(shown) if write else picture.rendered(shown, suffix[1:]), drawing.warning

    def save(self, value: _T, path: FilePath, *, bare: bool = False) -> None:
        contents, warning = self.contents(value, self.suffix_of(path), bare=bare)
        write_atomically(path, contents)
        if warning:
            warn(warning)
