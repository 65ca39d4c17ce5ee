"""Cave files, folders and archives. The format of each file is told from its content."""

from __future__ import annotations

import io
import os
import re
import tarfile
from collections.abc import Iterable, Iterator
from pathlib import Path, PurePosixPath

from tollens import files
from tollens.errors import LimitError, Place, TollensError, warn
from tollens.worlds.wumpus import grids
from tollens.worlds.wumpus.cave import Cave
from tollens.worlds.wumpus.draft import Draft, Line, numbered_lines
from tollens.worlds.wumpus.formats import NotACaveError, read_drafts

MAX_CHARACTERS = 8_000_000  # in one cave file

PathName = str | os.PathLike[str]

_DASHES = str.maketrans(dict.fromkeys("‐‑‒–—−", "-"))


def parse_cave(text: str) -> Cave:
    """The cave that the text describes, in any format.

    >>> parse_cave("W G\\nA P").gold
    frozenset({(2, 2)})
    """
    return _first(_finish(_parse(text, "cave", None)), "the text")


def read_cave(path: PathName) -> Cave:
    """The cave in a file. Where it holds several, `file#2` is the second."""
    return _first(read_caves(path), files.source_name(path))


def read_caves(path: PathName) -> dict[str, Cave]:
    """Every cave in a file, a folder or a tar archive, by name. `path#2` is the second alone,
    and `archive#name` the one with that name."""
    whole, mark, choice = os.fspath(path).rpartition("#")
    if mark and not os.path.exists(path) and (whole == "-" or os.path.exists(whole)):
        return _finish(_choose(_read(whole), choice, files.source_name(whole)))
    return _finish(_read(path))


def write_cave(path: PathName, cave: Cave) -> None:
    """Save the cave in our own format. A failed save leaves the file as it was."""
    files.write_atomically(path, grids.format_cave(cave))


def _read(path: PathName) -> dict[str, Draft]:
    source = files.source_name(path)
    if os.path.isdir(path):
        return _parse_all(_folder_members(Path(path)), source)
    data = files.read_bytes(path)
    if _is_archive(data):
        return _parse_all(_archive_members(data, source), source)
    return _parse(files.decode(data, source), Path(source).name, source)


def _is_archive(data: bytes) -> bool:
    return data[257:262] == b"ustar"


def _folder_members(folder: Path) -> Iterator[tuple[str, bytes]]:
    for path in folder.rglob("*"):
        name = path.relative_to(folder).as_posix()
        if path.is_file() and not _is_hidden(name):
            yield name, files.read_bytes(path)


def _archive_members(data: bytes, source: str) -> Iterator[tuple[str, bytes]]:
    try:
        with tarfile.open(fileobj=io.BytesIO(data), mode="r:") as archive:
            for member in archive:
                if member.isreg() and not member.issparse() and not _is_hidden(member.name):
                    content = archive.extractfile(member)
                    assert content is not None
                    yield str(PurePosixPath(member.name)), content.read()
            end = archive.offset
    except (tarfile.TarError, ValueError, OverflowError, RecursionError) as error:
        raise TollensError(f"the archive is damaged: {error}", Place(source)) from None
    if data[end : end + tarfile.BLOCKSIZE] != bytes(tarfile.BLOCKSIZE):
        raise TollensError("the archive is damaged: it has no end mark", Place(source))


def _is_hidden(name: str) -> bool:
    return any(part.startswith(".") and part != ".." for part in PurePosixPath(name).parts)


def _parse_all(members: Iterable[tuple[str, bytes]], container: str) -> dict[str, Draft]:
    """A broken cave is an error; a file that is no cave at all is skipped with a warning."""
    drafts: dict[str, Draft] = {}
    skipped = []
    for name, data in sorted(members, key=lambda member: _natural_order(member[0])):
        source = f"{container.rstrip('/')}/{name}"
        try:
            drafts |= _parse(_member_text(data, source), name, source)
        except NotACaveError:
            skipped.append(name)
    if not drafts:
        raise TollensError("there are no caves in it", Place(container))
    if skipped:
        more = f" and {len(skipped) - 3} more" if len(skipped) > 3 else ""
        warn(f"{container}: skipped what is not a cave file: {', '.join(skipped[:3])}{more}")
    return drafts


def _member_text(data: bytes, source: str) -> str:
    """Empty for what is not text, such as a picture or an inner archive."""
    try:
        return "" if _is_archive(data) else files.decode(data, source)
    except TollensError:
        return ""


def _natural_order(name: str) -> list[tuple[int, str]]:
    """A key that puts cave2 before cave10."""
    parts = re.split(r"([0-9]+)", name)
    return [(len(part) if index % 2 else 0, part) for index, part in enumerate(parts)]


def _parse(text: str, name: str, source: str | None) -> dict[str, Draft]:
    if len(text) > MAX_CHARACTERS:
        message = f"a cave file may have at most {MAX_CHARACTERS:,} characters"
        raise LimitError(message, Place(source))
    lines = list(numbered_lines(text if text.isascii() else text.translate(_DASHES), source))
    if not lines:
        raise NotACaveError("there is no cave in it", Place(source))
    drafts = read_drafts(lines)
    if len(drafts) == 1:
        return {name: drafts[0]}
    return {f"{name}#{number}": draft for number, draft in enumerate(drafts, 1)}


def _choose(drafts: dict[str, Draft], choice: str, source: str) -> dict[str, Draft]:
    for number, (name, draft) in enumerate(drafts.items(), 1):
        if choice in (str(number), name) or name.endswith(f"/{choice}"):
            return {name: draft}
    raise TollensError(f"there is no cave #{choice}; choose from 1 to {len(drafts)}", Place(source))


def _finish(drafts: dict[str, Draft]) -> dict[str, Cave]:
    """The caves, with one warning for each kind of oddity however many caves have it."""
    caves = {name: draft.finish() for name, draft in drafts.items()}
    noted: dict[str, list[Line]] = {}
    for draft in drafts.values():
        for note, line in draft.notes.items():
            noted.setdefault(note, []).append(line)
    for note, (first, *others) in noted.items():
        warn(f"{first.place}: {note}" + (f" ({len(others) + 1:,} caves)" if others else ""))
    return caves


def _first(caves: dict[str, Cave], source: str) -> Cave:
    if len(caves) > 1:
        warn(f"{source} holds {len(caves):,} caves; this is the first, and #2 names the second")
    return next(iter(caves.values()))
