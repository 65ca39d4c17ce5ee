"""What people call the rules."""

from __future__ import annotations

import re
from difflib import get_close_matches
from functools import lru_cache

from tollens.grammar.spellings import DASHES, TERMINALS
from tollens.kb.deduction.rules import Rule

_OTHER_NAMES = {
    Rule.PREMISE: "P, Prem, Premiss, Given, KB, Told, Fact, Axiom",
    Rule.ASSUMPTION: "A, Ass, Assume, Assumed, Hyp, Hypothesis, Suppose, Supposition, ACP, AIP",
    Rule.REITERATION: "Reit, Repeat, Repetition, Rep, Copy",
    Rule.AND_INTRODUCTION: "Conj, Conjunction, Adj, Adjunction, AI",
    Rule.AND_ELIMINATION: "Simp, Simplification, &El, &Er, &E1, &E2, AE",
    Rule.OR_INTRODUCTION: "Add, Addition, |Il, |Ir, |I1, |I2, OI",
    Rule.OR_ELIMINATION: "Cases, Case Analysis, OE",
    Rule.CONDITIONAL_PROOF: "CP, Deduction Theorem, II",
    Rule.MODUS_PONENS: "MP, MPP, Modus Ponendo Ponens, Detachment, IE",
    Rule.IFF_INTRODUCTION: "BI",
    Rule.IFF_ELIMINATION: "BE",
    Rule.NOT_INTRODUCTION: "NI",
    Rule.INDIRECT_PROOF: "PBC",
    Rule.REDUCTIO: "Proof by Contradiction, Reductio",
    Rule.NOT_ELIMINATION: "Bottom Introduction, Falsum Introduction",
    Rule.EXPLOSION: "EFQ, Ex Falso, Ex Falso Quodlibet, Bottom Elimination, Falsum Elimination",
    Rule.DISJUNCTIVE_SYLLOGISM: "MTP, Modus Tollendo Ponens",
    Rule.MODUS_TOLLENS: "MTT, Modus Tollendo Tollens",
    Rule.DOUBLE_NEGATION: "DN, DNI, ~~E, ~~I, Double Negation Elimination, "
    "Double Negation Introduction, Involution, NE",
    Rule.EXCLUDED_MIDDLE: "TND, EM, Tertium non Datur",
    Rule.DE_MORGAN: "DM, De Morgans, First De Morgan, Second De Morgan",
    Rule.DEFINITION: "Df, Defn",
    Rule.HYPOTHETICAL_SYLLOGISM: "Chain, Transitivity, Syllogism",
    Rule.DILEMMA: "Dilemma",
    Rule.RESOLUTION: "Resolve, Resolvent, Resolving, Unit Resolution",
    Rule.NEGATED_QUERY: "Negated Goal, Negated Conclusion, Negation of Query, Negation of Goal, "
    "Negation of Conclusion, Goal",
    Rule.CLAUSE: "Clause, Clausal Form",
    Rule.COMMUTATIVITY: "Com, Commutation, Commutative, Commutativity of &, Commutativity of |",
    Rule.ASSOCIATIVITY: "Association, Associative, Associativity of &, Associativity of |",
    Rule.CONTRAPOSITION: "Contrapositive, Contrap, Trans, Transposition",
    Rule.IMPLICATION_ELIMINATION: "Imp, MI, Implication, Material Implication, "
    "Definition of Implication, Conditional-Disjunction Equivalence, Conditional Disjunction, "
    "Conditional Equivalence, Conditional Identity, Implication Equivalence",
    Rule.BICONDITIONAL_ELIMINATION: "Equivalence, Material Equivalence, Biconditional, "
    "Def <=>, Definition of Biconditional, Biconditional Equivalence",
    Rule.DISTRIBUTION: "Distr, Distrib, Distributivity, Distributive, "
    "Distributivity of & over |, Distributivity of | over &",
    Rule.EXPORTATION: "Importation",
    Rule.IDEMPOTENCE: "Idempotent, Idempotency, Taut, Tautology, Factoring",
    Rule.DOMINATION: "Annihilation",
    Rule.COMPLEMENT: "Negation, Inverse, Complementation",
}
_WORDS = {
    "_AND": "conjunction ^ · • *",
    "_OR": "disjunction v",
    "_NOT": "negation neg",
    "_IMPLIES": "implication conditional arrow >",
    "_IFF": "biconditional",
    "i": "intro introduction",
    "e": "elim elimination",
    "": ", ( ) [ ] { } by from the of law laws rule rules to on line lines applied",
    "_FALSE": "bottom falsum !?",
}
_MEANINGS = TERMINALS | {word: meant for meant, words in _WORDS.items() for word in words.split()}
_SIGNS = sorted((sign for sign in _MEANINGS if not sign.isalpha()), key=len, reverse=True)
_TOKEN = re.compile("|".join([*map(re.escape, _SIGNS), r"[^\W\d_]+", r"[^\s.,:()\[\]{}$_]"]))


@lru_cache(maxsize=1024)
def key(name: str) -> str:
    """What is left of a name without its case, punctuation and choice of spelling."""
    name = re.sub(rf"(?<=[^\W\d])[-{DASHES}](?=[^\W\d])|['’]s\b", " ", name)
    name = re.sub(r"^\s*(v|and|or|not|iff)([ie][12lr]?)\s*$", r"\1 \2", name, flags=re.IGNORECASE)
    tokens = _TOKEN.findall(name)
    return "".join(_MEANINGS.get(t, _MEANINGS.get(t.lower(), t.lower())) for t in tokens)


_SPELT = {
    name: rule
    for rule in reversed(Rule)
    for name in (rule.value, rule.words, *_OTHER_NAMES.get(rule, rule.value).split(", "))
}
_RULES = {key(name): rule for name, rule in _SPELT.items()}


def rule_named(name: str) -> Rule | None:
    """What `name` most often means."""
    return _RULES.get(key(name))


def nearest_name(text: str) -> str | None:
    """The rule's name that `text` may be a slip for."""
    names = {name.lower(): name for name in _SPELT}
    close = get_close_matches(re.sub(r"[\d,]|(?<=\d)-", "", text).strip().lower(), names, 1, 0.7)
    return names[close[0]] if close else None
