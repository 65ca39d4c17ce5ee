"""Backends by name: ours, and those in the entry-point group `tollens.backends`."""

from __future__ import annotations

import re
from collections.abc import Callable
from functools import lru_cache
from typing import TYPE_CHECKING

from tollens.errors import TollensError
from tollens.kb.backends.cdcl.backend import CDCL
from tollens.kb.backends.dpll import DPLL
from tollens.kb.backends.horn import Backward, Forward
from tollens.kb.backends.protocol import Backend
from tollens.kb.backends.pysat import PySAT
from tollens.kb.backends.resolution import Resolution
from tollens.kb.backends.tt import TruthTable
from tollens.kb.backends.walksat import WalkSAT

if TYPE_CHECKING:
    from importlib.metadata import EntryPoints

OURS = (CDCL, DPLL, Resolution, TruthTable, WalkSAT, Forward, Backward, PySAT)
BUILT_IN: dict[str, Callable[..., Backend]] = {backend.name: backend for backend in OURS}


def backend_names() -> list[str]:
    """The names that `get_backend` knows."""
    return [*BUILT_IN, *sorted(plugins().names - BUILT_IN.keys())]


def get_backend(backend: str | Backend) -> Backend:
    """The backend of that name, with any settings after a colon. A backend is returned as is.

    >>> get_backend("walksat:p=0.4,seed=7")
    WalkSAT(p=0.4, max_flips=100000, restarts=9, seed=7, textbook=False, start=())
    """
    if isinstance(backend, str):
        return named(backend)
    if type(backend) in OURS or (isinstance(backend, Backend) and not isinstance(backend, type)):
        return backend
    raise TollensError(f"{backend!r} is no backend: give a name, or an object such as CDCL()")


@lru_cache(maxsize=64)
def is_ours(kind: type) -> bool:
    """Whether all the solving of such a backend is done by Tollens, whatever its name."""
    methods = [getattr(kind, name) for name in ("solve", "open", "prepare") if hasattr(kind, name)]
    homes = {str(getattr(method, "__module__", "")).partition(".")[0] for method in methods}
    return homes == {"tollens"}


@lru_cache(maxsize=64)
def named(text: str) -> Backend:
    name, _, settings = text.partition(":")
    make = BUILT_IN.get(name.lower()) or load_plugin(name)
    settings, *listed = re.split(r"(?:^|,) *(start|order) *=", settings, maxsplit=1)
    chosen: dict[str, object] = dict(map(read_setting, filter(None, settings.split(","))))
    if listed:  # Its value has commas of its own, so it comes last.
        chosen[listed[0]] = listed[1].strip()
    try:
        return make(**chosen)
    except TypeError as error:
        known = ", ".join(getattr(make, "__dataclass_fields__", ())) or "none"
        given = text.partition(":")[2]
        raise TollensError(f"{name} has no such setting as '{given}'; it has: {known}") from error


def read_setting(text: str) -> tuple[str, float]:
    key, _, value = text.partition("=")
    key, value = key.strip().replace("-", "_"), value.strip().lower()
    if value in ("true", "false"):
        return key, value == "true"
    try:
        return key, int(value) if value.isdecimal() else float(value)
    except ValueError:
        raise TollensError(
            f"a backend's setting is NAME=NUMBER, NAME=true or NAME=false, not '{text}'"
        ) from None


def plugins() -> EntryPoints:
    from importlib.metadata import entry_points  # Slow to import, and seldom needed.

    return entry_points(group="tollens.backends")


def load_plugin(name: str) -> Callable[..., Backend]:
    if name not in plugins().names:
        raise TollensError(
            f"no backend is named '{name}'; choose from {', '.join(backend_names())}"
        )
    try:
        make: Callable[..., Backend] = plugins()[name].load()
    except Exception as error:
        raise TollensError(f"the installed backend '{name}' does not load: {error}") from error
    return make
