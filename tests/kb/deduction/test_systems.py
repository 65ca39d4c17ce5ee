"""Each system accepts its own steps under their own names, and nothing else."""

import random
import re
from functools import cache

import pytest

from tests.kb.deduction.cases import PLAIN, entailments, follows, random_sentence
from tollens import Derivation, Implies, KnowledgeBase, TollensError, mark, parse
from tollens.kb.deduction import SYSTEMS, Fault
from tollens.kb.deduction.marking.inference_rules import Box
from tollens.kb.deduction.marking.laws import Work, filled
from tollens.kb.deduction.marking.tables import TABLES

# The books' tables, typed afresh: a name, what is cited, and the conclusion.
SHARED = """
    &I: a, b / a & b
    |E: a | b, a ... c, b ... c / c
    ->I: a ... b / a -> b
    ->E: a -> b, a / b
    ~I: a ... False / ~a
    ~E: a, ~a / False
"""
BASIC = f"""{SHARED}
    R: a / a
    &E: a & b / a
    &E: a & b / b
    |I: a / a | b
    |I: a / b | a
    <->I: a ... b, b ... a / a <-> b
    <->E: a <-> b, b / a
    IP: ~a ... False / a
    X: False / a
"""
FORALLX = f"""{BASIC}
    DS: a | b, ~b / a
    MT: a -> b, ~b / ~a
    DNE: ~~a / a
    LEM: a ... b, ~a ... b / b
    DeM: ~(a & b) / ~a | ~b
    DeM: ~a & ~b / ~(a | b)
"""
HUTH_RYAN = f"""{SHARED}
    ∧e1: a & b / a
    ∧e2: a & b / b
    ∨i1: a / a | b
    ∨i2: b / a | b
    ⊥e: False / a
    ¬¬i: a / ~~a
    ¬¬e: ~~a / a
    MT: a -> b, ~b / ~a
    PBC: ~a ... False / a
    LEM: / a | ~a
    copy: a / a
"""
REPLACEMENTS = """
    DM: c -> ~(a & b) / c -> ~a | ~b
    Com: ~(a & b) / ~(b & a)
    Assoc: a | (b | c) / (a | b) | c
    Dist: a & (b | c) / a & b | a & c
    DN: a -> b / a -> ~~b
    Trans: a -> b / ~b -> ~a
    Impl: ~a | b / a -> b
    Equiv: a <-> b / (a -> b) & (b -> a)
    Exp: a & b -> c / a -> (b -> c)
    Taut: a | a / a
"""
LAWS = f"""{REPLACEMENTS}
    Absorption: a | a & b / a
    Identity: c -> a & True / c -> a
    Domination: c -> a | True / c -> True
    Negation: c -> a & ~a / c -> False
"""
INFERENCES = """
    MP: a -> b, a / b
    MT: a -> b, ~b / ~a
    HS: a -> b, b -> c / a -> c
    DS: a | b, ~a / b
    Simp: a & b / a
    Conj: a, b / a & b
    Add: a / a | b
"""
HURLEY = f"""{INFERENCES}{REPLACEMENTS}
    CD: (a -> b) & (c -> d), a | c / b | d
    CP: a ... b / a -> b
    IP: a ... b & ~b / ~a
"""
STEPS = {
    "forallx-basic": BASIC,
    "forallx": FORALLX,
    "huth-ryan": HUTH_RYAN,
    "hurley": HURLEY,
    "rosen": f"{INFERENCES}{LAWS}\nResolution: a | b, ~a | c / b | c",
    "equivalences": LAWS,
    "resolution": "Res: a | b, ~a | c / b | c\nCNF: a -> b & c / ~a | b\nFactoring: a | a / a",
    "any": FORALLX.replace("DeM", "DM") + LAWS + "HS: a -> b, b -> c / a -> c",
}
# Where a step by the first rule is also one by the second.
OVERLAPS = {"DS Resolution", "Factoring CNF", "DNE DN", "DNE ~E", "Equiv <->E"}


