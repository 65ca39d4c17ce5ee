import random
from dataclasses import replace

import pytest

from tests.kb.deduction.cases import entailments, follows, in_force, random_sentence
from tests.support import ROOT
from tollens import Derivation, KnowledgeBase, LimitError, TollensError, mark, parse
from tollens.kb.deduction import Fault, Rule
from tollens.kb.deduction.marking.reading import rows
from tollens.kb.deduction.marking.reading.reasons import read_reason
from tollens.kb.deduction.marking.systems import ANY
from tollens.kb.deduction.rules import LAWS
from tollens.kb.proofs import InvalidProofError

TOLLENS = """\
P -> Q    :PR
~Q        :PR
    P     :AS
    Q     :->E 1,3
    ⊥     :~E 2,4
~P        :~I 3-5
"""
BOOK = """\
R6: (B1,1 ⇒ (P1,2 ∨ P2,1)) ∧ ((P1,2 ∨ P2,1) ⇒ B1,1)   biconditional elimination R2
R7: (P1,2 ∨ P2,1) ⇒ B1,1                              And-Elimination R6
R8: ¬B1,1 ⇒ ¬(P1,2 ∨ P2,1)                            contraposition R7
R9: ¬(P1,2 ∨ P2,1)                                    Modus Ponens R8 and R4
R10: ¬P1,2 ∧ ¬P2,1                                    De Morgan's rule R9
R11: ¬P1,2                                            And-Elimination R10
"""


def proof(text):
    return text.replace("; ", "\n")


def test_the_indented_form_is_valid():
    marking = mark(TOLLENS)
    assert (marking.valid, marking.query) == (True, parse("~P"))
    assert [each.depth for each in marking.marks] == [0, 0, 1, 1, 1, 0]
    assert marking.premises == (parse("P => Q"), parse("~Q"))


def test_the_textbooks_own_derivation_passes():
    marking = mark(BOOK, KnowledgeBase.load(ROOT / "examples" / "wumpus.kb"), "~P1,2")
    assert marking.check()
    assert marking.premises == (parse("B1,1 <=> P1,2 | P2,1"), parse("~B1,1"))


@pytest.mark.parametrize(
    "text",
    [
        "1. P ⊃ Q premise; 2. P premise; 3. Q 1, 2 MP",
        "(1) P implies Q  given; (2) P  given; (3) Q  by modus ponens from 2 and 1",
        "P \\to Q :PR # a comment; ; P :PR; Q :\\to E 1 2",
        "\tP :AS; P -> P :->I 1-1",
        "1 | P v Q  PR;   |---; 2 | | P  AS; 3 | | Q v P  vI 2; 4 | | Q  AS; 5 | | Q v P  vI 4; "
        "6 | Q v P  vE 1, 2–3, 4–5",
        "A|B|C :PR;  A :AS;  C|B|A :|I 2; --;  B :AS;  C|B|A :|I 4; --;  C :AS;  C|B|A :|I 6; "
        "C|B|A :|E 1,2-3,4-5,6-7",
        "A & B & C :PR; A :&E 1; C :Simp 1; C & A & C :Conj 3, 2, 3",
        "P -> Q (premise); P [given]; Q  ->E, 1, 2; Q :MP(1,2); Q (1, 2, MP); P & Q  2 & 3 &I",
        '"a: b from # c" :PR; "a: b from # c" | "d  R 1" :|I 1',
        "1. P → Q; 2. P  /∴ Q; 3. Q  1, 2, M.P.",
        "1. P → Q  Hypothesis; 2. P  Hypothesis; 3. Q  by modus ponens from (1) and (2)",
        "P ∧ Q premise; Q ∧e2 1; R ∨ Q ∨i2 2",
        "P -> Q, P |- Q; P -> Q :PR; P :PR; Q :MP 1, 2",
        "R :PR; X & R :PR; R :R 1; X :^E 2",
        "P|Q :PR; ~P :PR; ~Q :negated query; Q :resolve 1, 2 on P; [] :Res 3,4",
        "1. {P, Q}; 2. {~P}; 3. {~Q}; 4. {Q} (1, 2); 5. {} (3, 4)",
        "Goal: Q; P => Q :PR; P :PR; ~P | Q :CNF 1; ~Q :NQ; ~P :Res 3, 4; NIL :Res 2, 5",
    ],
)
def test_ways_of_typing(text):
    assert mark(proof(text)).check()


