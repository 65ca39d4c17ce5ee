"""True, false or undetermined, by every way in."""

import pytest

from tests.support import tollens
from tollens import KnowledgeBase, Truth

TOLD = ("--tell", "~Pit & (Gold | Wumpus)")


@pytest.mark.parametrize(
    ("query", "first", "truth"),
    [
        ("~Pit", "entailed", "true"),
        ("Pit", "not entailed", "false"),
        ("Gold", "not entailed", "undetermined"),
    ],
)
def test_truth_in_a_kb(query, first, truth):
    lines = tollens("ask", query, *TOLD).stdout.splitlines()
    assert lines[0] == first
    assert lines == ["entailed"] or lines[-1].startswith(f"{truth}:")
    assert tollens("ask", query, *TOLD, "--json").json["truth"] == truth
    assert tollens("shell", *TOLD, stdin=f"truth {query}").stdout.startswith(f"{truth}:")
    assert bool(KnowledgeBase(TOLD[1]).truth(query)) == (truth == "true")


@pytest.mark.parametrize(
    ("sentence", "word", "status"),
    [("P | ~P", "valid", 10), ("P => Q", "satisfiable", 10), ("P & ~P", "unsatisfiable", 20)],
)
def test_a_sentence_alone(sentence, word, status):
    assert tollens("ask", sentence).stdout.splitlines()[-1].startswith(word)
    assert tollens("ask", sentence, "--json").json["validity"] == word
    assert tollens("sat", sentence).status == status


def test_only_true_is_true():
    assert [truth for truth in Truth if truth] == [Truth.TRUE]


def test_sat_names_the_symbols_of_a_sentence():
    assert tollens("sat", "(A | B) & ~A", "--json").json["model"] == {"A": False, "B": True}


def test_a_missing_file_does_not_pass_for_a_sentence():
    assert tollens("sat", "missing.cnf").status == 2
    assert "no file called missing" in tollens("sat", "missing").stderr


def test_the_shell_prints_the_table_and_clauses_that_the_commands_do():
    for command in ("table", "cnf"):
        said = tollens("shell", stdin=f"{command} P <=> Q").stdout
        assert said == tollens(command, "P <=> Q").stdout != ""
