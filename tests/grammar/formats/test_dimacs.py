import csv
import warnings

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tollens.errors import LimitError, TollensError, TollensWarning
from tollens.grammar import format_dimacs, read_dimacs, to_cnf
from tollens.grammar.formats import dimacs
from tollens.grammar.formats.dimacs import parse_dimacs

pytestmark = [
    pytest.mark.engines,
    pytest.mark.filterwarnings("error::tollens.errors.TollensWarning"),
]


@pytest.mark.parametrize(
    "text",
    [
        "p cnf 3 2\n1 -2 0\n3 0\n",
        "c é\n\nC two\n  P  CNF\t3  2 \n 1\t-2  0\n3 0",
        "p cnf 3 2\n1\n-2\n0\nc 5 0\n3\n0\n",
        "p cnf 3 2 1 -2 0 3 0",
        "p cnf 3 2\n1 -2 0 c why\n3 0 # not\n",
        "p cnf 3 2\n1 -2 0\n3 0\n%\n0\n\n",
        "p cnf 3 2\n+1 −2 0\n03 0\n",
    ],
)
def test_layouts(text):
    formula = parse_dimacs(text)
    assert (formula.variables, list(formula.clauses)) == (3, [(1, -2), (3,)])


def test_an_empty_clause_within_the_count_is_real():
    assert list(parse_dimacs("p cnf 2 2\n1 -2 0\n0\n").clauses) == [(1, -2), ()]


@pytest.mark.parametrize(
    ("text", "clauses", "warning"),
    [
        ("p cnf 1 1\n1 0\n-1 0\n", [(1,), (-1,)], "all of them were read"),
        ("p cnf 1 1\n1 0\n0\n", [(1,)], "lone 0"),
        ("p cnf 1 1\n1 0\n0\n1 0", [(1,), (), (1,)], "all of them were read"),
        ("p cnf 1 1\n-5 0\n", [(-5,)], "5 is used"),
        ("p cnf 2 1\n1 2", [(1, 2)], "no closing 0"),
    ],
)
def test_doubtful_files_get_a_warning(text, clauses, warning):
    with pytest.warns(TollensWarning, match=warning):
        formula = parse_dimacs(text)
    assert list(formula.clauses) == clauses
    assert formula.variables >= abs(clauses[0][0])


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        ("", 1, "not DIMACS"),
        ("Dear reader,\n1 2 0\n", 1, "not DIMACS"),
        ("c only\n1 2 0\n", 2, "not DIMACS"),
        ("p wcnf 1 1\n1 1 0\n", 1, "this is WCNF"),
        ("c\np cnf 2 2\n1 2\n-1 0\n", 2, "count of clauses is 2, but the file has 1"),
        ("p cnf 2 1\n1 0\np cnf 3 1\n", 3, "differs from the first"),
        ("p cnf 2 1\n1 0\n%\n-1 0\n", 4, "more follows"),
        *(
            (f"p cnf 2 1\n\n1 {x} 0\n", 3, "a literal")
            for x in ["1_0", "1.0", "-", "1-2", "-0", "cat", "1,2"]
        ),
    ],
)
def test_broken_files_get_their_line(text, line, cause):
    with pytest.raises(TollensError, match=cause) as caught:
        parse_dimacs(text)
    assert caught.value.line == line


@pytest.mark.parametrize(
    "text", ["p cnf 2000000000 1\n1 0", "p cnf 1 1\n-2147483648 0", f"p cnf 1 1\n{'7' * 5000} 0"]
)
def test_variable_numbers_have_a_limit(text):
    with pytest.raises(LimitError):
        parse_dimacs(text)


@settings(max_examples=400)
@given(st.text("0012-- \t\n", max_size=14))
def test_the_scanner_agrees_with_the_careful_reader(text):
    try:
        expected = dimacs._carefully(text, 0, len(text), None)
    except TollensError:
        expected = None
    assert dimacs._quickly(text) == expected


def test_clauses_may_cross_blocks(monkeypatch):
    monkeypatch.setattr(dimacs, "_BLOCK", 5)

    @given(st.lists(st.lists(st.integers(-20, 20).filter(bool)).map(tuple)), st.data())
    def check(clauses, data):
        gap = st.sampled_from([" ", "\n", "\t", "  ", "\nc 1 0\n"])
        body = "".join(f"{n}{data.draw(gap)}" for clause in clauses for n in (*clause, 0))
        packed = parse_dimacs(f"p cnf 20 {len(clauses)}\n{body}").clauses
        assert list(packed) == packed[:] == clauses
        assert [packed[-n - 1] for n in range(len(packed))] == clauses[::-1]

    check()


@pytest.mark.parametrize("text", ["True", "False", "A <=> B", " xor ".join("ABCDEFGHIJKL")])
def test_what_is_written_reads_back(text):
    assert tuple(parse_dimacs(format_dimacs(to_cnf(text))).clauses) == to_cnf(text).clauses


def test_satlib(shared_data):
    folder = shared_data / "dimacs"
    with pytest.raises(TollensError, match="header's count"):
        read_dimacs(folder / "ambiguous" / "dubois100.cnf")
    warnings.filterwarnings("ignore", ".*pret.*lone 0")
    for row in csv.DictReader((folder / "expected.tsv").read_text().splitlines(), delimiter="\t"):
        if "ambiguous" not in row["file"]:
            formula = read_dimacs(folder / row["file"])
            assert (formula.variables, len(formula.clauses)) == (
                int(row["vars"]),
                int(row["clauses"]),
            )
