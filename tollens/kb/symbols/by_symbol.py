"""The dictionary in which models and other results about symbols are returned."""

from __future__ import annotations

from typing import Any, Self, TypeVar

from tollens.errors import TollensError
from tollens.grammar import Symbol, parse

Value = TypeVar("Value")


class BySymbol(dict[str, Value]):
    """A `dict` whose keys are names. It also answers to a `Symbol`, and to any spelling of a name.

    >>> model = BySymbol({"P1,2": True})
    >>> model[Symbol("P1,2")], model["P[1, 2]"], "P_{1,2}" in model, model.get("P12")
    (True, True, True, None)
    """

    __slots__ = ()

    def __missing__(self, key: object) -> Value:
        name = self._name(key)
        if not super().__contains__(name):
            raise KeyError(key)
        return self[name]

    def __contains__(self, key: object) -> bool:
        return super().__contains__(self._name(key))

    def __setitem__(self, key: str | Symbol, value: Value) -> None:
        super().__setitem__(self._name(key), value)

    def __delitem__(self, key: str | Symbol) -> None:
        super().__delitem__(self._name(key))

    def get(self, key: str | Symbol, default: Any = None, /) -> Any:
        return super().get(self._name(key), default)

    def pop(self, key: str | Symbol, /, *default: Any) -> Any:
        return super().pop(self._name(key), *default)

    def copy(self) -> Self:
        return type(self)(self)

    def _name(self, key: object) -> Any:
        """The name that `key` stands for here, or else `key` itself."""
        if isinstance(key, Symbol):
            return key.name
        if isinstance(key, str) and not super().__contains__(key):
            for read in (Symbol, parse):  # Only `parse` takes off quotation marks.
                try:
                    symbol = read(key)
                except TollensError:
                    continue
                if isinstance(symbol, Symbol) and super().__contains__(symbol.name):
                    return symbol.name
        return key
