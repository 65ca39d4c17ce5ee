import copy
import pickle
from concurrent.futures import ThreadPoolExecutor

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.grammar.strategies import NAMES, assignments, holds, sentences
from tollens import (
    KnowledgeBase,
    NotEntailedError,
    ParseError,
    TollensError,
    UndecidedError,
    equivalent,
    is_satisfiable,
    is_valid,
    parse,
)
from tollens.kb import store
from tollens.kb.backends import CDCL, WalkSAT

COMPLETE = ["cdcl", CDCL(1, 1), "dpll", "resolution", "tt", "pysat"]
WALK = WalkSAT(max_flips=500, restarts=3)
SMALL = sentences(max_leaves=5)


def assert_answers(kb, told, query):
    models = [m for m in assignments(NAMES) if all(holds(s, m) for s in told)]
    entailed = all(holds(query, model) for model in models)
    names = {name for sentence in (*told, query) for name in sentence.symbols()}
    for backend in (*COMPLETE, WALK):
        answer = kb.ask(query, backend)
        if entailed:
            assert answer.verdict == ("unknown" if backend is WALK else "entailed")
            assert answer.counter_model is None
            assert answer.vacuous is (None if backend is WALK else not models)
        else:
            model = answer.counter_model
            assert (answer.verdict, bool(answer), set(model)) == ("not-entailed", False, names)
            assert all(holds(sentence, model) for sentence in told)
            assert not holds(query, model)


@pytest.mark.engines
@settings(max_examples=200)
@given(st.lists(sentences(), max_size=3), sentences())
def test_every_backend_agrees_with_the_truth_table(told, query):
    assert_answers(KnowledgeBase(*told), told, query)


@pytest.mark.engines
@pytest.mark.parametrize("waiting", [0, 3, 32])
@settings(max_examples=50)
@given(st.lists(st.tuples(st.sampled_from("ttraas"), SMALL, SMALL, st.integers(0, 9)), min_size=8))
def test_any_sequence_of_tell_retract_assume_and_ask(waiting, calls):
    kb, told = KnowledgeBase(), []
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(store.sessions, "WAITING_CLAUSES", waiting)
        for call, sentence, other, index in calls:
            if call == "t":
                kb.tell(str(sentence))
                told.append(sentence)
            elif call == "r" and told:
                gone = told[index % len(told)]
                kb.retract(gone)
                del told[len(told) - 1 - told[::-1].index(gone)]
            elif call == "s":
                with kb.assuming(other):
                    assert_answers(kb, [*told, other], sentence)
            else:
                assert_answers(kb, told, sentence)
            assert list(kb) == told
            assert (other in kb) == (other in told)


@given(st.lists(SMALL, max_size=3), SMALL, st.sampled_from(COMPLETE))
def test_truth(told, sentence, backend):
    values = {holds(sentence, m) for m in assignments(NAMES) if all(holds(s, m) for s in told)}
    expected = ["inconsistent", "true" if True in values else "false", "undetermined"][len(values)]
    assert KnowledgeBase(*told).truth(sentence, backend) == expected
    assert KnowledgeBase(*told).truth(sentence, WALK) == (
        expected if len(values) == 2 else "unknown"
    )


def test_questions_about_sentences():
    assert is_valid("P => P | Q")
    assert not is_valid("P")
    assert is_satisfiable("P & ~Q")
    assert not is_satisfiable("P & ~P")
    assert equivalent("~(P & Q)", "~P | ~Q", "tt")
    assert not equivalent("P => Q", "Q => P")
    with pytest.raises(UndecidedError):
        is_satisfiable("P & ~P", "walksat")


@pytest.mark.parametrize("backend", [*COMPLETE, "forward", "backward"], ids=str)
def test_retract_undoes_that_tell_and_no_other(backend):
    kb = KnowledgeBase("A", "A & B", "C", "C", backend=backend)
    assert kb.ask("B")
    kb.retract("A & B", "C")
    assert kb.ask("A & C")
    assert not kb.ask("B")
    assert kb.symbols == ("A", "C")


