import json
from itertools import product

import pytest

from tollens import TollensWarning, parse
from tollens.courses.exercises.rewrite import out_of_form
from tollens.courses.sheet import parse_sheet


def exercise(top="", **keys):
    lines = [f"{key} = {json.dumps(value, ensure_ascii=False)}" for key, value in keys.items()]
    symbols = 'symbols = { W = "the street is wet", R = "it rains" }' * ("formalise" in keys)
    return parse_sheet("\n".join([top, '[[exercise]]\nname = "x"', symbols, *lines])).exercises[0]


WET = {"formalise": "The street is wet only if it rains.", "answer": "W => R"}
TOLLENS = {"prove": "P -> Q, ~Q |- ~P", "system": "forallx-basic"}
CNF = {"rewrite": "P <=> Q", "form": "cnf"}
ROWS = {"table": "P => Q"}
FALLACY = {"decide": "P -> Q, Q |- P"}
VALID = {"decide": "P -> Q, P |- Q"}
PROOF = "P -> Q :PR\n~Q :PR\n  P :AS\n  Q :->E 1, 3\n  _|_ :~E 2, 4\n~P :~I 3-5"

CASES = [
    (WET, "~R → ¬W", "right", ""),
    (WET, "```\n# my try\n~W v R  # so\n```", "right", ""),
    (WET, "R -> W", "wrong", "your arrow points the wrong way"),
    (WET, "W <-> R", "wrong", '"the street is wet" (W) is false and "it rains" (R) is true, your'),
    (WET, "A -> B", "wrong", "A is not a symbol of this exercise, which has W and R"),
    (WET, "(W -> R) & (X | ~X)", "wrong", "X is not a symbol"),
    (WET, "w -> r", "unreadable", "capitals matter"),
    (WET, "~WvR", "unreadable", "spaces"),
    (WET, "The street is wet only if it rains.", "unreadable", ""),
    (WET, "R -> W\nW -> R", "unreadable", ""),
    (WET, "# later", "missing", ""),
    (WET, "all(W for i in 1..400000)", "unreadable", "without 'for'"),
    (WET, "atmost(1, 99999*W)", "unreadable", "or weights"),
    (WET, "Equivalent(W," * 25 + "R" + ",R)" * 25, "undecided", "limit"),
    (WET, "~" * 20_000 + "W", "undecided", "limit"),
    (TOLLENS, PROOF, "right", ""),
    (TOLLENS, "P -> Q :PR\n~Q :PR\n~P :MT 1, 2", "wrong", "not a rule of the system"),
    (TOLLENS, "~P :PR", "wrong", "¬P is not a premise"),
    (TOLLENS, "Goal: ~Q\n~Q :PR", "wrong", "the exercise asks for"),
    (TOLLENS, "P -> Q, ~Q |- ~P", "unfinished", "no lines"),
    (TOLLENS, "  ~P :AS", "unfinished", ""),
    (TOLLENS, "all(P[i] for i in 1..400000) :PR", "unreadable", "without 'for'"),
    ({"prove": "P | ~P"}, "P | ~P :PR", "wrong", "not a premise"),
    ({"prove": "P & Q, R |- Q", "forbid": ["&E"]}, "P & Q :PR\nQ :&E 1", "wrong", "forbidden"),
    (CNF, "(Q | ~P) & (~Q | P)", "right", ""),
    ({"prove": "P <=> P"}, "1. False  negated query", "wrong", "not a clause"),
    (TOLLENS, "Derivation of ~P\n1 │ all(P[i] for i in 1..9)  Premise", "unreadable", "'for'"),
    (FALLACY, "No, the argument is invalid when P = F and Q = T", "right", ""),
    (FALLACY, "v(P) = F, v(Q) = T", "right", ""),
    (FALLACY, "The argument is valid.", "wrong", "does not follow"),
    (VALID, "Yes, valid", "right", ""),
    (CNF, "P <=> Q = (P => Q) & (Q => P) = (~P | Q) & (~Q | P)", "right", ""),
    (CNF, "P <=> Q\n≡ (~P | Q) & (~Q | P)  by definition", "right", ""),
    (CNF, "P <=> Q ≡ (~P | Q) & (~Q | P) ≡ P", "wrong", "not equivalent"),
    (CNF, "{~P, Q} {P, ~Q}", "right", ""),
    (CNF, "P <=> Q\n≡ (P => Q) & (Q => P)\n≡ (~P | Q) & (~Q | P)", "right", ""),
    (CNF, "(~P | Q) & (~Q | P) & T", "unreadable", "the constants are"),
    (CNF, "P <=> Q", "wrong", "not yet in CNF: P ⇔ Q must be written"),
    (CNF, "P & Q | ~P & ~Q", "wrong", "an 'and' inside an 'or'"),
    (CNF, "(~P | Q) & ~(Q & ~P)", "wrong", "in ¬(Q ∧ ¬P), the negation"),
    (CNF, "~P | Q", "wrong", "when P is false and Q is true, your sentence is true"),
    (CNF | {"form": "dnf"}, "P & Q | ~P & ~Q", "right", ""),
    (CNF | {"form": "dnf"}, "(Q | ~P) & (~Q | P)", "wrong", "an 'or' inside an 'and'"),
    (CNF | {"form": "nnf"}, "P & (Q | Q & P) | ~P & ~Q", "right", ""),
    (CNF | {"form": "nnf"}, "~~P & Q | ~P & ~Q", "wrong", "negation"),
    (ROWS, "P Q | P => Q\nT T | T\nT F | F\nF T | T\nF F | T", "right", ""),
    (ROWS, "Q,P,P -> Q\n0,0,1\n0,1,0\n1,1,1\n1,0,1", "right", ""),
    (ROWS, "|P|Q|~P|P→Q|\n|-|-|-|-|\n|T|T|F|T|\n|T|F|F|F|\n|F|T|T|T|\n|F|F|T|T|", "right", ""),
    (ROWS, "P Q | P => Q | ~P\nTT|T F\nTF|F F\nFT|T T\nFF|T T", "right", ""),
    (ROWS, "P Q | P → Q\nT T | T T T\nT F | T F F\nF T | F T T\nF F | F T F", "right", ""),
    (ROWS, "Q P | P => Q\nT T | T\nT F | F\nF T | T\nF F | T", "wrong", "row 2 is wrong"),
    (ROWS, "P Q | P & Q\nT T | T\nT F | F\nF T | F\nF F | F", "wrong", "P ⇒ Q is true"),
    (ROWS, "P Q | P => Q\n" + "T T | T\n" * 4, "unfinished", "lacks 3 rows"),
    (ROWS, "P Q | P => Q\nTTT\nTFF\nFTT\nFFT\nTFT", "wrong", "row 5"),
    (ROWS, "P Q | P => Q\nT T | T\nT F |\nF T |\nF F |", "unfinished", "P is true and Q is false"),
    (ROWS, "P Q | P => Q\nT T | T F\nT F | F", "unreadable", "row 2 has 3 values"),
    (ROWS, "P Q | P => Q\nT T | T/F", "unreadable", "T or F"),
    (ROWS, "P P | P => Q\nT T | T\nF F | T", "unreadable", "head the columns"),
    (ROWS, "P => Q", "unreadable", "head the columns"),
    ({"table": "P | Q"}, "P | Q | P | Q\nT T T\nT F T\nF T T\nF F F", "right", ""),
    ({"table": "P | Q"}, "P Q | P | Q | ~P\nTT TF\nTF TF\nFT TT\nFF FT", "right", ""),
    ({"table": "P | Q"}, "P Q\nT T\nT F\nF T\nF F", "unfinished", "lacks 4 rows"),
    ({"table": "~P1,2"}, "P[1,2] ~P1,2\ntrue false\nfalse true", "right", ""),
    (FALLACY, "~P, Q", "right", ""),
    (FALLACY, "Not entailed. Counter-model: P=F Q=T", "right", ""),
    (FALLACY, "{'P': False, 'Q': True}", "right", ""),
    (FALLACY, "P is false and Q is true.", "right", ""),
    (FALLACY, "entailed", "wrong", "when P is false and Q is true"),
    (FALLACY, "invalid", "unfinished", "a value for P and Q"),
    (FALLACY, "Q", "unfinished", "a value for P"),
    (FALLACY, "P, Q", "wrong", "the conclusion P is true"),
    (FALLACY, "~P, ~Q", "wrong", "the premise Q is false"),
    (FALLACY, "P, ~P, Q", "wrong", "both true and false"),
    (FALLACY, "entailed\n~P, Q", "unreadable", ""),
    (FALLACY, "(P -> Q) & Q & ~P", "unreadable", ""),
    (FALLACY, "P -> Q, Q |- P", "unreadable", ""),
    ({"decide": "P | Q |- R"}, "P, ~R", "right", ""),
    ({"decide": "T |- F"}, "T = T, F = F", "right", ""),
    ({"decide": "P -> Q,  # a rule\nP\n|- Q"}, "entailed", "right", ""),
    ({"decide": "P&Q|-P"}, "entailed", "right", ""),
    (VALID, "Valid.", "right", ""),
    (VALID, "not valid", "unfinished", "the argument is valid"),
    (VALID, "P, ~Q", "wrong", "the premise P ⇒ Q is false"),
]


