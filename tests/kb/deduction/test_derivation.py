import json
import shutil
import subprocess
from pathlib import Path

import networkx
import pytest

from tollens import Derivation, KnowledgeBase, TollensError, mark, parse
from tollens.grammar import Statement
from tollens.kb.proofs import InvalidProofError

SAMPLE = Path(__file__).with_name("version-1.json")


@pytest.fixture(scope="module")
def derivation():
    kb = KnowledgeBase(Statement(parse("P => Q"), label="<b>50% & more"), "~Q")
    return kb.derive("~P", basic=True)


def test_version_1_opens_and_is_what_is_written(derivation, tmp_path):
    assert Derivation.load(SAMPLE) == derivation
    derivation.save(tmp_path / "d.json")
    assert (tmp_path / "d.json").read_text() == SAMPLE.read_text()


@pytest.mark.parametrize(
    "change",
    [{"rule": "magic"}, {"depth": -1}, {"number": 9}, {"cites": [[1]]}, {"sentence": "P &"}],
)
def test_a_damaged_file_is_refused_by_line(change, tmp_path):
    fields = json.loads(SAMPLE.read_text())
    fields["lines"][3] |= change
    (tmp_path / "d.json").write_text(json.dumps(fields))
    with pytest.raises(TollensError, match=r"d\.json: .*line 4"):
        Derivation.load(tmp_path / "d.json")


def test_a_file_must_reach_its_own_query(derivation):
    with pytest.raises(InvalidProofError, match="not reached P"):
        Derivation(parse("P"), derivation.lines).check()


def test_the_graph_has_an_edge_for_each_citation(derivation, tmp_path):
    assert set(derivation.graph.edges) == {(1, 4), (3, 4), (2, 5), (4, 5), (3, 6), (5, 6)}
    derivation.save(tmp_path / "d.graphml")
    assert networkx.read_graphml(tmp_path / "d.graphml").nodes["4"]["rule"] == "=>E"


@pytest.mark.parametrize("suffix", [".html", ".tex", ".dot", ".mmd"])
def test_each_format_names_the_rules(derivation, suffix, tmp_path):
    derivation.save(tmp_path / f"d{suffix}")
    assert "Modus Ponens 1, 3" in (tmp_path / f"d{suffix}").read_text(encoding="utf-8")


def test_text_is_saved_as_it_is_typed(derivation, tmp_path):
    derivation.save(tmp_path / "d.txt")
    assert mark((tmp_path / "d.txt").read_text()).query == derivation.query


def test_a_label_is_no_markup_in_a_notebook(derivation):
    assert "&lt;b&gt;50% &amp; more" in derivation._repr_html_()


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex")
def test_the_latex_compiles(derivation, tmp_path):
    derivation.save(tmp_path / "d.tex")
    command = ["pdflatex", "-halt-on-error", "-interaction=batchmode", "d.tex"]
    assert subprocess.run(command, cwd=tmp_path, capture_output=True).returncode == 0
