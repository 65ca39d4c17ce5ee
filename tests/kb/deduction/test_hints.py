import random

import pytest

from tests.kb.deduction.cases import PLAIN, entailments, random_sentence
from tollens import KnowledgeBase, NotEntailedError, TollensError, hint, mark
from tollens.kb.deduction.hints import next_line
from tollens.kb.deduction.hints.rows import rows_for
from tollens.kb.proofs import InvalidProofError
from tollens.views.marking import hint_text

CASES = 4


def finished(text, kb, query):
    for _ in range(80):
        if (line := hint(text, kb, query)) is None:
            return mark(text, kb, query)
        text += f"\n{'    ' * line.depth}{line.sentence} :{line.reason}"
    pytest.fail(f"the hints lead nowhere:\n{text}")


def test_hints_finish_a_derivation_from_wherever_it_stops():
    rng = random.Random(0)
    for premises, query in entailments(25, kinds=PLAIN):
        kb = KnowledgeBase(*premises)
        rows = kb.derive(query, basic=True).typed().splitlines()
        assert finished("\n".join(rows[: rng.randrange(len(rows))]), kb, query).check()


def test_hints_finish_a_refutation():
    kb = KnowledgeBase("A | B", "A => C & D", "B => C")
    assert finished("~C :negated query", kb, "C").check()
    assert finished("A => C & D :PR\n~C :negated query", kb, "C").check()


@pytest.mark.parametrize("assumption", ["P", "~R", "Z", "~(P => R)", "Q & ~Q", "~P"])
def test_hints_go_on_from_any_assumption(assumption):
    text = f"P => Q :PR\nQ => R :PR\n    {assumption} :AS"
    assert finished(text, None, "P => R").check()


def test_a_hint_stays_in_a_subproof_that_is_of_use():
    line = hint("P => Q :PR\n~Q :PR\n    P :AS", query="~P")
    assert line.depth == 1


def test_where_no_hint_can_help():
    with pytest.raises(InvalidProofError, match="line 2"):
        hint("P :PR\nQ :R 1", query="P & P")
    with pytest.raises(NotEntailedError):
        hint("P :PR", query="Q")
    with pytest.raises(TollensError, match="needs the goal"):
        hint("  P :AS")


def hinted(text, kb, query, steps=400, **rules):
    """`text` and the hints as they are printed, each of which must be right where it stands."""
    wanted = None
    for _ in range(steps):
        marking = mark(text, kb, query, **rules)
        assert not marking.faults, f"{marking.reason}\n{text}"
        assert not wanted or wanted == (marking.marks[-1].number, marking.marks[-1].depth), text
        if (line := next_line(marking, kb, None)) is None:
            break
        wanted = line.number, line.depth
        text = "\n".join([*text.splitlines(), *rows_for(line, marking)])
    return text


def test_hints_do_not_assume_the_same_for_ever():
    kb, query = KnowledgeBase("(P => Q) <=> (R => Q)", "(R <=> Q) => ~Q"), "(Q <=> P) | (R => P)"
    assert finished("", kb, query).check()


def wandering(rng, kb, query, indent, **rules):
    """A right beginning: premises, and then some hints among steps and assumptions of no use."""
    text = "\n".join(f"{sentence} :PR" for sentence in kb if rng.random() < 0.9)
    for _ in range(rng.randrange(1, 4)):
        marks = mark(text, kb, query, **rules).marks
        depth, extra = marks[-1].depth if marks else 0, random_sentence(rng, 1, PLAIN)
        if marks and rng.random() < 0.3:
            text += f"\n{indent * depth}({marks[-1].sentence}) | ({extra}) :|I {marks[-1].number}"
        else:
            name = rng.choice(["ACP", "AIP"]) if rules["system"] == "hurley" else "AS"
            text += f"\n{indent * (depth + 1)}{rng.choice([extra, ~query])} :{name}"
        if indent == "    " or ("\n" in text.strip() and ":A" in text):
            text = hinted(text, kb, query, rng.randrange(3), **rules)
    return text


@pytest.mark.parametrize("system", ["any", "forallx", "forallx-basic", "huth-ryan", "hurley"])
def test_hints_end_from_any_right_beginning(system):
    rng = random.Random(system)
    for premises, query in entailments(CASES, seed=system, kinds=PLAIN[:-1]):
        kb, indent = KnowledgeBase(*premises), rng.choice(["", "  ", "    "])
        text = hinted(wandering(rng, kb, query, indent, system=system), kb, query, system=system)
        assert mark(text, kb, query, system=system).valid, text


def test_hints_end_from_any_beginning_of_a_refutation():
    rng = random.Random(0)
    for premises, query in entailments(CASES, kinds=PLAIN[:-1]):
        kb = KnowledgeBase(*premises)
        text = "\n".join(f"{sentence} :PR" for sentence in kb if rng.random() < 0.5)
        text = hinted(text, kb, query, system="resolution")
        assert mark(text, kb, query, system="resolution").valid, text


def test_a_hint_uses_no_rule_that_is_forbidden():
    text = hinted("P -> Q :PR\n~Q :PR", None, "~P", forbid=["MT"])
    assert "Tollens" not in text
    assert mark(text, query="~P", forbid=["MT"]).valid


@pytest.mark.parametrize(
    ("begun", "query", "rows"),
    [
        ("A > B :PR;  A :AS", "A > (C > B)", "  C  :Assumption"),
        ("1. A ⊃ B; 2. A  ACP", "A ⊃ (B ∨ C)", "3. B  Modus Ponens 1, 2"),
        ("1 | A -> B  PR; 2 | | A  AS", "A -> (C -> B)", "3 | | | C  Assumption"),
        ("1 │ ┌ A  AS", "A => A", "2 │ A => A  Conditional Proof 1-1"),
        ("R1: A /\\ B :PR", "B /\\ A", "R2: B  :And-Elimination 1"),
        ("  B :AS; --;   B :AS;   B :R 3", "B -> B", "B => B  :Conditional Proof 3-4"),
        (
            "C1 = {¬A, B, C}; C2 = {A}; C3 = {¬B}; C4 = {¬C}",
            "False",
            "C5 = {B, C}  :Resolution 1, 2",
        ),
        ("A :PR; Z :AS", "A | B", "--; A | B  :Or-Introduction 1"),
    ],
)
def test_a_hint_is_laid_out_as_the_proof_is(begun, query, rows):
    marking = mark(begun.replace("; ", "\n"), query=query)
    assert rows_for(next_line(marking, None, None), marking) == rows.split("; ")


@pytest.mark.parametrize("form", ["{}. {}", "{:2}. {}", "{:<3} {}", "({}) {}"])
def test_hints_keep_their_place_when_the_numbers_get_wider(form):
    rows = [form.format(1, "A -> B  PR"), form.format(2, "  A  AS")]
    query = "A -> (C -> (D -> (E -> (F -> (G -> (H -> (I -> (J -> B))))))))"
    assert mark(hinted("\n".join(rows), None, query), query=query).valid


def test_a_hint_says_when_it_would_renumber_lines():
    kb = KnowledgeBase("P => Q", "Q => R")
    marking = mark("P => Q :PR\n  P :AS\n  Q :MP 1, 2", kb, "P => R")
    said = hint_text(next_line(marking, kb, None), marking, unicode=False)
    assert "renumbers the lines from 2 on" in said
    assert said.endswith("close the subproof, and write as line 4\nQ => R  :Premise")


def test_a_hint_knows_the_premises_of_an_argument():
    assert hint("Goal: P & Q |- Q").reason == hint("", query="P & Q |- Q").reason == "Premise"
