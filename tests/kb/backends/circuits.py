"""Tiny circuits as clauses, on which each simplification has something to do."""

from random import Random


def conjunction(output, inputs):
    return [(output, *[-x for x in inputs]), *[(-output, x) for x in inputs]]


def choice(output, condition, then, otherwise):
    return [
        (output, -condition, -then),
        (-output, -condition, then),
        (output, condition, -otherwise),
        (-output, condition, otherwise),
    ]


def exclusive_or(output, first, second):
    return choice(output, first, -second, second)


def gate(kind, output, inputs):
    if kind == "and":
        return conjunction(output, inputs[:2])
    if kind == "wide or":
        return conjunction(-output, inputs)
    if kind == "copy":
        return conjunction(output, inputs[:1])
    return choice(output, *inputs) if kind == "if" else exclusive_or(output, *inputs[:2])


def signed(random, variables):
    return [random.choice((v, -v)) for v in variables]


def twin_circuits(seed, inputs, gates, kinds=("and", "wide or", "copy", "if", "xor", "xor")):
    """Two copies of a random circuit on the same inputs. Gate `v` has the twin `v + gates`."""
    random, clauses = Random(seed), []
    for output in range(inputs + 1, inputs + gates + 1):
        kind = random.choice(kinds)
        wires = signed(random, random.sample(range(max(1, output - 2 * inputs), output), 3))
        copies = [x if abs(x) <= inputs else x + (gates if x > 0 else -gates) for x in wires]
        clauses += gate(kind, output, wires) + gate(kind, output + gates, copies)
    return clauses


def miter(seed, inputs, gates, **options):
    """The claim that the twin circuits differ in one of their last outputs. It has no model."""
    clauses, last = twin_circuits(seed, inputs, gates, **options), inputs + gates
    differences = range(last + gates + 1, last + gates + 4)
    for back, difference in enumerate(differences):
        clauses += exclusive_or(difference, last - back, last + gates - back)
    return [*clauses, tuple(differences)]


def mixture(seed):
    """Twin circuits and random clauses over them, with or without a model, and the variables."""
    random = Random(seed)
    inputs, gates = random.randint(6, 26), random.randint(2, 10)
    variables = inputs + 2 * gates
    clauses = twin_circuits(seed, inputs, gates)
    for _ in range(int(inputs * random.uniform(4, 9))):
        size = random.choice((2, *[3] * 12, *[4] * 6, 5))
        among = random.choice((inputs, inputs, inputs, variables))
        clauses.append(tuple(signed(random, random.sample(range(1, among + 1), size))))
    random.shuffle(clauses)
    return clauses, variables
