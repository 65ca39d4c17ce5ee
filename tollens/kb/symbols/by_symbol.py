"""The dictionary in which models and other results about symbols are returned."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, Self, TypeVar

from tollens.grammar import Symbol
from tollens.grammar.names import normalise

Value = TypeVar("Value")


class BySymbol(dict[str, Value]):
    """A `dict` whose keys are names. It also answers to a `Symbol`, and to any spelling of a name.

    >>> model = BySymbol({"P1,2": True})
    >>> model[Symbol("P1,2")], model["P[1, 2]"], "P_{1,2}" in model, model.get("P12")
    (True, True, True, None)
    """

    __slots__ = ()

    if TYPE_CHECKING:

        def __getitem__(self, key: str | Symbol) -> Value: ...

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

    def setdefault(self, key: str | Symbol, default: Any = None, /) -> Any:
        return super().setdefault(self._name(key), default)

    def update(self, other: Any = (), /, **more: Value) -> None:
        for key, value in dict(other, **more).items():
            self[key] = value

    def __or__(self, other: Any) -> Self:  # type: ignore[override]
        if not isinstance(other, dict):
            return NotImplemented
        return self.copy().__ior__(other)

    def __ior__(self, other: Any) -> Self:  # type: ignore[override]
        self.update(other)
        return self

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, dict):
            return NotImplemented
        if (is_same := super().__eq__(other)) or len(self) != len(other):
            return is_same
        return super().__eq__({self._name(key): value for key, value in other.items()})

    def __ne__(self, other: object) -> bool:
        return not self == other

    def copy(self) -> Self:
        return type(self)(self)

    def _name(self, key: object) -> Any:
        """The name that `key` stands for here, or else `key` itself."""
        if isinstance(key, Symbol):
            return key.name
        if isinstance(key, str) and not super().__contains__(key):
            for spelling in (key, key.strip("$ \t\n")):
                if super().__contains__(name := normalise(spelling)):
                    return name
        return key
