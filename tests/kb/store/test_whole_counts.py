"""Counting constraints that a store keeps whole give the answers of the truth table."""

from fractions import Fraction
from itertools import compress, islice, product
from random import Random
from zlib import crc32

import pytest

from tollens import KnowledgeBase, LimitError
from tollens.grammar import FALSE, TRUE, And, AtLeast, AtMost, Exactly, Not, Symbol, to_cnf
from tollens.grammar.clauses import expansion, weights
from tollens.grammar.clauses.cnf import Dialect, to_constraints
from tollens.grammar.clauses.linear import is_met
from tollens.kb.base import store_of
from tollens.kb.store import sessions

pytestmark = [pytest.mark.engines, pytest.mark.filterwarnings("ignore::tollens.TollensWarning")]

SYMBOLS = [Symbol(name) for name in "ABCDEF"]
NAMES = [symbol.name for symbol in SYMBOLS]
ROWS = [dict(zip(NAMES, row, strict=True)) for row in product((False, True), repeat=6)]
WEIGHTS = [(1,), (1,), (1, 1, 2, 3), (-4, -1, 0, 2, 5), (2**59, 2**59 + 1, -(2**58), 3)]


def operand(random, depth):
    one, other = random.sample(SYMBOLS, 2)
    if depth and random.random() < 0.08:
        return count(random, depth - 1)
    return random.choice([one] * 8 + [~one, ~one, one & other, one ^ other, TRUE, FALSE])


def count(random, depth=1):
    size = random.randint(4, 7)
    if random.random() < 0.5:
        operands = random.sample(SYMBOLS, min(size, 6))
    else:
        operands = [operand(random, depth) for _ in range(size)]
    weighed = random.choices(random.choice(WEIGHTS), k=len(operands))
    k = sum(weight for weight in weighed if random.random() < 0.5)
    kind = random.choice((AtMost, AtMost, AtLeast, AtLeast, Exactly))
    return kind(k, *[weight * each for weight, each in zip(weighed, operands, strict=True)])


def sentence(random):
    one, other = random.sample(SYMBOLS, 2)
    made = count(random)
    return random.choice([made] * 4 + [~made, one >> made, one ^ made, made & (one | other), one])


def models_of(sentences):
    return [row for row in ROWS if all(each.evaluate(row) for each in sentences)]


def extensions(encoding, row):
    """The ways to give the helpers values, by a search that shares nothing with the solver."""
    known = [0, *[int(row[name]) for name in encoding.symbols]]
    for values in product((0, 1), repeat=encoding.helpers):
        if all(is_met(each, [*known, *values]) for each in encoding.clauses):
            yield values


def test_each_model_extends_in_just_one_way():
    random, dialects = Random(1), set()
    for _ in range(60):
        told, negated = sentence(random), random.random() < 0.5
        encoding = to_constraints(told, negated)
        dialects.add(encoding.dialect)
        for row in ROWS if encoding.helpers < 4 else ():
            assert len([*extensions(encoding, row)]) == (told.evaluate(row) != negated)
    assert dialects == set(Dialect)


@pytest.mark.parametrize("decisions", [0, weights.MOST_DECISIONS])
def test_large_and_negative_weights_have_clauses(decisions, monkeypatch):
    monkeypatch.setattr(weights, "MOST_DECISIONS", decisions)
    random = Random(decisions)
    counts = (each for each in iter(lambda: count(random, 0), None) if each.is_weighted)
    for told in islice(counts, 8):
        clauses = KnowledgeBase(to_cnf(told).sentences())
        found = [
            {name: model.get(name) for name in told.symbols()}
            for model in clauses.models([*dict.fromkeys([*told.symbols(), *clauses.symbols])])
        ]
        wanted = {tuple(row[name] for name in told.symbols()) for row in models_of([told])}
        assert sorted(tuple(model.values()) for model in found) == sorted(wanted)


