"""Whole numbers and truth values as callers give them: Python's own, or NumPy's."""

from __future__ import annotations

from operator import index
from typing import Any


def as_bool(value: Any) -> bool | None:
    """`value` as Python's `True` or `False`, or None if it is neither. A number is neither."""
    if value is True or value is False:
        return value
    kind = getattr(getattr(value, "dtype", None), "kind", None)
    return bool(value) if kind == "b" and value.shape == () else None


def as_int(value: Any) -> int | None:
    """`value` as a Python `int`, which cannot overflow, or None if it is not a whole number.

    >>> as_int(3), as_int(3.0), as_int(True)
    (3, None, None)
    """
    try:
        return index(value) if as_bool(value) is None else None
    except TypeError:
        return None