def test_a_faulty_call_changes_nothing():
    kb = KnowledgeBase("A")
    with pytest.raises(ParseError):
        kb.tell("B", "C &")
    with pytest.raises(TollensError, match="not int"):
        kb.tell("B", 3)
    with pytest.raises(TollensError, match="cannot retract 'A'"):
        kb.retract("A", "A")
    with pytest.raises(TollensError, match="timeout"):
        kb.ask("A", timeout=float("nan"))
    assert kb.sentences == (parse("A"),)


def test_assumptions_go_with_their_block_and_tells_stay():
    kb = KnowledgeBase("A => B")
    with pytest.raises(ZeroDivisionError), kb.assuming("A"):  # noqa: PT012
        kb.tell("C")
        assert kb.ask("B & C")
        raise ZeroDivisionError
    assert (kb.truth("B"), kb.truth("C")) == ("undetermined", "true")


def test_nothing_is_loaded_twice():
    loaded = []

    class Counting(CDCL):
        def open(self):
            inner = super().open()

            class Session:
                solve = inner.solve

                def add(self, clauses):
                    loaded.extend(clauses)
                    inner.add(clauses)

            return Session()

    kb = KnowledgeBase(backend=Counting())
    for i in range(100):
        kb.tell(f"A{i} => A{i + 1}")
        with kb.assuming("A0"):
            assert kb.ask(f"A{i + 1}")
    for i in range(100):
        kb.tell(f"~A{i}")
        assert kb.ask("~A0")
        kb.retract(f"~A{i}")
    assert len(loaded) <= 201


def test_an_answer_keeps_to_the_kb_as_it_was():
    kb = KnowledgeBase("Rain | Snow")
    answer = kb.ask("rain")
    kb.retract("Rain | Snow")
    kb.tell("Hail", "Fog")
    assert list(answer.counter_model) == ["rain", "Rain", "Snow"]
    assert answer.warnings == ["the KB has never seen rain; the nearest name is Rain"]
    assert "Counter-model" in answer._repr_html_()


def test_no_proof_comes_with_the_counter_model():
    with pytest.raises(NotEntailedError) as caught:
        KnowledgeBase("A | B").prove("A")
    assert pickle.loads(pickle.dumps(caught.value)).answer.counter_model == {"A": False, "B": True}


@pytest.mark.parametrize(
    "clone", [copy.copy, copy.deepcopy, lambda kb: pickle.loads(pickle.dumps(kb))]
)
def test_a_copy_is_independent(clone):
    kb = KnowledgeBase("A => B", backend=CDCL(7, 9))
    kb.ask("B")
    other = clone(kb)
    other.tell("A")
    assert (bool(other.ask("B")), bool(kb.ask("B")), other.backend) == (True, False, CDCL(7, 9))


def test_save_and_load(tmp_path):
    kb = KnowledgeBase("A => B", "exactly(1, A, C)", "A => B")
    kb.save(tmp_path / "x.kb")
    assert KnowledgeBase.load(tmp_path / "x.kb").sentences == kb.sentences


def test_threads_may_share_a_kb():
    kb = KnowledgeBase()

    def work(name):
        for i in range(150):
            kb.tell(f"{name}{i} => {name}{i + 1}")
            with kb.assuming(f"{name}0"):
                assert kb.truth(f"{name}{i + 1}") == "true"
            assert kb.truth(f"{name}0") == "undetermined"

    with ThreadPoolExecutor(4) as pool:
        list(pool.map(work, "PQRS"))
    assert len(kb) == 600


def test_a_definition_cannot_be_assumed_since_no_query_in_the_block_would_see_it():
    kb = KnowledgeBase("A")
    with pytest.raises(TollensError, match="tell it first"), kb.assuming("let N = 1", "P[N]"):
        pass
    assert len(kb) == 1
