import contextlib
import os
import subprocess
import sys

import pytest

from tollens.agents import Hybrid, record
from tollens.agents.games.guide import GuidedGame
from tollens.agents.games.replay import Reel
from tollens.cli.wumpus.play import Player
from tollens.cli.wumpus.watcher import Watcher
from tollens.views.wumpus.screen import Screen
from tollens.worlds.wumpus import BOOK_CAVE, Cave, get_rules

RULES = get_rules("book")


def watch(cave=BOOK_CAVE):
    reel = Reel(cave, RULES, record(Hybrid, cave).moves)
    return Watcher(reel, Screen(cave, RULES, ""), "cdcl", speed=2)


def press(show, *keys):
    for key in keys:
        show.press(key)
    return show.draw(80, 24).plain


def test_pausing_stepping_and_speed():
    show = watch()
    show.tick(1)
    assert show.frame.steps == 2
    press(show, "+")
    show.tick(1)
    assert show.frame.steps == 6
    assert "paused" in press(show, "left", "left", "right")
    show.tick(100)
    assert (show.frame.steps, show.finished) == (5, False)
    assert "56%" in press(show, "home", "left", "right")
    assert "56%" not in press(show, "r")
    assert "GOLD" not in press(show, "v")
    press(show, " ")
    show.tick(100)
    show.tick(100)
    assert (show.frame.outcome, show.finished) == ("gold", True)


def test_why_and_its_proof(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    show = watch()
    assert "(2,1) is safe" in press(show, "w")
    assert "why-2-1.svg" in press(show, "p")
    assert "why-2-1-2.svg" in press(show, "p")
    assert "<svg" in (tmp_path / "why-2-1.svg").read_text("utf-8")
    assert "nothing to prove" in press(show, "up", "p")
    assert "The cave" in press(show, "escape")


def test_a_large_cave_scrolls():
    show = watch(Cave(40, 40, gold={(2, 1)}, pits={(40, 40)}))
    assert " P " not in press(show).split("✓ safe")[0]
    assert " P " in press(show, *"lk" * 20).split("✓ safe")[0]


def test_playing_with_arrows_and_with_hints():
    show = Player(GuidedGame(BOOK_CAVE, RULES, "cdcl"), "")
    assert "GOLD" not in press(show)
    keys = "right up up up g down down down down left left c"
    assert "Score 988" in press(show, *keys.split())
    guided = Player(GuidedGame(BOOK_CAVE, RULES, "cdcl"), "")
    assert "Hint: " in press(guided, "h")
    assert "Climbed out with the gold" in press(guided, *["c-m"] * 60)


def test_playing_with_what_is_proved_hidden():
    show = Player(GuidedGame(BOOK_CAVE, RULES, "cdcl"), "", hide=True)
    hidden = press(show, "right")
    assert hidden.count("breeze") == 2  # On its square, and among the senses.
    assert "safe" not in hidden
    assert "%" not in hidden
    assert "q quit" in hidden
    assert press(show, "w").count("%") == 1  # Only the square that was asked about.
    shown = press(show, "w", "p")
    assert "safe" in shown
    assert "56%" in shown
    assert press(show, "p") == hidden


def test_the_screen_does_not_give_a_hidden_size_away():
    caves = Cave(4, 4, gold={(4, 4)}), Cave(7, 6, gold={(4, 4)})
    first, second = (Player(GuidedGame(cave, get_rules("uci"), "cdcl"), "") for cave in caves)
    assert press(first, "right", "w", "up") == press(second, "right", "w", "up")


def in_a_terminal(**environment):
    pty = pytest.importorskip("pty")
    ours, theirs = pty.openpty()
    plain = {name: value for name, value in os.environ.items() if "COLOR" not in name}
    environment = plain | {"TERM": "xterm-256color", "LC_ALL": "C.UTF-8"} | environment
    command = [sys.executable, "-m", "tollens", "wumpus", "run", "--speed", "1000"]
    with subprocess.Popen(command, stdin=theirs, stdout=theirs, env=environment) as process:
        os.close(theirs)
        output = b""
        with open(ours, "rb", buffering=0) as screen, contextlib.suppress(OSError):
            while chunk := screen.read(65536):
                output += chunk
    assert process.returncode == 0
    return output


def test_the_animation_ends_by_itself_and_gives_the_terminal_back():
    _, last = in_a_terminal().split(b"\x1b[?1049l")
    assert b"Climbed out with the gold" in last


@pytest.mark.parametrize("setting", [{"NO_COLOR": "1"}, {"TERM": "dumb"}, {"LC_ALL": "C"}])
def test_a_poor_terminal_gets_plain_steps(setting):
    output = in_a_terminal(**setting)
    assert output.isascii()
    assert b"\x1b" not in output
    assert b"Climbed out with the gold" in output
