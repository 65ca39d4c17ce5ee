"""Lark's lexer, the scanner and the short cut all take their terminals from sentence.lark."""

import os

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tollens.grammar import ParseError, parse
from tollens.grammar.short_cut import by_short_cut
from tollens.grammar.spellings import SLIDE_NOT, TERMINALS, spellings
from tollens.grammar.syntax.lexer import lexemes
from tollens.grammar.syntax.parser import Parsed
from tollens.grammar.syntax.readings import DEFAULT
from tollens.grammar.syntax.tables import parser_kept_in, shared_parser

INFIX = ["_AND", "_OR", "_XOR", "_IMPLIES", "_IMPLIED_BY", "_IFF", "_NAND", "_NOR", "_XNOR"]
PLACES = dict.fromkeys(INFIX, "A {} B") | dict.fromkeys(["_TRUE", "_FALSE"], "A & {}")
PLACES["_NOT"] = "A & {} B"


def by_grammar(text):
    return Parsed(text, DEFAULT, {}).sentence()


def by_lark_alone(text):
    return [token.type for token in shared_parser().parse_interactive(text).iter_parse()]


@pytest.mark.parametrize("terminal", PLACES)
def test_lark_and_the_scanner_find_every_spelling_whole(terminal):
    plain = by_grammar(PLACES[terminal].format(spellings(terminal)[0]))
    for spelling in spellings(terminal):
        text = PLACES[terminal].format(spelling)
        assert terminal in by_lark_alone(text)
        assert by_grammar(text) == plain
        if not spelling.isdecimal():
            assert [each.terminal for each in lexemes(text)] == by_lark_alone(text)


@pytest.mark.parametrize("text", [r"A \top", "A order", "A <-- B", "(A |- B)", f"{SLIDE_NOT}A"])
def test_a_spelling_is_not_found_inside_another(text):
    with pytest.raises(ParseError):
        parse(text)


def test_the_tables_are_read_from_the_grammar():
    assert TERMINALS["\\land"] == TERMINALS["aNd"] == TERMINALS["\uf0d9"] == "_AND"
    assert "v" not in TERMINALS


def test_a_comma_starts_another_binder_or_another_operand():
    told = parse("any(P[x, y] for x in {1}, y in {2}, z for z in {a, b}, Q or z for z in {c})")
    assert told == parse("P1,2 | a | b | (Q | c)")


def test_a_function_may_give_a_weight():
    assert parse("exactly(2, abs(3)*A, B)") == parse("exactly(2, 3*A, B)")


SIGNS = ["&", "&&", "|", "||", "=>", "->", "<=>", "↔", "⊕", " or ", " implies ", " XOR ", "<=", "="]
AROUND = ["({})", "~{}", "-{}", "not {}", "atmost(1, {}, B)", "A({}, C)", "and({}, D)"]
TEXTS = st.recursive(
    st.sampled_from("ABCD"),
    lambda part: (
        st.tuples(part, st.sampled_from(SIGNS), part).map("".join)
        | st.builds(str.format, st.sampled_from(AROUND), part)
    ),
)


@given(TEXTS)
def test_the_short_cut_binds_as_the_grammar_does(text):
    if (quick := by_short_cut(text)) is not None:
        assert quick == by_grammar(text)


def test_common_text_takes_the_short_cut():
    assert by_short_cut("not A and B | C ⊕ D => E => F2 <=> G") == by_grammar(
        "((~A & B) | (C xor D) => (E => F2)) <=> G"
    )


def test_tables_are_kept_and_a_damaged_file_is_replaced(tmp_path):
    parser_kept_in(str(tmp_path))
    [tables] = tmp_path.iterdir()
    tables.write_bytes(tables.read_bytes()[:500])
    for _ in range(2):
        assert parser_kept_in(str(tmp_path)).parse("A or B") == parse("A | B")
        assert tables.stat().st_size > 500


@pytest.mark.skipif(os.name == "nt", reason="Windows has no such mode")
def test_tables_are_not_kept_where_everyone_may_write(tmp_path):
    tmp_path.chmod(0o777)
    assert parser_kept_in(str(tmp_path)).parse("A or B") == parse("A | B")
    assert not list(tmp_path.iterdir())