@pytest.mark.parametrize(("keys", "answer", "outcome", "said"), CASES, ids=range(len(CASES)))
def test_marks(keys, answer, outcome, said):
    result = exercise(**keys).mark(answer)
    assert (result.outcome, said in result.feedback) == (outcome, True), result


def test_just_the_counter_models_are_right():
    asked = exercise(decide="P -> Q, Q | R |- P & R")
    for values in product((True, False), repeat=3):
        p, q, r = values
        answer = ", ".join(
            "~" * (not value) + name for name, value in zip("PQR", values, strict=True)
        )
        fails = (q or not p) and (q or r) and not (p and r)
        assert asked.mark(answer).outcome == ("right" if fails else "wrong")


def test_the_counter_model_is_not_given_away_before_the_work_is_handed_in():
    assert "true" not in exercise(**FALLACY).mark("entailed").reason


def test_an_answer_that_runs_out_of_time_is_not_wrong():
    assert exercise(**TOLLENS).mark(PROOF, 0).outcome == "undecided"
    pigeons = [" | ".join(f"P{bird},{hole}" for hole in range(11)) for bird in range(12)]
    holes = [", ".join(f"P{bird},{hole}" for bird in range(12)) for hole in range(11)]
    crowded = " & ".join([*[f"({it})" for it in pigeons], *[f"atmost(1, {it})" for it in holes]])
    assert exercise(rewrite=crowded, form="cnf").mark("False", 0).outcome == "undecided"


