"""The proof systems, each as a table of its rules and their names. `forms.py` has the notation."""

from __future__ import annotations

from dataclasses import dataclass, replace

from tollens.kb.deduction.marking import inference_rules as tests
from tollens.kb.deduction.marking import laws
from tollens.kb.deduction.marking.definitions import defines, defines_as_we_do
from tollens.kb.deduction.marking.forms import Form
from tollens.kb.deduction.rules import Rule


@dataclass(frozen=True)
class Table:
    """Its rules, and whether a line may use several, or a premise stand inside a subproof.

    One that `is_generous` has every other system's steps, under every name. One that `only_refutes`
    finishes a proof at the empty clause and nowhere else.
    """

    forms: tuple[Form, ...]
    joins_rules: bool = False
    has_inner_premises: bool = False
    is_generous: bool = False
    only_refutes: bool = False


def _widened(forms: tuple[Form, ...], *more: Form) -> tuple[Form, ...]:
    """`forms` for any number of operands, with what `more` adds to their rules, under no name."""
    merged: dict[Rule, Form] = {}
    for form in (*forms, *more):
        old = merged.get(form.rule, Form(form.rule))
        merged[form.rule] = Form(
            form.rule,
            schemas=f"{old.schemas};{form.schemas}".strip(";"),
            laws=f"{old.laws};{form.laws}".strip(";"),
            test=form.test or old.test,
            law=form.law or old.law,
            wide=True,
        )
    return tuple(merged.values())


_PREMISE, _ASSUMPTION = Form(Rule.PREMISE), Form(Rule.ASSUMPTION)
_REITERATION = Form(Rule.REITERATION, schemas="a / a")
_AND_INTRODUCTION = Form(Rule.AND_INTRODUCTION, schemas="a, b / a & b")
_AND_ELIMINATION = Form(Rule.AND_ELIMINATION, schemas="a & b / a; a & b / b")
_OR_INTRODUCTION = Form(Rule.OR_INTRODUCTION, schemas="a / a | b; b / a | b")
_OR_ELIMINATION = Form(Rule.OR_ELIMINATION, schemas="a | b, a ... c, b ... c / c")
_CONDITIONAL_PROOF = Form(Rule.CONDITIONAL_PROOF, schemas="a ... b / a => b")
_MODUS_PONENS = Form(Rule.MODUS_PONENS, schemas="a => b, a / b")
_MODUS_TOLLENS = Form(Rule.MODUS_TOLLENS, schemas="a => b, ~b / ~a")
_NOT_INTRODUCTION = Form(Rule.NOT_INTRODUCTION, schemas="a ... False / ~a")
_NOT_ELIMINATION = Form(Rule.NOT_ELIMINATION, schemas="~a, a / False")
_INDIRECT_PROOF = Form(Rule.INDIRECT_PROOF, schemas="~a ... False / a")
_EXPLOSION = Form(Rule.EXPLOSION, schemas="False / a")
_DISJUNCTIVE = Form(Rule.DISJUNCTIVE_SYLLOGISM, schemas="a | b, ~a / b; a | b, ~b / a")
_HYPOTHETICAL = Form(Rule.HYPOTHETICAL_SYLLOGISM, schemas="a => b, b => c / a => c")

_FORALLX_BASIC = (
    _PREMISE,
    _ASSUMPTION,
    _REITERATION,
    _AND_INTRODUCTION,
    _AND_ELIMINATION,
    _OR_INTRODUCTION,
    _OR_ELIMINATION,
    _CONDITIONAL_PROOF,
    _MODUS_PONENS,
    Form(Rule.IFF_INTRODUCTION, schemas="a ... b, b ... a / a <=> b"),
    Form(Rule.IFF_ELIMINATION, schemas="a <=> b, a / b; a <=> b, b / a"),
    _NOT_INTRODUCTION,
    _NOT_ELIMINATION,
    _INDIRECT_PROOF,
    _EXPLOSION,
)
_FORALLX = (
    *_FORALLX_BASIC,
    _DISJUNCTIVE,
    _MODUS_TOLLENS,
    Form(Rule.DOUBLE_NEGATION, schemas="~~a / a"),
    Form(Rule.EXCLUDED_MIDDLE, schemas="a ... b, ~a ... b / b"),
    Form(
        Rule.DE_MORGAN,
        schemas="~(a & b) / ~a | ~b; ~a | ~b / ~(a & b); ~(a | b) / ~a & ~b; ~a & ~b / ~(a | b)",
    ),
)

