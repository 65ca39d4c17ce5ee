"""What people call the rules, and the reading of a reason such as `->E 1, 3` or `1,3 MP`."""

from __future__ import annotations

import re
from dataclasses import dataclass
from difflib import get_close_matches
from typing import TypeAlias

from tollens.grammar.spellings import DASHES, TERMINALS
from tollens.kb.deduction.rules import Rule

Reference: TypeAlias = str | tuple[str, str]
"""A line's number or label as typed, or the two ends of a subproof."""

_OTHER_NAMES = {
    Rule.PREMISE: "P, Prem, Premiss, Given, KB, Told, Fact, Axiom",
    Rule.ASSUMPTION: "A, Ass, Assume, Assumed, Hyp, Hypothesis, Suppose, Supposition, ACP, AIP",
    Rule.REITERATION: "Reit, Repeat, Repetition, Rep, Copy",
    Rule.AND_INTRODUCTION: "Conj, Conjunction, Adj, Adjunction",
    Rule.AND_ELIMINATION: "Simp, Simplification, &El, &Er",
    Rule.OR_INTRODUCTION: "Add, Addition, |Il, |Ir",
    Rule.OR_ELIMINATION: "Cases, Case Analysis",
    Rule.CONDITIONAL_PROOF: "CP, Deduction Theorem",
    Rule.MODUS_PONENS: "MP, MPP, Modus Ponendo Ponens, Detachment",
    Rule.REDUCTIO: "PBC, Proof by Contradiction, Reductio",
    Rule.NOT_ELIMINATION: "Bottom Introduction, Falsum Introduction",
    Rule.EXPLOSION: "EFQ, Ex Falso, Ex Falso Quodlibet, Bottom Elimination, Falsum Elimination",
    Rule.DISJUNCTIVE_SYLLOGISM: "MTP, Modus Tollendo Ponens",
    Rule.MODUS_TOLLENS: "MTT, Modus Tollendo Tollens",
    Rule.DOUBLE_NEGATION: "DN, DNI, ~~E, ~~I, Double Negation Elimination, "
    "Double Negation Introduction, Involution",
    Rule.EXCLUDED_MIDDLE: "TND, EM, Tertium non Datur",
    Rule.DE_MORGAN: "DM, De Morgans",
    Rule.DEFINITION: "Df, Defn",
    Rule.HYPOTHETICAL_SYLLOGISM: "Chain, Transitivity, Syllogism",
    Rule.DILEMMA: "Dilemma",
    Rule.RESOLUTION: "Resolve, Resolvent, Resolving, Unit Resolution",
    Rule.NEGATED_QUERY: "Negated Goal, Negated Conclusion, Negation of Query, Negation of Goal, "
    "Negation of Conclusion",
    Rule.CLAUSE: "Clause, Clausal Form",
    Rule.COMMUTATIVITY: "Com, Commutation, Commutative, Commutativity of &, Commutativity of |",
    Rule.ASSOCIATIVITY: "Association, Associative, Associativity of &, Associativity of |",
    Rule.CONTRAPOSITION: "Contrapositive, Contrap, Trans, Transposition",
    Rule.IMPLICATION_ELIMINATION: "Imp, MI, Implication, Material Implication",
    Rule.BICONDITIONAL_ELIMINATION: "Equivalence, Material Equivalence, Biconditional",
    Rule.DISTRIBUTION: "Distr, Distrib, Distributivity, Distributive, "
    "Distributivity of & over |, Distributivity of | over &",
    Rule.EXPORTATION: "Importation",
    Rule.IDEMPOTENCE: "Idempotent, Idempotency, Taut, Tautology, Factoring",
    Rule.DOMINATION: "Annihilation",
    Rule.COMPLEMENT: "Negation",
}
_WORDS = {
    "_AND": "conjunction ^ · *",
    "_OR": "disjunction v",
    "_NOT": "negation neg",
    "_IMPLIES": "implication conditional arrow",
    "_IFF": "biconditional",
    "i": "intro introduction",
    "e": "elim elimination",
    "": ", ( ) [ ] { } by from the of law laws rule rules to on line lines applied",
    "_FALSE": "bottom falsum",
}
_MEANINGS = TERMINALS | {word: meant for meant, words in _WORDS.items() for word in words.split()}
_SIGNS = sorted((sign for sign in _MEANINGS if not sign.isalpha()), key=len, reverse=True)
_TOKEN = re.compile("|".join([*map(re.escape, _SIGNS), r"[^\W\d_]+", r"[^\s.,:()\[\]{}$_]"]))

