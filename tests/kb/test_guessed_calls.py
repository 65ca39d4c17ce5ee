"""What a programmer tries first either works, or says what is wrong."""

import json
import warnings
from fractions import Fraction

import pytest

from tests.support import tollens
from tollens import AtMost, KnowledgeBase, TollensWarning, Truth, Verdict, csp, mark, symbols
from tollens.kb.backends import Resolution, TruthTable, WalkSAT

A, B, C = symbols("A B C")


def equals(result):
    """Which of True and False it equals, from either side and by either operator."""
    found = [value for value in (True, False) if result == value]
    assert found == [value for value in (True, False) if not value != result]  # noqa: SIM202
    assert bool(result) == (found == [True])
    return found


def test_an_answer_equals_its_truth_value_and_an_unknown_one_equals_neither():
    kb = KnowledgeBase(A, ~B)
    yes, no, unknown = kb.ask(A), kb.ask(B), kb.ask(A & ~B, backend="walksat")
    assert [equals(each) for each in (yes, no, unknown)] == [[True], [False], []]
    assert [equals(each.verdict) for each in (yes, no, unknown)] == [[True], [False], []]
    assert yes == kb.ask(A, backend="dpll") == Verdict.ENTAILED == "entailed"
    assert unknown not in (yes, no, None, kb.ask(A & ~B, backend="walksat"))
    assert len({yes, kb.ask(A | B)}) == 2
    assert [equals(each) for each in Truth] == [[True], [False], [], [], []]


def test_other_results_that_serve_as_conditions_compare_likewise():
    assert [equals(mark(f"A & B :PR\n{line} :&E 1")) for line in "AC"] == [[True], [False]]
    status = type(csp.solve(csp.Problem({"x": [1]}, [])).status)
    assert [equals(csp.Outcome(each, None, 0)) for each in status] == [[True], [False], []]


@pytest.mark.parametrize(
    "call",
    [
        lambda kb: kb.probability("Rain", {"Rian": 0.2}),
        lambda kb: kb.probability("Rain", over=["Rain", "Rian"]),
        lambda kb: kb.probabilities(["Rain"], {"Rian": 0.2}),
        lambda kb: kb.probabilities(["Rain"], {"Rian": 0.2}, over=["Rain"]),
        lambda kb: kb.probabilities(["Rian"]),
        lambda kb: kb.sample(1, priors={"Rian": 0.2}),
        lambda kb: kb.sample(1, over=["Rian"]),
        lambda kb: kb.weighted_count({"Rian": (1, 2)}),
        lambda kb: kb.weighted_count({"Rian": (1, 2)}, over=["Rian"]),
        lambda kb: kb.count_models(["Rian"]),
        lambda kb: kb.models(["Rian"]),
        lambda kb: kb.best({"Rian": 1}),
        lambda kb: kb.most_probable({"Rian": 0.2}),
    ],
)
def test_an_unknown_name_in_any_argument_gets_one_warning(call):
    with pytest.warns(TollensWarning, match="never seen Rian; the nearest name is Rain") as caught:
        call(KnowledgeBase("Rain | Hose"))
    assert len(caught) == 1


def test_a_table_of_priors_may_run_ahead_of_the_kb_unless_it_misses_a_symbol():
    kb = KnowledgeBase("~P1,1", "P1,2 | P2,1")
    table = dict.fromkeys(["P1,2", "P2,1", "P3,1"], Fraction(1, 5))
    with warnings.catch_warnings(action="error"):
        assert kb.probability("P1,2", table) == Fraction(5, 9)
    del table["P2,1"]
    with pytest.warns(TollensWarning, match="never seen P3,1"):
        kb.probability("P1,2", table)


def test_the_command_line_warns_of_an_unknown_name_once():
    for command in ("count", "models", "probability"):
        result = tollens(command, "--tell", "Rain | Hose", "--over", "Rian")
        assert result.stderr.count("never seen") == 1


def test_a_model_takes_symbols_and_misses_quietly(monkeypatch):
    model = KnowledgeBase(A, ~B).forced()
    assert model == {A: True, B: False} != model | {B: True} == {"A": True, "B": True}
    assert model.setdefault(A, False) is model[" A "] is True
    monkeypatch.setattr("tollens.grammar.syntax.parser.Parsed", None)
    with warnings.catch_warnings(action="error"):
        assert not any(key in model for key in ("A -> B -> C", "A v B", "A <=> B <=> C", "", 3))


def test_a_sentence_told_twice_is_in_a_conflict_under_each_label():
    told = ["--tell", "Ann: Rain", "--tell", "Cat: ~Rain", "--tell", "Bob: Rain", "--json"]

    def labels(key, *command):
        found = json.loads(tollens(*command, *told).stdout)[key]
        return [[each["label"] for each in one] for one in found]

    assert labels("conflicts", "explain", "--all") == [["Ann", "Cat"], ["Cat", "Bob"]]
    assert labels("repairs", "repair") == [["Cat"], ["Ann", "Bob"]]


def test_numpy_scalars_stand_for_pythons():
    np = pytest.importorskip("numpy")
    one, yes = np.int8(1), np.True_
    assert AtMost(one, np.int8(100) * A, B * np.int8(100), yes) == AtMost(1, 100 * A, 100 * B, True)
    assert AtMost(3, np.array([1, 2]) * np.array([A, B])) == AtMost(3, A, B, B)
    assert A & yes == A & True
    assert yes & A == True & A
    assert (A & B).evaluate({A: yes, B: ~yes}) is False
    kb = KnowledgeBase(A | B)
    assert kb.sample(np.int64(3), seed=one) == kb.sample(3, seed=1)
    assert kb.ask(A | B, timeout=np.int64(60)) == yes
    assert kb.probability(A, {A: Fraction(1, 3), B: one}) == Fraction(1, 3)
    assert kb.weighted_count({A: (np.int64(2**62 + 1), yes)}) == 2**63 + 3
    assert kb.best({A: np.int8(-100), B: np.int8(-100)}).cost == -200
    assert not kb.ask(A, WalkSAT(seed=one, max_flips=np.int8(100)))
    assert not kb.ask(A, TruthTable(np.int8(9)))
    assert not kb.ask(A, Resolution(np.int8(99)))


def test_a_bool_is_a_constant_but_may_have_come_from_a_comparison(recwarn):
    kb = KnowledgeBase(A)
    with pytest.warns(TollensWarning, match=r"Python's False.*A\.iff\(B\)"):
        assert not kb.given(A == B).is_consistent()
    kb.tell(True)
    assert (kb.ask(True), kb.ask(False), kb.ask(False, "dpll")) == (True, False, False)
    assert (kb.probability(True), kb.best({True: 3}).cost) == (1, 3)
    kb.retract(True)
    assert kb.sentences == (A,)
    assert {each.filename for each in recwarn} == {__file__}