_SIDES = (
    Form(Rule.AND_ELIMINATION, "∧e1, &El", "a & b / a"),
    Form(Rule.AND_ELIMINATION, "∧e2, &Er", "a & b / b"),
    Form(Rule.OR_INTRODUCTION, "∨i1", "a / a | b"),
    Form(Rule.OR_INTRODUCTION, "∨i2", "b / a | b"),
)
_REMOVING = "¬¬e, DNE, Double Negation Elimination"
_ADDING = "¬¬i, DNI, Double Negation Introduction"
_HUTH_RYAN = (
    replace(_PREMISE, names="premise"),
    replace(_ASSUMPTION, names="assumption"),
    replace(_AND_INTRODUCTION, names="∧i"),
    *_SIDES,
    replace(_OR_ELIMINATION, names="∨e"),
    replace(_CONDITIONAL_PROOF, names="→i"),
    replace(_MODUS_PONENS, names="→e"),
    replace(_NOT_INTRODUCTION, names="¬i"),
    replace(_NOT_ELIMINATION, names="¬e"),
    replace(_EXPLOSION, names="⊥e"),
    Form(Rule.DOUBLE_NEGATION, _REMOVING, "~~a / a"),
    Form(Rule.DOUBLE_NEGATION, _ADDING, "a / ~~a"),
    replace(_MODUS_TOLLENS, names="MT"),
    replace(_INDIRECT_PROOF, names="PBC, RAA"),
    Form(Rule.EXCLUDED_MIDDLE, "LEM", "/ a | ~a; / ~a | a"),
    Form(  # The book has no rule for this connective, and takes it as an abbreviation.
        Rule.BICONDITIONAL_ELIMINATION,
        "def ↔",
        "a <=> b / (a => b) & (b => a); (a => b) & (b => a) / a <=> b",
    ),
    replace(_REITERATION, names="copy"),
)

_REPLACEMENTS = (
    Form(Rule.DE_MORGAN, "DM", laws="~(a & b) = ~a | ~b; ~(a | b) = ~a & ~b"),
    Form(Rule.COMMUTATIVITY, "Com", laws="a | b = b | a; a & b = b & a"),
    Form(Rule.ASSOCIATIVITY, "Assoc", laws="a | (b | c) = (a | b) | c; a & (b & c) = (a & b) & c"),
    Form(
        Rule.DISTRIBUTION,
        "Dist",
        laws="a & (b | c) = a & b | a & c; a | b & c = (a | b) & (a | c)",
    ),
    Form(Rule.DOUBLE_NEGATION, "DN", laws="~~a = a"),
    Form(Rule.CONTRAPOSITION, "Trans", laws="a => b = ~b => ~a"),
    Form(Rule.IMPLICATION_ELIMINATION, "Impl", laws="a => b = ~a | b"),
    Form(
        Rule.BICONDITIONAL_ELIMINATION,
        "Equiv",
        laws="a <=> b = (a => b) & (b => a); a <=> b = a & b | ~a & ~b",
    ),
    Form(Rule.EXPORTATION, "Exp", laws="a & b => c = a => b => c"),
    Form(Rule.IDEMPOTENCE, "Taut", laws="a & a = a; a | a = a"),
)
_HURLEY = (
    _PREMISE,
    replace(_MODUS_PONENS, names="MP"),
    replace(_MODUS_TOLLENS, names="MT"),
    replace(_HYPOTHETICAL, names="HS"),
    Form(Rule.DISJUNCTIVE_SYLLOGISM, "DS", "a | b, ~a / b"),
    Form(Rule.DILEMMA, "CD", "(a => c) & (b => d), a | b / c | d"),
    Form(Rule.AND_ELIMINATION, "Simp", "a & b / a"),
    replace(_AND_INTRODUCTION, names="Conj"),
    Form(Rule.OR_INTRODUCTION, "Add", "a / a | b"),
    *_REPLACEMENTS,
    replace(_ASSUMPTION, names="ACP"),
    replace(_CONDITIONAL_PROOF, names="CP"),
    replace(_ASSUMPTION, names="AIP"),
    Form(
        Rule.INDIRECT_PROOF,
        "IP, RAA",
        "a ... b & ~b / ~a; a ... ~b & b / ~a; ~a ... b & ~b / a; ~a ... ~b & b / a",
    ),
)

_LAWS = _widened(
    _REPLACEMENTS,
    Form(Rule.DE_MORGAN, law=laws.de_morgan),
    Form(Rule.COMMUTATIVITY, laws="a <=> b = b <=> a", law=laws.commutativity),
    Form(Rule.ASSOCIATIVITY, law=laws.associativity),
    Form(
        Rule.DISTRIBUTION,
        laws="(b | c) & a = b & a | c & a; b & c | a = (b | a) & (c | a)",
        law=laws.distribution,
    ),
    Form(
        Rule.IMPLICATION_ELIMINATION,
        laws="~a => b = a | b; ~(a => b) = a & ~b; ~(a => ~b) = a & b",
    ),
    Form(Rule.BICONDITIONAL_ELIMINATION, laws="a <=> b = (b => a) & (a => b)"),
    Form(
        Rule.ABSORPTION,
        laws="a & (a | b) = a; a & (b | a) = a; (a | b) & a = a; (b | a) & a = a;"
        "a | a & b = a; a | b & a = a; a & b | a = a; b & a | a = a",
    ),
    Form(Rule.IDENTITY, laws="a & True = a; True & a = a; a | False = a; False | a = a"),
    Form(
        Rule.DOMINATION,
        laws="a & False = False; False & a = False; a | True = True; True | a = True",
    ),
    Form(
        Rule.COMPLEMENT,
        laws="a & ~a = False; ~a & a = False; a | ~a = True; ~a | a = True;"
        "~True = False; ~False = True",
    ),
)
_ROSEN = (
    replace(_PREMISE, names="Premise, Hypothesis"),
    _MODUS_PONENS,
    _MODUS_TOLLENS,
    _HYPOTHETICAL,
    _DISJUNCTIVE,
    replace(_OR_INTRODUCTION, names="Addition", wide=True),
    replace(_AND_ELIMINATION, names="Simplification", wide=True),
    replace(_AND_INTRODUCTION, names="Conjunction", wide=True),
    Form(Rule.RESOLUTION, schemas="a | b, ~a | c / b | c", test=tests.resolved),
    *_LAWS,
)

