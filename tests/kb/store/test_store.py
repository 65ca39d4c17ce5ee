import sys
from itertools import count

import pytest

from tollens import Exactly, KnowledgeBase, Symbol
from tollens.kb import store


def interrupted_at(line, call):
    """Whether `call` got as far as that line of the store's code, where it is interrupted."""
    lines = count()

    def tracer(frame, event, _):
        if not frame.f_code.co_filename.startswith(store.__path__[0]):
            return None
        if event == "line" and next(lines) == line:
            raise KeyboardInterrupt
        return tracer

    before = sys.gettrace()
    sys.settrace(tracer)
    try:
        call()
    except KeyboardInterrupt:
        return True
    finally:
        sys.settrace(before)
    return False


@pytest.mark.parametrize("method", ["tell", "retract", "ask"])
def test_an_interruption_at_any_line_leaves_all_or_nothing(method):
    wide = Exactly(2, *[Symbol(f"X{i}") for i in range(30)])  # Has helper variables.
    for line in count(0, 1):
        kb = KnowledgeBase("A", "A => B", wide)
        kb.ask("B")
        kb.ask("B", "dpll")
        kb.tell("D")
        before = kb.sentences
        calls = {
            "tell": lambda kb=kb: kb.tell("~B", "C"),
            "retract": lambda kb=kb: kb.retract("A", "D"),
            "ask": lambda kb=kb: (kb.ask("B & D"), kb.ask("D", "dpll")),
        }
        if not interrupted_at(line, calls[method]):
            break
        assert kb.sentences == before, line
        assert kb.truth("B & D") == kb.truth("B & D", "dpll") == "true"
        assert len(kb.ask("X1").counter_model) == 33
    assert line > 20


def test_an_assumption_goes_even_if_the_entries_before_it_have_moved():
    kb = KnowledgeBase("A", "B", "C => D")
    assert kb.ask("A & B")
    with kb.assuming("C"):
        kb.retract("A", "B")
        kb.tell("E")
        assert kb.ask("D & E")
    assert list(map(str, kb)) == list(map(str, KnowledgeBase("C => D", "E")))
    assert [kb.truth(name) for name in "DE"] == ["undetermined", "true"]
