"""Which format a file's suffix names, and a drawing in each of them."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from os import PathLike
from pathlib import PurePath

from tollens.errors import Place, TollensError
from tollens.export import picture
from tollens.export.dot import dot
from tollens.export.drawing import Drawing
from tollens.export.mermaid import mermaid
from tollens.export.page import page

# The most nodes that a drawing shows. Mermaid's own limit is 50,000 characters.
CAPACITY = {".svg": 400, ".png": 200, ".pdf": 400, ".dot": 1000, ".html": 1000, ".mmd": 100}
SYNONYMS = {".gv": ".dot", ".htm": ".html", ".mermaid": ".mmd"}


def known_suffix(path: str | PathLike[str], known: Sequence[str], what: str) -> str:
    """The usual suffix of the format that `path` names, which must be `known` for `what`."""
    suffix = PurePath(path).suffix.lower()
    suffix = SYNONYMS.get(suffix, suffix)
    if suffix not in known:
        raise TollensError(
            f"to save {what}, end the file's name in one of {', '.join(known)}", Place(str(path))
        )
    if suffix in (".svg", ".png", ".pdf", ".html"):
        picture.graphviz()  # If it is missing, say so before a long search.
    return suffix


def drawn(drawing: Drawing, suffix: str) -> str | bytes:
    """The file of `drawing` for one of the suffixes in `CAPACITY`."""
    writers: dict[str, Callable[[Drawing], str]] = {".dot": dot, ".html": page, ".mmd": mermaid}
    return writers[suffix](drawing) if suffix in writers else picture.rendered(drawing, suffix[1:])
