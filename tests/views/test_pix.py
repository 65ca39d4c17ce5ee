import io
from xml.etree import ElementTree

import pytest
from rich.console import Console
from rich.text import Text

from tollens.views.pix import GROUND, SIDE, Drawing
from tollens.worlds.pix import Board, Picture

BOARD = Board(["3..", "..1"])
PICTURE = Picture(["##.", "#.?"])


def printed(drawing, **settings):
    console = Console(file=io.StringIO(), no_color=False, **settings)
    console.print(drawing)
    return console.file.getvalue()


def test_without_colour_every_mark_and_clue_can_still_be_told():
    assert printed(Drawing(BOARD, PICTURE), color_system=None).splitlines() == [
        "   1  2  3",
        "1 #3####",
        "2 ###    1",
    ]
    pointed = printed(Drawing(BOARD, PICTURE, {(1, 1)}, {(2, 2)}), color_system=None)
    assert pointed.splitlines()[1:] == ["1 [3]###", "2 ###<.> 1"]


@pytest.mark.parametrize("colours", [None, "256"])
@pytest.mark.parametrize("width", [20, 80, 300])
def test_a_wide_board_fits_the_terminal_and_loses_no_clue(colours, width):
    text = printed(Drawing(Board(["7" * 120] * 2)), color_system=colours, width=width)
    lines = Text.from_ansi(text).plain.splitlines()
    assert max(map(len, lines)) <= width
    assert sum(line.count("7") for line in lines if line.startswith(("1 ", "2 "))) == 240


def test_svg_shows_the_black_cells_and_the_clues_and_keeps_a_title_as_text():
    root = ElementTree.fromstring(Drawing(BOARD, PICTURE).svg("</title><script>&\0"))
    assert root.find("{*}title").text == "</title><script>&?"
    black = [each for each in root.findall("{*}rect") if each.get("fill") == GROUND["#"]]
    runs = [[int(each.get(name)) // SIDE for name in ("y", "x", "width")] for each in black]
    assert runs == [[1, 1, 2], [2, 1, 1]]
    clues = root.findall("{*}g")[-1]
    placed = {
        (int(each.get("y")) // SIDE, int(each.get("x")) // SIDE): int(each.text) for each in clues
    }
    assert placed == BOARD.clues()