_CLAUSES = (_PREMISE, Form(Rule.NEGATED_QUERY), Form(Rule.CLAUSE, test=tests.converted))
_RESOLUTION = (
    *_CLAUSES,
    Form(Rule.RESOLUTION, test=tests.clauses_resolved),
    Form(Rule.IDEMPOTENCE, "Factoring", test=tests.factored),
)


def _by_contradiction(assumed: str, concluded: str) -> str:
    """The ways in which books end a subproof in a contradiction, other than with `False`."""
    ends = "b & ~b", "~b & b", "b ... ~b", "~b ... b"
    return ";".join(f"{assumed} ... {end} / {concluded}" for end in ends)


_VARIANTS = (
    *_SIDES,
    Form(Rule.DOUBLE_NEGATION, _REMOVING, laws="~~a > a"),
    Form(Rule.DOUBLE_NEGATION, _ADDING, laws="a > ~~a"),
    replace(_NOT_ELIMINATION, names="⊥I"),
    Form(Rule.INDIRECT_PROOF, "PBC", f"{_INDIRECT_PROOF.schemas};{_by_contradiction('~a', 'a')}"),
    # Other books mean other steps by these two names.
    Form(Rule.NOT_INTRODUCTION, "IP", "a ... b & ~b / ~a; a ... ~b & b / ~a"),
    Form(Rule.INDIRECT_PROOF, "~E", "~a ... b ... ~b / a; ~a ... ~b ... b / a"),
    Form(Rule.DOUBLE_NEGATION, "~E", "~~a / a"),
)
_ANY = (
    *_widened(
        (*_FORALLX, *_LAWS, *_CLAUSES, _HYPOTHETICAL),
        Form(Rule.AND_INTRODUCTION, test=tests.joined),
        Form(Rule.AND_ELIMINATION, test=tests.some_conjuncts),
        Form(Rule.OR_INTRODUCTION, test=tests.more_disjuncts),
        Form(Rule.OR_ELIMINATION, schemas="a | b, a => c, b => c / c", test=tests.every_case),
        Form(Rule.IFF_INTRODUCTION, schemas="a => b, b => a / a <=> b"),
        Form(Rule.NOT_INTRODUCTION, schemas=_by_contradiction("a", "~a")),
        Form(Rule.NOT_INTRODUCTION, schemas="a => b, a => ~b / ~a"),
        Form(Rule.INDIRECT_PROOF, schemas=_by_contradiction("~a", "a")),
        Form(Rule.DISJUNCTIVE_SYLLOGISM, test=tests.struck_out),
        Form(Rule.EXCLUDED_MIDDLE, schemas="/ a | ~a; / ~a | a"),
        Form(Rule.DILEMMA, schemas="a | b, a => c, b => d / c | d"),
        Form(Rule.DILEMMA, schemas="a | b, (a => c) & (b => d) / c | d"),
        Form(Rule.RESOLUTION, schemas="a | b, ~a | c / b | c", test=tests.resolved),
        Form(Rule.DE_MORGAN, law=laws.de_morgan_cancelling),
        Form(Rule.CONTRAPOSITION, laws="a => ~b = b => ~a; ~a => b = ~b => a"),
        Form(Rule.BICONDITIONAL_ELIMINATION, schemas="a <=> b / a => b; a <=> b / b => a"),
        Form(Rule.IDEMPOTENCE, test=tests.factored),
        Form(Rule.ABSORPTION, laws="a => b = a => a & b"),
        Form(Rule.DEFINITION, law=defines),
    ),
    Form(Rule.DEFINITION, law=defines_as_we_do, wide=True),
    *[replace(form, wide=True, is_variant=True) for form in _VARIANTS],
)

TABLES = {
    "any": Table(_ANY, joins_rules=True, is_generous=True),
    "forallx": Table(_FORALLX),
    "forallx-basic": Table(_FORALLX_BASIC),
    "huth-ryan": Table(_HUTH_RYAN, has_inner_premises=True),
    "hurley": Table(_HURLEY, joins_rules=True),
    "rosen": Table(_ROSEN, joins_rules=True),
    "equivalences": Table((_PREMISE, *_LAWS), joins_rules=True),
    "resolution": Table(_RESOLUTION, only_refutes=True),
}
