import csv
from itertools import combinations

import pytest

from tests.kb.deduction.cases import PLAIN, entailments, follows, in_force
from tests.support import ROOT
from tollens import (
    And,
    AtLeast,
    AtMost,
    Exactly,
    Iff,
    Implies,
    KnowledgeBase,
    LimitError,
    Not,
    NotEntailedError,
    Or,
    Symbol,
    UndecidedError,
    parse,
)  # fmt: skip
from tollens.kb.deduction import Rule
from tollens.kb.deduction.finding import layout, search, shortening

BASIC = {
    "PR",
    "AS",
    "R",
    "&I",
    "&E",
    "|I",
    "|E",
    "=>I",
    "=>E",
    "<=>I",
    "<=>E",
    "~I",
    "~E",
    "IP",
    "X",
}
DERIVED = {"DS", "MT", "DNE", "LEM", "DeM"}


@pytest.mark.parametrize("basic", [False, True])
@pytest.mark.parametrize("shortened", [False, True])
def test_every_entailment_gets_a_derivation_that_checks(basic, shortened, monkeypatch):
    if not shortened:
        monkeypatch.setattr(shortening, "MAX_SYMBOLS", -1)
    for premises, query in entailments(40, seed=2 * basic + shortened):
        kb = KnowledgeBase(*premises)
        derivation = kb.derive(query, basic=basic)
        lines = derivation.lines
        assert derivation.check(kb)
        assert (lines[-1].sentence, lines[-1].depth) == (query, 0)
        assert {line.rule for line in lines} <= {"Def", *BASIC, *(() if basic else DERIVED)}
        assert all(follows(in_force(lines, line.number), line.sentence) for line in lines)
        cited = {number for line in lines for number in line.cited_numbers}
        assert cited == set(range(1, len(lines)))


def test_modus_ponens_takes_one_step_and_leaves_out_what_does_not_matter():
    lines = KnowledgeBase("R | S", "P => Q", "Q => S", "P").derive("Q").lines
    assert [(str(line.sentence), line.reason) for line in lines] == [
        ("P => Q", "Premise"),
        ("P", "Premise"),
        ("Q", "Modus Ponens 1, 2"),
    ]


def test_what_does_not_follow_gets_its_counter_model():
    with pytest.raises(NotEntailedError) as raised:
        KnowledgeBase("P => Q", "Q").derive("P")
    assert raised.value.answer.counter_model == {"P": False, "Q": True}


@pytest.mark.parametrize("kind", [Exactly, AtMost, AtLeast])
@pytest.mark.parametrize(("size", "k"), [(5, 2), (9, 4), (18, 1), (18, 0), (18, 18)])
def test_counting_is_unfolded_by_definition_at_any_size(kind, size, k):
    symbols = [Symbol(f"S{n}") for n in range(size)]
    kb = KnowledgeBase(*symbols[:k], *map(Not, symbols[k:]))
    derivation = kb.derive(kind(k, *symbols))
    assert derivation.check(kb)
    assert derivation.lines[-1].rule is Rule.DEFINITION


def test_a_long_chain_of_rules_needs_no_recursion():
    kb = KnowledgeBase("P0", *[f"P{n} => P{n + 1}" for n in range(1500)])
    derivation = kb.derive("P1500")
    assert len(derivation.lines) == 3001
    assert derivation.check(kb)


def test_the_zebra_puzzle_gets_a_derivation():
    kb = KnowledgeBase.load(ROOT / "examples" / "zebra.kb")
    assert kb.derive("Zebra5").check(kb)


def pigeons(holes):
    places = [[f"P{pigeon}_{hole}" for hole in range(holes)] for pigeon in range(holes + 1)]
    apart = [f"~{a} | ~{b}" for hole in zip(*places, strict=True) for a, b in combinations(hole, 2)]
    return KnowledgeBase(*map(" | ".join, places), *apart)


@pytest.mark.parametrize(("module", "limit"), [(layout, "MAX_LINES"), (search, "MAX_WORK")])
def test_a_limit_says_that_the_query_does_follow(module, limit, monkeypatch):
    assert pigeons(4).derive("False").check()
    monkeypatch.setattr(module, limit, 100)
    with pytest.raises(LimitError, match="the query follows, but"):
        pigeons(4).derive("False")


@pytest.mark.parametrize("query", ["~" * 5000 + "P", "Q => " * 900 + "P"], ids=["long", "deep"])
def test_a_very_large_sentence_gets_a_limit(query):
    with pytest.raises(LimitError, match="the query follows, but"):
        KnowledgeBase("P").derive(query)


def test_a_timeout_is_not_an_answer():
    with pytest.raises(UndecidedError):
        pigeons(7).derive("False", timeout=0.05)


def errors_by_nd_prover(derivation):
    nd = pytest.importorskip("nd_prover")
    joins = {And: nd.And, Or: nd.Or, Implies: nd.Imp, Iff: nd.Iff}

    def formula(sentence):
        if not sentence.operands:
            return nd.parse_formula(sentence.unicode())
        first, *rest = map(formula, sentence.operands)
        for operand in rest:
            first = joins[type(sentence)](first, operand)
        return first if rest else nd.Not(first)

    problem = nd.Problem(nd.TFL, [*map(formula, derivation.premises)], formula(derivation.query))
    depth = 0
    for line in derivation.lines[len(derivation.premises) :]:
        if line.rule is Rule.ASSUMPTION:
            begin = problem.begin_subproof if line.depth > depth else problem.end_and_begin_subproof
            begin(formula(line.sentence))
        else:
            name = line.rule.replace("<=>", "↔").replace("=>", "→")
            rule = nd.parse_rule(name.translate(str.maketrans("&|~", "∧∨¬")), nd.TFL)
            add = problem.end_subproof if line.depth < depth else problem.add_line
            add(formula(line.sentence), nd.Justification(rule, line.cites))
        depth = line.depth
    assert problem.conclusion_reached() or derivation.query in derivation.premises
    return problem.errors()


def test_another_checker_accepts_random_derivations():
    for number, (premises, query) in enumerate(entailments(60, kinds=PLAIN)):
        derivation = KnowledgeBase(*premises).derive(query, basic=number % 2 == 0)
        assert not errors_by_nd_prover(derivation), derivation.text()


def test_textbook_sequents_get_short_derivations_that_another_checker_accepts(shared_data):
    lengths = {"forall x": 0, "Pelletier": 0}
    with (shared_data / "sequents.tsv").open(encoding="utf-8") as file:
        for row in csv.DictReader(file, delimiter="\t"):
            kb = KnowledgeBase(*filter(str.strip, row["premises"].split(";")))
            derivation = kb.derive(parse(row["conclusion"]))
            assert derivation.check(kb)
            assert not errors_by_nd_prover(derivation)
            lengths[row["source"].rstrip(" 0123456789")] += len(derivation.lines)
    assert 0 < lengths["forall x"] <= 346
    assert 0 < lengths["Pelletier"] <= 300
