import sys

import pytest

from tests.support import tollens
from tollens import KnowledgeBase
from tollens.errors import TollensWarning


@pytest.fixture(autouse=True)
def _missing(monkeypatch):
    monkeypatch.setitem(sys.modules, "pygraphviz", None)


@pytest.mark.parametrize("suffix", ["svg", "png", "pdf", "html"])
def test_a_picture_is_refused_with_advice(tmp_path, suffix):
    run = tollens("prove", "P", "--tell", "P", "-o", tmp_path / f"proof.{suffix}")
    assert (run.status, list(tmp_path.iterdir())) == (2, [])
    assert "pip install pygraphviz" in run.stderr


@pytest.mark.parametrize("suffix", ["dot", "mmd", "json", "tex", "graphml"])
def test_other_formats_are_saved(tmp_path, suffix):
    path = tmp_path / f"proof.{suffix}"
    assert tollens("prove", "Rain", "--tell", "Rain", "-o", path).status == 0
    assert "Rain" in path.read_text(encoding="utf-8")


def test_a_notebook_falls_back_to_text():
    with pytest.warns(TollensWarning, match="pygraphviz"):
        assert KnowledgeBase("P").prove("P")._repr_svg_() is None
