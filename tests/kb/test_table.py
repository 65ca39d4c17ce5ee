import csv
import shutil
import subprocess

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.grammar.strategies import assignments, holds, sentences
from tollens.errors import LimitError, TollensError
from tollens.grammar import Statement, parse, read_kb
from tollens.kb.table import truth_table


@settings(max_examples=60)
@given(sentences(max_leaves=5), st.lists(sentences(max_leaves=5), min_size=1, max_size=3))
def test_every_cell_and_mark(query, told):
    table = truth_table(query, told, parts=True)
    marks = []
    for model, row in zip(assignments(table.symbols), table.rows(), strict=True):
        is_model = all(holds(sentence, model) for sentence in told)
        expected = [is_model if c is table.kb else holds(c.sentence, model) for c in table.columns]
        assert list(row.values) == expected
        assert row.mark == ("model" if holds(query, model) else "counter-example") * is_model
        marks.append(row.mark)
    assert table.kb_models == len(marks) - marks.count("")
    assert table.counter_examples == marks.count("counter-example")
    assert [row.mark for row in truth_table(query, told, only_models=True).rows()] == [
        mark for mark in marks if mark
    ]


def test_course_files(shared_data):
    folder = shared_data / "tellask"
    for row in csv.DictReader((folder / "expected.tsv").read_text().splitlines(), delimiter="\t"):
        contents = read_kb(folder / row["file"])
        table = truth_table(contents.query, contents.statements)
        assert (table.kb_models, len(table.symbols)) == (int(row["kb_models"]), int(row["symbols"]))
        assert (table.counter_examples == 0) == (row["answer"] == "YES")


@pytest.mark.parametrize(
    ("query", "told", "ending"),
    [
        ("A | ~A", [], "2 of 2 rows: valid."),
        ("A & B", [], "1 of 4 rows: satisfiable, but not valid."),
        ("False", [], "0 of 1 rows: unsatisfiable."),
        ("B", "A", "false in 1 of those: not entailed."),
        ("B", ["A", "~A"], "entails everything."),
        (None, ["A | B"], "true in 3 of 4 rows."),
    ],
)
def test_summaries(query, told, ending):
    assert str(truth_table(query, told)).endswith(ending)


def test_labels_and_names_stay_text():
    table = truth_table("P1,2", [Statement(parse("a_b | P1,2"), label="=<b>|%")])
    header, *rows = csv.reader(table.csv().splitlines())
    assert header == ["a_b", "P1,2", "'=<b>|%: a_b | P1,2", "KB", "Query: P1,2", "mark"]
    assert rows[2] == ["1", "0", "1", "1", "0", "counter-example"]
    assert r"| =\<b\>\|%: a\_b ∨ P1,2 |" in table.markdown()
    assert r"=\textless{}b\textgreater{}\textbar{}\%: $\mathit{a\_b} \lor P_{1,2}$" in table.latex()
    assert "=&lt;b&gt;|%" in table._repr_html_()


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex")
def test_latex_compiles(tmp_path):
    told = [Statement(parse("exactly(1, a_b, P1,2', café, α) xor ~True"), label="#1 & $_")]
    body = truth_table("x_1 <=> P[i,j]", told, only_models=True).latex()
    (tmp_path / "t.tex").write_text(
        rf"\documentclass{{article}}\begin{{document}}{body}\end{{document}}"
    )
    done = subprocess.run(
        ["pdflatex", "-halt-on-error", "t.tex"], cwd=tmp_path, capture_output=True
    )
    assert done.returncode == 0, done.stdout[-500:]


def test_a_notebook_gets_only_the_first_rows():
    shown = truth_table(" | ".join("ABCDEFGHIJKL"))._repr_html_()
    assert shown.count("<tr") == 1025
    assert "first 1,024 rows" in shown


def test_limits():
    names = [f"X{n}" for n in range(21)]
    assert truth_table(None, [" | ".join(names[:20])]).kb_models == 2**20 - 1
    for query, told in [(None, names), (None, names[:20] * 10), ("~" * 2000 + "A", [])]:
        with pytest.raises(LimitError):
            truth_table(query, told, parts=True)
    with pytest.raises(TollensError, match="needs a sentence"):
        truth_table()
