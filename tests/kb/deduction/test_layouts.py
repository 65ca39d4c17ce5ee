"""A right proof passes as each course lays it out, and no layout lets a wrong one pass."""

import pytest

from tests.kb.deduction.cases import PLAIN, entailments
from tollens import KnowledgeBase, TollensError, mark, parse
from tollens.kb.deduction import Fault, Rule


def proof(text):
    return text.replace("; ", "\n")


RIGHT = {
    "Carnap counts the dashes": "A <-> A :PR;  B :AS;  B :R 2; --;  B :AS;  B :R 5; "
    "B <> B :<->I 2-3,5-6",
    "or leaves them out": "  B :AS;   B :R 1; --;   B :AS;   B :R 3; B <-> B :<->I 1-2,3-4",
    "or numbers them": "1.   B :AS; 2. --; 3.   B :AS; 4. B <-> B :<->I 1-1,3-3",
    "only the rule tells which": "A :PR;   B :AS;   A :R 1; --;   C :AS;   A :R 1;   A :R 1; "
    "  C & A :&I 5,1; C>C&A :>I5-8",
    "Carnap's signs": "Goal: A>B, -B |- -A; A>B :PR; -B :PR;  A :AS;  B :->E1,3;  !? :-E2,4; "
    "-A :-I3-5",
    "a hash for falsum": "A :PR; ~A :PR; # :~E 1, 2; # MP 1, 2 is no use here; B :X 3",
    "Rosen's late hypothesis": "Step   Reason; 1. a ∧ b  Hypothesis; "
    "2. a  Simplification using (1); "
    "3. a → c  Hypothesis; 4. c  Modus ponens using Steps 2 and 3",
    "a table with bars in it": "Proof:; | # | Formula | Rule | Lines |; |:-:|---|---|--:|; "
    "| 1. | `a | b` | Premise | |; | 2. | ~a | **Premise** | - |; "
    "| 3. | b \\| c | DS, Add | 1, 2 |",
    "a table with no frame": "Step | Statement | Reason; ---|---|---; 1 | a | Assumption; "
    "2 | a → a | →I 1-1",
    "a table with no titles": "| a & b | Premise |; |--|--|; | b | Simp 1 |",
    "titles in Portuguese": "| Passo | Fórmula | Razão |; |--|--|--|; | 1 | a | PR |",
    "tabs": "Line\tStatement\tJustification; 1\ta ∧ b\tGiven; 2\tb\tSimplification (1)",
    "Rosen's chain": "Show that ¬(a ∨ ¬b) ≡ b ∧ ¬a; "
    "¬(a ∨ ¬b) ≡ ¬a ∧ ¬¬b  by the second De Morgan law; "
    "    ≡ ¬a ∧ b by the double negation law;     ≡ b ∧ ¬a  by the commutative law for conjunction",
    "a numbered chain": "1. ~~a & b <=> a & b  DN; 2. <=> b & a  Comm",
    "a chain of biconditionals": "a <=> b; <=> (a => b) & (b => a)  biconditional elimination",
    "a chain in LaTeX": "$\\neg\\neg a$; $\\equiv a$  double negation",
    "a chain of one step": "a → b ≡ ¬b → ¬a   contrapositive",
    "a chain with no signs": "a → b; ¬a ∨ b  implication elimination; b ∨ ¬a  commutative law",
    "Hurley's bar": "1. A ⊃ B; 2. C  / A ⊃ (B . C); |3. A  ACP; |4. B  1, 3, MP; "
    "|5. B . C  2, 4, Conj; 6. A ⊃ (B . C)  3–5, CP",
    "the conclusion on its own row": "1. A ⊃ B; 2. A; ∴ B; 3. B  1, 2, M.P.",
    "a reason after the conclusion": "1. A • B  / A  Premise; 2. A  1, Simp",
    "the goal after the premises": "1. A • B; Prove: A; 2. A  1, Simp",
    "Huth and Ryan's sides": "1 a ∧ b premise; 2 b ∧e₂ 1; 3 a 1 ∧e1; 4 c ∨ a ∨i_2 3",
    "nested with no indentation": "A :AS; B :Assumption for CP; A :R 1; B -> A :CP 2-3; "
    "A -> (B -> A) :CP 1-4",
    "cases with no indentation": "A | B :PR; A :AS; B | A :|I 2; B :AS; B | A :|I 4; "
    "B | A :|E 1, 2, 3, 4, 5",
    "a hypothesis that is discharged": "1. a  Hypothesis; 2. a | b  Add 1; 3. a -> a | b  CP 1-2",
    "only the body is indented": "A :AS;     A | B :|I 1; A -> A | B :CP 1-2",
    "Stanford's two conditionals": "a => b  Premise; a => ~b  Assumption; "
    "~a  Negation Introduction: 1, 2; (a => ~b) => ~a  Implication Introduction: 2, 3",
    "stray spaces": " A :PR;     B :AS;      A :R 1;    A & B :&I 3, 2; B -> A & B :CP 2-4",
    "a stray space before a second case": "    B :AS; --;      B :AS; B <-> B :<->I 1-1, 2-2",
    "labelled clauses": "C1 = {A, B}; C2 = {¬A}; C3 = {¬B}; C4 = {B}  from C1 and C2; "
    "C5 = □  Res(C3, C4)",
    "clauses named by equations": "C₁ = A ∨ B; C₂ = ¬A; C₃ = Res(C₁, C₂) = B",
    "the conclusion restated": "1. A & B  Premise; 2. A  Simp 1; -----; ∴ A",
    "clauses in brackets": "1. [A, B] Premise; 2. (~A, B) Premise; 3. [~B] Negated Goal; "
    "4. [B] 1, 2; 5. [] resolve 4 with 3",
}


