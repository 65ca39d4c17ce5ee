from functools import cache
from itertools import product
from random import Random

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.grammar.strategies import assignments, holds, sentences
from tollens import (
    FALSE,
    TRUE,
    And,
    Not,
    Or,
    Symbol,
    TollensError,
    TollensWarning,
    equivalent,
    parse,
    simplify,
)
from tollens.kb.optimising.simplifying import smallest


def size(sentence, form):
    """The terms and the literals of a normal form, which it must be."""
    outer, inner, empty = (Or, And, FALSE) if form == "dnf" else (And, Or, TRUE)
    if sentence in (TRUE, FALSE):
        return int(sentence != empty), 0
    terms = sentence.operands if isinstance(sentence, outer) else [sentence]
    literals = [x for term in terms for x in (term.operands if isinstance(term, inner) else [term])]
    assert all(isinstance(x.operands[0] if isinstance(x, Not) else x, Symbol) for x in literals)
    return len(terms), len(literals)


def least_size(rows, width):
    """By trying every cover of `rows` by largest cubes."""
    cubes = [frozenset(product(*choice)) for choice in product([(0,), (1,), (0, 1)], repeat=width)]
    inside = [cube for cube in cubes if cube <= rows]
    largest = [cube for cube in inside if not any(cube < other for other in inside)]

    @cache
    def least(left):
        if not left:
            return 0, 0
        options = [(cube, least(left - cube)) for cube in largest if min(left) in cube]
        return min((t + 1, n + width + 1 - len(cube).bit_length()) for cube, (t, n) in options)

    return least(frozenset(rows))


def random_function(width, seed):
    random = Random(seed)
    symbols = [Symbol(f"X{index}") for index in range(width)]
    rows = [row for row in product((0, 1), repeat=width) if random.random() < 0.6]
    return Or(*[And(*[s if v else ~s for s, v in zip(symbols, r, strict=True)]) for r in rows])


FUNCTIONS = st.builds(random_function, st.integers(3, 5), st.integers(0, 10**6))


@pytest.mark.parametrize("tabled", [16, -1], ids=["by table", "by solver"])
@given(sentences() | FUNCTIONS, st.sampled_from(["dnf", "cnf"]))
def test_the_result_is_equivalent_and_smallest(tabled, sentence, form):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(smallest, "MAX_SYMBOLS", tabled)
        result = simplify(sentence, form)
    assert equivalent(result, sentence)
    names = sentence.symbols()
    wanted = [model for model in assignments(names) if holds(sentence, model) == (form == "dnf")]
    assert size(result, form) == least_size({tuple(m.values()) for m in wanted}, len(names))


def test_many_symbols():
    needed = [f"A{index} & B{index}" for index in range(20)] + ["S & P", "~S & Q"]
    given = " | ".join([*needed, "P & Q", "A0 & B0 & ~A1"])
    assert set(simplify(given).operands) == set(map(parse, needed))


def test_a_timeout_gives_an_equivalent_form_and_says_so():
    sentence = random_function(9, seed=0)
    with pytest.warns(TollensWarning, match="not known to be smallest"):
        result = simplify(sentence, "cnf", timeout=0)
    assert size(result, "cnf") > (0, 0)
    assert equivalent(result, sentence)


def test_a_form_too_large_to_find_is_not_passed_off_as_one():
    parity = parse(" xor ".join(f"X{index}" for index in range(40)))
    with pytest.warns(TollensWarning, match="no DNF was found"):
        assert simplify(parity, timeout=0.05) == parity


def test_an_unknown_form():
    with pytest.raises(TollensError, match="'dnf' or 'cnf', not 'nnf'"):
        simplify("A", form="nnf")
