"""Random sentences for Hypothesis, and their meaning by code that shares nothing with ours."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import product

from hypothesis import strategies as st

from tollens.grammar import (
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
    Sentence,
    Symbol,
    Xor,
)

NAMES = ("A", "B", "C", "D", "P1,2")


def sentences(
    names: Sequence[str] = NAMES, *, max_leaves: int = 10, counting: bool = True
) -> st.SearchStrategy[Sentence]:
    """Sentences over `names`, with every connective and now and then a constant."""

    def compound(parts):
        several = st.lists(parts, min_size=2, max_size=4)
        kinds = [
            st.builds(Not, parts),
            st.builds(lambda kind, each: kind(*each), st.sampled_from([And, Or]), several),
            st.builds(
                lambda kind, a, b: kind(a, b), st.sampled_from([Implies, Iff, Xor]), parts, parts
            ),
        ]
        if counting:
            bounds = st.sampled_from([Exactly, AtMost, AtLeast])
            kinds.append(
                st.builds(lambda kind, k, each: kind(k, *each), bounds, st.integers(0, 3), several)
            )
        return st.one_of(kinds)

    leaves = st.sampled_from([Symbol(name) for name in names] * 3 + [TRUE, FALSE])
    return st.recursive(leaves, compound, max_leaves=max_leaves)


def assignments(names: Sequence[str]) -> Iterator[dict[str, bool]]:
    """Every way to give `names` truth values."""
    for values in product((False, True), repeat=len(names)):
        yield dict(zip(names, values, strict=True))


def holds(sentence: Sentence, model: Mapping[str, bool]) -> bool:
    """The truth of a small sentence, straight from the definitions."""
    if isinstance(sentence, Symbol):
        return model[sentence.name]
    values = [holds(operand, model) for operand in sentence.operands]
    return {
        "Constant": lambda: sentence is TRUE,
        "Not": lambda: not values[0],
        "And": lambda: all(values),
        "Or": lambda: any(values),
        "Xor": lambda: values[0] != values[1],
        "Implies": lambda: values[0] <= values[1],
        "Iff": lambda: values[0] == values[1],
        "Exactly": lambda: sum(values) == sentence.k,
        "AtMost": lambda: sum(values) <= sentence.k,
        "AtLeast": lambda: sum(values) >= sentence.k,
    }[type(sentence).__name__]()