@pytest.mark.parametrize(("k", "digest"), [(123_456, 1510437617), (4_000_000, 199240855)])
def test_the_clauses_that_saved_proofs_cite_stay_the_same(k, digest):
    clauses = to_cnf(f"exactly({k}, (i*i*977 - 9000)*P[i] for i in 1..30)").clauses
    assert crc32(repr(clauses).encode()) == digest


def check_every_question(kb, random):
    told, query = kb.sentences, sentence(random)
    rows = models_of(told)
    holding = [row for row in rows if query.evaluate(row)]
    answer = kb.ask(query)
    assert bool(answer) == bool(kb.ask(query, "dpll")) == (holding == rows)
    assert kb.count_models(NAMES) == len(rows)
    assert sorted(tuple(model.values()) for model in kb.models(NAMES)) == [
        tuple(row.values()) for row in rows
    ]
    if answer:
        support = kb.explain(query)
        assert not models_of([*support, Not(query)])
        for left_out in range(len(support)):
            assert models_of([*support[:left_out], *support[left_out + 1 :], Not(query)])
        kb.prove(query).check(kb)
    else:
        assert And(*told, Not(query)).evaluate(answer.counter_model)
    if rows:
        fixed = [name for name in NAMES if len({row[name] for row in rows}) == 1]
        assert kb.forced() == {name: rows[0][name] for name in fixed}
        assert kb.probability(query, dict.fromkeys(NAMES, Fraction(1, 2))) == Fraction(
            len(holding), len(rows)
        )


@pytest.mark.parametrize("few_entries", [0, sessions.FEW_ENTRIES])
def test_every_question_through_tells_retractions_and_views(few_entries, monkeypatch):
    monkeypatch.setattr(sessions, "FEW_ENTRIES", few_entries)
    monkeypatch.setattr(sessions, "WAITING_CLAUSES", 2)
    random, kb = Random(few_entries), KnowledgeBase()
    for _ in range(25):
        while len(kb) > 4 or not models_of(kb.sentences):
            kb.retract(random.choice(kb.sentences))
        kb.tell(sentence(random))
        check_every_question(kb.given(sentence(random)) if random.random() < 0.3 else kb, random)


def test_conflicts_and_repairs_are_the_minimal_ones():
    random = Random(2)
    for _ in range(6):
        told = list(dict.fromkeys([sentence(random) for _ in range(5)]))
        subsets = [set(compress(told, kept)) for kept in product((0, 1), repeat=len(told))]
        clashing = [each for each in subsets if not models_of(each)]
        mending = [set(told) - each for each in subsets if each not in clashing]
        kb = KnowledgeBase(told)
        for found, sets in ((kb.conflicts(), clashing), (kb.repairs(), mending)):
            least = {frozenset(each) for each in sets if not any(other < each for other in sets)}
            assert set(map(frozenset, found)) == least


def test_too_many_clauses_are_refused_before_any_is_made(monkeypatch):
    monkeypatch.setattr(expansion, "MAX_CLAUSES", 5000)
    kb = KnowledgeBase("for j in 1..5: exactly(20, P[i,j] for i in 1..40)")
    assert not kb.ask("P1,1")
    with pytest.raises(LimitError, match="more than 5,000"):
        kb.ask("P1,1", "dpll")
    with pytest.raises(LimitError, match="more than 5,000"):
        to_cnf(And(kb.sentences))


def test_clauses_are_made_only_for_whoever_needs_them():
    cells = [Symbol(f"P{number}") for number in range(60)]
    kb = KnowledgeBase(Exactly(20, cells), cells[:20])
    assert kb.ask("~P59")
    assert kb.count_models() == len(list(kb.models())) == 1
    assert len(kb.forced()) == 60
    assert len(kb.explain("~P59")) == 21
    with store_of(kb) as store:
        assert len(store.constraints()) == 22
        assert not store._translations
        assert store.as_clauses().entries[0].clauses == list(to_cnf(kb.sentences[0]).clauses)
        assert store.as_clauses() is store.as_clauses()
