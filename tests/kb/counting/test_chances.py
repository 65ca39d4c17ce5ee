"""Counts and probabilities of knowledge bases, held to brute force and to the textbook."""

import csv
import json
from decimal import Decimal
from fractions import Fraction
from math import comb, prod
from random import Random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.grammar.strategies import NAMES, assignments, holds, sentences
from tollens import KnowledgeBase, TollensError, parse
from tollens.errors import TollensWarning, UndecidedError
from tollens.grammar import AtLeast, AtMost, Exactly, Or, Symbol, read_kb
from tollens.grammar.clauses import cardinality, cnf
from tollens.kb.counting.priors import simplest_fraction
from tollens.worlds.random_cnf import random_cnf

BREEZES = (
    *("B11 <=> P12 | P21", "B12 <=> P11 | P22 | P13", "B21 <=> P11 | P22 | P31"),
    *("~P11", "~B11", "B12", "B21"),
)
PITS = ("P11", "P12", "P21", "P13", "P22", "P31")
EVERY_NAME = (*NAMES, "Untold")
FIFTHS = st.integers(0, 5).map(lambda fifths: Fraction(fifths, 5))


def models_of(told, names):
    return [row for row in assignments(names) if all(holds(each, row) for each in told)]


@settings(max_examples=150)
@given(st.lists(sentences(), max_size=3), sentences(), st.sets(st.sampled_from(EVERY_NAME)))
def test_counts_match_brute_force(told, retracted, over):
    kb = KnowledgeBase(retracted, *told)
    kb.retract(retracted)
    assert kb.count_models() == len(models_of(told, kb.symbols))
    seen = {tuple(row[name] for name in over) for row in models_of(told, EVERY_NAME)}
    assert kb.count_models(over=sorted(over)) == len(seen)


@settings(max_examples=150)
@given(
    st.lists(sentences(), max_size=3),
    sentences(EVERY_NAME),
    st.fixed_dictionaries({"A": FIFTHS}, optional=dict.fromkeys(EVERY_NAME[1:], FIFTHS)),
)
def test_probabilities_match_brute_force(told, query, priors):
    def weight(*more):
        chance = dict.fromkeys(EVERY_NAME, Fraction(1, 2)) | priors
        return sum(
            prod(chance[name] if value else 1 - chance[name] for name, value in row.items())
            for row in models_of([*told, *more], EVERY_NAME)
        )

    kb = KnowledgeBase(*told)
    if total := weight():
        assert kb.probability(query, priors) == weight(query) / total
        expected = {name: weight(parse(name)) / total for name in EVERY_NAME}
        assert kb.probabilities(EVERY_NAME, priors) == expected
    else:
        with pytest.raises(TollensError, match="nothing has a probability"):
            kb.probability(query, priors)


def test_the_textbook_pits():
    kb = KnowledgeBase(*BREEZES)
    exact = dict.fromkeys(PITS, Fraction(1, 5))
    assert kb.probability("P13", exact) == Fraction(9, 29)
    assert kb.probability("P22", exact) == Fraction(25, 29)
    risks = kb.probabilities(["P13", "P22", "P12"], dict.fromkeys(PITS, 0.2))
    assert json.loads(json.dumps(risks)) == {"P13": 9 / 29, "P22": 25 / 29, "P12": 0}


def test_the_textbook_sentence_has_16_models():
    text = "(¬D ∨ ¬B ∨ C) ∧ (B ∨ ¬A ∨ ¬C) ∧ (¬C ∨ ¬B ∨ E) ∧ (E ∨ ¬D ∨ B) ∧ (B ∨ E ∨ ¬C)"
    assert KnowledgeBase(text).count_models() == 16


def test_course_files_have_the_expected_counts(shared_data):
    with (shared_data / "tellask/expected.tsv").open(encoding="utf-8") as table:
        rows = [row for row in csv.DictReader(table, delimiter="\t") if row["kb_models"].isdigit()]
    assert len(rows) >= 20
    for row in rows:
        file = read_kb(shared_data / "tellask" / row["file"])
        kb = KnowledgeBase(*file.statements)
        assert kb.count_models([*kb.symbols, *file.query.symbols()]) == int(row["kb_models"])


def test_helpers_change_no_count_and_no_probability():
    pairs = " | ".join(f"(X{i} & Y{i})" for i in range(30))
    kb = KnowledgeBase(pairs)
    assert kb.count_models() == 4**30 - 3**30
    assert kb.count_models([f"X{i}" for i in range(30)]) == 2**30 - 1
    assert KnowledgeBase().probability(pairs) == (4**30 - 3**30) / 4**30
    parity = " <=> ".join(f"X{i}" for i in range(41))
    assert KnowledgeBase(parity).count_models() == 2**40
    assert kb.probability(parity) == pytest.approx(0.5)


@pytest.mark.parametrize(("k", "size"), [(1, 100), (6, 14), (50, 100)])
def test_counting_constraints(k, size):
    kb = KnowledgeBase(f"exactly({k}, {', '.join(f'X{i}' for i in range(size))})")
    assert kb.count_models() == comb(size, k)
    assert kb.probability("X3") == kb.probabilities(kb.symbols)["X7"] == k / size
    assert KnowledgeBase().probability(kb.sentences[0]) == comb(size, k) / 2**size


