"""Tells a cave file's format from its content, and names a format that is not read."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator

from tollens.errors import Call, LimitError, Message, TollensError
from tollens.worlds.wumpus import grids, lists
from tollens.worlds.wumpus.draft import Draft, Line

Reader = Callable[[list[Line]], Iterator[Draft]]

SAMPLE_LINES = 20
NAMES: dict[Reader, str] = {
    grids.read_characters: "a grid of letters",
    lists.read_uci: "UC Irvine's format",
    lists.read_wsu: "Washington State's format",
    grids.read_hcmus: "HCMUS's format",
    grids.read_layout: "Arizona's format",
    lists.read_hagelback: "Hagelbäck's format",
}
THOSE_READ = (
    "Tollens reads grids of letters, with rows such as 'A . P W G', and the cave formats of "
    "UC Irvine, Washington State, HCMUS, Arizona and Hagelbäck"
)

_GRID_ROW = re.compile(r"[-._awgp/+&\s,;|\"]+", re.IGNORECASE)
_REPLAY = "a recorded game"
# Each pattern is matched at the start of the text.
_FOREIGN = {
    _REPLAY: r'\{\s*"format":\s*"tollens-wumpus-replay"',
    "JSON or a Python literal": r"\{|\[\s*[\[{(\"'\d]",
    "XML or HTML": r"<[?!a-z]",
    "Prolog": r"(%.*\n)*(:-|\w+\(.*\)\s*(\.|:-))",
    "Lisp or PDDL": r"(;.*\n)*\(\s*[a-z]",
    "DIMACS": r"(c\b.*\n)*p +w?cnf\b",
    "YAML or a list of settings": r"(---\n)?(\[\w+\]\n)?\w+ *[:=]",
    "a grid of numbers": r"-?\d+([ \t,;]+-?\d+){2,}(\n|$)",
}


class NotACaveError(TollensError):
    """The text is in no cave format, as opposed to being a broken cave."""


def read_drafts(lines: list[Line]) -> list[Draft]:
    """The caves in the lines. An error says which format they were taken to be in."""
    reader = _detect(lines)
    if reader is None:
        raise NotACaveError(f"{_describe(lines)}. {THOSE_READ}", lines[0].place)
    try:
        return list(reader(lines))
    except TollensError as error:
        if reader not in NAMES or isinstance(error, LimitError):
            raise
        fault = f"{error.message}. The file was read as {NAMES[reader]}"
        message = _describe(lines) if _foreign(lines) else fault
        raise TollensError(f"{message}. {THOSE_READ}", error.place) from None


def _detect(lines: list[Line]) -> Reader | None:
    words = lines[0].words() or [""]
    if words[0] == "tollens":
        return grids.read_own
    if words[0] == "facing":
        raise lines[0].error(f"'facing' needs the line '{grids.HEADER} {grids.VERSION}' above it")
    if words[0] == "new":
        return lists.read_hagelback
    if words[0] == "size" or words[0] in lists.KEYWORDS:
        return lists.read_wsu
    if words[0].lstrip("+-").isdigit():
        return grids.read_hcmus if len(words) == 1 else lists.read_uci
    sample = lines[:SAMPLE_LINES]
    if 2 * sum(bool(_GRID_ROW.fullmatch(line.text)) for line in sample) >= len(sample):
        joined = any(mark in line.text for line in sample for mark in ",;")
        return grids.read_layout if joined else grids.read_characters
    return None


def _foreign(lines: list[Line]) -> str | None:
    start = "\n".join(line.text[:200] for line in lines[:SAMPLE_LINES])
    return next((name for name, sign in _FOREIGN.items() if re.match(sign, start, re.I)), None)


def _describe(lines: list[Line]) -> str:
    name = _foreign(lines)
    clue = f"looks like {name}" if name else f"starts with {lines[0].text[:40]!r}"
    advice = [Call("read_replay", "{} opens those")] if name == _REPLAY else []
    return Message(f"this is in no cave format that Tollens knows: it {clue}", *advice)
