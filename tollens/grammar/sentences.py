"""Sentences of propositional logic: immutable values that compare by structure.

A sentence may be nested to any depth and may share its parts, so nothing here recurses, and each
walk visits a shared part once. A hash is made from the operands' hashes when a sentence is built.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from typing import Any, ClassVar, NoReturn, Self, TypeAlias, TypeVar

from tollens.errors import LimitError, TollensError
from tollens.grammar import printing, semantics
from tollens.grammar.names import normalise
from tollens.grammar.structure import Form, bounds, fold, parts

MAX_COUNTED = 100_000
"""The most operands that one counting constraint may have."""


class Sentence:
    """A sentence. Combine sentences with `~ & | ^ >> <<` and `iff`.

    >>> rain, wet = Symbol("Rain"), Symbol("Wet")
    >>> print((rain >> wet) & ~wet)
    (Rain => Wet) & ~Wet
    """

    __slots__ = ("_content", "_hash")
    _content: Any
    _hash: int
    _form: ClassVar[Form]

    @property
    def operands(self) -> tuple[Sentence, ...]:
        """The sentences that this one is directly made of."""
        return self._content  # type: ignore[no-any-return]

    @property
    def _parameter(self) -> Any:
        """What tells it from others of its form and operands: a name, a truth value or a count."""
        return self._content if self._form in (Form.SYMBOL, Form.CONSTANT) else None

    def symbols(self) -> tuple[str, ...]:
        """The names of the symbols, in order of first appearance."""
        return tuple({part.name: None for part in parts(self) if isinstance(part, Symbol)})

    def evaluate(self, model: Mapping[str, bool]) -> bool:
        """Whether the sentence is true in `model`, which must give every symbol a value."""
        return semantics.evaluate(self, model)

    def iff(self, other: Sentence) -> Sentence:
        """The biconditional of this sentence and another."""
        return Iff(self, other)

    def __invert__(self) -> Sentence:
        return Not(self)

    def __and__(self, other: Sentence) -> Sentence:
        return And(self, other)

    def __or__(self, other: Sentence) -> Sentence:
        return Or(self, other)

    def __xor__(self, other: Sentence) -> Sentence:
        return Xor(self, other)

    def __rshift__(self, other: Sentence) -> Sentence:
        return Implies(self, other)

    def __lshift__(self, other: Sentence) -> Sentence:
        return Implies(other, self)

    def __bool__(self) -> bool:
        # Otherwise `a and b` would quietly mean `b`.
        raise TypeError("a sentence has no truth value by itself: write & | ~ for and, or, not")

    def __str__(self) -> str:
        return printing.render(self, printing.ASCII)

    def unicode(self) -> str:
        """The sentence written with ¬, ∧, ∨, ⇒ and ⇔."""
        return printing.render(self, printing.UNICODE)

    def latex(self) -> str:
        """The sentence for LaTeX's math mode."""
        return printing.render(self, printing.LATEX)

    def __repr__(self) -> str:
        try:
            return f"parse({str(self)!r})"
        except LimitError:
            return f"<{type(self).__name__}, too long to print>"

    def _repr_latex_(self) -> str:
        return f"${self.latex()}$"

    def __hash__(self) -> int:
        return self._hash

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Sentence):
            return NotImplemented
        return self is other or (self._hash == other._hash and _same(self, other))

    def __setattr__(self, name: str, value: object) -> NoReturn:
        raise AttributeError("sentences are immutable")

    def __delattr__(self, name: str) -> NoReturn:
        raise AttributeError("sentences are immutable")

    def __copy__(self) -> Self:
        return self

    def __deepcopy__(self, memo: object) -> Self:
        return self

    def __reduce__(self) -> tuple[Any, ...]:
        listed: list[_Listed] = []

        def add(part: Sentence, operands: list[int]) -> int:
            listed.append((type(part), part._parameter, operands))
            return len(listed) - 1

        fold(self, add)
        return _rebuild, (listed,)


Operands: TypeAlias = Sentence | Iterable[Sentence]

_Listed = tuple[Any, Any, list[int]]
"""A part in a pickle: its class, its parameter, and the positions of its operands."""


def _rebuild(listed: list[_Listed]) -> Sentence:
    built: list[Sentence] = []
    for kind, parameter, operands in listed:
        make = trusted_symbol if kind is Symbol else kind
        arguments: list[Any] = [] if parameter is None else [parameter]
        built.append(make(*arguments, *[built[position] for position in operands]))
    return built[-1]


_new = object.__new__
_set_content = vars(Sentence)["_content"].__set__
_set_hash = vars(Sentence)["_hash"].__set__
Kind = TypeVar("Kind", bound=Sentence)


def _make(kind: type[Kind], content: object, hash_value: int) -> Kind:
    sentence = _new(kind)
    _set_content(sentence, content)
    _set_hash(sentence, hash_value)
    return sentence


def _not_sentences(operands: Sequence[object]) -> TollensError:
    stranger = next(operand for operand in operands if not isinstance(operand, Sentence))
    kind = type(stranger).__name__
    return TollensError(f"an operand must be a sentence, not {kind}: use Symbol(…) or parse(…)")


def _unpacked(operands: Sequence[object]) -> list[Sentence]:
    """The operands, with the sentences of each list, set or generator among them in its place."""
    found: list[Any] = []
    for operand in operands:
        is_list = isinstance(operand, Iterable) and not isinstance(operand, (str, bytes, Mapping))
        found += operand if is_list else [operand]  # type: ignore[arg-type]
    if not all(isinstance(operand, Sentence) for operand in found):
        raise _not_sentences(found)
    return found


