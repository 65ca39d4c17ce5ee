"""A truth table on a terminal: the KB's models in green, counter-examples in red."""

from __future__ import annotations

from rich.console import Console

from tollens.export.tables import text_lines
from tollens.kb.table import Mark, Table
from tollens.text import harmless

_STYLES = {"heading": "bold", Mark.MODEL: "green", Mark.COUNTER_EXAMPLE: "bold red"}


def print_table(table: Table, console: Console, *, unicode: bool) -> None:
    for line, role in text_lines(table, console.width, unicode):
        if role and console.is_terminal:
            console.print(line, style=_STYLES[role], soft_wrap=True)
        else:
            print(harmless(line), file=console.file)  # rich takes minutes over a million rows
