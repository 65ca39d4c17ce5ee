import csv
import sys

import pytest

from tests.support import run_capped, tollens
from tollens.agents.phase import phase_transition
from tollens.views.phase import chart

SMALL = ("phase", "--symbols", 20, "--from", 2, "--to", 8, "--step", 2, "--trials", 10)


def test_chart_csv_and_json_agree():
    found = tollens(*SMALL, "--json").json
    rows = list(csv.DictReader(tollens(*SMALL, "--csv").stdout.splitlines()))
    assert [point["ratio"] for point in found["points"]] == [2, 4, 6, 8]
    assert [float(row["dpll_steps"]) for row in rows] == [p["dpll_steps"] for p in found["points"]]
    assert (rows[-1]["walksat_steps"], found["points"][-1]["walksat_steps"]) == ("", None)
    text = tollens(*SMALL).stdout
    assert f"crosses one half at {found['crossing']:.2f}" in text
    assert max(map(len, text.splitlines())) <= 80


def test_the_chart_can_do_without_unicode():
    points = phase_transition(10, [0, 3], trials=3)
    text = "\n".join(line.plain for line in chart(points, 3, width=80, unicode=False))
    assert text.isascii()
    assert "100% ####" in text


def test_files_are_written(tmp_path):
    starts = {"a.png": b"\x89PNG", "a.svg": b"<?xml", "a.pdf": b"%PDF", "a.CSV": b"ratio,"}
    assert tollens(*SMALL, *[f"--output={tmp_path / name}" for name in starts]).status == 0
    assert all((tmp_path / name).read_bytes().startswith(starts[name]) for name in starts)


def test_a_file_that_cannot_be_written_does_not_lose_the_figures(tmp_path):
    missing = tollens(*SMALL, "-o", tmp_path / "missing" / "a.csv")
    assert (missing.status, missing.stdout) == (2, "")
    run = tollens(*SMALL, "-o", tmp_path / f"{'long' * 100}.csv")
    assert (run.status, "crosses" in run.stdout) == (2, True)


def test_a_picture_without_the_extra_gets_a_hint_first(monkeypatch):
    monkeypatch.setitem(sys.modules, "matplotlib.figure", None)
    run = tollens(*SMALL, "-o", "a.png")
    assert (run.status, run.stdout, "'plot' extra" in run.stderr) == (2, "", True)


@pytest.mark.parametrize(
    "flags",
    ["--step 0", "--from 9", "--to nan", "--trials 0", "--symbols 2", "-o a.gif", "--csv --json"],
)
def test_bad_settings(flags):
    run = tollens(*SMALL, *flags.split())
    assert (run.status, run.stdout, run.stderr[:6]) == (2, "", "error:")


@pytest.mark.parametrize(
    "flags", ["--symbols 2000000000", "--step 1e-12", "--trials 1000000000", "--from 1e9 --to 1e9"]
)
def test_limits(flags):
    run = run_capped("phase", *flags.split())
    assert (run.status, "at most" in run.stderr) == (2, True)
