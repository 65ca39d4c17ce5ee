"""Indexed rules and weighted sums, against their hand-expanded forms."""

from itertools import product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tollens import KnowledgeBase, TollensWarning
from tollens.errors import LimitError
from tollens.grammar import Or, ParseError, Symbol, parse, parse_kb

pytestmark = pytest.mark.filterwarnings("error")

EXPANSIONS = {
    "for i in 1..2: P[i] => P[i+1]": "P1 => P2; P2 => P3",
    "let N = 2; for r in 1..N: exactly(1, Q[r,c] for c in 1..N)": (
        "exactly(1, Q1,1, Q1,2); exactly(1, Q2,1, Q2,2)"
    ),
    "let C = {red, blue}; all(Has[wa,c] => ~Has[nt,c] for c in C)": (
        "Has[wa,red] => ~Has[nt,red]; Has[wa,blue] => ~Has[nt,blue]"
    ),
    "for i in 1..3, j in i+1..3 if i + j != 4: E(i, j)": "E1,2; E2,3",
    "for i in 1..2: for j in 1..i: E_{i,j}": "E1,1; E2,1; E2,2",
    "any(E[i,j] for i in 1..2 if i > 1 for j in {5, 7..8})": "E2,5 | E2,7 | E2,8",
    "for (a, b) in {(wa, or), (or, in)}: ~Same[a,b]": "~Same[wa,or]; ~Same[or,in]",
    "for c in {red, green} if c != red: P[c]": "P[green]",
    "for a, b in {(1, 2)}: P[a] | P[b]": "P1 | P2",
    'for p in {Dog, "SKU-1"}: p => p[1]': 'Dog => Dog1; "SKU-1" => "SKU-1[1]"',
    "for a in {x, y, z}, b in {x, y} if a < b: P[a,b]": "P[x,y]",
    "for t in 0..1: L[1,t]^t & Go^t => L^{t+1}_{2,1}'": (
        "L1,0^0 & Go^0 => L2,1^1'; L1,1^1 & Go^1 => L2,1^2'"
    ),
    "for i in -2..9 if 0 <= i < 4 and not (i == 1 or i in {2}): P[(i - 1) % 4, i // 2]": (
        "P3,0; P2,1"
    ),
    "for i in 1..3 if i not in 2..3: P[max(i, 2) * -min(-1, i), len({a, b}), abs(-i)]": "P2,2,1",
    'let N = 3\nQ[N,N-1] & N[1] & "N"\nexactly(N - 2, A, B)': "Q3,2 & N1 & N; exactly(1, A, B)",
    "atmost(4, 3*Radio, 2 * ~Roof, 0*Mats, A*B, 1*(A | B))": (
        "atmost(4, Radio, Radio, Radio, ~Roof, ~Roof, Mats & False, A & B, A | B)"
    ),
    "atleast(2, (i+1)*X[i] for i in 0..1, Y, Z[j] for j in 1..2)": (
        "atleast(2, X0, X1, X1, Y, Z1, Z2)"
    ),
    "atmost(2, price*x for (x, price) in {(A, 2), (B, 1)})": "atmost(2, A, A, B)",
    "B <=> any(P[i] for i in 1..0)": "B <=> False",
    "for i in 1..1: P1[i] | P[01,i] # why": "P1[1] | P01,1",
}


def told(text):
    return [each.sentence for each in parse_kb(text).statements]


@pytest.mark.parametrize("rule", EXPANSIONS)
def test_a_rule_equals_its_expansion(rule):
    assert told(rule) == told(EXPANSIONS[rule])


small = st.integers(0, 4)


@settings(max_examples=40)
@given(small, small, small, st.sampled_from(["<", "<=", "==", "!=", ">"]), st.sampled_from("+-*"))
def test_rules_equal_loops_in_python(low, width, k, compare, sign):
    operations = {"+": int.__add__, "-": int.__sub__, "*": int.__mul__}
    tests = {"<": int.__lt__, "<=": int.__le__, "==": int.__eq__, "!=": int.__ne__, ">": int.__gt__}
    numbers = range(low, low + width + 1)
    expected = [
        Symbol(f"B{x}").iff(
            Or(Symbol(f"P{x},{y}") for y in numbers if tests[compare](operations[sign](x, y), k))
        )
        for x in numbers
    ]
    text = f"for x in S: B[x] <=> any(P[x,y] for y in S if x {sign} y {compare} {k})"
    assert told(f"let S = {low}..{low + width}\n{text}") == expected


@settings(max_examples=25)
@given(
    st.sampled_from(["atmost", "atleast", "exactly"]),
    st.integers(0, 40),
    st.lists(st.integers(1, 20), min_size=1, max_size=4),
    st.sampled_from([1, 300]),
)
def test_weighted_sums_have_the_models_that_adding_gives(word, k, weights, unit):
    terms = ", ".join(f"{weight * unit}*X{i}" for i, weight in enumerate(weights))
    sentence = parse(f"{word}({k * unit}, {terms})")
    holds = {"atmost": k.__ge__, "atleast": k.__le__, "exactly": k.__eq__}[word]
    rows = product((0, 1), repeat=len(weights))
    expected = sum(holds(sum(map(int.__mul__, weights, row))) for row in rows)
    assert KnowledgeBase(sentence).count_models() == expected
    assert parse(str(sentence)) == parse(sentence.latex()) == sentence


numbers = st.recursive(
    st.sampled_from(["a", "b", "K", "1", "7"]),
    lambda parts: (
        st.builds("({} {} {})".format, parts, st.sampled_from("++--*"), parts)
        | st.builds("abs({})".format, parts)
        | st.builds("(-{})".format, parts)
    ),
    max_leaves=4,
)
conditions = st.recursive(
    st.builds("{} {} {}".format, numbers, st.sampled_from(["==", "<", "<=", ">", ">="]), numbers),
    lambda parts: st.builds("({} {} {})".format, parts, st.sampled_from(["and", "or"]), parts),
    max_leaves=3,
)