def steps(system):
    for row in filter(str.strip, STEPS[system].splitlines()):
        name, _, step = row.strip().partition(": ")
        cited, _, conclusion = step.partition("/")
        yield name, [each for each in cited.split(",") if each.strip()], conclusion


def instance(text, rng):
    """`text` with a sentence on new symbols for each letter, which no rule can take apart."""
    shapes = rng.choices(["{0}1", "({0}1 xor {0}2)", "atmost(1, {0}1, {0}2, {0}3)"], k=4)
    return re.sub(r"\b[a-d]\b", lambda x: shapes["abcd".index(x[0])].format(x[0].upper()), text)


def page(cited, conclusion, name):
    """A proof whose last line is the step. A subproof's last line need not be right."""
    rows, cites = [], []
    for each in cited:
        first, dots, last = each.partition("...")
        rows += (
            [f"  {first.strip()} :AS", f"  {last.strip()} :R 1"]
            if dots
            else [f"{first.strip()} :PR"]
        )
        cites.append(f"{len(rows) - 1}-{len(rows)}" if dots else str(len(rows)))
    return "\n".join([*rows, f"{conclusion.strip()} :{name} {', '.join(cites)}"])


@pytest.fixture
def untutored(monkeypatch):
    monkeypatch.setattr("tollens.kb.deduction.marking.tutor.MAX_DIAGNOSES", 0)


@pytest.mark.parametrize("system", SYSTEMS)
@pytest.mark.usefixtures("untutored")
def test_a_step_is_caught_under_another_name_or_with_another_consequence(system):
    rng, names = random.Random(system), {name for name, *_ in steps(system)}

    def fault(text, seed, **options):
        text = text if system == "resolution" else instance(text, random.Random(seed))
        return mark(text, system=system, **options).marks[-1].fault

    for name, cited, conclusion in steps(system):
        seed, right = rng.random(), page(cited, conclusion, name)
        assert fault(right, seed) is None, right
        assert mark(right).marks[-1].fault is None, right
        assert fault(right, seed, forbid=[name]) is Fault.NOT_ALLOWED, right
        for other in names - {name}:
            is_caught = fault(page(cited, conclusion, other), seed) is not None
            assert is_caught or f"{name} {other}" in OVERLAPS, (right, other)
        weaker = ["Z -> ({0})", "({0}) & (Z -> Z)", "~~~~({0})", "({0}) & ({0})"]
        # Explosion gives anything, and a conversion to CNF may give a clause twice.
        for each in [] if name in ("X", "⊥e") else weaker[: 3 if name == "CNF" else 4]:
            wrong = page(cited, each.format(conclusion), name)
            assert fault(wrong, seed), wrong


@pytest.mark.parametrize("system", SYSTEMS)
def test_every_row_of_every_table_is_sound(system):
    letters = dict(zip(map(parse, "abcd"), map(parse, "ABCD"), strict=True))

    def meant(text):
        first, *rest = [next(filled(parse(each), letters)) for each in text.split("...")]
        return Implies(first, rest[0] & rest[-1]) if rest else first

    for form in TABLES[system].forms:
        for schema in filter(None, form.schemas.split(";")):
            above, below = schema.split("/")
            assert follows([meant(x) for x in above.split(",") if x.strip()], meant(below)), schema
        for law in filter(None, form.laws.split(";")):
            old, new = map(meant, re.split(" [=>] ", law))
            assert follows([], old.iff(new)), law


def test_what_a_rule_makes_it_also_accepts_and_it_follows():
    rng, made = random.Random(0), 0
    for form in TABLES["any"].forms:
        for _ in range(15):
            cited = [random_sentence(rng, 2, PLAIN)]
            for new in list(form.conclusions(cited, Work()))[:3]:
                assert form.gives(cited, new, Work())
                assert follows(cited, new)
                assert not form.gives([Box(*cited, new)], new, Work())
                made += 1
    assert made > 200


@cache
def marked(text, query=None, **options):
    return mark(text.replace("; ", "\n"), None, query, **options)