@pytest.fixture(params=[0, 100_000], ids=["adders", "sorters"])
def _small_circuits(request, monkeypatch):
    """Give small counting constraints the encodings of large ones, and cache none of them."""
    monkeypatch.setattr(cardinality, "MOST_DIRECT_CLAUSES", 10)
    monkeypatch.setattr(cardinality, "MOST_SORTING_WORK", request.param)
    for name, value in list(vars(cnf).items()):
        if hasattr(value, "cache_clear"):
            monkeypatch.setattr(cnf, name, value.__wrapped__)


@pytest.mark.engines
@pytest.mark.usefixtures("_small_circuits")
def test_quotas_match_brute_force():
    random = Random(0)
    names = list("ABCDEFGH")
    priors = {name: Fraction(random.randint(1, 6), 7) for name in names}

    def literals(most):
        pick = random.sample if random.random() < 0.9 else random.choices
        chosen = map(Symbol, pick(names, k=random.randint(most // 2 + 1, most)))
        return [random.choice([symbol, symbol, ~symbol]) for symbol in chosen]

    def counting():
        return random.choice([Exactly, AtMost, AtLeast])(random.randint(1, 5), *literals(8))

    def weight(rows):
        return sum(
            prod(int(7 * priors[n]) if row[n] else int(7 - 7 * priors[n]) for n in row)
            for row in rows
        )

    for _ in range(60):
        told = [counting() for _ in range(random.randint(1, 2))]
        told += [Or(*literals(random.choice([1, 1, 3]))) for _ in range(random.randint(0, 3))]
        kb, rows, query = KnowledgeBase(*told), models_of(told, names), counting()
        over = random.sample(names, random.randint(1, 8))
        assert kb.count_models(names) == len(rows)
        assert kb.count_models(over) == len({tuple(map(row.get, over)) for row in rows})
        if rows:
            for sentence, chance in [
                (query, kb.probability(query, priors)),
                *((Symbol(n), p) for n, p in kb.probabilities(over, priors).items()),
            ]:
                assert chance * weight(rows) == weight(row for row in rows if holds(sentence, row))


def test_evidence_too_unlikely_for_a_float():
    names = [f"X{i}" for i in range(600)]
    kb = KnowledgeBase(*(f"X{i} | X{i + 1}" for i in range(599)))
    risks = kb.probabilities(names, dict.fromkeys(names, 1e-9))
    assert risks["X299"] == risks["X300"] == pytest.approx(0.5, abs=0.01)


@pytest.mark.parametrize(
    ("priors", "kind"),
    [
        (None, float),
        ({"A": 0.25}, float),
        ({"A": Decimal("0.25")}, float),
        ({"A": Fraction(1, 4), "B": 0.5}, float),
        ({"A": Fraction(1, 4), "B": 1}, Fraction),
    ],
)
def test_fractions_in_give_a_fraction_out(priors, kind):
    assert type(KnowledgeBase("A | B").probability("A", priors)) is kind


@given(st.floats(0, 1))
def test_a_float_prior_keeps_its_value(prior):
    assert float(simplest_fraction(prior)) == prior


def test_symbols_take_any_spelling():
    kb = KnowledgeBase("P1,2 | Q")
    assert kb.probabilities(["P₁,₂"], {"P[1,2]": 0.2, "Q": 0.2}) == {"P1,2": 5 / 9}
    assert kb.count_models(["P_{1,2}", "P1,2"]) == kb.count_models("P1,2") == 2
    with pytest.raises(TollensError, match="two priors"):
        kb.probability("Q", {"P[1,2]": 0.2, "P1,2": 0.3})


def test_a_misspelt_prior_gets_a_warning():
    with pytest.warns(TollensWarning, match="P1,2 has no prior .* p12"):
        assert KnowledgeBase("P1,2 | Q").probability("Q", {"p12": 0.2}) == 2 / 3


@pytest.mark.parametrize("prior", [-0.1, 1.5, 2, float("nan"), float("inf"), "0.2", None, [], 1j])
def test_a_bad_prior_is_named(prior):
    with pytest.raises(TollensError, match="the prior of Far must be from 0 to 1"):
        KnowledgeBase("A | B", "Far | Away").probability("A", {"A": 0.2, "Far": prior})


def test_trouble_that_the_query_does_not_touch_is_still_an_error():
    clash = ("X | Y", "X | ~Y", "~X | Y", "~X | ~Y")
    assert KnowledgeBase("A | B", *clash).count_models(["A"]) == 0
    with pytest.raises(TollensError, match="inconsistent"):
        KnowledgeBase("A | B", *clash).probabilities(["A"])
    with pytest.raises(TollensError, match="priors of 0 and 1 rule out every model"):
        KnowledgeBase("A | B", "X | Y").probability("A", {"X": 0, "Y": 0.0})


def test_a_component_too_hard_to_count_matters_only_if_touched():
    hard = [
        " | ".join(f"X{v}" if v > 0 else f"~X{-v}" for v in clause)
        for clause in random_cnf(200, 400)
    ]
    kb = KnowledgeBase("A | B", *hard)
    with pytest.raises(UndecidedError, match="timeout"):
        kb.count_models(timeout=0.05)
    assert kb.probability("A") == 2 / 3
