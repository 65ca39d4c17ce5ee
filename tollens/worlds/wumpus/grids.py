"""The cave formats that draw the cave, top row first: our own, and three of other courses."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator

from tollens.worlds.wumpus.cave import Cave, Direction, Square
from tollens.worlds.wumpus.draft import Draft, Line

HEADER = "tollens cave"
VERSION = 1

LETTERS = {"A": "start", "W": "wumpus", "G": "gold", "P": "pit"}
EMPTY = frozenset(".-_")
# Breeze, stench, whiff and glow follow from what is in the cave, so they are derived instead.
HCMUS_PERCEPTS = frozenset({"W_H", "G_L"})
HCMUS_LETTERS = str.maketrans({"C": "G", "B": None, "S": None})
HCMUS_IGNORED = frozenset({"P_G", "H_P"})

_BLANK_CELL = re.compile(r"\t *\t|\|\s*\|")
_JOINER = re.compile(r"(?<=[A-Z])[/+&](?=[A-Z])")  # W/G is both
_UNSPACED_CELL = re.compile(r"[A-Za-z](?:[/+&][A-Za-z])+|.")

Row = tuple[Line, list[str]]


def read_own(lines: list[Line]) -> Iterator[Draft]:
    """Any number of caves, each a header, at most one `facing`, and rows of spaced cells."""
    starts = [index for index, line in enumerate(lines) if line.words()[:1] == ["tollens"]]
    for start, end in zip(starts, [*starts[1:], len(lines)], strict=True):
        yield _read_own_cave(lines[start], lines[start + 1 : end])


def _read_own_cave(header: Line, body: list[Line]) -> Draft:
    if header.words()[:2] != HEADER.split():
        raise header.expected(f"'{HEADER} {VERSION}'")
    (version,) = header.numbers((1,), f"'{HEADER} {VERSION}'", skip=2)
    if version != VERSION:
        raise header.error(f"this Tollens reads version {VERSION} of cave files, not {version}")
    facings = [line for line in body if line.words()[:1] == ["facing"]]
    rows = [line for line in body if line.words()[:1] != ["facing"]]
    if not rows:
        raise header.error("the cave has no rows")
    if len(facings) > 1:
        raise facings[1].error(f"a second 'facing'; the first is on line {facings[0].number}")
    draft = next(read_characters(rows))
    for line in facings:
        if (direction := " ".join(line.words()[1:])) not in list(Direction):
            raise line.expected("'facing' and one of " + ", ".join(Direction))
        draft.facing = Direction(direction)
    return draft


def format_cave(cave: Cave) -> str:
    """The cave in our own format.

    >>> print(format_cave(Cave(3, 2, wumpuses={(3, 1)}, gold={(3, 1)}, pits={(1, 2)})), end="")
    tollens cave 1
    P  .  .
    A  .  WG
    """
    lines = [f"{HEADER} {VERSION}"]
    if cave.facing is not Direction.EAST:
        lines.append(f"facing {cave.facing}")
    for y in range(cave.height, 0, -1):
        cells = (cell_letters(cave, (x, y)) or "." for x in range(1, cave.width + 1))
        row = " ".join(cell.ljust(2) for cell in cells).rstrip()
        # Unspaced letters are a cell each, so a one-column row must show where its cell ends.
        lines.append(row + " |" if cave.width == 1 else row)
    return "\n".join(lines) + "\n"


def cell_letters(cave: Cave, square: Square) -> str:
    holders = ({cave.start}, cave.wumpuses, cave.gold, cave.pits)
    return "".join(letter for letter, held in zip(LETTERS, holders, strict=True) if square in held)


def read_characters(lines: list[Line]) -> Iterator[Draft]:
    """One character a cell or, where any row has a space or a bar, cells between those."""
    _refuse_blank_cells(lines)
    if any(re.search(r"[\s|]", line.text) for line in lines):
        rows = [(line, line.text.replace("|", " ").split()) for line in lines]
    else:
        _refuse_dots_as_separators(lines)
        rows = [(line, _UNSPACED_CELL.findall(line.text)) for line in lines]
    yield _draw(rows, _put_letters)


def _refuse_blank_cells(lines: list[Line]) -> None:
    """A spreadsheet or a table leaves empty squares blank, and splitting would close them up."""
    margin = min(line.indent.count("\t") for line in lines)
    for line in lines:
        if line.indent.count("\t") > margin or _BLANK_CELL.search(line.text):
            raise line.error(
                "a cell is blank; write '.' for an empty square, or remove the extra tab or '|'"
            )


def _refuse_dots_as_separators(lines: list[Line]) -> None:
    for line in lines:
        if "." in line.text and "-" in line.text:
            raise line.error(
                "both '.' and '-' mark empty squares; if '.' joins the cells, "
                "put the cave's size on a line above the rows"
            )


def read_layout(lines: list[Line]) -> Iterator[Draft]:
    """Arizona's layouts: comma-joined cells. The agent faces north."""
    rows = [(line, re.split(r"\s*[,;]\s*", line.text.replace('"', ""))) for line in lines]
    for line, cells in rows:
        if "" in cells:  # a spreadsheet's padding, or a square?
            raise line.error(
                f"cell {cells.index('') + 1} is blank; write '.' for an empty square, "
                "or remove the extra separator"
            )
    draft = _draw(rows, _put_letters)
    draft.facing = Direction.NORTH
    yield draft


def read_hcmus(lines: list[Line]) -> Iterator[Draft]:
    """`N`, then N rows of N cells joined by dots. A cell's tokens are joined by commas."""
    (side,) = lines[0].numbers((1,), "the cave's size")
    Draft(side, side, lines[0])  # refuses an impossible size
    rows = [(line, line.text.split(".")) for line in lines[1:]]
    for line, cells in rows:
        if len(cells) != side:
            raise line.error(f"expected {side} cells joined by '.', found {len(cells)}")
    if len(rows) != side:
        raise lines[0].error(f"the size is {side}, but the number of rows is {len(rows)}")
    yield _draw(rows, _put_tokens)


def _draw(rows: list[Row], put: Callable[[Draft, str, Square, Line], None]) -> Draft:
    first, width = rows[0][0], len(rows[0][1])
    draft = Draft(width, len(rows), first)
    for depth, (line, cells) in enumerate(rows):
        if len(cells) != width:
            raise line.error(
                f"expected {width} cells, as on line {first.number}, found {len(cells)}"
            )
        for x, cell in enumerate(cells, 1):
            put(draft, cell.upper(), (x, draft.height - depth), line)
    return draft


def _put_letters(draft: Draft, cell: str, square: Square, line: Line) -> None:
    if cell in EMPTY:
        return
    for letter in _JOINER.sub("", cell):
        if letter not in LETTERS:
            raise line.error(
                f"cell {square[0]} holds {letter!r}; expected an empty square or letters of "
                "A (start), W (wumpus), G (gold) and P (pit)"
            )
        draft.put(LETTERS[letter], square, line)


def _put_tokens(draft: Draft, cell: str, square: Square, line: Line) -> None:
    for token in cell.replace(",", " ").split():
        if token in HCMUS_IGNORED:
            draft.note("gas (P_G) and potions (H_P) are ignored", line)
        elif token not in HCMUS_PERCEPTS:
            letters = _JOINER.sub("", token).replace("-", "")
            _put_letters(draft, letters.translate(HCMUS_LETTERS), square, line)