@settings(max_examples=100)
@given(conditions)
def test_narrowing_a_range_loses_nothing(condition):
    rule = "let K = 3; X | any(P[a+9,b+9] for a in {}, b in {} if " + condition + ")"
    assert told(rule.format("-4..8", "a-5..9")) == told(rule.format("{-4..8}", "{a-5..9}"))


def test_a_condition_spares_the_work_on_what_it_leaves_out():
    rule = "let S = 1..1000000000; any(P[a,b] for a in S, b in S if abs(a-7) + abs(b-1) == 1)"
    assert told(rule) == told("P6,1 | P7,2 | P8,1")


def test_an_instance_keeps_its_line_and_bindings():
    text = "let N = 2\n\nStep: for t in 1..N, c in {red}: On[t,c]\nall(P[i] for i in 3..3)"
    found = [(each.label, each.place.line) for each in parse_kb(text).statements]
    assert found == [("Step [t=1, c=red]", 3), ("Step [t=2, c=red]", 3), ("[i=3]", 4)]


@pytest.mark.parametrize(
    ("text", "column", "cause"),
    [
        ("for i in 1..N: P[i]", 13, "N is a word that no 'let' or 'for' defines"),
        ("for i in Colors: P[i]", 10, "expected a set, but Colors"),
        ("for i in 8: P[i]", 10, "write 1..8"),
        ("for i in 1..3 P[i]", 15, "':'"),
        ("for i 1..3: P[i]", 5, "expected an operator"),
        ("for i of 1..3: P[i]", 7, "'in'"),
        ("for i in 1...3: P[i]", 11, "two dots"),
        ("for i in range(3): P[i]", 15, "a range is 1..8"),
        ("for i in [1, 2]: P[i]", 10, "braces"),
        ("for i in 1..3:", 15, "one line"),
        ("for i in 1..3: P[i", 19, "']'"),
        ("for i in 1..3: P_i", 5, "i is never used"),
        ("for i in 1..3: i", 16, "not a sentence"),
        ("for i in 1..3: P[i-2]", 18, r"index is -1.*\(where i=1\)"),
        ("for i in 0..3: P[6 // i]", 20, r"divides by zero \(where i=0\)"),
        ("for i in 1..3 if i = 2: P[i]", 20, "compare with =="),
        ("for i in 1..3 if i: P[i]", 18, "expected a condition"),
        ("for i in 1..3 if i != j: P[i]", 23, "j is a word that no"),
        ("for i in 1..3: P[i] if i > 1", 21, "a condition comes after"),
        ("for i in 3..1: P[i]", 5, "no instances"),
        ("for i in 1..3 if i > 5: P[i]", 5, "no instances"),
        ("for i in 1..2, i in 1..2: P[i]", 16, "already defined"),
        ("for i, j in 1..3: P[i,j]", 13, "its own 'in'"),
        ("for c in {red}: P[c+1]", 19, "red is a word"),
        ("P[i] for i in 1..3", 6, "in front"),
        ("let N = 1; let N = 2", 16, "already defined, as 1"),
        ("let S = {}", 9, "empty"),
        ("let N =", 8, "a number, a word or a set"),
        ("let N = __import__('os')", 19, "the functions are"),
        ("atmost(-3, 2*A)", 1, "zero or more"),
        ("atmost(3, 2*A | B)", 15, "brackets"),
        ("atmost(3, 2.5*A)", 12, "whole"),
        ("atmost(K, 2*A)", 8, "a count"),
    ],
)
def test_a_mistake_gets_its_place_and_cause(text, column, cause):
    with pytest.raises(ParseError, match=cause) as caught:
        parse_kb(f"A\n{text}", "my.kb")
    assert str(caught.value.place) == f"my.kb, line 2, column {column}"


@pytest.mark.parametrize(
    "text",
    [
        "for i in 1..1000000000000: P[i]",
        "for a in 1..1000, b in 1..1000, c in 1..1000 if a * b != c: P[a,b,c]",
        "for a in 1..9999: any(P[a,b] for b in 1..9999)",
        "for a in 1..99999, b in 1..a: P[a,b]",
        "for a in 1..9999: atmost(1, 99999*P[a])",
        "atmost(1, 9223372036854775807*A, 7*B)",
        "let S = {1..99999999}",
        "let N = 1000000000 * 1000000000 * 10",
        "for i in 1..2: " + "~" * 200 + "P[i]",
    ],
    ids=range(9),
)
def test_a_huge_expansion_is_refused_before_it_is_built(text):
    with pytest.raises(LimitError, match="limit") as caught:
        parse_kb(text)
    assert caught.value.line == 1


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        ("for r in 1..2: Q[r,c]", "no 'for' binds c"),
        ("for i in 1..2: A[i]; B[i]", "no 'for' binds i"),
        ("for i in 1..2, j in 1..2: A[i,j] | B_{ij}", "no 'for' binds ij"),
        ("for i in 1..2: P_i => Q[i]", r"P_i is one fixed symbol; .* P\[i\]"),
        ("for r in 1..2, c in 1..2: Qrc => P[r,c]", r"Qrc .* Q\[r,c\]"),
        ("for c in {red, green} if c != rde: P[c]", "rde is in no set"),
    ],
)
def test_a_slip_that_leaves_a_rule_valid_gets_a_warning(text, warning):
    with pytest.warns(TollensWarning, match=f"line 1: {warning}"):
        parse_kb(text)
