"""The reference pages: one for each module that has an `__all__`, and one for the commands."""

from __future__ import annotations

import importlib
import inspect
from collections.abc import Iterator
from enum import Enum
from itertools import takewhile
from types import ModuleType
from typing import Any

import typer

from tollens import View
from tollens.cli.main import build_app
from web.builder.places import ROOT


def api_pages() -> dict[str, str]:
    """Markdown for mkdocstrings, by module. A name with two homes is described in the first."""
    modules = _public_modules()
    exported = [getattr(module, key) for module in modules for key in module.__all__]
    classes = {value for value in exported if isinstance(value, type)}
    homes: dict[tuple[str, int], str] = {}
    pages = {}
    for module in modules:
        name = module.__name__
        described, elsewhere = [], []
        for key in sorted(module.__all__, key=lambda key: (key != "KnowledgeBase", key.lower())):
            value = getattr(module, key)
            home = homes.setdefault((key, id(value)), name)
            if home == name:
                described.append(f"::: {name}.{key}{_options(value, classes)}")
            else:
                elsewhere.append(f"[`{key}`]({home}.md#{home}.{key})")
        summary = (inspect.getdoc(module) or "").partition("\n\n")[0]
        also = [f"Also exported here: {', '.join(elsewhere)}."] if elsewhere else []
        pages[name] = "\n\n".join([f"# {name}", summary, *also, *described]) + "\n"
    return pages


def commands_page() -> str:
    """What `--help` prints for each command."""
    root = typer.main.get_command(build_app())
    return "\n\n".join(["# Commands", *_helps(root, "tollens", None)]) + "\n"


def _public_modules() -> list[ModuleType]:
    """Only these are imported, since others need extras that the manual does not."""
    names = sorted(
        ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__")
        for path in (ROOT / "tollens").rglob("*.py")
        if "\n__all__" in path.read_text("utf-8")
    )
    return [module for module in map(importlib.import_module, names) if module.__all__]


def _options(value: object, public: set[type]) -> str:
    """A class shows the members that it and its private bases declare, and names a public base.

    An attribute that a constructor merely assigns is not public. The questions of a `View` are
    shown under `KnowledgeBase` too, since that is where a reader looks for `ask`.
    """
    if not isinstance(value, type):
        return ""
    ours = [base for base in value.__mro__ if base.__module__.startswith("tollens")]
    shown = [value, *takewhile(lambda base: base is View or base not in public, ours[1:])]
    names = [key for base in shown for key in (*inspect.get_annotations(base), *vars(base))]
    members = [key for key in dict.fromkeys(names) if not key.startswith("_")]
    show_bases = all(
        base in public or issubclass(base, Enum | Exception) for base in value.__bases__
    )
    return f"\n    options:\n      members: {members}\n      show_bases: {show_bases}"


def _helps(command: Any, name: str, parent: Any) -> Iterator[str]:
    context = command.context_class(
        command, info_name=name, parent=parent, terminal_width=80, **command.context_settings
    )
    yield f"## {context.command_path}\n\n```text\n{command.get_help(context)}\n```"
    for child_name, child in getattr(command, "commands", {}).items():
        yield from _helps(child, child_name, context)
