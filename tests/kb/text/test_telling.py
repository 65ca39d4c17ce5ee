"""Text given to a knowledge base in Python: labels, lists, rules and other readings."""

import pickle

import pytest

from tollens import KnowledgeBase, TollensError, TollensWarning, equivalent, is_valid, parse
from tollens.grammar import Statement, Symbol
from tollens.kb.symbols.unseen import unseen_symbols

pytestmark = pytest.mark.filterwarnings("error")


def labels(kb):
    return [statement.label for statement in kb.statements]


def test_labels_survive_saving_and_loading_and_retract_their_sentences(tmp_path):
    kb = KnowledgeBase("R1: A => B", "Clue 2: A", "Goal: C", "Row: for i in 1..2: P[i]", "R2: A")
    kb.tell(Statement(parse("D"), label='the "odd"; one: #1'), "Rows: E")
    kb.save(tmp_path / "my.kb")
    again = KnowledgeBase.load(tmp_path / "my.kb")
    assert (again.sentences, labels(again)) == (kb.sentences, labels(kb))
    again.retract("Clue 2", "Row", "R1:", 'the "odd"; one: #1')
    assert labels(again) == ["Goal", "R2", "Rows"]


def test_retracting_prefers_a_told_sentence_and_then_its_own_label():
    kb = KnowledgeBase("X: A", "Y: A", "A", "R1: B")
    with pytest.raises(TollensError, match="label 'Z'"):
        kb.retract("X", "Z:")
    kb.tell("R1")
    kb.retract("X: A", "R1")
    assert labels(kb) == ["Y", None, "R1"]
    kb.retract("A", "Y")
    assert labels(kb) == ["R1"]


def test_lists():
    kb = KnowledgeBase(["A", "B"], (Symbol(name) for name in "CD"))
    with kb.assuming({"E"}):
        assert kb.ask("A & D & E")
    kb.retract(["A", "C"])
    for faulty in (["F", "&"], {"A": True}, [None]):
        with pytest.raises(TollensError):
            kb.tell(faulty)
    assert kb.symbols == ("B", "D")


def test_definitions_last_and_a_faulty_rule_changes_nothing(tmp_path):
    kb = KnowledgeBase("let N = 3", "On0")
    with pytest.raises(TollensError, match="no instances"):
        kb.tell("let M = 0", "B", "for i in 1..M: P[i]")
    kb.tell("let M = 1\nStep: for t in M..N: On[t-1] => On[t]")
    assert len(kb) == 4
    for each in (kb, kb.copy(), pickle.loads(pickle.dumps(kb))):
        assert each.ask("On[N] & all(On[t] for t in 0..N)")
    assert [each.label for each in kb.support("On[N-1]")] == [None, "Step [t=1]", "Step [t=2]"]
    assert "for t in 2..N: On[t-1] => On[t]" in kb
    kb.retract("for t in 2..N: On[t-1] => On[t]")
    assert kb.probability("On[N-2] & On[M]") == 1
    (tmp_path / "my.kb").write_text("let N = 2\nQ[N]")
    assert KnowledgeBase.load(tmp_path / "my.kb").ask("Q[N] & Q2")


@pytest.mark.parametrize(
    "act",
    [
        lambda: parse("(AvB)->(BvA)"),
        lambda: parse("A + A'", plus="or"),
        lambda: is_valid("p & T <=> p"),
        lambda: is_valid("P | T"),
        lambda: is_valid("A <=> A <=> A"),
        lambda: equivalent("P & T", "P"),
        lambda: KnowledgeBase("pvq"),
        lambda: KnowledgeBase("T => P").ask("P"),
        lambda: KnowledgeBase("P => F").truth("P"),
        lambda: KnowledgeBase("P | F").count_models(),
        lambda: KnowledgeBase("Ann: ~Bob").tell("Bob: Ann"),
    ],
)
def test_another_reading_gets_a_warning_at_the_callers_line(act):
    with pytest.warns(TollensWarning, match="notation=|label") as caught:
        act()
    assert caught[0].filename == __file__


def test_a_named_notation_and_built_sentences_get_none():
    assert KnowledgeBase("AvB", "A -> F", notation="letters").ask("B & T")
    assert not KnowledgeBase("T => P", notation="standard").ask("P")
    assert KnowledgeBase(Symbol("P") | Symbol("F")).count_models() == 3


def test_asking_a_files_last_line(tmp_path):
    (tmp_path / "homework").write_text("~Smoke v Alarm\nDark\nAlarm")
    with pytest.warns(TollensWarning, match='line 3: .*goal="last"'):
        assert KnowledgeBase.load(tmp_path / "homework").ask("Alarm")
    assert not KnowledgeBase.load(tmp_path / "homework", goal="last").ask("Alarm")


def test_a_name_is_suggested_only_if_it_is_near():
    found = unseen_symbols(["Rian", "Sunny", "R"], ["Rain", "Wet", "P"])
    assert [warning.partition("; ")[2] for warning in found] == ["the nearest name is Rain", "", ""]


def test_a_name_gets_one_warning_from_each_kb(tmp_path):
    (tmp_path / "told.kb").write_text("pvq\n~p")
    for make in (
        lambda: KnowledgeBase("pvq", "~p"),
        lambda: KnowledgeBase.load(tmp_path / "told.kb"),
    ):
        with pytest.warns(TollensWarning, match="pvq is one symbol") as caught:
            kb = make()
        assert len(caught) == 1
        assert not kb.ask("q")
        assert kb.count_models() == 1
    with pytest.warns(TollensWarning, match="pvq is one symbol"):
        KnowledgeBase(Symbol("pvq"), "~p").ask("q")