@pytest.mark.parametrize(
    ("names", "rule"),
    [
        ("MP; Modus Ponens; ->E; →E; =>E; ⊃E; -> Elim; conditional elimination; mp", "=>E"),
        ("And-Elimination; &E; ∧E; /\\E; and elim; conjunction elimination; Simp.", "&E"),
        ("¬I; ~I; -I; !I; negation introduction; Not-Introduction", "~I"),
        ("<->I; ↔I; ≡I; biconditional introduction", "<=>I"),
        ("DeM; De Morgan; DeMorgan; De Morgan’s laws; DM", "DeM"),
        ("⊥E; X; ex falso", "X"),
        ("⊥I; ~E; Contradiction", "~E"),
    ],
)
def test_common_names(names, rule):
    assert {read_reason(f"{name} 1, 2").rule for name in names.split("; ")} == {rule}


def test_every_rule_is_read_by_its_id_and_by_its_words():
    for rule in Rule:
        cites = "1" if rule in LAWS or rule is Rule.BICONDITIONAL_ELIMINATION else "1, 2"
        assert {read_reason(f"{name} {cites}").rule for name in (rule, rule.words)} == {rule}


@pytest.mark.parametrize(
    ("law", "before", "after"),
    [
        ("contraposition", "A & (P => Q)", "A & (~Q => ~P)"),
        ("De Morgan", "~(A | B | C) => D", "~A & ~B & ~C => D"),
        ("De Morgan", "~(A | ~B) & C", "~A & B & C"),
        ("double negation", "~~A | ~~B", "A | B"),
        ("implication elimination", "(A => B) | C", "~A | B | C"),
        ("implication elimination", "(A => B | C) & (B | C => A)", "(~A | B | C) & (~(B | C) | A)"),
        ("biconditional elimination", "(A <=> B) & C", "(A => B) & (B => A) & C"),
        ("distribution", "D & (~B & ~C | A)", "D & (~B | A) & (~C | A)"),
        ("distribution", "(A | B) & (C | D)", "A & C | A & D | B & C | B & D"),
        ("commutativity", "~(A & B)", "~(B & A)"),
        ("associativity", "A | (B | C)", "(A | B) | C"),
        ("exportation", "A & B => C", "A => (B => C)"),
        ("absorption", "C => A | A & B", "C => A"),
        ("idempotence", "A | B | B", "A | B"),
        ("complement", "B | A & ~A", "B | False"),
        ("definition", "C | (A xor B)", "C | ~(A <=> B)"),
        ("definition", "atmost(1, A, B, C)", "~(A & B) & ~(A & C) & ~(B & C)"),
    ],
)
def test_a_law_applies_to_any_part_in_either_direction(law, before, after):
    assert mark(f"{before} :PR\n{after} :{law} 1\n{before} :{law} 2").check()
    assert mark(f"{before} :PR\n~({after}) :{law} 1").step == 2
    assert mark(f"{before} :PR\n{after} :MP 1").step == 2


def test_no_rule_lets_through_what_does_not_follow():
    rng, accepted = random.Random(0), set()
    for _ in range(1200):
        *cited, new = [random_sentence(rng, rng.randint(0, 2)) for _ in range(rng.randint(2, 3))]
        for rule in Rule:
            if ANY.follows(rule, cited, new):
                accepted.add(rule)
                assert follows(cited, new), (rule, cited, new)
                is_law = rule in LAWS and rule is not Rule.BICONDITIONAL_ELIMINATION
                assert not is_law or follows([new], cited[0])
    assert len(accepted) >= 7


