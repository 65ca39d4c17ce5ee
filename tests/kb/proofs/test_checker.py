import ast
import random
from dataclasses import replace
from pathlib import Path

import pytest

from tests.kb.proofs.cases import BOOK, WIDE, book_kb, pigeonhole_proof, wide_kb
from tollens import KnowledgeBase, TollensError, parse
from tollens.grammar import to_cnf
from tollens.kb.proofs import InvalidProofError, Proof, Source, Step, StepKind, checker

PREMISE, NEGATED, RESOLVENT = StepKind
RULE, FACT = (Source(number, parse(text)) for number, text in enumerate(BOOK, 1))
BOOK_STEPS = (
    Step(1, ("B1,1", "~P1,2"), PREMISE, source=RULE),
    Step(2, ("~B1,1",), PREMISE, source=FACT),
    Step(3, ("P1,2",), NEGATED),
    Step(4, ("B1,1",), RESOLVENT, (1, 3), "P1,2"),
    Step(5, (), RESOLVENT, (2, 4), "B1,1"),
)
PROOF = Proof(parse("~P1,2"), BOOK_STEPS)


def changed(proof, number, **fields):
    steps = list(proof.steps)
    steps[number - 1] = replace(steps[number - 1], **fields)
    return replace(proof, steps=steps)


def fault(proof, kb=None):
    with pytest.raises(InvalidProofError) as caught:
        proof.check(kb)
    return caught.value


def test_the_books_proof_is_accepted():
    assert PROOF.check() is True
    assert PROOF.check(book_kb()) is True


def test_order_of_parents_and_literals_is_free():
    assert changed(changed(PROOF, 4, parents=(3, 1)), 1, clause=("~P1,2", "B1,1")).check()


@pytest.mark.parametrize(
    ("number", "fields", "message"),
    [
        (4, {"clause": ()}, "resolve on P1,2 to B1,1"),
        (4, {"clause": ("B1,1", "P2,1")}, "resolve on P1,2 to B1,1"),
        (4, {"clause": ("~B1,1",)}, "resolve on P1,2 to B1,1"),
        (5, {"clause": ("B1,1",)}, "to the empty clause"),
        (4, {"pivot": "B1,1"}, "do not clash"),
        (4, {"pivot": "~P1,2"}, "do not clash"),
        (4, {"pivot": None}, "needs a pivot"),
        (4, {"parents": (1, 2)}, "do not clash"),
        (4, {"parents": (1, 1)}, "do not clash"),
        (4, {"parents": ()}, "two earlier steps"),
        (4, {"parents": (1,)}, "two earlier steps"),
        (4, {"parents": (1, 2, 3)}, "two earlier steps"),
        (4, {"parents": (1, 4)}, "two earlier steps"),
        (4, {"parents": (1, 5)}, "two earlier steps"),
        (4, {"parents": (0, 3)}, "two earlier steps"),
        (4, {"parents": (-4, 3)}, "two earlier steps"),
        (4, {"id": 7}, "numbered 7"),
        (4, {"kind": PREMISE}, "only a resolvent"),
        (4, {"kind": NEGATED, "parents": (), "pivot": None}, "not a clause of the negation"),
        (5, {"kind": PREMISE, "parents": (), "pivot": None, "source": FACT}, "False is not a"),
        (1, {"clause": ("B1,1",)}, "not a clause of"),
        (1, {"clause": ("B1,1", "P1,2")}, "not a clause of"),
        (1, {"source": FACT}, "not a clause of ~B1,1"),
        (1, {"source": None}, "needs the sentence"),
        (2, {"source": Source(1, FACT.sentence)}, "two sentences are numbered 1"),
        (3, {"clause": ("~P1,2",)}, "not a clause of the negation"),
        (3, {"source": FACT}, "only a premise"),
        (3, {"kind": "axiom"}, "needs the sentence"),
    ],
)
def test_a_corrupted_step_is_named(number, fields, message):
    error = fault(changed(PROOF, number, **fields))
    assert error.step == number
    assert message in str(error)


@pytest.mark.parametrize("length", range(5))
def test_a_proof_cut_short_is_refused(length):
    assert "does not end in the empty" in str(fault(replace(PROOF, steps=BOOK_STEPS[:length])))


def test_a_proof_does_not_pass_for_another_query():
    assert fault(replace(PROOF, query=parse("~P2,1"))).step == 3


def test_two_pivots_at_once_are_refused():
    both, neither = Source(1, parse("A | B")), Source(2, parse("~A | ~B"))
    steps = [
        Step(1, ("A", "B"), PREMISE, source=both),
        Step(2, ("~A", "~B"), PREMISE, source=neither),
        Step(3, (), RESOLVENT, (1, 2), "A"),
    ]
    assert "to B | ~B" in str(fault(Proof(parse("False"), steps)))


def test_a_sentence_that_was_not_told_is_refused():
    assert "not told ~B1,1" in str(fault(PROOF, KnowledgeBase(BOOK[0])))
    assert fault(PROOF, KnowledgeBase()).step == 1


def test_only_a_knowledge_base_can_be_checked_against():
    with pytest.raises(TollensError, match="expected a KnowledgeBase"):
        PROOF.check("book.kb")


def test_helpers_cannot_be_shared_between_sentences():
    """Two sentences that each use `@1.1` could disagree on it, though both are true."""
    proof = wide_kb().prove("Y0")
    assert proof.check()
    step = next(step for step in proof.steps if step.source and "@" in "".join(step.clause))
    other = replace(step.source, number=99)
    assert "not a clause of" in str(fault(changed(proof, step.id, source=other)))
    rival = Source(step.source.number, parse(WIDE.replace("X", "Z")))
    assert "share helpers" in str(fault(changed(proof, step.id + 1, source=rival)))


def test_a_fault_in_conversion_to_cnf_is_caught_by_the_truth_table(monkeypatch):
    def faulty(sentence, negated):
        return to_cnf("~B1,1" if sentence == parse("B1,1") else sentence, negated=negated)

    monkeypatch.setattr(checker, "to_cnf", faulty)
    assert fault(changed(PROOF, 2, source=Source(2, parse("B1,1")))).step == 2


def test_every_random_change_to_a_clause_is_caught():
    proof, chance = pigeonhole_proof(4), random.Random(1)
    literals = sorted({literal for step in proof.steps for literal in step.clause})
    for _ in range(100):
        step = chance.choice(proof.steps)
        toggled = chance.choice(chance.choice([literals, step.clause or literals]))
        clause = tuple(sorted(set(step.clause) ^ {toggled}))
        assert fault(changed(proof, step.id, clause=clause)).step == step.id


def test_the_checker_imports_no_engine():
    for name in ("checker.py", "steps.py"):
        tree = ast.parse(Path(checker.__file__).with_name(name).read_text(encoding="utf-8"))
        modules = {node.module for node in ast.walk(tree) if isinstance(node, ast.ImportFrom)}
        ours = {module for module in modules if module.startswith("tollens")}
        assert ours <= {"tollens.errors", "tollens.grammar", "tollens.kb.proofs.steps"}