@pytest.mark.parametrize(
    ("text", "query", "step"),
    [
        ("Q :PR; ~Q :NQ", "(P => Q) & P |- Q", 1),
        ("Q :PR; ~Q :NQ", "P & Q |- Q", None),
        ("Q :PR; ~Q :NQ", "Q", None),
        ("Q :PR", "P & Q |- Q", 1),
        ("P & Q :PR; Q :PR; P :CNF 1", "P & Q |- Q", None),
        ("False :NQ", "|- ((P => Q) => P) => P", 1),
        ("False :PR; ~R :NQ", "P & ~P |- R", 1),
        ("(P | Q) & (P => R) & (Q => R) :PR; R :CNF 1", None, 2),
        ("P :PR; P | Q :CNF 1", None, 2),
        ("P :PR; Q | ~Q :CNF 1", None, 2),
        ("~P | R :PR; P :NQ", "(P => Q) & (Q => R) |- P => R", 1),
        ("(K | L) | M :PR; K | (L | M) :DeM 1", None, 2),
        ("(K | L) | M :PR; K | (L | M) :Comm 1", None, 2),
        ("K | L :PR; K | L :Assoc 1", None, 2),
        ("K & L :PR; L & K :&I 1, 1", None, 2),
        ("K & L :PR; M :PR; L & M & K :&I 1, 2", None, 3),
        ("a & b :PR; b :∧e1 1", None, 2),
        ("a :PR; b | a :∨i1 1", None, 2),
        ("a :PR; ~~a :DNE 1", None, 2),
        ("~~a :PR; a :¬¬i 1", None, 2),
        ("~~a :PR; a :⊥I 1", None, 2),
        ("~a :PR;   a :AS;   False :~E 1, 2; ~a :PBC 2-3", None, 4),
        ("atleast(0, P, Q) :PR; ((P => Q) => P) => P :Def 1", None, 2),
        ("atleast(0, P) :PR; P | ~P :Def 1", None, 2),
        ("~(K | L) :PR; ~K & ~L :DeM, Comm 1", None, 2),
        ("Goal: ~Q; ~Q :PR", "P => Q, ~Q |- ~P", None),
        ("Goal: P -> Q, Q |- P; P :PR; P :R 1", "P", 1),
        ("Goal: P, Q |- P; P :PR", "P |- P", None),
        ("P :PR /∴ P; P | Q :|I 1", "P |- P | Q", None),
    ],
)
def test_a_cheat_is_not_valid(text, query, step):
    marking = marked(text, query)
    assert (marking.valid, marking.step) == (False, step)


@pytest.mark.parametrize(
    ("system", "text"),
    [
        ("forallx", "(K & L) & M :PR; M & K :&E 1"),
        ("forallx", "K & L & M :PR; K :&E 1"),
        ("forallx", "K & L :PR; M :PR; K & (L & M) :&I 1, 2"),
        ("forallx", "M -> ~(K & L) :PR; M -> ~K | ~L :DeM 1"),
        ("forallx", "K :PR; ~~K :DN 1"),
        ("forallx", "K & L :PR; L :∧e1 1"),
        ("forallx", "K | ~K :LEM"),
        ("forallx", "K <-> L :PR; K -> L :<->E 1"),
        ("forallx", "~~(K & L) :PR; K :DNE, &E 1"),
        ("forallx", "~P | Q :PR; P :PR; ~Q :NQ"),
        ("forallx-basic", "~~K :PR; K :~E 1"),
        ("huth-ryan", "K | L :PR; ~K :PR; L :DS 1, 2"),
        ("hurley", "K & L :PR; L :Simp 1"),
        ("hurley", "K :PR; L | K :Add 1"),
        ("hurley", "K | L :PR; ~L :PR; K :DS 1, 2"),
        ("hurley", "~(~K | L) :PR; K & ~L :DM 1"),
        ("hurley", "K :PR;   L :AIP;   K & L :Conj 1, 2; L -> K & L :CP 2-3"),
        ("rosen", "K :PR;   L :AS"),
        ("equivalences", "K <-> L :PR; K -> L :Equiv 1"),
        ("resolution", "K & L | M :PR; ~M :PR; K & L :Res 1, 2"),
    ],
)
def test_a_system_keeps_to_its_book_where_the_default_is_generous(system, text):
    assert marked(text, system=system).step == text.count("; ") + 1
    assert not marked(text).faults or "∧e1" in text


