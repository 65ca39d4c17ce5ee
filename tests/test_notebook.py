"""The tutorial runs in a real kernel, and its results display themselves."""

import nbformat
from nbclient import NotebookClient

from tests.support import ROOT


def test_the_tutorial_runs(tmp_path, monkeypatch):
    monkeypatch.setenv("IPYTHONDIR", str(tmp_path))
    notebook = nbformat.read(ROOT / "examples/tutorial.ipynb", as_version=4)
    NotebookClient(notebook, timeout=120, resources={"metadata": {"path": tmp_path}}).execute()
    cells = [cell for cell in notebook.cells if cell.cell_type == "code"]
    assert all(cell.outputs for cell in cells)
    assert not [out for cell in cells for out in cell.outputs if out.get("name") == "stderr"]

    def shown(source):
        return next(cell.outputs[-1].data for cell in cells if source in cell.source)

    assert r"\Leftrightarrow" in shown("rule = parse")["text/latex"]
    assert "<b>entailed</b>" in shown('kb.ask("~P1,2")')["text/html"]
    assert "Counter-model" in shown('kb.ask("P2,2")')["text/html"]
    assert "<table" in shown("truth_table(")["text/html"]
    assert "<svg" in shown("kb.prove(")["image/svg+xml"]
    assert shown("proof.check(")["text/plain"] == "True"
    assert "'P2,2': Fraction(25, 29)" in shown("kb.probabilities(")["text/plain"]
