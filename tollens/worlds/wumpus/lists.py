"""The cave formats that list coordinates: UC Irvine's, Washington State's and Hagelbäck's."""

from __future__ import annotations

from collections.abc import Iterator

from tollens.worlds.wumpus.draft import Draft, Line

KEYWORDS = {"wumpus": "wumpus", "gold": "gold", "pit": "pit"}
INITIALS = {"w": "wumpus", "g": "gold", "p": "pit"}


def read_uci(lines: list[Line]) -> Iterator[Draft]:
    """Size, wumpus, gold, a count of pits, then the pits. Squares count from 0."""
    width, height = lines[0].numbers((2,), "the width and the height")
    draft = Draft(width, height, lines[0])
    if len(lines) < 4:
        missing = ("the wumpus", "the gold", "the number of pits")[len(lines) - 1]
        raise lines[-1].error(f"the file ends before {missing}")
    for kind, line in zip(("wumpus", "gold"), lines[1:3], strict=True):
        x, y = line.numbers((2,), f"the column and row of the {kind}")
        draft.put(kind, (x + 1, y + 1), line)
    (count,) = lines[3].numbers((1,), "the number of pits")
    for line in lines[4:]:
        x, y = line.numbers((2,), "the column and row of a pit")
        if draft.holds((x + 1, y + 1)):
            draft.put("pit", (x + 1, y + 1), line)
        else:
            draft.note("pits outside the cave are dropped, as UC Irvine's simulator does", line)
    if count != len(lines) - 4:
        raise lines[3].error(f"the number of pits is {count}, but the file lists {len(lines) - 4}")
    yield draft


def read_wsu(lines: list[Line]) -> Iterator[Draft]:
    """`size N`, `wumpus X Y`, `gold X Y` and `pit X Y`, in any order."""
    sizes = [line for line in lines if line.words()[:1] == ["size"]]
    if not sizes:
        raise lines[0].error("the cave has no 'size N' line")
    if len(sizes) > 1:
        raise sizes[1].error(f"a second size; the first is on line {sizes[0].number}")
    draft = _sized(sizes[0], "'size N'")
    for line in lines:
        if line is not sizes[0]:
            _put(draft, line, KEYWORDS, "'wumpus X Y', 'gold X Y' or 'pit X Y'")
    yield draft


def read_hagelback(lines: list[Line]) -> Iterator[Draft]:
    """Any number of caves, each `NEW n`, then `W`, `P` or `G x y`, then `END`."""
    draft = None
    for line in lines:
        if draft is None:
            if line.words()[:1] != ["new"]:
                raise line.expected("'NEW n'")
            draft = _sized(line, "'NEW n'")
        elif line.words() == ["end"]:
            yield draft
            draft = None
        else:
            _put(draft, line, INITIALS, "'W x y', 'P x y', 'G x y' or 'END'")
    if draft is not None:
        raise lines[-1].error("the file ends before the cave's 'END'")


def _sized(line: Line, form: str) -> Draft:
    sides = line.numbers((1, 2), form, skip=1)
    return Draft(sides[0], sides[-1], line)


def _put(draft: Draft, line: Line, kinds: dict[str, str], forms: str) -> None:
    x, y = line.numbers((2,), forms, skip=1)
    if (kind := kinds.get(line.words()[0])) is None:
        raise line.expected(forms)
    draft.put(kind, (x, y), line)
