"""The check on files to be written, made before the work so that a bad name loses nothing."""

from __future__ import annotations

import os
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress

from tollens.errors import Place, TollensError
from tollens.files import refuse_standard_input

_OTHER_FORMATS = """
    .png .jpg .jpeg .gif .webp .bmp .svg .pdf .eps .ps .mp4 .html .htm .tex .md .docx .xlsx .ipynb
    .dot .gv .mmd .mermaid .graphml .json .csv .tsv .xml .yaml .yml .toml .py .zip .gz .xz .bz2 .zst
    .kb .cnf .dimacs .wcnf .opb .drat .lrat .cave .pix
"""


def check_destinations(
    paths: Iterable[str | None], *sources: str | None, suffixes: Sequence[str] = ()
) -> None:
    """Refuse a name that could not be saved, or that would replace one of the `sources`.

    A command that writes only the formats of some `suffixes` takes any name but one that promises
    another format.
    """
    for path in filter(None, paths):
        refuse_standard_input(path)
        if os.path.isdir(path):
            raise TollensError("cannot be written: it is a folder", Place(path))
        if not os.path.isdir(os.path.dirname(path) or "."):
            raise TollensError("cannot be written: its folder does not exist", Place(path))
        if os.path.exists(path) and not os.access(path, os.W_OK):
            raise TollensError("cannot be written: the file is read-only", Place(path))
        is_device = os.path.exists(path) and not os.path.isfile(path)
        if not is_device and not os.access(os.path.dirname(os.path.realpath(path)), os.W_OK):
            raise TollensError("cannot be written: its folder is read-only", Place(path))
        for source in _files(sources):
            with suppress(OSError, ValueError):
                if os.path.samefile(path, source):
                    raise TollensError("this is the input: save under another name", Place(path))
        suffix = os.path.splitext(path)[1].lower()
        if suffixes and suffix not in suffixes and suffix in _OTHER_FORMATS.split():
            advice = " or ".join(suffixes)
            raise TollensError(f"this cannot be saved as {suffix}; use {advice}", Place(path))


def _files(sources: Sequence[str | None]) -> Iterator[str]:
    """Each source, and the file in one such as `caves#2` or `agent.py:Class`."""
    for source in filter(None, sources):
        yield from (source, source.rpartition("#")[0], source.rpartition(":")[0])