_ONE = r"[^\W\d]*+[0-9]{1,9}+"
_RANGE = re.compile(rf"({_ONE})(?:\s*+(?:[-{DASHES}]{{1,2}}|\.\.)\s*+({_ONE}))?")
_CITES = rf"[(\[{{]?\s*+(?:{_RANGE.pattern}(?:[\s,;()]|[+&](?=\s*+[0-9])|\band\b)*+)++[)\]}}]?"
_PIVOT = r"(?>\[[^\[\]]*+\]|\([^()]*+\)|.)+?"  # The bracket that closes an index is its own.
_CITES_FIRST = re.compile(rf"(?:(?:from|by)\s++)?(?P<cites>{_CITES})(?P<name>\D*+)")
_CITES_LAST = re.compile(rf"(?P<cites>{_CITES})(?:\s*+on\s++(?P<pivot>{_PIVOT}))?[.)\]]?")
_WHICH_SIDE = re.compile(r"(?:(?<=[&∧^][Ee])|(?<=[|∨v][Ii]))[12₁₂](?=\s++[0-9]++$)")
"""Some books number the two forms of a rule, as in `∧e1 3`."""


def _key(name: str) -> str:
    """What is left of a name without its case, punctuation and choice of spelling."""
    name = re.sub(rf"(?<=[^\W\d])[-{DASHES}](?=[^\W\d])|['’]s\b", " ", name)
    name = re.sub(r"^\s*(v|and|or|not|iff)([ie])\s*$", r"\1 \2", name, flags=re.IGNORECASE)
    tokens = _TOKEN.findall(name)
    return "".join(_MEANINGS.get(t, _MEANINGS.get(t.lower(), t.lower())) for t in tokens)


_SPELT = {
    name: rule
    for rule in reversed(Rule)
    for name in (rule.value, rule.words, *_OTHER_NAMES.get(rule, rule.value).split(", "))
}
_RULES = {_key(name): rule for name, rule in _SPELT.items()}


@dataclass(frozen=True, slots=True)
class Reason:
    """A rule and what it cites. Only resolution has a `pivot`, and only a clause a `source`."""

    rule: Rule
    references: tuple[Reference, ...] = ()
    pivot: str | None = None
    source: str | None = None
    is_hypothesis: bool = False  # Some books mean a premise by that word, and some an assumption.


def read_reason(text: str) -> Reason | None:
    """The reason that `text` gives, if it is one. Two numbers alone mean resolution.

    >>> read_reason("¬I 3–5").references, read_reason("1, 2 modus ponens").rule.value
    ((('3', '5'),), '=>E')
    """
    text = _WHICH_SIDE.sub("", text.strip())
    digit = re.search("[0-9]", text)
    if digit is None:
        return _reason(text, "", None)
    word = re.search(r"\w*$", text[: digit.start()])
    for cut in (word.start() if word else 0, digit.start()):
        if (last := _CITES_LAST.fullmatch(text, cut)) and (
            reason := _reason(text[:cut], last["cites"], last["pivot"])
        ):
            return reason
    first = _CITES_FIRST.fullmatch(text)
    return _reason(first["name"], first["cites"], None) if first else None


def nearest_name(text: str) -> str | None:
    """The rule's name that `text` may be a slip for."""
    names = {name.lower(): name for name in _SPELT}
    close = get_close_matches(re.sub(r"[\d,]|(?<=\d)-", "", text).strip().lower(), names, 1, 0.7)
    return names[close[0]] if close else None


def _reason(name: str, cites: str, pivot: str | None) -> Reason | None:
    references = tuple((a, b) if b else a for a, b in _RANGE.findall(cites))
    key = _key(name)
    if not key and len(references) == 2 and all(str(each).isdigit() for each in references):
        return Reason(Rule.RESOLUTION, references, pivot)
    if name.strip() == "from" and len(references) == 1:
        return Reason(Rule.CLAUSE, references)
    rule = _RULES.get(key)
    if rule is None or (pivot and rule is not Rule.RESOLUTION):
        return None
    # Two names stand both for a rule that cites two lines and for a law that cites one.
    if len(references) == 1 and rule is Rule.IFF_ELIMINATION:
        rule = Rule.BICONDITIONAL_ELIMINATION
    if len(references) == 1 and rule is Rule.MODUS_PONENS and "implication" in name.lower():
        rule = Rule.IMPLICATION_ELIMINATION
    return Reason(rule, references, pivot, is_hypothesis=key.startswith("hyp") and not references)
