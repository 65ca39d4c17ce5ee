"""Timeouts and cancelling, in every part of a call."""

from concurrent.futures import ThreadPoolExecutor

import pytest

from tollens import Iff, KnowledgeBase, Or, Symbol, UndecidedError, is_valid
from tollens.kb.base import store_of
from tollens.questions.time_limit import TimeLimit

CALLS = {
    "ask": ["A"],
    "truth": ["A"],
    "search": ["A"],
    "prove": ["A"],
    "derive": ["A"],
    "explain": ["A"],
    "explain_steps": ["A"],
    "model": [],
    "is_consistent": [],
    "models": [],
    "forced": [],
    "count_models": [],
    "weighted_count": [{}],
    "probability": ["A"],
    "probabilities": [["A"]],
    "sample": [1],
    "best": [{"A": 1}],
    "most_probable": [],
    "conflicts": [],
    "repairs": [],
}


class CancelledError(Exception):
    pass


def cancel(statistics):
    raise CancelledError


@pytest.mark.parametrize("name", CALLS)
def test_a_call_that_waits_its_turn_times_out_or_is_cancelled(name):
    kb = KnowledgeBase("A")
    method = getattr(kb.given("B"), name)
    with ThreadPoolExecutor(1) as pool, store_of(kb):
        late = pool.submit(method, *CALLS[name], timeout=0.001)
        if name == "ask":
            assert str(late.result(10)) == "unknown: no answer within the timeout of 0.001 s"
        elif name == "truth":
            assert late.result(10) == "unknown"
        else:
            assert isinstance(late.exception(10), UndecidedError)
        cancelled = pool.submit(method, *CALLS[name], progress=cancel)
        assert isinstance(cancelled.exception(10), CancelledError)


def test_encoding_a_query_times_out_or_is_cancelled():
    kb = KnowledgeBase("A")
    wide = Or(*[Iff(Symbol(f"X{i}"), Symbol(f"Y{i}")) for i in range(2100)])
    answer = kb.ask(wide, timeout=0)
    assert (answer.verdict, answer.statistics, answer.query) == ("unknown", {}, wide)
    with pytest.raises(CancelledError):
        kb.truth(wide, progress=cancel)
    with pytest.raises(CancelledError):
        is_valid(wide, progress=cancel)
    assert kb.ask("A", timeout=0)


@pytest.mark.parametrize("trace", [None, len])
def test_a_search_is_cancelled_and_the_kb_goes_on(trace):
    kb = KnowledgeBase([f"X{i} | X{i + 1}" for i in range(22)])
    with pytest.raises(CancelledError):
        kb.ask("X0 | X1 | X2", "tt:textbook=true", trace=trace, progress=cancel)
    assert kb.ask("X0 | X1")


def test_a_later_search_quotes_the_whole_timeout():
    kb, limit = KnowledgeBase(), TimeLimit(0.002)
    with ThreadPoolExecutor(1) as pool, store_of(kb):
        answer = pool.submit(kb.ask, "A", timeout=limit.left).result(10)
    assert answer.reason == "no answer within the timeout of 0.002 s"


@pytest.mark.parametrize("backend", ["cdcl", "dpll"])
def test_loading_times_out_and_goes_on_from_there(backend):
    kb = KnowledgeBase([f"X{i} | Y{i}" for i in range(2100)], "A", backend=backend)
    assert [kb.ask("A", timeout=0).verdict for _ in range(2)] == ["unknown", "entailed"]
