"""The rules of inference and the laws of equivalence, each with its id and its name for people."""

from __future__ import annotations

from enum import StrEnum


class Rule(StrEnum):
    """What justifies a line. The value is its id in JSON, and `words` is its name in words.

    >>> Rule("=>E").words
    'Modus Ponens'
    """

    words: str

    def __new__(cls, value: str, words: str = "") -> Rule:
        rule = str.__new__(cls, value)
        rule._value_, rule.words = value, words
        return rule

    # The basic rules of forall x: Calgary.
    PREMISE = "PR", "Premise"
    ASSUMPTION = "AS", "Assumption"
    REITERATION = "R", "Reiteration"
    AND_INTRODUCTION = "&I", "And-Introduction"
    AND_ELIMINATION = "&E", "And-Elimination"
    OR_INTRODUCTION = "|I", "Or-Introduction"
    OR_ELIMINATION = "|E", "Proof by Cases"
    CONDITIONAL_PROOF = "=>I", "Conditional Proof"
    MODUS_PONENS = "=>E", "Modus Ponens"
    IFF_INTRODUCTION = "<=>I", "Iff-Introduction"
    IFF_ELIMINATION = "<=>E", "Iff-Elimination"
    NOT_INTRODUCTION = "~I", "Not-Introduction"
    NOT_ELIMINATION = "~E", "Contradiction"
    INDIRECT_PROOF = "IP", "Indirect Proof"
    EXPLOSION = "X", "Explosion"
    # Its derived rules.
    DISJUNCTIVE_SYLLOGISM = "DS", "Disjunctive Syllogism"
    MODUS_TOLLENS = "MT", "Modus Tollens"
    DOUBLE_NEGATION = "DNE", "Double Negation"
    EXCLUDED_MIDDLE = "LEM", "Excluded Middle"
    DE_MORGAN = "DeM", "De Morgan"
    # For xor, counting and True, which that book lacks.
    DEFINITION = "Def", "Definition"
    # The search uses none of the rest, but a person may.
    HYPOTHETICAL_SYLLOGISM = "HS", "Hypothetical Syllogism"
    DILEMMA = "CD", "Constructive Dilemma"
    REDUCTIO = "RAA", "Reductio ad Absurdum"
    RESOLUTION = "Res", "Resolution"
    NEGATED_QUERY = "NQ", "Negated Query"
    CLAUSE = "CNF", "Conversion to CNF"
    # From here on, each is a law of equivalence.
    COMMUTATIVITY = "Comm", "Commutativity"
    ASSOCIATIVITY = "Assoc", "Associativity"
    CONTRAPOSITION = "Contra", "Contraposition"
    IMPLICATION_ELIMINATION = "Impl", "Implication Elimination"
    BICONDITIONAL_ELIMINATION = "Equiv", "Biconditional Elimination"
    DISTRIBUTION = "Dist", "Distribution"
    EXPORTATION = "Exp", "Exportation"
    IDEMPOTENCE = "Idem", "Idempotence"
    ABSORPTION = "Abs", "Absorption"
    IDENTITY = "Ident", "Identity"
    DOMINATION = "Dom", "Domination"
    COMPLEMENT = "Compl", "Complement"


OF_REFUTATIONS = frozenset({Rule.RESOLUTION, Rule.NEGATED_QUERY, Rule.CLAUSE})
"""A proof that uses any of these is finished when it reaches the empty clause."""
LAWS = frozenset(
    {Rule.DOUBLE_NEGATION, Rule.DE_MORGAN, Rule.DEFINITION}
    | set(list(Rule)[list(Rule).index(Rule.COMMUTATIVITY) :])
)
"""The laws of equivalence."""