@pytest.mark.parametrize("layout", RIGHT)
def test_a_right_proof_passes(layout):
    assert mark(proof(RIGHT[layout])).check()


@pytest.mark.parametrize(
    ("text", "step", "words"),
    [
        # Each citation fits one numbering, but no numbering fits both.
        ("  B :AS; --;   C :AS;   C :R 2; C -> C :CP 3-4", 4, "cites 4"),
        ("A|B :PR;   A :AS;   A :R 2; --;   B :AS;   A :R 3; A :|E 1,2-3,5-6", 6, "out of scope"),
        ("  A :AS; --;   B :AS;   B :R 3;   B :R 4;   B :R 2", 6, "no such line"),
        ("1. A :PR; 2.   B :AS; 1. B :R 1", 3, "numbered 1"),
        ("A|B :PR; A :AS; B :AS; A :R 2; A :|E 1, 2-2, 3-4", 4, "out of scope"),
        ("A :AS; B :AS; A -> B :CP 1, 2", 3, "further subproof"),
        ("A :AS; B :AS; B :R 2; B -> B :CP 2-3; A -> B :CP 1-3", 5, "is 1-4"),
        ("A :AS; A -> A :CP 1-1; A :R 1", 3, "out of scope"),
        ("A :AS; A :R 1; A :R 2; A -> A :CP 1-2", 4, "is 1-3, not 1-2"),
        ("a  Hypothesis; a -> a  CP 1-1; a  R 1", 3, "out of scope"),
        ("Goal: a |- b; a  Hypothesis; b  Hypothesis", 2, "b"),
        ("1. A  / B; 2. B; 3. B  2, R", 2, "no reason"),
        ("    A :AS;  A :R 1; A -> A :CP 1-1", 2, "out of scope"),
        ("A :PR;     A :R 1", 2, "indented further than line 1"),
        ("  A :AS;   A :R 1; --;   A :R 1", 3, "-- above it"),
        ("a; ≡ b  Premise", 2, "needs a law"),
        ("a; ≡ ~~a", 2, "names no law"),
        ("a & b; ≡ a  Simplification", 2, "law"),
        ("a; ≡ b  DN; ≡ ~~a  DN 1", 2, "counter-model"),
        ("a ≡ ~~a  DN; ≡ b ≡ a  DN", 2, "more than one step"),
        ("a ≡ ~~a  DN; ≡ ~~~~a  because I say so", 2, "'because I say so' is not a rule"),
        ("A :PR; B :Premise, DN 1", 2, "not a rule's name"),
        ("| a & b | Magic |; |--|--|; | a | Premise |", 1, "'Magic' is not a rule"),
        ("B :R 1 :PR", 1, "two reasons"),
        ("A :PR; counter-model: B", 2, "cannot be read"),
        ("1. A • B; 2. B 1, Simp, 2, MP", 2, "'1, Simp, 2, MP' is not a rule"),
        ("A :PR; ```B :R 1", 2, "cannot be read"),
        ("A - > B :PR", 1, "found '-'"),
    ],
)
def test_a_wrong_proof_fails_at_its_line(text, step, words):
    marking = mark(proof(text))
    assert (marking.valid, marking.step) == (False, step), marking.reason
    assert words in marking.reason


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("1   (1) P -> Q  A; 2   (2) P  A; 1,2 (3) Q  1,2 MPP", "line 1: .*Lemmon"),
        ("{1} 1. P  Premise", "Lemmon"),
        ("1. Show P -> P; 2.   P  Ass CD", "Show lines"),
        ("Show: P -> P;   P :AS; :CD 2", "line 3: .*Show lines"),
        ("p |- p; {;   1. p  premise; }", "line 2: .*Logika"),
        ("Goal: Q; Goal: P; P :PR", "line 2: .*an earlier line states another"),
        ("Goal: Q; P / P", "an earlier line states another"),
        ("Name: Alice; 1. A :PR", "line 1: this comes before line 1"),
        ("Goal: Q ...; P :PR", "the goal cannot be read"),
    ],
)
def test_what_is_not_read_is_named(text, words):
    with pytest.raises(TollensError, match=words):
        mark(proof(text))


