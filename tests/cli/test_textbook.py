"""`--textbook`, the short cuts of the tuned backends, and drawing a search."""

import pytest

from tests.kb.backends.oracle import pigeons
from tests.support import ROOT, dimacs, tollens
from tollens.kb.backends.textbook import resolution, tt

BOOK = ("~P1,2", "--tell", "B1,1 <=> P1,2 | P2,1", "--tell", "~B1,1")
PIGEONS = ROOT / "examples" / "pigeons.cnf"


def told(*sentences):
    return [word for sentence in sentences for word in ("--tell", sentence)]


def test_the_search_is_in_the_json_whether_or_not_the_query_follows(tmp_path):
    run = tollens("prove", "Q", "--tell", "P | Q", "--textbook", "--json")
    fields = ("id", "clause", "parents", "pivot", "round")
    assert [[step[field] for field in fields] for step in run.json["search"]] == [
        [1, ["P", "Q"], [], None, 0],
        [2, ["~Q"], [], None, 0],
        [3, ["P"], [1, 2], "Q", 1],
    ]
    assert (run.json["verdict"], run.json["steps"]) == ("not-entailed", None)
    run = tollens("prove", *BOOK, "--textbook", "--json")
    assert (len(run.json["search"]), len(run.json["steps"])) == (16, 5)
    (tmp_path / "proof.json").write_text(run.stdout)
    assert tollens("check", tmp_path / "proof.json").status == 0


@pytest.mark.parametrize("option", ["--textbook", "--full"])
def test_a_query_that_does_not_follow_gets_its_saturated_graph(tmp_path, option):
    run = tollens("prove", "Q", "--tell", "P | Q", option, "-o", tmp_path / "a.dot")
    assert (run.status, run.stderr) == (0, "")
    assert "saturated" in (tmp_path / "a.dot").read_text("utf-8")


@pytest.mark.parametrize("command", [["sat"], ["sat", "--kb"], ["ask", "False", "--kb"]])
def test_the_symbols_of_a_dimacs_file_go_by_number(command):
    text = dimacs([(3, 2), (-3, -1), (1, -2), (2, -1, 3)])
    run = tollens(*command, "-", "--textbook", "--trace", "--json", stdin=text)
    assigned = [line.lstrip("+| ")[:2] for line in run.json["trace"] if " = " in line]
    assert assigned == ["x1", "x2", "x3"]


def test_the_textbook_gets_the_whole_kb_in_the_order_told():
    question = ("ask", "A", *told("Z | Y", "A"), "--backend", "dpll", "--json", "--trace")
    trace = tollens(*question, "--textbook").json["trace"]
    assert trace[3:5] == ["symbols: Z, Y, A", "Z = true  [pure symbol]"]
    assert any(line.startswith("cut away {Z, Y}") for line in tollens(*question).json["trace"])


@pytest.mark.parametrize(
    ("sentences", "query", "line"),
    [
        (["P | Q"], "Q", "drop {P, Q}  [blocked on P]"),
        (["P | Q", "~P | Q"], "Q", "drop {P, Q}  [subsumed by 4]"),
        (["P | Q", "P <=> Q"], "P & Q", "skip {P, ~P}  [resolve 4, 1; tautology]"),
    ],
)
def test_a_tuned_trace_names_its_short_cuts(sentences, query, line):
    run = tollens("ask", query, *told(*sentences), "--backend", "resolution", "--trace")
    assert line in run.stdout


@pytest.mark.parametrize(
    ("backend", "sentences", "query", "decider"),
    [
        ("resolution", ["P | Q"], "Q", "dpll"),
        ("dpll", ["P", "P => Q"], "Q", "unit propagation"),
        ("dpll", ["A xor B", "A <=> B"], "Q", "cdcl"),
        ("tt", ["A xor B xor C xor D xor E xor F xor G xor H"], None, "lookup"),
    ],
)
def test_an_answer_says_what_else_decided_it(backend, sentences, query, decider):
    question = ("ask", query or sentences[0], *told(*sentences), "--backend", backend)
    assert tollens(*question, "--json").json["decided_by"] == decider
    notes = [line for line in tollens(*question).stdout.splitlines() if line.startswith("note:")]
    assert decider in notes[0]
    if query:
        answer = tollens(*question, "--textbook", "--json").json
        assert (answer["decided_by"], answer["notes"]) == (backend, [])


@pytest.mark.parametrize("backend", ["resolution", "tt"])
def test_a_search_too_large_to_finish_is_unknown_and_names_the_tuned_one(backend, monkeypatch):
    monkeypatch.setattr(resolution, "MOST_RESOLUTIONS", 100)
    monkeypatch.setattr(tt, "MOST_ROWS", 100)
    run = tollens("sat", "-", "--textbook", "--backend", backend, stdin=dimacs(pigeons(4)))
    assert (run.status, run.stdout.splitlines()[1]) == (0, "s UNKNOWN")
    assert f"the tuned {backend}" in run.stdout


def test_dpll_does_not_recurse_without_end():
    run = tollens(
        "sat", "-", "--textbook", "--json", stdin=dimacs([(n,) for n in range(1, 30_000)])
    )
    assert run.json["satisfiable"] is None
    assert "the tuned dpll" in run.json["reason"]


def test_sat_draws_a_chosen_conflict(tmp_path):
    run = tollens("sat", PIGEONS, "--conflict", 2, "-o", tmp_path / "a.dot")
    assert run.status == 20
    assert "at conflict 2 of" in (tmp_path / "a.dot").read_text("utf-8")


@pytest.mark.parametrize("start", ["-1 2 -3", "~x1, x2, ~x3", "x1=F, x2=T, x3=F"])
def test_the_start_of_a_walk_over_dimacs(start):
    run = tollens("sat", "-", "--start", start, "--json", stdin=dimacs([(1, 2, 3)]))
    assert (run.json["model"], run.json["statistics"]) == ([-1, 2, -3], {"flips": 0})


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["--textbook", "--backend", "pysat"], "--textbook is for"),
        (["--backend", "dpll:textbook=3"], "true or false"),
        (["--start", "A", "--backend", "dpll"], "--start is for walksat"),
        (["--start", "A, ~A"], "both true and false"),
        (["--start", "Z"], "no symbol of the problem"),
        (["--bare"], "needs a file"),
        (["--conflict", "2", "--backend", "dpll", "-o", "a.svg"], "--conflict is for cdcl"),
        (["-o", "a.docx"], ".svg"),
    ],
)
def test_what_cannot_work_is_refused(options, message):
    run = tollens("ask", "A", "--tell", "A | B", *options)
    assert (run.status, run.stdout) == (2, "")
    assert message in run.stderr


def test_a_negation_that_starts_like_the_option_for_a_file():
    assert tollens("ask", "-open | shut", "--tell", "~open").stdout == "entailed\n"