class Symbol(Sentence):
    """A proposition, with any name. `Symbol("P[1,2]")` and `Symbol("P1,2")` are the same."""

    __slots__ = ()
    _form = Form.SYMBOL
    operands = ()

    def __new__(cls, name: str) -> Symbol:
        kept = normalise(name) if isinstance(name, str) else None
        if kept is None:
            raise TollensError(f"{name!r} cannot name a symbol: a name is text on one line")
        return trusted_symbol(kept)

    @property
    def name(self) -> str:
        return self._content  # type: ignore[no-any-return]


def trusted_symbol(name: str) -> Symbol:
    """The symbol for a name that is known to be in its kept form."""
    symbol = _new(Symbol)
    _set_content(symbol, name)
    _set_hash(symbol, hash(name))
    return symbol


class Constant(Sentence):
    """`TRUE` or `FALSE`."""

    __slots__ = ()
    _form = Form.CONSTANT
    operands = ()

    def __new__(cls, value: bool) -> Constant:
        return TRUE if value else FALSE

    @property
    def value(self) -> bool:
        return self._content  # type: ignore[no-any-return]


TRUE: Constant = _make(Constant, True, 1)
FALSE: Constant = _make(Constant, False, 0)


class Not(Sentence):
    """The negation of one operand."""

    __slots__ = ()
    _form = Form.NOT

    def __new__(cls, operand: Sentence) -> Not:
        if not isinstance(operand, Sentence):
            raise _not_sentences([operand])
        return _make(cls, (operand,), hash((cls, operand._hash)))


class Junction(Sentence):
    """Two or more operands under a connective that groups to the left: `(A & B) & C` has three.

    Of one operand the junction is that operand, and of none it is the connective's identity.
    """

    __slots__ = ()
    _identity: ClassVar[Constant]

    def __new__(cls, *operands: Operands) -> Sentence:  # type: ignore[misc]
        if not operands:
            return cls._identity
        given: Any = operands
        try:
            first: Sentence = given[0]
            running = first._hash if type(first) is cls else hash((cls, first._hash))
            for operand in given[1:]:
                running = hash((running, operand._hash))
        except AttributeError:
            return cls(*_unpacked(operands))
        return _make(cls, operands, running) if len(operands) > 1 else first

    @property
    def operands(self) -> tuple[Sentence, ...]:
        # Flattened on first use, so that a loop of `total = total & part` takes linear time.
        operands: tuple[Sentence, ...] = self._content
        if type(operands[0]) is type(self):
            backwards: list[Sentence] = []
            while type(operands[0]) is type(self):
                backwards += operands[:0:-1]
                operands = operands[0]._content
            operands += tuple(reversed(backwards))
            _set_content(self, operands)
        return operands


class And(Junction):
    """True where every operand is."""

    __slots__ = ()
    _form = Form.AND
    _identity = TRUE


class Or(Junction):
    """True where some operand is."""

    __slots__ = ()
    _form = Form.OR
    _identity = FALSE


class _Binary(Sentence):
    __slots__ = ()

    def __new__(cls, left: Sentence, right: Sentence) -> Self:
        try:
            return _make(cls, (left, right), hash((cls, left._hash, right._hash)))
        except AttributeError:
            raise _not_sentences([left, right]) from None


class Xor(_Binary):
    """True where the two operands differ."""

    __slots__ = ()
    _form = Form.XOR


class Implies(_Binary):
    """False only where the first operand is true and the second false."""

    __slots__ = ()
    _form = Form.IMPLIES


class Iff(_Binary):
    """True where the two operands agree."""

    __slots__ = ()
    _form = Form.IFF


class Counting(Sentence):
    """A bound `k` on how many operands are true. An operand that is given twice counts twice."""

    __slots__ = ("k",)
    k: int

    def __new__(cls, k: int, *operands: Operands) -> Self:
        if type(k) is not int or k < 0:
            raise TollensError(f"a count must be a whole number, zero or more, not {k!r}")
        if max(k, len(operands)) > MAX_COUNTED:
            raise LimitError(f"a counting constraint is over the limit of {MAX_COUNTED:,} operands")
        given: Any = operands
        try:
            sentence = _make(cls, operands, hash((cls, k, *[each._hash for each in given])))
        except AttributeError:
            return cls(k, *_unpacked(operands))
        object.__setattr__(sentence, "k", k)
        return sentence

    @property
    def _parameter(self) -> int:
        return self.k

    @classmethod
    def bounds(cls, k: int, size: int) -> tuple[int, int]:
        """The fewest and the most of `size` operands that may be true."""
        return bounds(cls._form, k, size)


class Exactly(Counting):
    """True where exactly `k` operands are."""

    __slots__ = ()
    _form = Form.EXACTLY


class AtMost(Counting):
    """True where no more than `k` operands are."""

    __slots__ = ()
    _form = Form.ATMOST


class AtLeast(Counting):
    """True where `k` or more operands are."""

    __slots__ = ()
    _form = Form.ATLEAST


def _same(first: Sentence, second: Sentence) -> bool:
    pending = [(first, second)]
    seen: set[tuple[int, int]] = set()
    while pending:
        one, other = pending.pop()
        if type(one) is not type(other):
            return False
        if isinstance(one, (Symbol, Constant)):
            if one._content != other._content:
                return False
        elif one is not other and (pair := (id(one), id(other))) not in seen:
            seen.add(pair)
            ours, theirs = one.operands, other.operands
            if len(ours) != len(theirs) or getattr(one, "k", 0) != getattr(other, "k", 0):
                return False
            pending += zip(ours, theirs, strict=True)
    return True
