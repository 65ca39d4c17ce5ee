from random import Random

import pytest
from pysat.solvers import Minisat22

from tollens import KnowledgeBase, NotEntailedError, parse
from tollens.kb.backends import CDCL, Control


def breeze_rules(side):
    for x in range(1, side + 1):
        for y in range(1, side + 1):
            around = ((x + 1, y), (x, y + 1), (x - 1, y), (x, y - 1))
            pits = [f"P{a},{b}" for a, b in around if 1 <= a <= side and 1 <= b <= side]
            yield f"B{x},{y} <=> {' | '.join(pits)}"


class Counting:
    """CDCL, with a count of the clauses that its sessions are given."""

    name, scope, solve = "counting", CDCL.scope, CDCL().solve

    def __init__(self):
        self.loaded = 0

    def open(self):
        inner = CDCL().open()

        class Session:
            solve = inner.solve

            def add(_, clauses):
                self.loaded += len(clauses)
                inner.add(clauses)

        return Session()


def test_a_retraction_does_not_load_the_knowledge_base_again():
    backend = Counting()
    kb = KnowledgeBase("~B5,5", "~B9,9", *breeze_rules(30), backend=backend)
    assert kb.ask("~P5,6")
    backend.loaded = 0
    kb.retract("~B5,5")
    model = kb.ask("~P5,6").counter_model
    assert model["P5,6"]
    assert all(sentence.evaluate(model) for sentence in kb)
    assert kb.ask("~P9,8").vacuous is False
    assert 0 < backend.loaded < 100


def test_many_asks_after_a_retraction_go_back_to_one_session():
    backend = Counting()
    kb = KnowledgeBase("~B5,5", *breeze_rules(12), backend=backend)
    kb.ask("P1,1")
    kb.retract("~B5,5")
    for _ in range(50):
        kb.ask("~P5,6")
    backend.loaded = 0
    assert not kb.ask("~P5,6")
    assert backend.loaded == 0


def test_proofs_and_explanations_read_only_what_is_near(monkeypatch):
    kb = KnowledgeBase(*breeze_rules(30), "~B5,5")
    assert kb.ask("~P5,6")
    monkeypatch.setattr(kb._store, "clauses", None)
    assert len(kb._store.relevant_to(parse("~P5,6"), Control()).entries) < 10
    assert kb.prove("~P5,6").check(kb)
    assert kb.explain("~P5,6") == [parse("B5,5 <=> P6,5 | P5,6 | P4,5 | P5,4"), parse("~B5,5")]


@pytest.mark.parametrize("length", [40, 1000])
def test_a_chain_is_followed_however_much_of_the_knowledge_base_it_is(length):
    chain = [f"A{n} => A{n + 1}" for n in range(length)]
    kb = KnowledgeBase("Z", *chain, *breeze_rules(20))
    kb.ask("Z")
    kb.retract("Z")
    assert kb.explain(f"A0 => A{length}") == list(map(parse, chain))
    kb.retract(chain[length // 2])
    assert not kb.ask(f"A0 => A{length}")


@pytest.mark.parametrize("backend", ["cdcl", "pysat"])
@pytest.mark.parametrize("seed", range(4))
def test_answers_stay_right_through_tells_and_retractions(seed, backend):
    random = Random(seed)

    def clause(size):
        start = random.randrange(1, 200)
        return [random.choice((1, -1)) * v for v in random.sample(range(start, start + 6), size)]

    def text(literals):
        return " | ".join(f"{'~' * (x < 0)}X{abs(x)}" for x in literals)

    told = [clause(random.choice((2, 3, 3))) for _ in range(300)]
    kb = KnowledgeBase(*map(text, told), backend=backend)
    verdicts = set()
    for _ in range(60):
        asked = clause(2)
        with Minisat22(bootstrap_with=told) as oracle:
            consistent, entailed = oracle.solve(), not oracle.solve([-x for x in asked])
        answer = kb.ask(text(asked))
        assert (bool(answer), answer.vacuous) == (entailed, not consistent)
        verdicts.add(entailed)
        if entailed:
            assert kb.prove(text(asked)).check(kb)
            assert KnowledgeBase(*kb.explain(text(asked))).ask(text(asked))
        else:
            assert all(s.evaluate(answer.counter_model) for s in [*kb, ~answer.query])
            with pytest.raises(NotEntailedError):
                kb.explain(text(asked))
        gone = random.choice(told) if consistent else told[kb.sentences.index(kb.explain()[0])]
        told.reverse()
        told.remove(gone)
        told.reverse()
        kb.retract(text(gone))
        told.append(clause(random.choice((1, 2, 3))))
        kb.tell(text(told[-1]))
    assert verdicts == {True, False}
