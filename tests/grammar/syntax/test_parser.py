import pickle

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.grammar.strategies import sentences
from tollens.errors import LimitError, TollensError
from tollens.grammar import FALSE, TRUE, ParseError, Symbol, parse, to_cnf
from tollens.grammar.syntax.lexer import MAX_NESTING

A, B, C = map(Symbol, "ABC")
SPELLINGS = {
    r"& && ∧ /\ and AND aNd \land \wedge": A & B,
    r"⊕ xor XOR \oplus": A ^ B,
    r"| || ∨ \/ or Or \lor \vee v V": A | B,
    r"=> ==> -> → ⇒ ⊃ implies IMPLIES \to \rightarrow \Rightarrow \implies –> —> -->": A >> B,
    "<= <== <- ← <–": B >> A,
    r"<=> <-> ↔ ⇔ ≡ iff Iff \iff \leftrightarrow \Leftrightarrow <−>": A.iff(B),
}


@pytest.mark.parametrize("spellings", SPELLINGS)
def test_binary_spellings(spellings):
    for spelling in spellings.split():
        assert parse(f"A {spelling} B") == parse(f"(A){spelling}(B)") == SPELLINGS[spellings]
        if not spelling[-1].isalpha():
            assert parse(f"A{spelling}B") == SPELLINGS[spellings]


def test_negations_and_constants():
    assert {
        parse(f"{sign} A")
        for sign in [r"~", r"!", r"¬", r"-", r"not", r"NOT", r"\neg", r"\lnot", r"−", r"–"]
    } == {~A}
    assert {parse(word) for word in [r"True", r"TRUE", r"true", r"⊤", r"\top"]} == {TRUE}
    assert {parse(word) for word in [r"False", r"fAlse", r"⊥", r"\bot", "_|_"]} == {FALSE}
    assert parse("T | F | notA | android").symbols() == ("T", "F", "notA", "android")


@pytest.mark.parametrize(
    ("text", "printed"),
    [
        ("((((~A) & B) xor C) | D => E) <=> F", "~A & B xor C | D => E <=> F"),
        ("A => (B => C)", "A => B => C"),
        ("(A => B) => C", "(A => B) => C"),
        ("A <= B <= C", "C => B => A"),
        ("v v v", "v | v"),
        ("~v v V & v", "~v | V & v"),
        ("[A | B] and[C]", "(A | B) & C"),
        ("P1,2 & P_{1,2} & P[1,2] & P₁,₂ & P_{1, 2} & P12", "P1,2 & " * 5 + "P12"),
        ("P1[2] | P_1 | P_{left} | P_{x,y}", "P1[2] | P_1 | P_left | P[x,y]"),
        ("EXACTLY(1,P1,2,P2,1,~A|B)", "exactly(1, P1,2, P2,1, ~A | B)"),
        ("atmost(0) | atleast(2, A, A)", "atmost(0) | atleast(2, A, A)"),
        ("{A, ¬B} {B}", "(A | ~B) & B"),
        ("{{A, ¬B}, {B}}", "(A | ~B) & B"),
        (r"\{A,B\}\{\lnot B, C\}, \{\}", "(A | B) & (~B | C) & False"),
        ("дождь → 濡れる ∧ cafe\u0301", "дождь => 濡れる & café"),
        ("𝑃 ∧ 𝑄′", "P & Q'"),
        ("R1: ¬P1,1", "~P1,1"),
        ("3. A\xa0∧\tB.", "A & B"),
        ("(12) A; # why", "A"),
        ("A#why", "A"),
        ("\u202aA\u200e & B\u202c", "A & B"),
        ("• A", "A"),
        ("\uf0b7\tA \uf0d9 \uf0d8B \uf0da C \uf0de D \uf0db E", "A & ~B | C => D <=> E"),
        ("➢A ˄ B 🡪 C \uf0e0 D", "A & B => C => D"),
        ("R1: \uf0d8P", "~P"),
        ("A|-B | -C | - D", "A | ~B | ~C | ~D"),
        (r"$R_{2}:\; B_{1,1} \Leftrightarrow \left(P \,\lor\, Q\right)$.", "B1,1 <=> P | Q"),
        (r"\[ \neg{(\alpha \land \text{is\_wet})} \quad \to \neg{}B \]", "~(α & is_wet) => ~B"),
        ("A\n  -> B", "A => B"),
    ],
)
def test_readings(text, printed):
    assert str(parse(text)) == printed


