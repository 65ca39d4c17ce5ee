"""The commands explain, models, count, forced and probability."""

import contextlib
import csv
from decimal import Decimal

import pytest

from tests.kb.backends.oracle import pigeons
from tests.support import ROOT, dimacs, tollens
from tollens import parse
from tollens.grammar import read_kb
from tollens.worlds.random_cnf import random_cnf

WUMPUS = ("--kb", ROOT / "examples/wumpus.kb")
PIGEONS = ("--kb", ROOT / "examples/pigeons.cnf")


def test_explain_names_labels_and_lines():
    found = tollens("explain", "~P1,2", *WUMPUS, "--json").json
    assert (found["verdict"], found["vacuous"]) == ("entailed", False)
    assert found["sentences"] == ["B1,1 <=> P1,2 | P2,1", "~B1,1"]
    assert [(place["label"], place["line"]) for place in found["places"]] == [("R2", 4), ("R4", 6)]


def test_explain_puts_relevant_symbols_first():
    tells = ["--tell=Far | Away", "--tell=C => B", "--tell=B => A"]
    run = tollens("explain", "A", *tells, "--json")
    assert (run.status, run.json["verdict"], run.json["sentences"]) == (0, "not-entailed", None)
    assert list(run.json["counter_model"]) == ["A", "B", "C", "Far", "Away"]


@pytest.mark.parametrize(
    ("arguments", "start"),
    [
        (PIGEONS, "inconsistent: these 22 sentences"),
        (("x1", "--tell=x1 | y", "--tell=z & ~z"), "entailed: x1 follows, as anything would"),
        (WUMPUS, "consistent"),
        (("A | ~A",), "entailed: A ∨ ¬A is valid"),
    ],
)
def test_explain_says_what_kind_of_answer_it_has(arguments, start):
    assert tollens("explain", *arguments).stdout.startswith(start)


def test_models_says_when_it_stops_short():
    whole = tollens("models", "A | B", "--limit", 3, "--json")
    assert (len(whole.json["models"]), whole.json["complete"], whole.stderr) == (3, True, "")
    assert all(parse("A | B").evaluate(model) for model in whole.json["models"])
    cut = tollens("models", "A | B", "--limit", 2, "--json")
    assert (len(cut.json["models"]), cut.json["complete"]) == (2, False)
    assert "more than 2" in cut.stderr
    wide = "A | B | C | D | E | F | G"
    assert len(tollens("models", wide).stdout.splitlines()) == 100
    assert tollens("models", wide, "--all").stdout.endswith("\n127 models over 7 symbols\n")


@pytest.mark.parametrize("over", ["P2,2,P3,1", "P2,2 P3,1", "P[2, 2], P_{3,1}", "P₂,₂,P₃,₁"])
def test_over_keeps_commas_within_names(over):
    found = tollens("count", *WUMPUS, "--over", over, "--json").json
    assert found == {"count": 3, "symbols": ["P2,2", "P3,1"]}


def test_count_includes_the_symbols_of_the_ask_section():
    assert tollens("count", "--kb", "-", "--json", stdin="TELL\na | b\nASK\nc").json["count"] == 6


def test_course_files(shared_data):
    with (shared_data / "tellask/expected.tsv").open(encoding="utf-8") as table:
        rows = [row for row in csv.DictReader(table, delimiter="\t") if row["kb_models"].isdigit()]
    assert len(rows) >= 20
    for row in rows:
        path = shared_data / "tellask" / row["file"]
        assert tollens("count", "--kb", path, "--json").json["count"] == int(row["kb_models"])
        listed = tollens("models", "--kb", path, "--all", "--json").json["models"]
        assert len(listed) == int(row["kb_models"])
        assert all(told.sentence.evaluate(m) for told in read_kb(path).statements for m in listed)
        verdict = tollens("explain", "--kb", path, "--json").json["verdict"]
        assert verdict == {"YES": "entailed", "NO": "not-entailed"}[row["answer"]]


def test_a_count_of_more_digits_than_python_prints():
    text = tollens("count", "--kb", "-", stdin="p cnf 15000 1\n1 0\n").stdout
    assert int(Decimal(text.split()[0])) == 2**14999


def test_forced():
    found = tollens("forced", "--tell=A | B", "--tell=A | ~B", "--json").json
    assert found == {"forced": {"A": True}, "undetermined": ["B"]}


@pytest.mark.parametrize("prior", ["0.2", ".2", "1/5", "20%", "2e-1"])
def test_probability_is_exact(prior):
    found = tollens("probability", "P2,2", *WUMPUS, "--prior", f"P*={prior}", "--json").json
    assert found == {"query": "P2,2", "probability": 5 / 9, "exact": "5/9"}


def test_the_last_prior_counts_and_an_unused_one_gets_a_warning():
    priors = ["--prior=*=1/3", "--prior=P[1,2]=1", "--prior=q=0"]
    run = tollens("probability", "--tell=P1,2 | Q", *priors, "--json")
    assert run.json["exact"] == {"P1,2": "1", "Q": "1/3"}
    assert "q=0 is not used" in run.stderr
    assert "nearest name is Q" in run.stderr


@pytest.mark.parametrize(
    "prior", ["A", "=1", "A=", "A=2", "A=-1", "A=1/0", "A=nan", "A=1e-999999999", "A&B=1"]
)
def test_a_bad_prior(prior):
    run = tollens("probability", "A", f"--prior={prior}")
    assert (run.status, run.stdout, run.stderr[:6]) == (2, "", "error:")


@pytest.mark.parametrize("command", ["forced", "probability"])
def test_an_inconsistent_kb_is_an_error_where_no_answer_makes_sense(command):
    run = tollens(command, *PIGEONS)
    assert (run.status, run.stdout, "inconsistent" in run.stderr) == (2, "", True)


@pytest.mark.parametrize("command", ["explain", "models", "count", "forced", "probability"])
def test_no_input_is_an_error(command):
    assert tollens(command).status == 2


@pytest.mark.parametrize(
    ("command", "field", "value"),
    [
        ("explain", "verdict", "unknown"),
        ("models", "complete", False),
        ("count", "count", None),
        ("forced", "forced", None),
        ("probability", "probabilities", None),
    ],
)
def test_a_timeout_is_unknown(command, field, value):
    hard = dimacs(random_cnf(400, 1750))
    run = tollens(command, "--kb", "-", "--timeout", 0.02, "--json", stdin=hard)
    assert (run.status, run.json[field]) == (3, value)


@pytest.mark.parametrize(
    "command", [["explain"], ["count"], ["forced"], ["probability"], ["probability", "x1"]]
)
def test_a_long_search_shows_progress_and_keeps_its_json_fields(command, monkeypatch):
    seen = []
    line = contextlib.nullcontext(seen.append)
    monkeypatch.setattr(f"tollens.cli.{command[0]}.progress_line", lambda: line)
    hard = dimacs(pigeons(12))
    run = tollens(*command, "--kb", "-", "--timeout", 0, "--json", stdin=hard)
    assert run.status == 3
    assert seen[0]["conflicts"] > 0
    assert set(run.json) == {*tollens(*command, "--tell", "x1", "--json").json, "reason"}
