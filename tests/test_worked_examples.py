"""The worked examples of four course texts, step for step.

Three retell the chapter on logical agents in Russell and Norvig's *Artificial Intelligence: A
Modern Approach*: in Italian, Portuguese and Hungarian. The fourth is a Portuguese note on
constraint search. Where a text slips, the test says so.
"""

from random import Random

import pytest

from tests.support import tollens
from tollens import KnowledgeBase, csp, equivalent, is_valid, parse
from tollens.grammar import to_cnf
from tollens.kb.backends import Control
from tollens.kb.backends.steps import Flipped, Rule
from tollens.kb.backends.textbook.walksat import walksat

DPLL, ROUNDS = "dpll:textbook=true", "resolution:textbook=true"


def dpll_calls(*clauses):
    """The literal and the rule of each call after the first, in a search for a model."""
    steps = KnowledgeBase(*clauses).search("False", DPLL).steps
    return [(step["literal"], step["rule"]) for step in steps[1:]]


def rounds(told, query):
    found = {}
    for step in KnowledgeBase(*told).search(query, ROUNDS).steps:
        found.setdefault(step["round"], []).append(set(step["clause"]))
    return list(found.values())


def clauses_of(text):
    cnf = to_cnf(parse(text))
    return [{"~" * (x < 0) + cnf.symbols[abs(x) - 1] for x in clause} for clause in cnf.clauses]


def test_equivalences_and_a_valid_sentence():
    assert equivalent("A & B", "B & A")
    assert equivalent("~(A & B)", "~A | ~B")
    assert equivalent("A & (A | B)", "A")
    assert is_valid("A | ~A")


@pytest.mark.parametrize(
    ("sentence", "clauses"),
    [
        ("(A | B) & (~B | C | D) & (~A | F)", [{"A", "B"}, {"~B", "C", "D"}, {"~A", "F"}]),
        ("A <=> B", [{"~A", "B"}, {"~B", "A"}]),
        ("A => B", [{"~A", "B"}]),
        ("~(A | B)", [{"~A"}, {"~B"}]),
        ("~(A & B)", [{"~A", "~B"}]),
        ("A | B & C", [{"A", "B"}, {"A", "C"}]),
    ],
)
def test_clausal_form(sentence, clauses):
    assert clauses_of(sentence) == clauses


def test_the_table_of_tt_entails():
    """The Italian table also says False of the KB in each partial model, where the pseudocode
    does not evaluate it. It breaks off after nine calls, of fifteen."""
    search = KnowledgeBase("(~a | b) & (a | c)").search("b | c", "tt:textbook=true")
    assert [(step["literal"], step.get("kb")) for step in search.steps[:9]] == [
        (None, None),
        ("a", None),
        ("b", None),
        ("c", True),
        ("~c", True),
        ("~b", None),
        ("c", False),
        ("~c", False),
        ("~a", None),
    ]
    assert search.answer
    assert search.answer.statistics == {"symbols": 3, "rows": 8, "calls": 15}


def test_early_termination_leaves_b_and_c_unassigned():
    assert dpll_calls("(A | B) & (A | C)") == [("A", "pure symbol")]


def test_pure_symbols():
    """A and B are pure, and C is not. The Hungarian text lacks the third clause."""
    assert dpll_calls("A | ~B", "~B | ~C", "C | A") == [("A", "pure symbol"), ("~B", "pure symbol")]
    assert dpll_calls("A | ~B", "B | ~C", "C | A")[0] == ("A", "pure symbol")  # The Italian form.


def test_c_becomes_pure_once_b_is_false():
    """The same clauses, told so that the symbols come as B, C, A."""
    assert dpll_calls("~B | ~C", "A | ~B", "C | A") == [("~B", "pure symbol"), ("C", "pure symbol")]


def test_unit_clauses_cascade():
    """The texts let C | A force A, but their pseudocode would take A first, as a pure symbol.

    So A is given a second sign here, in a clause that is true by the time that A is forced.
    """
    assert dpll_calls("B", "~B | ~C", "C | A")[0] == ("A", "pure symbol")
    forced = dpll_calls("B", "~B | ~C", "C | A", "~A | D", "~A | ~D")
    assert forced[:3] == [("B", "unit clause"), ("~C", "unit clause"), ("A", "unit clause")]


@pytest.mark.parametrize(
    ("first", "forced"),
    [("~B", "~C"), ("C", "B")],  # The Hungarian example, and the Italian one.
)
def test_a_clause_becomes_a_unit(first, forced):
    impure = ("~B | D", "~B | ~D") if forced == "B" else ("C | D", "C | ~D")
    assert dpll_calls(first, "B | ~C", *impure)[:2] == [
        (first, "unit clause"),
        (forced, "unit clause"),
    ]


