import pytest
from hypothesis import given
from hypothesis import strategies as st

from tollens import KnowledgeBase
from tollens.kb.searches.search import in_steps

BOOK = ("P => Q", "L & M => P", "B & L => M", "A & P => L", "A & B => L", "A", "B")
BOTH = ["forward:textbook=true", "backward:textbook=true"]


def trace(backend):
    lines = []
    assert KnowledgeBase(*BOOK).ask("Q", backend, trace=lines.append)
    return [line.lstrip("| ") for line in lines[len(BOOK) + 1 :]]


def test_forward_shows_the_agenda_and_the_counts():
    lines = trace(BOTH[0])
    assert lines[:5] == [
        "agenda: A, B",
        "take A  [agenda: B]",
        "A  [fact]",
        "count of A & P => L is 1",
        "count of A & B => L is 1",
    ]
    assert [line[5] for line in lines if line.startswith("take")] == list("ABLMPQ")
    assert "count of A & P => L is 0  [it fires: L joins the agenda]" in lines


def test_backward_tries_the_rules_in_the_order_told():
    lines = trace(BOTH[1])
    tried = [line.removeprefix("try ") for line in lines if line.startswith("try")]
    assert tried == ["P => Q", "L & M => P", "A & P => L", "A & B => L", "B & L => M"]
    assert "P fails  [it is already a goal]" in lines


def test_the_steps_give_nothing_away():
    drawing, steps = in_steps(KnowledgeBase(*BOOK).search("Q", BOTH[1]))
    assert [steps[0][1], steps[-1][1]] == ["Seek Q", "Q is proved"]
    assert not any(node.captions or node.role == "inferred" for node in drawing.nodes)
    assert len({arrow.stroke for arrow in drawing.arrows}) == 1


def test_a_goal_that_failed_in_a_loop_is_sought_again():
    kb = KnowledgeBase("A & B => Q", "B => A", "C => A", "A => B", "C")
    assert kb.ask("Q", BOTH[1])


@pytest.mark.parametrize(("length", "verdict"), [(1500, "entailed"), (2500, "unknown")])
def test_a_long_chain(length, verdict):
    kb = KnowledgeBase("X0", *[f"X{n} => X{n + 1}" for n in range(length)])
    assert kb.ask(f"X{length}", BOTH[1]).verdict == verdict


SYMBOL = st.sampled_from("ABCDE")
RULE = st.builds(
    lambda premises, head: f"{' & '.join(premises) or True} => {head}",
    st.lists(SYMBOL, max_size=3),
    SYMBOL | st.just("False"),
)


@pytest.mark.parametrize("backend", BOTH)
@given(st.lists(RULE, max_size=8), st.sampled_from(["A", "~A", "A & B", "A => B", "A | B"]))
def test_it_agrees_with_cdcl(backend, rules, query):
    kb = KnowledgeBase(*rules)
    search = kb.search(query, backend)
    assert search.answer.verdict == kb.ask(query).verdict
    if (model := search.answer.counter_model) is not None:
        assert all(sentence.evaluate(model) for sentence in kb)
    drawing, steps = in_steps(search)
    assert {step[0] for step in steps} <= {0, *(node.id for node in drawing.nodes)}
