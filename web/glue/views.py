"""The tabs under the verdict, and the files that they offer."""

from __future__ import annotations

from collections.abc import Callable
from importlib import import_module
from pathlib import PurePath
from typing import Any

from tollens import NotEntailedError
from web.glue import blocks, verdict
from web.glue.blocks import Block, State
from web.glue.question import question_of

VIEWS = {
    "evidence": "verdict",
    "resolution": "refutation",
    "derivation": "deduction",
    "table": "tables",
    "cnf": "tables",
    "search": "searches",
}
"""Each tab's function, and its module, which is imported when the tab is first opened."""
FILES = {"proof": "refutation", "derivation": "deduction", "table": "tables"}
"""Each file's stem, and the module whose function `STEM_file` writes it."""


def view(state: State) -> list[Block]:
    question, name = question_of(state), state["view"]
    if name not in VIEWS or question.is_faulty or question.is_empty:
        return []
    try:
        return list(_function(VIEWS[name], name)(question, state))
    except NotEntailedError as error:
        lead = blocks.paragraph(f"There is no proof, because {error.message}.")
        return [lead, *verdict.evidence(question, state)]


def file(state: State) -> str:
    name = PurePath(state["file"])
    write = _function(FILES[name.stem], f"{name.stem}_file")
    return str(write(question_of(state), state, name.suffix))


def _function(module: str, name: str) -> Callable[..., Any]:
    return getattr(import_module(f"web.glue.{module}"), name)  # type: ignore[no-any-return]