@pytest.mark.parametrize(
    ("system", "text"),
    [
        ("hurley", "~(~K | L) :PR; K & ~L :DM, DN 1"),
        ("hurley", "K -> ~L :PR; L :PR; ~K :DN, MT 1, 2"),
        ("hurley", "K & L :PR; L :Com, Simp 1"),
        ("hurley", "K & L :PR; K | M :Simp, Add 1"),
        ("hurley", "K -> L :PR; L -> M :PR; K :PR; M :MP, MP 1, 2, 3"),
        ("hurley", "~(K -> L) :PR; K & ~L :Impl, DM, DN 1"),
        ("hurley", "K | L -> M :PR; K :PR; M :Add, MP 1, 2"),
        ("hurley", "~(~A | B) -> ~(~C | D) :PR; A & ~B -> C & ~D :DM, DN 1"),
        ("huth-ryan", "Goal: b |- a -> b;   a :assumption;   b :premise; a -> b :→i 1-2"),
        ("forallx", "K -> L :PR; K :PR; L :Modus Ponens 1, 2"),
        ("any", "K -> M :PR; ~M :PR;   K :AS;   M :->E 1,3;   ~M :R 2; ~K :~I 3-5"),
        ("any", "K -> M :PR; K -> ~M :PR; ~K :Negation Introduction 1, 2"),
        ("any", "~(P <=> Q) :PR; (P | Q) & (P | ~P) & (~Q | Q) & (~Q | ~P) :CNF 1"),
        ("any", "A & A :PR; A & A :Comm 1"),
    ],
)
def test_a_right_proof_passes(system, text):
    assert marked(text, system=system).check()
    assert marked(text).check()


def test_a_rule_outside_the_system_is_said_to_be():
    text = "~(A & B) :PR; ~A | ~B :DeM 1"
    assert (
        "DeM is not a rule of the system forallx-basic"
        in marked(text, system="forallx-basic").reason
    )
    assert "DeM is forbidden" in marked(text, forbid=("MT", "De Morgan's laws")).reason


@pytest.mark.parametrize(
    ("text", "forbid"),
    [
        ("~~A :PR;   ~A :AS;   False :~E 1, 2; A :RAA 2-3", "IP"),
        ("~~A :PR;   ~A :AS;   False :~E 1, 2; A :IP 2-3", "PBC"),
        ("~~A :PR;   ~A :AS;   ~~A :R 1; A :~E 2-3", "IP"),
        ("Goal: False; False :PR; ~False :NQ", "IP"),
        ("~~A :PR; A :DN 1", "DNE"),
        ("~~A :PR; A :~E 1", "DNE"),
        ("~~A :PR; A :DNE 1", "DN"),
        ("A & B :PR; A :&E 1", "∧e1"),
        ("A & B :PR; A :CNF 1", "Simp"),
        ("~(A | B) :PR; ~A & ~B :CNF 1", "DeM"),
        ("~~A :PR; A :CNF 1", "DNE"),
        ("A | B :PR; ~A :PR; B :Res 1, 2", "DS"),
        ("~(A | B) :PR; atmost(0, A, B) :Def 1; ~A & ~B :Def 2", "DeM"),
        ("~(~A | B) :PR; A & ~B :DN, DeM 1", "DeM"),
    ],
)
def test_a_forbidden_rule_is_forbidden_under_each_of_its_names(text, forbid):
    assert marked(text).valid
    assert marked(text, forbid=(forbid,)).marks[-1].fault is Fault.NOT_ALLOWED


def test_one_half_of_a_rule_may_be_forbidden():
    assert marked("A :PR; ~~A :¬¬i 1", system="huth-ryan", forbid=("¬¬e",)).valid


def test_a_first_clause_is_right_before_anything_is_resolved():
    marking = marked("~P | Q :PR", "P => Q, P |- Q")
    assert (marking.outcome, marking.is_refutation) == ("unfinished", True)
    assert marked("~P | Q :PR", "P => Q, P |- Q", system="forallx").step == 1


