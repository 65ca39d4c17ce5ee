"""LaTeX's layout, negative indices, and labels that a file must keep."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tollens import TollensWarning, simplify
from tollens.grammar import ParseError, Statement, Symbol, parse, parse_kb, read_kb, write_kb
from tollens.grammar.syntax.lexer import lexemes

pytestmark = pytest.mark.filterwarnings("error")

READINGS = {
    r"{\displaystyle \neg (P\lor Q)\iff \neg P\land \neg Q,}": "~(P | Q) <=> ~P & ~Q",
    r"R1: {\displaystyle P\to Q,\;P\;\vdash \;Q\,.}": "(P => Q) & P => Q",
    r"{\displaystyle \mathrm {A} ~\land ~{\text{Wet}}{\mbox{ or }}B}": "A & Wet | B",
    r"{\displaystyle A\lor B}\land ~{\displaystyle C}.": "(A | B) & ~C",
    r"${Hot} {\;{\Rightarrow}\;}{Dry}$,": "Hot => Dry",
    r"\begin{align*} p &\equiv \neg q && \text{by a law} \tag{1} \\ \end{align*}": "p <=> ~q",
    r"p \equiv& \neg q": "p <=> ~q",
    r"A & \neg B && \text{C}": "A & ~B & C",
    r"{A, \neg B} {B} \vdash A \land{B}": "(A | ~B) & B => A & B",
    r"for i in {1}: \neg P_{i+1} \land Q^{i}": "~P2 & Q^1",
    r'"\\begin{align}" & ~"{\\to}"': r'"\\begin{align}" & ~"{\\to}"',
    "P(-1, 2) & P[−1,2] & P_{-1,2} & P(-1) & P1": "P[-1,2] & P[-1,2] & P[-1,2] & P[-1] & P1",
    "for x in -1..0: P[x-1]": "P[-2] & P[-1]",
    "for d in {0, 1-2}: D[d]": "D0 & D[-1]",
    "1.2. A": "A",
}


def test_readings():
    assert {text: str(parse(text)) for text in READINGS} == READINGS
    assert parse("0.A = 0", notation="algebra") == parse("False & A <=> False")


@pytest.mark.parametrize(
    "text", [r"{\displaystyle A, B}", r"p &\to q \\ &\neg q", r"A \land B &", "1.0 & A", "A,"]
)
def test_what_could_be_misread_is_refused(text):
    with pytest.raises(ParseError):
        parse(text)


def test_an_escaped_quote_opens_no_name():
    """If each did, an unclosed quote would be scanned to its end once for each."""
    assert "SYMBOL" not in [each.terminal for each in lexemes(r'1\"1"')]
    assert parse(r'A/\"B"') == parse("A & B")
    far = [each.terminal for each in lexemes(r"/\"" * 100 + '"')]
    assert far[:4] == ["_AND", "UNKNOWN"] * 2


def test_a_file_that_is_an_align_block():
    read = parse_kb("\\begin{align}\np &\\to q \\\\\n & p, \\\\\n\\therefore & q\n\\end{align}")
    assert [(str(it.sentence), it.place.line) for it in read.statements] == [
        ("p => q", 2),
        ("p", 3),
    ]
    assert read.query == Symbol("q")


def test_quoted_names_with_a_negative_index_mean_what_they_did_when_saved():
    (told,) = parse_kb('# tollens kb, version 2\n"P(-1, 2)" & "P[-1,2]" & "P_{-1,2}"').statements
    assert told.sentence.symbols() == ("P(-1, 2)", "P[-1,2]", "P_{-1,2}")
    assert parse(str(told.sentence)) == parse(told.sentence.latex()) == told.sentence


@pytest.mark.parametrize("text", ["B implies A => Rain->C", "B => B->A iff P1,2"])
def test_the_short_cut_loses_no_warning_to_a_word(text):
    with pytest.warns(TollensWarning, match="double arrow"):
        parse(text)


def test_a_functions_name_is_not_simplified_in_silence():
    with pytest.warns(TollensWarning, match="leave out 'Z ='"):
        simplify("Z = PQ + PQ'", notation="algebra")


BITS = [*'a \xa0\u200c\u200b\xad\n\x1b\\"#;:&{', "👩\u200d🔬", "می", r"\u{a0}", r"{\to}", "Goal"]


@given(st.lists(st.sampled_from(BITS), min_size=1, max_size=5).map("".join))
def test_any_label_is_saved_whole(tmp_path, label):
    write_kb(tmp_path / "my.kb", [Statement(parse("A & ~B"), label=label)])
    (read,) = read_kb(tmp_path / "my.kb").statements
    assert (read.sentence, read.label) == (parse("A & ~B"), label)
