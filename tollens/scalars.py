"""Numbers and truth values as callers give them: Python's own, or NumPy's."""

from __future__ import annotations

from operator import index
from typing import Any, TypeVar

_Result = TypeVar("_Result")


def plain(value: Any) -> Any:
    """A NumPy scalar as the Python value that it stands for, and anything else as it is."""
    return value.item() if hasattr(value, "dtype") and getattr(value, "shape", 0) == () else value


def make_plain(settings: Any) -> None:
    """Make each field of a dataclass `plain`, even if it is frozen."""
    for name in settings.__dataclass_fields__:
        if (value := plain(given := getattr(settings, name))) is not given:
            object.__setattr__(settings, name, value)


def as_bool(value: object) -> bool | None:
    """`value` as `True` or `False`, or None if it is neither. A number is neither."""
    value = plain(value)
    return value if isinstance(value, bool) else None


def as_int(value: Any) -> int | None:
    """`value` as a Python `int`, which cannot overflow, or None if it is not a whole number.

    >>> as_int(3), as_int(3.0), as_int(True)
    (3, None, None)
    """
    try:
        return index(value) if as_bool(value) is None else None
    except TypeError:
        return None


def equal_to_its_truth(kind: type[_Result]) -> type[_Result]:
    """Let a result that serves as a condition equal `True` or `False` too.

    One whose `status` is "unknown" equals neither.
    """
    same: Any = kind.__eq__

    def equals(self: _Result, other: object) -> Any:
        if (value := as_bool(other)) is None:
            return same(self, other)
        return bool(self) is value and getattr(self, "status", None) != "unknown"

    kind.__eq__ = equals  # type: ignore[method-assign, assignment]
    kind.__ne__ = object.__ne__  # type: ignore[method-assign]
    return kind
