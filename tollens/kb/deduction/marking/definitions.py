"""Whether a sentence is a definition of xor, of a counting word or of `True`.

The checker trusts no definition, not even the one that the search uses. It asks whether the one
proposed has the right truth table over the operands, so any book's way of writing it passes. That
way must be flat, and say something: otherwise every tautology would define `atleast(0, A)`.
"""

from __future__ import annotations

from tollens.grammar import FALSE, TRUE, And, Implies, Not, Or, Sentence, Symbol, Xor
from tollens.grammar.semantics import column
from tollens.grammar.sentences import Counting, rebuilt
from tollens.kb.deduction.definitions import definition
from tollens.kb.deduction.marking.laws import members
from tollens.kb.deduction.marking.marks import Fault, Flaw

MAX_TABLE_SYMBOLS = 16


def defines(defined: Sentence, meaning: Sentence) -> bool:
    if defined is TRUE:
        return meaning == Not(FALSE)
    if not isinstance(defined, Xor | Counting):
        return False
    is_weighted = isinstance(defined, Counting) and defined.is_weighted
    if isinstance(defined, Counting) and not is_weighted and meaning in _for_any_size(defined):
        return True
    names = {operand: Symbol(f"x{n}") for n, operand in enumerate(defined.operands)}
    plain, written = (
        rebuilt(defined, [names[each] for each in defined.operands]),
        _over(meaning, names),
    )
    if not is_weighted and meaning == definition(defined):
        is_small = len(written.symbols()) <= MAX_TABLE_SYMBOLS
        return (is_small and _agree(plain, written)) or _agree(defined, meaning)
    if not (set(written.symbols()) <= set(plain.symbols()) and _is_flat(written)):
        return False
    return _agree(plain, written) and not (never_true(plain) or never_true(Not(plain)))


def defines_as_we_do(defined: Sentence, meaning: Sentence) -> bool:
    """The same, for the one definition that the search uses."""
    is_weighted = isinstance(defined, Counting) and defined.is_weighted
    is_defined = defined is TRUE or (isinstance(defined, Xor | Counting) and not is_weighted)
    return is_defined and meaning == definition(defined) and defines(defined, meaning)


def _is_flat(sentence: Sentence, levels: int = 2) -> bool:
    """Whether its connectives nest no deeper than those of a normal form."""
    if isinstance(sentence, Not):
        return _is_flat(sentence.operands[0], levels)
    parts = (
        members(sentence, type(sentence)) if isinstance(sentence, And | Or) else sentence.operands
    )
    return all(levels and _is_flat(part, levels - 1) for part in parts)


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
    """Whether its truth table is all false."""
    names = sentence.symbols()
    if len(names) > MAX_TABLE_SYMBOLS:
        raise Flaw(Fault.UNDECIDED, f"a definition over {len(names)} symbols is too large to check")
    every, columns = 1, dict[str, int]()
    for place, name in enumerate(names):
        rows = 1 << place
        columns = {other: bits | bits << rows for other, bits in columns.items()} | {name: every}
        every |= every << rows
    return not column(sentence, columns, every)
