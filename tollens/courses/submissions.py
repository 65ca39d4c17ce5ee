"""The files that a class handed in: a folder, a zip archive or one file, with a name for each.

Nothing is unpacked to disk, no link is followed, and no more than `MAX_BYTES` of a file is read.
"""

from __future__ import annotations

import os
import re
import stat
import zipfile
import zlib
from collections import Counter
from collections.abc import Callable, Collection, Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from functools import partial
from itertools import takewhile
from pathlib import Path, PurePosixPath

from tollens.errors import LimitError, Place, TollensError
from tollens.files import decode, source_name
from tollens.text import printable

MAX_BYTES = 2**20

_CLUTTER = re.compile(r"(?i)(?:^|/)(?:\.(?!\.?/)|__MACOSX/|~\$|(?:thumbs\.db|desktop\.ini)$)")
_MOODLE = re.compile(r"_assignsubmission_(?:file|onlinetext)_?")
_BLACKBOARD_RECEIPT = re.compile(r".*_attempt_\d{4}(?:-\d\d){5}(?=\.txt$)")
_UTF8_NAME = 0x800
_DAMAGE = (OSError, EOFError, ValueError, NotImplementedError, zipfile.BadZipFile, zlib.error)

_File = tuple[str, Callable[[], bytes]]


@dataclass(frozen=True)
class Submission:
    """`file` is its path within what was handed in. No two submissions have one `name`."""

    name: str
    file: str
    _read: Callable[[], bytes]

    def text(self) -> str:
        try:
            data = self._read()
        except _DAMAGE as error:
            cause = getattr(error, "strerror", None) or "it is damaged"
            raise TollensError(f"the file cannot be read: {cause.lower()}") from None
        if len(data) > MAX_BYTES:
            raise LimitError(f"the file is over the limit of {MAX_BYTES // 2**20} MiB")
        return decode(data, self.file)


@contextmanager
def submissions_in(path: str, leave_out: Collection[str] = ()) -> Iterator[list[Submission]]:
    """They can be read within the block. In a folder, the paths to `leave_out` are passed over."""
    place = Place(source_name(path))
    if os.path.isdir(path):
        yield _named(list(_in_folder(path, set(map(os.path.realpath, leave_out)))), place)
    elif not os.path.exists(path):
        raise TollensError("there is no such folder or file", place)
    elif path.lower().endswith(".zip"):
        try:
            archive = zipfile.ZipFile(path)
        except _DAMAGE:
            raise TollensError("this is not a zip archive, or it is damaged", place) from None
        with archive:
            yield _named(list(_in_archive(archive)), place)
    else:
        name = printable(os.path.basename(path))
        yield [Submission(Path(name).stem, name, partial(_read_file, os.path.realpath(path)))]


def _in_folder(root: str, leave_out: Collection[str]) -> Iterator[_File]:
    root = os.path.realpath(root)
    pending = [root]
    while pending:
        path = pending.pop()
        name = Path(path).relative_to(root).as_posix() if path != root else ""
        if name and (path in leave_out or _CLUTTER.search(name)):
            continue
        if os.path.isdir(path) and not os.path.islink(path):
            with suppress(OSError):  # A folder that is closed to us is listed, with that cause.
                pending += [os.path.join(path, each) for each in os.listdir(path)]
                continue
        yield name, partial(_read_file, path)


def _read_file(path: str) -> bytes:
    """A link could lead to the solutions or to a classmate's file, and a pipe might never end."""
    mode = os.lstat(path).st_mode
    if not (stat.S_ISREG(mode) or stat.S_ISDIR(mode)):
        raise TollensError("this is a link or a device, not a plain file")
    with open(path, "rb") as stream:
        return stream.read(MAX_BYTES + 1)


def _in_archive(archive: zipfile.ZipFile) -> Iterator[_File]:
    for member in archive.infolist():
        name = member.filename
        if not member.flag_bits & _UTF8_NAME:
            with suppress(UnicodeError):  # Many programs write UTF-8 and do not say so.
                name = name.encode("cp437").decode()
        name = name.replace("\\", "/")
        if not (name.endswith("/") or _CLUTTER.search(name)):
            yield name, partial(_read_member, archive, member)


def _read_member(archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> bytes:
    """The other methods of compression cannot be stopped at a limit."""
    is_locked = member.flag_bits & 1
    if is_locked or member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        raise TollensError("the file has a password or an unusual compression: unpack it first")
    with archive.open(member) as stream:
        return stream.read(MAX_BYTES + 1)


def _named(files: list[_File], place: Place) -> list[Submission]:
    files = _without_receipts(sorted(files, key=lambda file: (file[0].casefold(), file[0])))
    if not files:
        raise TollensError("there are no submissions here", place)
    paths = [printable(path) for path, _ in files]
    names = distinct(_names([PurePosixPath(path) for path in paths]))
    return list(map(Submission, names, paths, [read for _, read in files]))


def _without_receipts(files: list[_File]) -> list[_File]:
    """Blackboard puts a receipt beside each attempt's files. Alone, it may hold typed answers."""
    attempts = {
        found[0] for path, _ in files if (found := re.match(r".*_attempt_[\d-]+(?=_)", path))
    }
    return [
        (path, read)
        for path, read in files
        if not ((found := _BLACKBOARD_RECEIPT.match(path)) and found[0] in attempts)
    ]


def _names(paths: Sequence[PurePosixPath]) -> list[str]:
    """A file's name without its suffix. Where that is shared, its folders tell students apart."""
    stems = Counter(path.stem.casefold() for path in paths)
    levels = zip(*[path.parent.parts for path in paths], strict=False)
    shared = len(list(takewhile(lambda level: len(set(level)) == 1, levels)))
    neighbours = Counter(path.parent for path in paths)
    by_folder = len(stems) < len(paths)
    names = []
    for path in paths:
        folders = path.parent.parts[shared:] if by_folder else ()
        if moodle := _MOODLE.search(str(path)):
            names.append(str(path)[: moodle.start()].rpartition("/")[2] or path.stem)
        elif folders and neighbours[path.parent] == 1:
            names.append("/".join(folders))
        else:
            names.append("/".join([*folders, path.stem]))
    return names


def distinct(names: Sequence[str]) -> list[str]:
    """`names`, with a number after each that an earlier one has taken, whatever its capitals."""
    taken, copies, result = {name.casefold() for name in names}, Counter[str](), []
    for name in names:
        key, unique = name.casefold(), name
        while copies[key] and unique.casefold() in taken:
            copies[key] += 1
            unique = f"{name} ({copies[key]})"
        copies[key] = copies[key] or 1
        taken.add(unique.casefold())
        result.append(unique)
    return result
