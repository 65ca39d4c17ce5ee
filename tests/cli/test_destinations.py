import pytest

from tests.support import tollens

CAVES = "tollens cave 1\nA G\ntollens cave 1\nA . G\n"
AGENT = "class Out:\n    def act(self, percept):\n        return 'climb'\n"


@pytest.mark.parametrize(
    ("command", "name", "text"),
    [
        ("sat in --proof ./in", "in", "p cnf 1 2\n1 0\n-1 0\n"),
        ("prove A --kb in.tex -o in.tex", "in.tex", "$A \\land B$\n"),
        ("pix solve in.txt -o in.txt", "in.txt", "4.\n..\n"),
        ("wumpus show in#2 -o in", "in", CAVES),
        ("wumpus run in#2 --record in", "in", CAVES),
        ("wumpus play in --record in", "in", CAVES),
        ("wumpus bench --caves in --csv in", "in", CAVES),
        ("wumpus run --agent in.py:Out --record in.py", "in.py", AGENT),
        ("wumpus bench --agent in.py --games 1 --csv in.py", "in.py", AGENT),
    ],
)
def test_no_command_saves_over_its_input(command, name, text, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / name).write_text(text)
    run = tollens(*command.split())
    assert (run.status, (tmp_path / name).read_text()) == (2, text)
    assert "is the input" in run.stderr


@pytest.mark.parametrize(
    "command",
    [
        "prove P --tell P -o gone/p.json",
        "phase --symbols 5 --trials 1 -o gone/p.csv",
        "wumpus why 1,2 -o gone/p.json",
        "wumpus show -o gone/cave",
        "wumpus run --record gone/game.json",
        "wumpus bench --games 1 --csv gone/games.csv",
    ],
)
def test_a_missing_folder_is_found_before_the_work(command, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    run = tollens(*command.split())
    assert (run.status, run.stdout) == (2, "")
    assert "its folder does not exist" in run.stderr


def test_so_is_a_read_only_folder(tmp_path, monkeypatch):
    monkeypatch.setattr("os.access", lambda *_: False)  # A superuser may write anywhere.
    run = tollens("phase", "--symbols", 5, "--trials", 1, "-o", tmp_path / "p.csv")
    assert (run.status, run.stdout) == (2, "")
    assert "its folder is read-only" in run.stderr