def test_the_outcome_tells_wrong_from_unreadable_and_undecided():
    texts = ["P :PR; P :R 1", "P :PR; Q :R 1", "Q :PR", "P & :PR; P :R 1"]
    outcomes = [marked(text, "P").outcome for text in texts]
    assert outcomes == ["valid", "wrong", "unfinished", "unreadable"]
    assert marked(texts[0], timeout=0).outcome == "undecided"
    assert marked("P :PR; P :DN, DN, DN, DN, DN, DN 1").outcome == "undecided"
    assert marked("P :PR; Q :DN, DN, DN, DN, DN, DN 1").outcome == "wrong"


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"system": "forall-x"}, "did you mean forallx?"),
        ({"system": 3}, "they are any, forallx"),
        ({"forbid": ["Modus Tolens"]}, "did you mean Modus Tollens?"),
        ({"forbid": [""]}, "not a rule to forbid"),
        ({"forbid": [3]}, "expected the name of a rule"),
    ],
)
def test_names_are_checked_before_the_proof(options, words):
    with pytest.raises(TollensError, match=re.escape(words)):
        mark("", **options)


def test_a_long_count_may_break_after_its_commas_in_latex(tmp_path):
    KnowledgeBase("exactly(1, A, B)", "A").derive("~B").save(tmp_path / "count.tex")
    assert r"(1,\allowbreak{} A,\allowbreak{} B)" in (tmp_path / "count.tex").read_text("utf-8")


def test_a_derivation_obeys_the_system_too():
    derivation = KnowledgeBase("P => Q", "~Q").derive("~P")
    assert derivation.check(system="forallx")
    assert derivation.mark(system="forallx-basic").step == derivation.mark(forbid=["MT"]).step == 3


@pytest.mark.parametrize(
    ("system", "forbid"),
    [
        ("forallx", ()),
        ("forallx-basic", ()),
        ("huth-ryan", ()),
        ("hurley", ()),
        ("any", ("|E", "X", "R")),
        ("any", ("IP", "MT")),
        ("forallx", ("~I", "DeM", "->E")),
        ("huth-ryan", ("PBC", "¬¬e")),
    ],
)
def test_what_derive_writes_passes_in_its_system(system, forbid):
    for premises, query in entailments(12, seed=len(system) + len(forbid), kinds=PLAIN):
        kb = KnowledgeBase(*premises)
        derivation = kb.derive(query, system=system, forbid=forbid)
        assert derivation.check(kb, system=system, forbid=forbid)
        for text in (derivation.text(), derivation.typed()):
            assert mark(text, kb, query, system=system, forbid=forbid).check()


def test_derive_uses_the_systems_names(tmp_path):
    derivation = KnowledgeBase("P & Q").derive("Q | R", system="huth-ryan")
    assert [line.reason for line in derivation.lines] == ["premise", "∧e2 1", "∨i1 2"]
    for suffix in ("json", "tex"):
        derivation.save(tmp_path / f"saved.{suffix}")
    assert Derivation.load(tmp_path / "saved.json") == derivation
    assert r"$\land$e2 1" in (tmp_path / "saved.tex").read_text(encoding="ascii")


@pytest.mark.parametrize(
    ("query", "options", "words"),
    [
        ("P xor ~P", {"system": "forallx"}, "needs Definition"),
        ("P | ~P", {"forbid": ["IP", "DNE", "LEM"]}, "needs Indirect Proof"),
        ("P | ~P", {"system": "rosen"}, "does not find them"),
    ],
)
def test_derive_says_when_it_cannot(query, options, words):
    with pytest.raises(TollensError, match=words):
        KnowledgeBase().derive(query, **options)


@pytest.mark.parametrize(
    ("told", "query", "length"),
    [(["Q => R", "P | ~S", "Q | ~P"], "~R => ~S", 17), (["~(P & Q)"], "~P | ~Q", 13)],
)
def test_the_basic_rules_take_no_detour(told, query, length):
    assert len(KnowledgeBase(*told).derive(query, basic=True).lines) == length
