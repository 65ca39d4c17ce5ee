"""Whether a sentence is a definition of xor, of a counting word or of `True`.

The checker does not build definitions, as the search does. It asks whether the proposed one has
the right truth table over the operands, so any book's way of writing it passes.
"""

from __future__ import annotations

from tollens.grammar import FALSE, TRUE, And, Implies, Not, Or, Sentence, Symbol, Xor
from tollens.grammar.semantics import column
from tollens.grammar.sentences import Counting, rebuilt

MAX_TABLE_SYMBOLS = 16


def defines(defined: Sentence, meaning: Sentence) -> bool:
    if defined is TRUE:
        return meaning == Not(FALSE)
    if not isinstance(defined, Xor | Counting):
        return False
    if (
        isinstance(defined, Counting)
        and not defined.is_weighted
        and meaning in _for_any_size(defined)
    ):
        return True
    names = {operand: Symbol(f"x{n}") for n, operand in enumerate(defined.operands)}
    pair = [rebuilt(defined, [names[each] for each in defined.operands])]
    pair.append(_over(meaning, names))
    return _agree(defined, meaning) or _agree(*pair)


def _for_any_size(count: Counting) -> list[Sentence]:
    """The definitions that need no truth table."""
    operands, kind, size = count.operands, type(count), len(count.operands)
    fewest, most = count.bounds(count.k, size)
    allowed = fewest, min(most, size)
    special = {(0, size): TRUE, (0, 0): Not(Or(*operands)), (size, size): And(*operands)}
    found = [each for bounds, each in special.items() if bounds == allowed]
    if fewest > size:
        found.append(FALSE)
    if allowed == (1, size):
        found.append(Or(*operands))
    if count.k and operands:
        first, *rest = operands
        if_true, if_false = kind(count.k - 1, *rest), kind(count.k, *rest)
        found.append(And(Implies(first, if_true), Implies(Not(first), if_false)))
    return found


def _over(sentence: Sentence, names: dict[Sentence, Symbol]) -> Sentence:
    """`sentence` with a name in place of each operand. Other symbols get other names."""
    if sentence in names:
        return names[sentence]
    if isinstance(sentence, Symbol):
        return names.setdefault(sentence, Symbol(f"y{len(names)}"))
    operands = sentence.operands
    if isinstance(sentence, And | Or) and len(operands) > 2:  # Its first operand may have merged.
        operands = type(sentence)(*operands[:-1]), operands[-1]
    return rebuilt(sentence, [_over(each, names) for each in operands])


def _agree(one: Sentence, other: Sentence) -> bool:
    return never_true(Xor(one, other))


def never_true(sentence: Sentence) -> bool:
    """Whether its truth table is all false. If the table would be too large, the answer is no."""
    names = sentence.symbols()
    if len(names) > MAX_TABLE_SYMBOLS:
        return False
    every, columns = 1, dict[str, int]()
    for place, name in enumerate(names):
        rows = 1 << place
        columns = {other: bits | bits << rows for other, bits in columns.items()} | {name: every}
        every |= every << rows
    return not column(sentence, columns, every)
