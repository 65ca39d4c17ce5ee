"""Which modules run compiled, and the switch that runs them from their source instead.

A module is compiled when a `.pxd` stands beside it and the install found a C compiler.
"""

from __future__ import annotations

import os
import sys
import warnings
from collections.abc import Sequence
from contextlib import nullcontext
from functools import wraps
from importlib.machinery import EXTENSION_SUFFIXES, ModuleSpec
from importlib.util import spec_from_file_location
from time import perf_counter
from types import FunctionType, ModuleType
from typing import Any

from tollens.errors import TollensWarning

PACKAGE = os.path.dirname(__file__)
INTERPRETED = os.environ.get("TOLLENS_INTERPRETED") == "1"

# What a module takes in place of `cython.nogil` where Cython is not installed.
nogil = nullcontext()


class SourceFinder:
    """Finds the `.py` of a module that Python would otherwise load as an extension."""

    @staticmethod
    def find_spec(
        name: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        package, *parts = name.split(".")
        stem = os.path.join(PACKAGE, *parts)
        if package == "tollens" and os.path.exists(stem + ".pxd"):
            return spec_from_file_location(name, stem + ".py")
        return None


def honour_switch() -> None:
    """With TOLLENS_INTERPRETED=1, make later imports pass over the extensions."""
    if INTERPRETED:
        sys.meta_path.insert(0, SourceFinder)


class Stopwatch:
    """Adds up the time spent in interpreted engines, and says once that they can be compiled."""

    def __init__(self, patience: float = 3.0) -> None:
        self.patience = patience
        """The seconds that are left until then."""

    def watch(self, engine: type, method: str) -> None:
        """Time `method`, which does a slice of the engine's work, unless it is compiled."""
        untimed = vars(engine).get(method)
        if not isinstance(untimed, FunctionType):
            return

        @wraps(untimed)
        def timed(*arguments: Any, **options: Any) -> Any:
            start = perf_counter()
            outcome = untimed(*arguments, **options)
            self.patience -= perf_counter() - start
            if self.patience <= 0:
                self.patience = float("inf")
                warnings.warn(_advice(), TollensWarning, stacklevel=2)
            return outcome

        setattr(engine, method, timed)


stopwatch = Stopwatch()


def _advice() -> str:
    if INTERPRETED:
        remedy = "unset TOLLENS_INTERPRETED"
    elif sys.platform == "emscripten":
        remedy = "build this site on a machine that has clang"
    else:
        remedy = "install a wheel of Tollens, or install it again with a C compiler present"
    return (
        f"the engines are running interpreted; compiled, they are 50 to 100 times faster: {remedy}"
    )


def extensions() -> dict[str, str | None]:
    """The path, less its ending, of each module meant to be compiled, and its extension if any."""
    found: dict[str, str | None] = {}
    for folder, _, files in os.walk(PACKAGE):
        for file in files:
            if file.endswith(".pxd"):
                stem = os.path.join(folder, file.removesuffix(".pxd"))
                found[stem] = next(
                    filter(os.path.exists, map(stem.__add__, EXTENSION_SUFFIXES)), None
                )
    return found


def mode() -> str:
    """`compiled`, `interpreted` or `partly compiled`."""
    built = [path is not None for path in extensions().values()]
    if INTERPRETED or not any(built):
        return "interpreted"
    return "compiled" if all(built) else "partly compiled"
