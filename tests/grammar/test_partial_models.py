from itertools import product

import pytest

from tollens import TollensError, parse

TEXTS = ["A & ~B | C", "A => B & C", "(A | B) <=> C", "(A & B) xor C", "A | B & True => C"]
TEXTS += ["exactly(2, A, B, C)", "atmost(1, 2*A, -1*B, C)", "atleast(3, 2*A, B, ~C)"]


@pytest.mark.parametrize("sentence", [*map(parse, TEXTS)], ids=str)
def test_where_each_symbol_stands_once_a_partial_model_gives_what_its_completions_share(sentence):
    for values in product([True, False, None], repeat=3):
        completions = product(*[[True, False] if value is None else [value] for value in values])
        found = {sentence.evaluate(dict(zip("ABC", each, strict=True))) for each in completions}
        model = dict(zip("ABC", values, strict=True))
        assert sentence.evaluate(model, partial=True) is (found.pop() if len(found) == 1 else None)


def test_a_model_may_spell_a_name_in_any_way_but_must_give_truth_values():
    assert parse("P1,2").evaluate({"P[1, 2]": True})
    with pytest.raises(TollensError, match="True or False"):
        parse("A | B").evaluate({"A": "False"}, partial=True)