def test_a_literal_that_was_told_is_proved_without_a_branch():
    """The texts say at once, but the pseudocode takes every pure symbol before any unit clause."""
    steps = KnowledgeBase("A | B", "P").search("P", DPLL).steps
    assert [step["rule"] for step in steps[1:]] == ["pure symbol", "unit clause"]
    assert steps[-1]["false_clause"] == ("~P",)


class Scripted(Random):
    """Makes the choices that it is given, each of which must be on offer."""

    def __init__(self, script):
        self.script = iter(script)

    def choice(self, options):
        offered, chosen = next(self.script)
        assert list(options) == offered
        return chosen

    def random(self):
        return 0.0 if next(self.script) is Rule.RANDOM_WALK else 0.9


def test_the_walk_of_walksat():
    """The last step of the Italian table writes the other flip as A=F, though it would make A true.

    Its pseudocode also omits the choice of a false clause, which its table and its prose make.
    """
    a, b, c = 1, 2, 3
    clauses = [(-a, b, c), (-b, a), (-c, a), (-a,)]
    chance = Scripted(  # For each flip: a false clause, counted from 0; the rule; the literal.
        [
            *(([1, 2], 1), Rule.RANDOM_WALK, ([-b, a], a)),
            *(([3], 3), Rule.RANDOM_WALK, ([-a], -a)),
            *(([1, 2], 1), Rule.RANDOM_WALK, ([-b, a], -b)),
            *(([2], 2), Rule.GREEDY, ([-c], -c)),  # It satisfies 4 clauses, and flipping A only 3.
        ]
    )
    steps = []
    result = walksat(clauses, 0.5, 10, (-a, b, c), chance, Control(None, steps.append))
    assert [step.literal for step in steps if isinstance(step, Flipped)] == [a, -a, -b, -c]
    assert [step.unsatisfied for step in steps] == [2, 1, 2, 1, 0]
    assert (result.satisfiable, any(result.model)) == (True, False)


def test_that_walk_starts_from_the_command_line():
    sentence = "(~A | B | C) & (~B | A) & (~C | A) & ~A"
    run = tollens("sat", sentence, "--start", "[A=F, B=T, C=T]", "--trace", "--json")
    assert run.json["trace"][4] == "start at ~A, B, C; false clauses: 2"
    assert run.json["model"] == {"A": False, "B": False, "C": False}


def test_walksat_cannot_prove_a_square_safe():
    kb = KnowledgeBase("B1,1 <=> P1,2 | P2,1", "~B1,1")
    assert kb.ask("~P1,2", "walksat:textbook=true,max_flips=500").verdict == "unknown"


def test_an_underconstrained_sentence_has_16_models_of_32():
    clauses = "~D | ~B | C", "B | ~A | ~C", "~C | ~B | E", "E | ~D | B", "B | E | ~C"
    assert KnowledgeBase(*clauses).count_models() == 16


def test_the_resolution_rule():
    assert rounds(["P | Q", "~P | R"], "False") == [[{"P", "Q"}, {"~P", "R"}], [{"Q", "R"}]]
    assert rounds(["P", "~P"], "False") == [[{"P"}, {"~P"}], [set()]]


def test_resolution_does_not_derive_a_tautology_but_refutes_its_negation_in_one_step():
    assert rounds(["B"], "False") == [[{"B"}]]
    assert rounds(["B"], "A | ~A") == [[{"B"}, {"~A"}, {"A"}], [set()]]


def test_there_is_no_pit_in_1_2():
    """Our copy of the Italian text lacks its figure, so the rounds follow from the rule alone."""
    given, first, second = rounds(["B1,1 <=> P1,2 | P2,1", "~B1,1"], "~P1,2")
    b, p, q = "B1,1", "P1,2", "P2,1"
    assert given == [{f"~{b}", p, q}, {f"~{p}", b}, {f"~{q}", b}, {f"~{b}"}, {p}]
    tautologies = [{p, f"~{p}", q}, {b, f"~{b}", q}, {p, q, f"~{q}"}, {b, f"~{b}", p}]
    assert first == [*tautologies, {f"~{p}"}, {b}, {f"~{q}"}]
    assert second[-1] == set()


def test_a_clue_of_nine_fails_at_its_first_white_cell():
    cells = list(range(9))
    problem = csp.Problem(dict.fromkeys(cells, (0, 1)), [csp.Sum(cells, 9)])
    assert not problem.assignment_consistent(0, 0)
    assert problem.assignment_consistent(0, 1)


def test_the_arcs_into_y_come_from_z_and_then_w():
    """The note asks for them with only x assigned."""
    seen = []

    def holds(assigned):
        seen.extend(assigned.keys() - {"x", "y"})
        return True

    problem = csp.Problem(dict.fromkeys("xyzw", (0,)), [csp.Partial(list("xyzw"), holds)])
    problem.assign("x", 0)
    csp.forward_checking(problem, "y")
    assert seen == ["z", "w"]
