"""The page's Python, without a browser. Whatever a link holds, a call gives a value or an error."""

import json

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tollens.kb.deduction import SYSTEMS
from web.glue.calls import respond
from web.glue.searches import BACKENDS
from web.glue.views import VIEWS

ODD = st.sampled_from(["", " ", "0", "-1", "²", "9" * 5000, "1,", "x.py", "\0", "\ud800", "a=b,c"])
SENTENCES = st.sampled_from(["P", "P => Q\nP", "P & ~P", "P xor Q", "True", "False", "P ^ Q", "(P"])


def field(*values):
    return st.sampled_from(values) | ODD


QUESTIONS = st.fixed_dictionaries(
    {"view": st.sampled_from(list(VIEWS)), "kb": SENTENCES | ODD, "ask": SENTENCES | ODD},
    optional={
        "algorithm": field(*BACKENDS),
        "caret": field("and"),
        "notation": field("letters", "algebra"),
        "proof": field("P :PR", "P :PR\n  Q :AS", "Goal: ("),
        "system": field(*SYSTEMS),
        "forbid": field("MT", "PR, AS"),
        "start": field("~P, Q"),
        **dict.fromkeys(("hint", "lemma", "conflict", "parts", "models", "basic", "goal"), ODD),
    },
)
GAMES = st.fixed_dictionaries(
    {"agent": field("you", "hybrid"), "square": field("1,1", "2,2", "9,9")},
    optional={
        "cave": field("A", "A P G", "W\nA", "A" + " ." * 30, "P P"),
        "rules": field("uci", "hcmus"),
        "backend": field("dpll", "walksat", "pysat", "forward"),
        "moves": field("ff", "fffff", "NNsc", "?"),
        **dict.fromkeys(("step", "hints"), field("end", "3")),
    },
)


def call(name, **state):
    reply = json.loads(respond(name, json.dumps(state)))
    assert len(reply) == 1
    return reply.get("value", reply.get("error"))


@settings(max_examples=300)
@given(QUESTIONS)
def test_any_question_gets_a_reply(state):
    for name in ("remarks", "verdict", "view", "marks", "premises", "rules"):
        assert call(name, **state) is not None


@settings(max_examples=150)
@given(GAMES)
def test_any_game_gets_a_reply(state):
    for name in ("scene", "why"):
        assert call(name, **state)


@pytest.mark.parametrize(
    ("kb", "ask", "headline", "detail"),
    [
        ("P", "P", "entailed", "true"),
        ("P", "~P", "not entailed", "false"),
        ("P | Q", "P", "not entailed", "undetermined"),
        ("", "P | ~P", "entailed", "valid"),
        ("", "P & ~P", "not entailed", "unsatisfiable"),
        ("P\n~P", "Q", "entailed, but only because the KB is inconsistent", ""),
        ("P\n~P", "", "inconsistent", "No model"),
        ("P", "", "consistent", "Type a query"),
        ("TELL\np => q; p;\nASK\nq", "", "entailed", "true"),
        ("P &", "P", "no answer", "mistake"),
        ("P", "P &", "no answer", "mistake"),
    ],
)
def test_verdicts(kb, ask, headline, detail):
    said = call("verdict", kb=kb, ask=ask)
    assert said["headline"].startswith(headline)
    assert detail in said["detail"]


def test_a_link_cannot_name_an_agents_file(tmp_path):
    (tmp_path / "agent.py").write_text("raise SystemExit('it ran')")
    assert "no agent called" in call("scene", agent=str(tmp_path / "agent.py"))


def test_a_played_cave_is_hidden_until_the_game_ends():
    def held(**state):
        return [thing for each in call("scene", **state)["squares"] for thing in each["holds"]]

    assert held(agent="you", moves="f") == []
    assert held(agent="you", moves="ff").count("pit") == 3
    assert call("scene", agent="you", rules="uci")["width"] == 2


def test_a_search_too_large_to_draw_is_told_in_words():
    kb = "\n".join(f"S{n} | S{n + 1}" for n in range(20))
    lead, stepped = call("view", view="search", algorithm="tt", kb=kb, ask="S0 | S1")
    assert "too large to draw" in lead["text"]
    assert (stepped["picture"], len(stepped["steps"])) == (None, 512)


