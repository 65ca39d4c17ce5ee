"""`tollens forced`: every literal that the knowledge base entails."""

from __future__ import annotations

import typer

from tollens.cli.options import (
    CaretOption,
    JsonOption,
    KBOption,
    PlusOption,
    TellOption,
    TimeoutOption,
    load,
)
from tollens.cli.output import can_show_unicode, example, print_json
from tollens.cli.progress import progress_line
from tollens.cli.scope import require_input, unknown_as_json
from tollens.kb.proofs.wording import counted
from tollens.views.models import literal


def forced(
    kb: KBOption = None,
    tell: TellOption = None,
    timeout: TimeoutOption = None,
    json: JsonOption = False,
    caret: CaretOption = None,
    plus: PlusOption = None,
) -> None:
    """List the literals that hold in every model."""
    require_input(kb, tell)
    told, _ = load(kb, tell, caret=caret, plus=plus)
    with unknown_as_json(json, forced=None, undetermined=None), progress_line() as progress:
        values = told.forced(timeout=timeout, progress=progress)
    if json:
        undetermined = [name for name in told.symbols if name not in values]
        print_json({"forced": values, "undetermined": undetermined})
    else:
        print_forced(values, len(told.symbols))


def print_forced(values: dict[str, bool], symbols: int) -> None:
    unicode = can_show_unicode()
    for name, value in values.items():
        print(literal(name, value, unicode=unicode))
    print(f"{len(values):,} of {counted(symbols, 'symbol')} forced")


def register(app: typer.Typer) -> None:
    app.command(epilog=example("tollens forced --kb examples/wumpus.kb"))(forced)
