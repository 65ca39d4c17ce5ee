import re
from dataclasses import replace
from functools import partial

import pytest
from rich.cells import cell_len

from tollens.agents import Hybrid, Thought, record
from tollens.agents.games.replay import Reel
from tollens.views.wumpus.screen import SMALLEST, Screen
from tollens.worlds.wumpus import BOOK_CAVE, Cave, get_rules, solvable_cave

RULES = get_rules("book")


def reel_of(cave, agent=Hybrid):
    return Reel(cave, RULES, record(agent, cave).moves)


@pytest.mark.parametrize("size", [(2, 1), (4, 4), (5, 5), (7, 7), (10, 10), (3, 20), (20, 3)])
def test_it_fits_and_the_agent_is_in_view(size):
    cave = Cave(2, 1, gold={(2, 1)}) if size == (2, 1) else solvable_cave(size, 0.05, seed=2)
    reel = reel_of(cave)
    screen = Screen(cave, RULES, "名" * 90, keys=[("q", "quit")])
    for step in (0, 7, 30):
        frame = reel.frame(step)
        for width, height in ((80, 24), (133, 50), SMALLEST):
            lines = screen.draw(frame, width, height).plain.split("\n")
            assert len(lines) <= height
            assert max(map(cell_len, lines)) <= width
            assert "quit" in lines[-1]
            assert len(re.findall("[▶▲◀▼✗](?! agent)", "".join(lines[:-5]))) == 2


@pytest.mark.parametrize("side", [4, 8])
@pytest.mark.parametrize(("width", "height"), [(120, 40), (200, 55), (320, 90)])
def test_it_fills_a_large_terminal(side, width, height):
    cave = solvable_cave(side, 0.05, seed=2)
    lines = Screen(cave, RULES, "").draw(reel_of(cave).frame(3), width, height).plain.split("\n")
    assert 0.8 * height <= len(lines) <= height
    assert max(line.count("▀") for line in lines) >= 0.6 * width


@pytest.mark.parametrize("side", [4, 5, 8, 12])
@pytest.mark.parametrize("room", [(80, 24), (120, 40)])
def test_the_legend_has_each_sign_in_the_cells_and_no_other(side, room):
    cave = solvable_cave(side, 0.1, seed=2)
    reel, screen = reel_of(cave), Screen(cave, RULES, "")
    for step in (0, 9, 25):
        picture = re.sub("agent [▶▲◀▼]", "", screen.draw(reel.frame(step), *room).plain)
        lines = picture.split("\n")[1:-4]
        axis = max(i for i, line in enumerate(lines) if re.fullmatch(r"[ \d]+", line))
        cells, legend = (
            set(re.findall(r"[✓·?%≈§⌂▶▲◀▼]|(?<![A-Z])[PWG]+(?![A-Za-z])", "\n".join(part)))
            for part in (lines[:axis], lines[axis:])
        )
        assert set("".join(cells)) == legend


def test_a_hidden_cave_gives_nothing_away():
    other = replace(BOOK_CAVE, wumpuses={(4, 3)}, gold={(4, 1)}, pits={(2, 4)})
    first, second = (
        Screen(cave, RULES, "", reveal=False).draw(reel_of(cave).frame(0))
        for cave in (BOOK_CAVE, other)
    )
    assert first == second
    assert (
        "WUMPUS" in Screen(other, RULES, "").draw(reel_of(other).frame(0)).plain.split("\n", 1)[1]
    )


def test_walksat_only_presumes():
    frame = reel_of(BOOK_CAVE, partial(Hybrid, backend="walksat")).frame(0)
    picture = Screen(BOOK_CAVE, RULES, "").draw(frame).plain
    assert "presumed safe: no counter-model" in picture
    assert picture.count("presumed") >= 3


def test_a_reason_is_text_not_markup_or_escape_codes():
    frame = replace(reel_of(BOOK_CAVE).frame(0), thought=Thought("[red]x[/] \x1b[2J"))
    picture = Screen(BOOK_CAVE, RULES, "").draw(frame).plain
    assert "[red]x[/]" in picture
    assert "\x1b" not in picture
