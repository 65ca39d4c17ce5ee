"""Kept circuits: they spare a search under more literals, and never outlive their sentences."""

from fractions import Fraction
from math import prod
from random import Random

import pytest

from tests.kb.counting.test_chances import models_of
from tollens import KnowledgeBase
from tollens.kb.backends.protocol import Control
from tollens.kb.counting import counter, shares
from tollens.kb.cubes.cuts import splitting_symbols

NAMES = list("ABCDEF")


@pytest.fixture
def compiles(monkeypatch):
    """The problems that get compiled. No component counts as small."""
    problems = []
    compile_problem = counter.compile_problem

    def noting(problem, *rest):
        problems.append(problem)
        return compile_problem(problem, *rest)

    monkeypatch.setattr(counter, "compile_problem", noting)
    monkeypatch.setattr(shares, "SMALL_VARIABLES", 0)
    return problems


def test_picks_need_no_new_circuit(compiles):
    kb = KnowledgeBase(*(f"X{i} => X{i + 1}" for i in range(40)))
    assert kb.count_models() == 42
    with kb.assuming("X30", "~X9 & ~X5"):
        assert kb.count_models() == 21
        assert kb.probabilities(kb.symbols)["X10"] == kb.probability("X10") == 1 / 21
    kb.tell("X1")
    assert kb.weighted_count({"X0": (5, 2)}) == 7
    kb.retract("X1")
    assert len(kb.sample(3)) == 3
    assert len(compiles) == 1
    kb.tell("X0 | ~X40")
    assert kb.count_models() == 2
    assert len(compiles) == 2


@pytest.mark.engines
@pytest.mark.usefixtures("compiles")
def test_any_run_of_changes_matches_brute_force():
    random = Random(0)

    def literals(size):
        return [random.choice(["", "~"]) + name for name in random.sample(NAMES, size)]

    def rule():
        either = [" | ".join(literals(random.randint(2, 3)))] * 3
        return random.choice([*either, f"atmost(2, {', '.join(literals(5))})"])

    for _ in range(40):
        kb = KnowledgeBase(*(rule() for _ in range(random.randint(1, 4))))
        over = random.choice([NAMES, random.sample(NAMES, 4)])
        for _ in range(10):
            priors = {name: Fraction(random.choice([1, 2, 3] * 5 + [0]), 4) for name in over}
            rows = {tuple(map(row.get, over)) for row in models_of(kb.sentences, NAMES)}
            weighed = {
                row: prod(
                    p if true else 1 - p for p, true in zip(priors.values(), row, strict=True)
                )
                for row in rows
            }
            if random.random() < 0.5:
                assert kb.count_models(over) == len(rows)
            elif total := sum(weighed.values()):
                asked = random.sample(over, random.randint(1, 4))
                for name, chance in kb.probabilities(asked, priors, over=over).items():
                    true = sum(weight for row, weight in weighed.items() if row[over.index(name)])
                    assert chance == true / total
            if len(kb) and (not rows or random.random() < 0.3):
                kb.retract(random.choice([kb.sentences[-1], random.choice(kb.sentences)]))
            else:
                kb.tell(rule() if random.random() < 0.15 else literals(1)[0])


def test_the_best_symbol_to_split_on_is_near_the_middle_of_a_chain():
    store = KnowledgeBase(*(f"X{i} | X{i + 1}" for i in range(1000)), "Y", "Z | W")._store
    assert any(250 < int(name[1:]) < 750 for name in splitting_symbols(store, None, 3, Control()))
    assert splitting_symbols(store, ["Y", "Z", "X500", "Untold"], 5, Control()) == ["X500", "Z"]