def test_marks_have_the_students_own_numbers():
    marking = mark(proof(RIGHT["Carnap counts the dashes"]))
    assert [each.number for each in marking.marks] == [1, 2, 3, 5, 6, 7]


def test_a_skipped_number_is_one_fault():
    marking = mark(proof("1. A :PR; 3. B :PR; 4. A & B :&I 1, 3; 5. B :&E 4"))
    assert [each.row for each in marking.faults] == [2]


@pytest.mark.parametrize(
    "text",
    ["{~P, Q}", "1. [~P, Q]", "C1 = {~P, Q}", "~P | Q  premise", "1. P ⊃ Q; 2. P / Q", "P  Hyp"],
)
def test_a_right_beginning_has_no_fault(text):
    marking = mark(proof(text), KnowledgeBase("P => Q", "P"), "Q")
    assert (marking.faults, marking.complete) == ([], False)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("A ⊃ B :PR; ~B ⊃ (A • B) :Trans 1", "~B ⊃ (A • B) is false"),
        ("a & b :PR; b :∧e1 1", "not by ∧e1: the rule that gives it is ∧e2"),
        ("a → b :PR; c :PR; a :PR; b :→e 1, 2", "gives B from A → B and A"),
        ("A :PR; ~B :PR; _|_ :~E 1, 2", "the lines in scope do not contradict one another"),
        ("A & B :PR; A :&E", "it cites no line"),
    ],
)
def test_a_message_has_the_students_signs_and_the_true_cause(text, words):
    assert words in mark(proof(text)).reason


def laid_out(lines, *, indent, dashes, joint, form):
    numbers, rows, depth = {}, [], 0
    for line in lines:
        if dashes and line.rule is Rule.ASSUMPTION and line.depth <= depth:
            rows.append("--")
        numbers[line.number], depth = len(rows) + 1, line.depth
        cites = [[cite] if isinstance(cite, int) else cite for cite in line.cites]
        cited = ", ".join(joint.join(str(numbers[n]) for n in cite) for cite in cites)
        rows.append(form.format(len(rows) + 1, indent * depth, line.sentence, line.rule, cited))
    return "\n".join(rows)


LAYOUTS = [
    {"indent": " ", "dashes": True, "joint": "-", "form": "{1}{2} :{3}{4}"},
    {"indent": "", "dashes": False, "joint": ", ", "form": "{0}. {2}  {3}: {4}"},
    {"indent": "", "dashes": False, "joint": "–", "form": "({0}) {2}  {4} {3}"},
    {"indent": "| ", "dashes": False, "joint": ", ", "form": "{1}{0}. {2}  {3} {4}"},
]


@pytest.mark.parametrize("layout", LAYOUTS)
def test_in_any_layout_a_closed_subproof_stays_closed(layout):
    closed = 0
    for premises, query in entailments(12, seed=3, kinds=PLAIN):
        lines = KnowledgeBase(*premises).derive(query, basic=True).lines
        marking = mark(text := laid_out(lines, **layout), query=query)
        assert marking.valid, (text, marking.reason)
        assert [each.depth for each in marking.marks] == [line.depth for line in lines]
        for inner in [each for each in marking.marks if each.depth][:3]:
            row = layout["form"].format(text.count("\n") + 2, "", inner.sentence, "R", inner.number)
            assert [x.fault for x in mark(f"{text}\n{row}").faults] == [Fault.OUT_OF_SCOPE]
            closed += 1
    assert closed > 5


def test_a_chain_proves_that_its_ends_are_equivalent():
    marking = mark(proof(RIGHT["a numbered chain"]))
    assert (marking.query, marking.premises) == (parse("~~a & b <=> b & a"), ())
