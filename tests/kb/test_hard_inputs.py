"""Cases with known answers, most of which have broken some other library."""

import csv
import json

import pytest

from tests.grammar.strategies import holds
from tests.support import ROOT, tollens
from tollens import KnowledgeBase, LimitError, TollensError, parse
from tollens.grammar import read_dimacs, read_kb

COMPLETE = ["cdcl", "dpll", "resolution", "tt", "pysat"]
CASES = (ROOT / "tests/kb/entailment.jsonl").read_text(encoding="utf-8").splitlines()


def rows(path):
    with path.open(encoding="utf-8") as file:
        return list(csv.DictReader(file, delimiter="\t"))


@pytest.mark.parametrize("backend", COMPLETE)
def test_faults_of_other_libraries(backend):
    for case in map(json.loads, CASES):
        answer = KnowledgeBase(*case["tell"]).ask(case["ask"], backend)
        assert answer.verdict == case["verdict"], case["about"]


WIDE = " | ".join(f"X{i}" for i in range(5000))
PAIRS = " | ".join(f"(X{i} & Y{i})" for i in range(30))
CHAIN = " <=> ".join(f"X{i}" for i in range(41))
LARGE = {
    "wide": ([WIDE, *[f"~X{i}" for i in range(1, 5000)]], "X0", True),
    "wide and open": ([WIDE], "X0", False),
    "wide query": (["X77"], WIDE, True),
    "wide and told": ([WIDE], WIDE, True),
    "negations": (["~" * 1000 + "A"], "A", True),
    "brackets": (["(" * 1000 + "A" + ")" * 1000], "~A", False),
    "pairs": ([PAIRS, *[f"~Y{i}" for i in range(1, 30)]], "X0", True),
    "pairs and open": ([PAIRS], "X0", False),
    "chain": ([CHAIN, *[f"X{i}" for i in range(1, 41)]], "X0", True),
    "chain and told": ([CHAIN], CHAIN, True),
}


@pytest.mark.parametrize("backend", [*COMPLETE, "walksat"])
@pytest.mark.parametrize("case", LARGE)
def test_large_sentences(case, backend):
    told, query, entailed = LARGE[case]
    short_walk = backend == "walksat" and entailed  # There is no model to find.
    kb = KnowledgeBase(*told, backend="walksat:restarts=0,max_flips=500" if short_walk else backend)
    if backend == "tt" and case.endswith("open"):
        with pytest.raises(LimitError):
            kb.ask(query)
        return
    answer = kb.ask(query)
    if entailed:
        assert answer.verdict == ("unknown" if backend == "walksat" else "entailed")
    else:
        assert all(sentence.evaluate(answer.counter_model) for sentence in kb)
        assert not parse(query).evaluate(answer.counter_model)


@pytest.mark.parametrize("backend", [*COMPLETE, "forward", "backward"])
def test_course_files(shared_data, backend):
    for row in rows(shared_data / "tellask/expected.tsv"):
        if backend in COMPLETE or row["file"].startswith("horn"):
            file = read_kb(shared_data / "tellask" / row["file"])
            answer = KnowledgeBase(*file.statements).ask(file.query, backend)
            assert bool(answer) == (row["answer"] == "YES"), row["file"]
            assert answer or not holds(file.query, answer.counter_model)
    with pytest.raises(TollensError, match="line 2, column"):
        read_kb(shared_data / "tellask/malformed/split_arrow.txt")


def test_satlib(shared_data):
    expected = [r for r in rows(shared_data / "dimacs/expected.tsv") if "/" not in r["file"]]
    assert len(expected) == 77
    for row in expected:
        path = shared_data / "dimacs" / row["file"]
        run = tollens("sat", path, "--json")
        assert run.status == {"SAT": 10, "UNSAT": 20}[row["verdict"]], row["file"]
        if run.status == 10:
            true = set(run.json["model"])
            assert sorted(map(abs, true)) == list(range(1, int(row["vars"]) + 1))
            assert not any(true.isdisjoint(clause) for clause in read_dimacs(path).clauses)
