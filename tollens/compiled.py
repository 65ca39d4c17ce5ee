"""Which modules run compiled, and the switch that runs them from their source instead.

A module is compiled when a `.pxd` stands beside it and the install found a C compiler.
"""

from __future__ import annotations

import os
import sys
from collections.abc import Sequence
from contextlib import nullcontext
from importlib.machinery import EXTENSION_SUFFIXES, ModuleSpec
from importlib.util import spec_from_file_location
from types import ModuleType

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
