from fractions import Fraction
from itertools import product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tollens import KnowledgeBase
from tollens.errors import TollensError, TollensWarning
from tollens.grammar import parse_kb
from tollens.grammar.formats.dimacs import parse_dimacs

pytestmark = pytest.mark.filterwarnings("error")

FORMULA = "p cnf 3 1\n1 2 3 0\n"
LITERALS = st.sampled_from([sign * variable for variable in range(1, 8) for sign in (1, -1)])


@pytest.mark.parametrize(
    "text",
    [
        "c p show 1 3 0\n" + FORMULA,
        FORMULA + "c p show 3 0\nc p show 1 3 0",
        "c ind 1 0\nc ind 3 0\n" + FORMULA,
        "p cnf 3 1\n  c\tind  1 3\n1 2 3 0\n",
    ],
)
def test_projections(text):
    assert parse_dimacs(text).shown == (1, 3)
    assert parse_kb(text).shown == ("x1", "x3")


def test_an_empty_projection_is_one_and_prose_is_none():
    assert parse_dimacs("c p show 0\n" + FORMULA).shown == ()
    assert parse_dimacs("c independent set 1 2 0\nc ind support\n" + FORMULA).shown is None


@pytest.mark.parametrize("weight", ["0.25", ".25", "1/4", "2.5e-1", "+25E-02"])
def test_weights_are_exact(weight):
    text = f"c p weight 2 {weight} 0\nc p weight -2 3 0\n" + FORMULA
    assert parse_kb(text).weights == {"x2": (Fraction(1, 4), 3)}


def test_a_lone_weight_is_completed_with_a_warning():
    with pytest.warns(TollensWarning, match="no weight for the literal 2"):
        weights = parse_dimacs("c p weight -2 0.3 0\n" + FORMULA).weights
    assert weights == {2: (Fraction(7, 10), Fraction(3, 10))}


@pytest.mark.parametrize(
    "line",
    ["c p show 1 x 0", "c ind -1 0", "c p weight 1 0,5 0", "c p weight 1 1/0 0", "c weights 1 2"],
)
def test_a_faulty_directive_is_a_comment_with_a_warning(line):
    with pytest.warns(TollensWarning, match="(?s)line 3.*not used"):
        formula = parse_dimacs(FORMULA + line, "f.cnf")
    assert (formula.shown, formula.weights) == (None, {})


@settings(max_examples=40)
@given(st.lists(st.lists(LITERALS, max_size=9), min_size=1, max_size=3))
def test_xor_lines_have_the_models_of_odd_parity(xors):
    text = f"p cnf 7 {len(xors)}\n" + "".join(f"x{' '.join(map(str, [*x, 0]))}\n" for x in xors)
    expected = sum(
        all(sum(row[abs(literal) - 1] == (literal > 0) for literal in xor) % 2 for xor in xors)
        for row in product((False, True), repeat=7)
    )
    assert KnowledgeBase(*parse_kb(text).statements).count_models() == expected
    formula = parse_dimacs(text)
    lines = [" ".join(map(str, [*clause, 0])) for clause in formula.clauses]
    encoded = "\n".join([f"p cnf {formula.variables} {len(lines)}", *lines])
    assert KnowledgeBase(*parse_kb(encoded).statements).count_models() == expected


def test_a_header_may_be_repeated_but_not_changed():
    assert list(parse_dimacs("p cnf 3 1\nc again\n" + FORMULA).clauses) == [(1, 2, 3)]
    with pytest.raises(TollensError, match="differs from the first"):
        parse_dimacs("p cnf 3 2\n" + FORMULA)


@pytest.mark.parametrize("read", [parse_dimacs, parse_kb])
@pytest.mark.parametrize(
    ("text", "name"),
    [
        ("p wcnf 2 1 9\n9 1 2 0\n", "WCNF"),
        ("c of 2022\nh 1 2 0\n3 -1 0\n", "WCNF"),
        ("3 -1 0\nh 1 2 0\n", "WCNF"),
        ("p cnf 2 1\na 1 0\ne 2 0\n1 2 0\n", "QDIMACS"),
        ("p cnf 2 1\nw 1 0.3\n1 2 0\n", "Cachet"),
        ("p edge 2 1\ne 1 2\n", "graph"),
    ],
)
def test_other_formats_are_named(read, text, name):
    with pytest.raises(TollensError, match=f"{name}.*does not read. It reads DIMACS CNF"):
        read(text)


def test_names_come_from_comments_only_on_request():
    text = "c 1 Radio\nc 2 clauses follow\nc 2 Roof\nc p show 2 3 0\n" + FORMULA
    named = parse_kb(text, names=True)
    assert str(named.statements[0].sentence) == "Radio | Roof | x3"
    assert (named.shown, parse_kb(text).shown) == (("Roof", "x3"), ("x2", "x3"))


@pytest.mark.parametrize("comments", ["c 1 A\nc 2 A\n", "c 1 A\nc 1 B\n", "c 1 x2\n"])
def test_names_never_merge_two_variables(comments):
    with pytest.raises(TollensError, match=r"both called|already has the name"):
        parse_kb(comments + FORMULA, names=True)


@pytest.mark.parametrize(
    ("lines", "dropped"),
    [("c ind 1 0\n", "projection"), ("c p weight 1 2 0\nc p weight -1 1 0\n", "weights")],
)
def test_a_load_says_what_it_drops(tmp_path, lines, dropped):
    (tmp_path / "f.cnf").write_text(lines + FORMULA)
    with pytest.warns(TollensWarning, match=f"does not keep this file's {dropped}"):
        assert KnowledgeBase.load(tmp_path / "f.cnf").count_models() == 7
