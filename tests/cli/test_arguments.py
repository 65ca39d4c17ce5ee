"""Sentences as people type them on a command line."""

import pytest

from tests.support import tollens


@pytest.mark.parametrize(
    ("arguments", "query"),
    [
        (["-P | Q", "--tell", "Q"], "~P | Q"),
        (["--tell", "-P", "-P"], "~P"),
        (["--tell", "-p", "--stats", "-(p & q)"], "~(p & q)"),
        (["--P", "--tell", "P"], "~~P"),
        (["-hot | hot"], "~hot | hot"),
    ],
)
def test_a_query_may_start_with_a_minus_sign(arguments, query):
    run = tollens("ask", *arguments, "--json")
    assert (run.json["query"], run.json["verdict"]) == (query, "entailed")


def test_options_are_never_taken_for_negations(tmp_path):
    assert "write '~v'" in tollens("count", "--tell", "A", "-v").stderr
    assert tollens("count", "--tell", "A", "--verbose").status == 2
    assert "Usage" in tollens("ask", "-h").stdout
    assert tollens("prove", "-P", "--tell", "-P", f"-o{tmp_path / 'p.json'}").status == 0
    assert (tmp_path / "p.json").exists()


def test_a_file_given_as_the_sentence_gets_the_option_to_use(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name in ("rules.kb", "rules"):
        (tmp_path / name).write_text("A | B")
    refused, warned = tollens("count", "rules.kb"), tollens("count", "rules")
    assert (refused.status, warned.status) == (2, 0)
    assert "--kb rules.kb" in refused.stderr
    assert "--kb rules" in warned.stderr


def test_chaining_says_when_it_derives_from_a_supposition():
    rule = ["--tell", "A => B", "--backend", "forward"]
    assert "\nderived, in order: A, B" in tollens("ask", "B", "--tell", "A", *rule).stdout
    assert "supposing the query false" in tollens("ask", "~A", "--tell", "~B", *rule).stdout


@pytest.mark.parametrize(
    ("arguments", "advice"),
    [
        (["ask", "Q", "file.kb"], "write --kb file.kb"),
        (["prove", "file.kb", "Q"], "write --kb file.kb"),
        (["check", "proof.txt", "Q", "file.kb"], "write --kb file.kb"),
        (["forced", "file.kb"], "write --kb file.kb"),
        (["count", "P", "or", "Q"], "put a sentence in quotes"),
    ],
)
def test_an_argument_too_many_gets_advice(arguments, advice):
    run = tollens(*arguments)
    assert (run.status, run.stdout) == (2, "")
    assert advice in run.stderr