@pytest.mark.parametrize(
    ("text", "column", "cause"),
    [
        ("P | Q R", 7, "expected an operator"),
        ("x - y > 3", 3, "expected an operator"),
        ("", 1, "expected a symbol"),
        ("A &  ", 4, "found the end"),
        ("(A | B]", 7, r"or '\)'"),
        ("A = > B", 3, "no space inside"),
        ("A => B <= C", 8, "both directions"),
        ("A <= B => C", 8, "both directions"),
        ("A <-- B", 3, "one arrow"),
        ("A :- B", 3, "write a rule as"),
        ("A.B", 2, "expected an operator"),
        ("(A) B", 5, "expected an operator"),
        ("A; B", 2, "one sentence at a time"),
        ("A, B", 2, "write &"),
        ("P(1 & 2)", 2, "only numbers and words"),
        ("is-wet", 3, "with _"),
        ("A & 2", 5, "starts with a letter"),
        ("exactly(A, B)", 9, "a count"),
        ("{A | B}", 4, "',' or '}'"),
        (r"A \nand B", 3, "nand"),
        (r"$A \land~B$", 9, "space in LaTeX"),
        ("A \uf0d1 B", 3, "private font"),
        ("\uf0d8P", 1, "a bullet in another"),
        ("A Ù B", 3, "type them again"),
        ("A & (B |- B)", 8, "one turnstile"),
        ("A |= B |= C", 8, "one turnstile"),
        ("A, , B ⊢ C", 3, "expected a symbol"),
        ("A nand B nand C", 10, "need brackets"),
        ("A & B ↑ C", 7, "need brackets"),
        ("A nor B | C", 9, "need brackets"),
        ("Implies(A)", 1, "takes 2"),
        ("exactly(1, P1, 1)", 16, "starts with a letter"),
        ("{1, -2}", 2, "starts with a letter"),
        ("(A&B)vC", 6, "notation=.letters"),
        ("(A|B)(C|D)", 6, "notation=.algebra"),
        ("pv~p", 3, "notation=.letters"),
        ("A != B", 3, "write xor"),
        ("A\u0305 | B", 2, "write ~ in front"),
        ("C# & D", 2, "cannot hold '#'"),
        (r"\(A \land~B\)", 10, "a space in LaTeX"),
        ("A // why", 3, "starts with #"),
        ("A ^ B", 3, r"'and'.*'xor'.*caret=.and.*caret=.xor"),
        ("A + B", 3, r"'or'.*'xor'.*plus=.or.*plus=.xor"),
    ],
)
def test_a_mistake_gets_its_place_and_cause(text, column, cause):
    with pytest.raises(ParseError, match=cause) as caught:
        parse(text)
    assert (caught.value.line, caught.value.column) == (1, column)
    assert str(caught.value).splitlines()[-1] == " " * (column + 1) + "^"
    assert str(pickle.loads(pickle.dumps(caught.value))) == str(caught.value)


def test_the_caret_lines_up_under_wide_and_long_lines():
    with pytest.raises(ParseError) as caught:
        parse("A &\n" + "B & " * 500 + "雨 \x1b[2J")
    *_, line, caret = str(caught.value).splitlines()
    assert (caught.value.line, caught.value.column) == (2, 2003)
    assert caret.index("^") == line.index("?") + 1 < 80


def test_caret_and_plus_take_the_chosen_reading_and_its_precedence():
    assert parse("A ^ B + C", caret="and", plus="or") == A & B | C
    assert parse("A ^ B & C", caret="xor") == parse("A + B & C", plus="xor") == A ^ (B & C)
    with pytest.raises(TollensError, match="'and' or 'xor'"):
        parse("A", caret="or")


@pytest.mark.parametrize(
    "text",
    ["~" * 10**6 + "A", "(" * 10**6, "~(" * MAX_NESTING, f"atmost({'9' * 5000}, A)"],
    ids=["negations", "brackets", "both", "count"],
)
def test_limits(text):
    with pytest.raises(LimitError, match="limit"):
        parse(text)


def outcome(read, text):
    try:
        return read(text)
    except ParseError as error:
        return str(error)


BITS = [*"AAB v(()) ~-&|<=>,.1_'é¬", "P1,2", " & ", " => ", " <= ", "not", "True", " or ", ": "]
BITS += ["exactly(1, ", "atmost(1,A,B)", " and ", "="]


@pytest.mark.filterwarnings("ignore::tollens.TollensWarning")
@settings(max_examples=600)
@given(st.lists(st.sampled_from(BITS), max_size=7).map("".join) | sentences().map(str))
def test_the_short_cut_agrees_with_the_parser(text):
    plain = outcome(parse, text + " " * 500)  # Too long for the short cut.
    assert outcome(parse, text) == plain
    if not isinstance(plain, str):
        assert to_cnf(text) == to_cnf(plain)
        assert to_cnf(text, negated=True) == to_cnf(plain, negated=True)
