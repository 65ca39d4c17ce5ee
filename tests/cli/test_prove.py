import os
import subprocess
import sys
from pathlib import Path

import pytest

from tests.kb.proofs.cases import pigeonhole
from tests.support import ROOT, run_capped, tollens

BOOK = ("prove", "~P1,2", "--kb", ROOT / "examples" / "wumpus.kb")


def pigeon_file(folder, holes):
    path = folder / "pigeons.kb"
    path.write_text("\n".join(pigeonhole(holes)))
    return path


def test_numbered_steps_name_their_sentences():
    run = tollens(*BOOK)
    lines = run.stdout.splitlines()
    assert (run.status, run.stderr) == (0, "")
    assert [line[:2] for line in lines[1:6]] == ["1.", "2.", "3.", "4.", "5."]
    assert "from R4: ¬B1,1" in lines[2]
    assert lines[2].endswith("wumpus.kb, line 6)")
    assert lines[5].startswith("5. □")


@pytest.mark.parametrize("backend", [(), ("--backend", "cdcl"), ("--backend", "resolution")])
def test_json_steps_are_a_refutation(backend):
    steps = tollens(*BOOK, *backend, "--json").json["steps"]
    clauses = {step["id"]: set(step["clause"]) for step in steps}
    for step in steps:
        if step["parents"]:
            left, right = map(clauses.get, step["parents"])
            assert (left | right) - clauses[step["id"]] == {step["pivot"], "~" + step["pivot"]}
    assert steps[-1]["clause"] == []


def test_a_query_that_does_not_follow_is_an_answer(tmp_path):
    question = ("prove", "P", "--tell", "P => Q", "--tell", "Q")
    run = tollens(*question, "--json", "-o", tmp_path / "p.svg")
    assert (run.status, run.json["verdict"], run.json["steps"]) == (0, "not-entailed", None)
    assert run.json["counter_model"] == {"P": False, "Q": True}
    assert "no file was written" in run.stderr
    assert not list(tmp_path.iterdir())
    assert "~P, Q" in tollens(*question).stdout


def test_a_timeout_is_unknown(tmp_path):
    run = tollens("prove", "False", "--kb", pigeon_file(tmp_path, 11), "--timeout", 0.02, "--json")
    assert (run.status, run.json["verdict"], run.json["steps"]) == (3, "unknown", None)


def test_the_conclusion_says_why():
    assert "the query is valid" in tollens("prove", "P | ~P").stdout
    assert "contradicts itself" in tollens("prove", "Q", "--tell", "P", "--tell", "~P").stdout
    clash = ("--tell", "A xor B", "--tell", "A <=> B")
    assert "inconsistent" in tollens("prove", "Q", "--tell", "Q", *clash).stderr


def test_several_files_and_the_full_search(tmp_path):
    svg, dot = tmp_path / "a.svg", tmp_path / "a.dot"
    run = tollens(
        "prove", "False", "--kb", pigeon_file(tmp_path, 2), "--full", "-o", svg, "-o", dot
    )
    assert (run.status, run.stderr) == (0, "")
    assert all("unused" in path.read_text(encoding="utf-8") for path in (svg, dot))


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["-o", "proof.docx"], ".svg"),
        (["--full"], "needs a file"),
        (["--full", "-o", "p.svg", "--backend", "cdcl"], "not of cdcl"),
        (["--backend", "minisat"], "no backend is named"),
    ],
)
def test_what_cannot_work_is_refused_before_any_reading(options, message):
    run = tollens("prove", "P", "--kb", "no such file", *options)
    assert (run.status, run.stdout) == (2, "")
    assert message in run.stderr


def test_a_long_proof_is_whole_in_a_pipe_and_abridged_beside_a_file(tmp_path):
    question = ("prove", "False", "--kb", pigeon_file(tmp_path, 5))
    whole = tollens(*question).stdout
    assert len(whole.splitlines()) == len(tollens(*question, "--json").json["steps"]) + 2
    assert "steps left out" in tollens(*question, "-o", tmp_path / "p.json").stdout
    assert tollens(*question, "-o", tmp_path / "p.json", "--all").stdout == whole


def test_a_proof_too_large_to_draw_is_folded_within_caps(tmp_path):
    run = run_capped("prove", "False", "--kb", pigeon_file(tmp_path, 7), "-o", tmp_path / "p.svg")
    assert run.status == 0
    [warning] = run.stderr.splitlines()
    assert "folded" in warning


def test_output_on_a_windows_code_page():
    done = subprocess.run(
        [sys.executable, "-m", "tollens", "prove", "雨 | B", "--tell", "雨"],
        capture_output=True,
        env=os.environ | {"PYTHONIOENCODING": "cp1252", "PYTHONUTF8": "1"},
    )
    assert done.returncode == 0
    assert b"3. False" in done.stdout


@pytest.mark.parametrize("backend", ["dpll", "tt", "walksat"])
def test_a_backend_without_proofs_hands_over_and_says_so(backend):
    run = tollens("prove", "P", "--tell", "P", "--backend", backend, "--json")
    assert (run.status, run.json["backend"], len(run.json["steps"])) == (0, "resolution", 3)
    assert f"{backend} gives no resolution proof" in run.stderr


def test_a_search_too_large_to_draw_gives_way_to_the_proof_alone(tmp_path, monkeypatch):
    monkeypatch.setattr("tollens.cli.searching.MOST_RESOLVENTS", 3)
    arguments = ("prove", "False", "--kb", pigeon_file(tmp_path, 2), "-o")
    run = tollens(*arguments, tmp_path / "full.dot", "--full")
    assert run.status == 0
    assert "the search is too large to draw" in run.stderr
    assert run.stdout == tollens(*arguments, tmp_path / "proof.dot").stdout
    assert (tmp_path / "full.dot").read_bytes() == (tmp_path / "proof.dot").read_bytes()
    assert tollens(*arguments, tmp_path / "full.graphml", "--full").stderr == ""


@pytest.mark.parametrize("command", ["prove --full", "ask --backend resolution"])
def test_a_search_without_a_proof_stops_at_the_same_limit(command, tmp_path, monkeypatch):
    monkeypatch.setattr("tollens.cli.searching.MOST_RESOLVENTS", 1_200)
    zebra = Path(__file__).parents[2] / "examples" / "zebra.kb"
    run = tollens(*command.split(), "Zebra1", "--kb", zebra, "-o", tmp_path / "search.dot")
    assert "search is too large to draw: it has" in run.stderr
