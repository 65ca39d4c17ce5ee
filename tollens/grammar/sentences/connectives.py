"""The sentence class, its symbols and constants, and the connectives."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping, Sequence
from functools import reduce
from typing import (
    Any,
    ClassVar,
    Literal,
    NoReturn,
    Self,
    SupportsIndex,
    TypeAlias,
    TypeVar,
    overload,
)

from tollens.errors import LimitError, TollensError
from tollens.grammar import printing, semantics
from tollens.grammar.names import QUOTED_NAME, bare_name, normalise
from tollens.grammar.structure import Form, fold, parts
from tollens.scalars import as_bool, as_int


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

    @overload
    def evaluate(self, model: Mapping[Any, object], *, partial: Literal[False] = False) -> bool: ...

    @overload
    def evaluate(self, model: Mapping[Any, object], *, partial: bool) -> bool | None: ...

    def evaluate(self, model: Mapping[Any, object], *, partial: bool = False) -> bool | None:
        """Whether the sentence is true in `model`, whose keys are names or symbols.

        A `partial` model may leave symbols out. Each connective is then judged from its operands
        alone, and the result is None if they leave it open, as they do in `A | ~A`.
        """
        return semantics.evaluate(self, model, partial)

    def substitute(self, replacements: Mapping[Any, Operand]) -> Sentence:
        """The sentence with each symbol or name among the keys replaced, all at once.

        >>> a, b = symbols("A B")
        >>> print((a >> b).substitute({a: ~b, "B": False}))
        ~B => False
        """
        if not isinstance(replacements, Mapping) or any(
            not isinstance(key, str | Symbol) for key in replacements
        ):
            raise TollensError("substitute takes a dict whose keys are symbols or names")
        new = {
            key if isinstance(key, Symbol) else Symbol(key): as_operand(value)
            for key, value in replacements.items()
        }

        def replaced(part: Sentence, operands: list[Sentence]) -> Sentence:
            return new.get(part, part) if isinstance(part, Symbol) else rebuilt(part, operands)

        return fold(self, replaced)

    def iff(self, other: Operand) -> Sentence:
        """The biconditional of this sentence and another."""
        return Iff(self, other)

    def __invert__(self) -> Sentence:
        return Not(self)

    def __and__(self, other: Operand) -> Sentence:
        return And(self, other)

    def __or__(self, other: Operand) -> Sentence:
        return Or(self, other)

    def __xor__(self, other: Operand) -> Sentence:
        return Xor(self, other)

    def __rshift__(self, other: Operand) -> Sentence:
        return Implies(self, other)

    def __lshift__(self, other: Operand) -> Sentence:
        return Implies(other, self)

    def __rand__(self, other: Operand) -> Sentence:
        return And(as_operand(other), self)

    def __ror__(self, other: Operand) -> Sentence:
        return Or(as_operand(other), self)

    def __rxor__(self, other: Operand) -> Sentence:
        return Xor(as_operand(other), self)

    def __rrshift__(self, other: Operand) -> Sentence:
        return Implies(other, self)

    def __rlshift__(self, other: Operand) -> Sentence:
        return Implies(self, other)

    def __mul__(self, weight: SupportsIndex) -> Weighted:
        return NotImplemented if isinstance(weight, Sentence) else Weighted(weight, self)

    __rmul__ = __mul__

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


Operand: TypeAlias = Sentence | bool
Operands: TypeAlias = Operand | Iterable[Operand]


class Weighted:
    """`3 * A`: an operand of a counting constraint, with its weight. It is not a sentence."""

    __slots__ = ("operand", "weight")

    def __init__(self, weight: SupportsIndex, operand: Sentence) -> None:
        if (whole := as_int(weight)) is None:
            raise TollensError(f"a weight must be a whole number, not {weight!r}")
        self.weight, self.operand = whole, operand

    def __add__(self, other: NoReturn) -> NoReturn:
        raise TypeError("list the terms of a sum with commas, as in AtMost(10, 3*A, 5*B)")

    __radd__ = __add__

    def __repr__(self) -> str:
        return f"{self.weight} * {self.operand!r}"


def rebuilt(sentence: Sentence, operands: Sequence[Sentence]) -> Sentence:
    """`sentence` with other operands in the places of its own."""
    if not operands:
        return sentence
    kind: Any = type(sentence)
    parameter = [] if sentence._parameter is None else [sentence._parameter]
    return kind(*parameter, *operands)  # type: ignore[no-any-return]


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


def new_sentence(kind: type[Kind], content: object, hash_value: int) -> Kind:
    sentence = _new(kind)
    _set_content(sentence, content)
    _set_hash(sentence, hash_value)
    return sentence


def as_operand(given: object) -> Sentence:
    if isinstance(given, Sentence):
        return given
    if (value := as_bool(given)) is not None:
        return Constant(value)
    if isinstance(given, Weighted):
        advice = "it goes with one operand, as in AtMost(10, 3*(A | B), 5*C)"
        raise TollensError(f"a weight belongs in Exactly, AtMost or AtLeast, where {advice}")
    kind = type(given).__name__
    raise TollensError(f"an operand must be a sentence, not {kind}: use Symbol(…) or parse(…)")


def unpacked(operands: Sequence[object]) -> list[Any]:
    """The operands, with the members of each list, set or generator among them in its place."""
    found: list[Any] = []
    for operand in operands:
        is_list = isinstance(operand, Iterable) and not isinstance(operand, (str, bytes, Mapping))
        found.extend(operand if is_list else [operand])  # type: ignore[arg-type]
    return found


class Symbol(Sentence):
    """A proposition, with any name. `Symbol("P[1,2]")` and `Symbol("P1,2")` are the same."""

    __slots__ = ()
    __match_args__ = ("name",)
    _form = Form.SYMBOL
    operands = ()

    def __new__(cls, name: str | Symbol) -> Symbol:
        kept = normalise(name) if isinstance(name, str) else None
        if kept is None:
            if isinstance(name, Symbol):
                return name
            raise TollensError(f"{name!r} cannot name a symbol: a name is text on one line")
        return trusted_symbol(kept)

    @property
    def name(self) -> str:
        return self._content  # type: ignore[no-any-return]


def symbols(names: str | Iterable[str | Symbol]) -> tuple[Symbol, ...]:
    """A symbol for each name. Spaces or commas part the names in a text.

    >>> [each.name for each in symbols("Rain, Wet P1,2 Q[3, 4]")]
    ['Rain', 'Wet', 'P1,2', 'Q3,4']
    """
    if not isinstance(names, str):
        return tuple(map(Symbol, names if isinstance(names, Iterable) else [names]))
    found = re.findall(f"{QUOTED_NAME}|{_UNQUOTED_NAME}", names)
    for name in found:
        if not re.fullmatch(QUOTED_NAME, name) and not bare_name(Symbol(name).name):
            advice = "give a list of names, in which any text is one"
            raise TollensError(f"{name!r} is not a plain name: {advice}")
    return tuple(map(Symbol, found))


_UNQUOTED_NAME = r"""(?:\[[^\]]*\]|\([^)]*\)|\{[^}]*\}|(?<=\d),(?=\d)|[^\s,])+"""


def trusted_symbol(name: str) -> Symbol:
    """The symbol for a name that is known to be in its kept form."""
    symbol = _new(Symbol)
    _set_content(symbol, name)
    _set_hash(symbol, hash(name))
    return symbol


class Constant(Sentence):
    """`TRUE` or `FALSE`."""

    __slots__ = ()
    __match_args__ = ("value",)
    _form = Form.CONSTANT
    operands = ()

    def __new__(cls, value: bool) -> Constant:
        return TRUE if value else FALSE

    @property
    def value(self) -> bool:
        return self._content  # type: ignore[no-any-return]


TRUE: Constant = new_sentence(Constant, True, 1)
FALSE: Constant = new_sentence(Constant, False, 0)


class Not(Sentence):
    """The negation of one operand."""

    __slots__ = ()
    __match_args__ = ("operand",)
    _form = Form.NOT

    def __new__(cls, operand: Operand) -> Not:
        if not isinstance(operand, Sentence):
            operand = as_operand(operand)
        return new_sentence(cls, (operand,), hash((cls, operand._hash)))

    @property
    def operand(self) -> Sentence:
        """The sentence that is negated."""
        return self.operands[0]


class _Sided(Sentence):
    """A connective with two sides, so that `case And(left, right)` takes it apart."""

    __slots__ = ()
    __match_args__ = ("left", "right")

    @property
    def left(self) -> Sentence:
        """All that stands before the last connective: of `A & B & C`, it is `A & B`."""
        operands = self.operands
        return rebuilt(self, operands[:-1]) if len(operands) > 2 else operands[0]

    @property
    def right(self) -> Sentence:
        """The last operand."""
        return self.operands[-1]


class Junction(_Sided):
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
            return cls(*map(as_operand, unpacked(operands)))
        return new_sentence(cls, operands, running) if len(operands) > 1 else first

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


class _Binary(_Sided):
    __slots__ = ()

    def __new__(cls, left: Operand, right: Operand) -> Self:
        if not (isinstance(left, Sentence) and isinstance(right, Sentence)):
            left, right = as_operand(left), as_operand(right)
        return new_sentence(cls, (left, right), hash((cls, left._hash, right._hash)))


class Xor(_Binary):
    """True where the two operands differ. `Xor(A, B, C)` is `(A ^ B) ^ C`: an odd number hold."""

    __slots__ = ()
    _form = Form.XOR

    def __new__(  # type: ignore[misc]
        cls, left: Operands = (), right: Operands = (), *more: Operands
    ) -> Sentence:
        if isinstance(left, Sentence) and isinstance(right, Sentence) and not more:
            return new_sentence(cls, (left, right), hash((cls, left._hash, right._hash)))
        operands = [*map(as_operand, unpacked([left, right, *more]))]
        return reduce(cls, operands) if operands else FALSE


class Implies(_Binary):
    """False only where the first operand is true and the second false."""

    __slots__ = ()
    _form = Form.IMPLIES


class Iff(_Binary):
    """True where the two operands agree."""

    __slots__ = ()
    _form = Form.IFF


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
            if len(ours) != len(theirs) or one._parameter != other._parameter:
                return False
            pending += zip(ours, theirs, strict=True)
    return True
