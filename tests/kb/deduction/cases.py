"""Random entailments, and a judge of consequence that is nothing but a truth table."""

import random
from itertools import product

from tollens import (
    FALSE,
    TRUE,
    And,
    AtLeast,
    AtMost,
    Exactly,
    Iff,
    Implies,
    Not,
    Or,
    Symbol,
    Xor,
)  # fmt: skip
from tollens.kb.deduction import Rule

NAMES = "ABCD"
MODELS = [dict(zip(NAMES, row, strict=True)) for row in product((True, False), repeat=len(NAMES))]
PLAIN = [Not, Not, And, Or, Or, Implies, Implies, Iff]
EVERY = [*PLAIN, *PLAIN, Xor, Exactly, AtMost, AtLeast]


def random_sentence(rng, depth, kinds=EVERY):
    if depth == 0 or rng.random() < 0.2:
        is_constant = kinds is EVERY and rng.random() < 0.05
        return rng.choice([TRUE, FALSE]) if is_constant else Symbol(rng.choice(NAMES))
    kind = rng.choice(kinds)
    size = 1 if kind is Not else 2 if kind in (Implies, Iff, Xor) else rng.choice([2, 2, 3])
    operands = [random_sentence(rng, depth - 1, kinds) for _ in range(size)]
    is_counting = kind in (Exactly, AtMost, AtLeast)
    return kind(rng.randrange(4), *operands) if is_counting else kind(*operands)


def follows(premises, conclusion):
    claim = Implies(And(*premises), conclusion)
    return all(claim.evaluate(model) for model in MODELS)


def entailments(count, seed=0, kinds=EVERY):
    """Lists of premises, each with a query that follows. Few of the lists are inconsistent."""
    rng = random.Random(seed)
    while count:
        premises = [random_sentence(rng, rng.randint(1, 3), kinds) for _ in range(rng.randrange(5))]
        query = random_sentence(rng, rng.randrange(4), kinds)
        if follows(premises, query) and (rng.random() < 0.1 or not follows(premises, FALSE)):
            count -= 1
            yield premises, query


def in_force(lines, number):
    """The premises, and the assumptions that are open at a line."""
    assumptions = []
    for line in lines[:number]:
        del assumptions[line.depth - (line.rule is Rule.ASSUMPTION) :]
        if line.rule is Rule.ASSUMPTION:
            assumptions.append(line.sentence)
    return [line.sentence for line in lines if line.rule is Rule.PREMISE] + assumptions