def test_a_line_changed_into_a_non_consequence_is_caught_at_that_line():
    rng, caught = random.Random(0), 0
    for premises, query in entailments(30):
        kb = KnowledgeBase(*premises)
        lines = kb.derive(query).lines
        for line in lines:
            wrong = rng.choice([random_sentence(rng, 2), ~line.sentence, *line.sentence.operands])
            given = [*premises, *in_force(lines, line.number)]
            if line.rule is not Rule.ASSUMPTION and not follows(given, wrong):
                changed = [replace(x, sentence=wrong) if x is line else x for x in lines]
                assert mark(Derivation(query, tuple(changed)).typed(), kb).step == line.number
                caught += 1
    assert caught > 40


def test_what_derive_and_prove_print_checks_again():
    for premises, query in entailments(25, seed=1):
        kb = KnowledgeBase(*premises)
        derivation = kb.derive(query)
        for text in (derivation.text(), str(derivation), derivation.typed(), str(kb.prove(query))):
            assert mark(text, kb, query).check()
            assert mark(text).check()


@pytest.mark.parametrize(
    ("text", "step", "fault", "words"),
    [
        (TOLLENS + "Q :R 4", 7, Fault.OUT_OF_SCOPE, "rests on the assumption in line 3"),
        ("  P :AS;   --;   Q :AS;   P :R 1", 3, Fault.OUT_OF_SCOPE, "out of scope"),
        ("Q :PR;   P :AS;   P => P :=>I 2-2", 3, Fault.OUT_OF_SCOPE, "still open"),
        ("  P :AS;     Q :AS; P => Q :=>I 1-2", 3, Fault.OUT_OF_SCOPE, "further subproof"),
        ("  P :AS;     Q :AS;     P :R 1; Q => P :=>I 2-3", 4, Fault.OUT_OF_SCOPE, "lies in"),
        (TOLLENS.replace("3-5", "3-4"), 6, Fault.CITATION, "is 3-5, not 3-4"),
        (TOLLENS.replace("3-5", "4-5"), 6, Fault.CITATION, "no subproof"),
        ("P :R 1", 1, Fault.CITATION, "only earlier"),
        ("P :PR; P :R 0", 2, Fault.CITATION, "no such line"),
        ("P :PR;   R :AS; Q :AS", 3, Fault.LAYOUT, "indent"),
        ("P :PR;   P :R 1", 2, Fault.LAYOUT, "must be an assumption"),
        ("  P :AS;   Q :PR; P => Q :=>I 1-2", 2, Fault.LAYOUT, "premise stands outside"),
        ("P => Q :PR; ~Q :PR; ~P :MP 1,2", 3, Fault.WRONG_RULE, "gives it is Modus Tollens"),
        ("P & Q :PR; Q | R :|I 1", 2, Fault.WRONG_RULE, "follows, but not by Or-Introduction"),
        ("P & Q :PR; R :PR; P :&E 2", 3, Fault.WRONG_LINES, "from what it cites"),
        ("P | Q :PR; ~P :PR; Q :resolve 1, 2 on Q", 3, Fault.WRONG_RULE, "on P, not on Q"),
        ("P | Q :PR; P :&E 1", 2, Fault.DOES_NOT_FOLLOW, "P = false, Q = true"),
        ("P & :PR", 1, Fault.UNREADABLE, "cannot be read"),
        ("P :PR; P", 2, Fault.UNREADABLE, "no reason"),
        ("P :PR; P :Modus Ponnens 1", 2, Fault.UNREADABLE, "did you mean Modus Ponens?"),
        ("1. P :PR; 3. P :R 1", 2, Fault.UNREADABLE, "numbered 3"),
        ("Goal: P; P :negated query", 1, Fault.NOT_GIVEN, "not a clause of the negation"),
        ("Goal: P & Q |- P; P :PR", 1, Fault.NOT_GIVEN, "not told P"),
        ("P; Q", 1, Fault.UNREADABLE, "no reason"),
        ("P :PR; Q :Magic 1", 2, Fault.UNREADABLE, "not a rule's name"),
        ("1. P  from P | Q", 1, Fault.NOT_GIVEN, "not a clause of P | Q"),
    ],
)
def test_a_wrong_line_gets_its_number_and_cause(text, step, fault, words):
    marking = mark(proof(text))
    assert (marking.valid, marking.step, marking.faults[0].fault) == (False, step, fault)
    with pytest.raises(InvalidProofError) as raised:
        marking.check()
    assert raised.value.step == step
    assert words in str(raised.value)