def test_brackets_that_only_group_are_no_fault():
    assert out_of_form(parse("A & (B & (C | (D | ~E)))"), "cnf") is None


@pytest.mark.parametrize("top", ["", 'notation = "algebra"', 'notation = "letters"'])
def test_each_solution_is_right_and_no_starter_is(top):
    sentences = ["~(P <=> Q) | R", "P => P", "~(Q => Q)", "P xor (Q & ~R)"]
    systems = ["any", "forallx", "huth-ryan", "hurley", "rosen", "resolution"]
    for keys in [
        *[{"rewrite": it, "form": form} for it in sentences for form in ("cnf", "dnf", "nnf")],
        *[{kind: each} for each in sentences for kind in ("table", "decide")],
        *[TOLLENS | {"system": each} for each in systems],
        WET,
    ]:
        asked = exercise(top, **keys)
        assert asked.mark(asked.solution().answer).outcome == "right", keys
        assert asked.mark(asked.starter).outcome in ("missing", "unfinished"), keys


def test_a_proof_that_is_not_found_may_be_given():
    keys = {"prove": "~(P & Q) <=> ~P | ~Q", "system": "equivalences"}
    with pytest.warns(TollensWarning, match="give it as the answer"):
        assert not exercise(**keys).solution().answer
    chain = "~(P & Q)\n≡ ~P | ~Q  :De Morgan"
    assert exercise(**keys, answer=chain).solution().answer == chain


def test_answers_are_read_in_the_notation_of_the_sheet():
    assert exercise('notation = "algebra"', **WET).mark("W' + R").outcome == "right"
    assert exercise('notation = "algebra"', **FALLACY).mark("P', Q").outcome == "right"
    assert exercise('caret = "and"', **WET).mark("~(W ^ ~R)").outcome == "right"