def test_a_students_premise_must_have_been_told():
    marks = call("marks", kb="", ask="P", proof="P :PR")
    assert [remark["level"] for remark in marks["remarks"]] == ["error"]


def test_shrinking_a_cave_keeps_its_start_inside():
    text = call("reshape", cave="P G A", change="size", at="1,1")
    assert [each["holds"] for each in call("scene", cave=text, agent="hybrid")["squares"]] == [[]]


@pytest.mark.parametrize(
    ("state", "labels"),
    [
        ({"ask": "p & T <=> p"}, ["Use the letters notation"]),
        ({"kb": "P\nP ^ Q", "ask": "Q"}, ["Read ^ as and", "Read ^ as xor"]),
        ({"kb": "P | Q\nP", "ask": "P"}, ["Ask the last line"]),
    ],
)
def test_each_button_of_a_remark_settles_it(state, labels):
    (remark,) = call("remarks", **state)
    assert "under Notation" in remark["message"]
    assert [remedy["label"] for remedy in remark["remedies"]] == labels
    for remedy in remark["remedies"]:
        assert call("remarks", **state | remedy["fields"]) == []


@pytest.mark.parametrize("kb", ["P => Q\nQ\ntherefore P", "TELL\nP => Q; Q;\nASK\nP"])
def test_a_query_that_overrides_the_texts_own_conclusion_is_never_green(kb):
    said = call("verdict", kb=kb, ask="Q")
    assert (said["tone"], said["headline"]) == ("doubt", "entailed")
    (remark,) = call("remarks", kb=kb, ask="Q")
    (remedy,) = remark["remedies"]
    assert (remark["field"], remedy["label"]) == ("ask", "Ask P")
    assert call("verdict", kb=kb, **remedy["fields"])["headline"] == "not entailed"
    assert call("remarks", kb=kb, ask="P") == []


@pytest.mark.parametrize(
    ("rules", "level"),
    [({}, "right"), ({"system": "forallx-basic"}, "error"), ({"forbid": "MT, "}, "error")],
)
def test_a_proof_is_marked_by_the_chosen_rules(rules, level):
    proof = "P => Q :PR\n~Q :PR\n~P :MT 1, 2"
    marks = call("marks", kb="P => Q\n~Q", ask="~P", proof=proof, **rules)
    assert marks["remarks"][-1]["level"] == level


@pytest.mark.parametrize("system", SYSTEMS)
def test_every_rule_is_listed_with_its_meaning(system):
    _, table = call("rules", system=system)["blocks"]
    meanings = {name: meaning for _, name, meaning in (row["cells"] for row in table["rows"])}
    assert all(meanings.values())
    if system not in ("equivalences", "resolution"):
        assert meanings["Modus Ponens"] == "A ⇒ B, A ⊢ B"


def test_hints_finish_an_unindented_proof_that_needs_dashes():
    question = {"kb": "P | Q\nP => R\nQ => R", "ask": "R", "hint": "1"}
    proof = "P | Q :PR\nP => R :PR\nQ => R :PR\nP :AS\nR :MP 2, 4"
    for _ in range(10):
        if hint := call("marks", proof=proof, **question)["hint"]:
            proof += "\n" + hint["text"].split("\n", 1)[1]
    assert "\n--\n" in proof
    assert call("marks", proof=proof, **question)["blocks"][0]["tone"] == "yes"


def test_the_cnf_names_xor_and_the_clauses_that_it_drops():
    _, table = call("view", view="cnf", kb="~(A xor B)")
    steps = dict(row["cells"] for row in table["rows"])
    assert "Eliminate exclusive or" in steps
    assert steps["Dropped, as always true"] == "¬A ∨ A\n¬B ∨ B"


def test_each_step_of_tt_entails_names_its_whole_model():
    (stepped,) = call("view", view="search", algorithm="tt", kb="P\nQ", ask="P & Q")
    assert stepped["steps"][-1][2].endswith("KB false; model: ¬P, ¬Q")