@pytest.mark.parametrize(
    ("text", "fallacy"),
    [
        ("P => Q :PR; Q :PR; P :MP 1, 2", "affirming the consequent"),
        ("P => Q :PR; ~P :PR; ~Q :MT 1, 2", "denying the antecedent"),
        ("P | Q :PR; P :PR; ~Q :DS 1, 2", "affirming a disjunct"),
        ("P => Q :PR; Q => P :contraposition 1", "taking the converse"),
        ("P | Q :PR; ~P | ~Q :PR; False :resolve 1, 2", "resolving on two symbols at once"),
    ],
)
def test_a_fallacy_is_named_and_has_a_counter_model(text, fallacy):
    *right, wrong = mark(proof(text)).marks
    assert (wrong.fallacy, wrong.fault) == (fallacy, Fault.DOES_NOT_FOLLOW)
    assert all(each.sentence.evaluate(wrong.counter_model) for each in right)
    assert not wrong.sentence.evaluate(wrong.counter_model)


def test_each_line_has_its_own_verdict():
    marking = mark(proof("P :PR; Q :R 1; Q | R :|I 2; # note; S :R 1"))
    assert [(each.number, each.row) for each in marking.faults] == [(2, 2), (4, 5)]


def test_an_unfinished_proof_has_no_fault_and_is_not_valid():
    for length in range(6):
        marking = mark("\n".join(TOLLENS.splitlines()[:length]), query="~P")
        assert (marking.valid, marking.complete, marking.step) == (False, False, None)
    assert not mark("  P :AS", query="P")


def test_premises_must_have_been_told():
    assert mark(TOLLENS, KnowledgeBase("~Q", "P => Q", "R"))
    assert mark(TOLLENS, KnowledgeBase("P => Q")).faults[0].fault is Fault.NOT_GIVEN
    assert mark(TOLLENS, KnowledgeBase()).step == 1


def test_a_proof_is_read_in_the_notation_of_its_kb():
    kb = KnowledgeBase("AB'", notation="algebra")
    assert mark("AB' :PR\nB' :&E 1", kb, "B'").check()
    assert mark(kb.derive("(A'B)'").text(), kb).check()


def test_two_sentences_may_not_share_a_helper():
    wide = "{0}&B&C | {0}&E&F | {0}&H&I | {0}&K&L | {0}&M&N"
    first = f"1. A | ~@1.1  from {wide.format('A')}\n"
    assert not mark(f"{first}2. Z | ~@2.1  from {wide.format('Z')}").faults
    assert mark(f"{first}2. Z | ~@1.1  from {wide.format('Z')}").step == 2


def test_limits_and_misuse_are_clear(monkeypatch):
    deep = "~" * 4000
    assert "too deeply" in mark(f"{deep}(A & B) :PR\n{deep}(B & A) :Comm 1").reason
    with pytest.raises(LimitError, match="line 2: over the limit"):
        mark("P :PR\n" + "P" * (rows.MAX_ROW + 1))
    monkeypatch.setattr(rows, "MAX_TYPED_LINES", 5)
    with pytest.raises(LimitError, match="5 lines"):
        mark(TOLLENS)
    for arguments in ([None], ["P :PR", ["P"]], ["Goal: P &"]):
        with pytest.raises(TollensError):
            mark(*arguments)
