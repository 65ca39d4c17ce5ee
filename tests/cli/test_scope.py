"""Which symbols `count`, `models`, `forced` and `probability` range over, and with what weights."""

import pytest

from tests.support import tollens

PROJECTED = "p cnf 3 2\nc p show 1 2 0\n1 2 0\n-1 2 3 0\n"
WEIGHTED = PROJECTED + "c p weight 1 0.2 0\nc p weight -1 0.8 0\n"
GRID = ("--tell", "P1,1 & ~P1,2 & (P2,1 | Q)")


def on(text, *arguments):
    return tollens(*arguments, "--kb", "-", stdin=text)


def test_a_projection_is_honoured_and_mentioned():
    counted, listed = on(PROJECTED, "count", "--json"), on(PROJECTED, "models", "--json")
    assert counted.json == {"count": 3, "symbols": ["x1", "x2"]}
    assert len(listed.json["models"]) == 3
    chance = on(PROJECTED, "probability", "x2", "--json")
    assert chance.json["exact"] == "2/3"
    assert all("projects its models on 2" in run.stderr for run in (counted, listed, chance))


def test_over_replaces_the_projection():
    run = on(PROJECTED, "count", "--over", "*", "--json")
    assert run.json["count"] == 5
    assert "replace the file's projection" in run.stderr


def test_weights_are_honoured_and_mentioned():
    run = on(WEIGHTED, "count", "--json")
    assert (run.json["count"], run.json["weighted"], run.json["exact"]) == (3, 1.2, "6/5")
    assert "weights of 1 symbol are used" in run.stderr
    assert sorted(on(WEIGHTED, "models", "--json").json["weights"]) == [0.2, 0.2, 0.8]
    assert on(WEIGHTED, "probability", "x1", "--json").json["exact"] == "1/3"
    assert on(WEIGHTED, "probability", "x1", "--prior", "x1=1/2", "--json").json["exact"] == "2/3"


def test_the_shell_honours_a_file_until_it_is_cleared(tmp_path):
    (tmp_path / "f.cnf").write_text(WEIGHTED)
    lines = f"load {tmp_path / 'f.cnf'}\ncount\nclear\ntell x1 | x2 | x3\ncount"
    said = tollens("shell", stdin=lines).stdout.splitlines()
    assert said[1:3] == ["3 models over 2 symbols", "weighted count: 1.2"]
    assert said[-1] == "7 models over 3 symbols"


@pytest.mark.parametrize(
    ("over", "symbols"),
    [
        ("P*", ["P1,1", "P1,2", "P2,1"]),
        ("P1,*,Q", ["P1,1", "P1,2", "Q"]),
        ("P[*,1]", ["P1,1", "P2,1"]),
    ],
)
def test_over_takes_patterns(over, symbols):
    assert tollens("count", *GRID, "--over", over, "--json").json["symbols"] == symbols


def test_a_pattern_that_matches_nothing_gets_a_warning():
    assert "no symbol matches Z*" in tollens("count", *GRID, "--over", "Z*").stderr


def test_only_the_true_symbols():
    assert tollens("models", "A & ~B & C", "--only-true").stdout.splitlines()[0] == "A C"
    assert tollens("models", "A & ~B", "--only-true", "--json").json["models"] == [{"A": True}]
    forced = tollens("forced", *GRID, "--only-true").stdout
    assert forced == "P1,1\n2 of 4 symbols forced, 1 of them true\n"
