"""From a function to a command, with the options that it shares with others."""

from __future__ import annotations

import os
from collections.abc import Callable
from dataclasses import is_dataclass
from inspect import Parameter, Signature, signature
from typing import Annotated, Any

import typer
from typer.core import TyperCommand

from tollens.cli.output import example

BracketsOption = Annotated[
    bool, typer.Option("--brackets", help="Print sentences with all of their brackets.")
]


class AdvisingCommand(TyperCommand):
    """Says what an argument too many may have been meant for."""

    def parse_args(self, ctx: Any, args: list[str]) -> list[str]:
        ctx.allow_extra_args = True
        extra = super().parse_args(ctx, args)
        if extra:
            words = " ".join(map(repr, extra))
            ctx.fail(f"Got unexpected extra argument(s) {words}: {_advice(extra, ctx.params)}")
        return extra


def _advice(extra: list[str], values: dict[str, Any]) -> str:
    sentences = [values[name] for name in ("query", "sentence") if values.get(name)]
    for word in (*extra, *sentences) if "kb" in values else ():
        if os.path.isfile(word) or os.path.splitext(word)[1][1:].isalpha():
            return f"to read a file, write --kb {word}"
    return "put a sentence in quotes" + ", and each other one after --tell" * ("tell" in values)


def declare(
    app: typer.Typer, function: Callable[..., None], *examples: str, brackets: bool = False
) -> None:
    """Add `function` to `app`. A parameter that is a dataclass gives an option for each field.

    With `brackets`, the command gets `--brackets`, which holds for whatever it prints or draws.
    """
    parameters: list[Parameter] = []
    groups: dict[str, tuple[Any, list[str]]] = {}
    for name, parameter in signature(function, eval_str=True).parameters.items():
        kind: Any = parameter.annotation
        if is_dataclass(parameter.annotation):
            fields = signature(kind, eval_str=True).parameters
            groups[name] = kind, list(fields)
            parameters += fields.values()
        else:
            parameters.append(parameter)
    if brackets:
        flag = Parameter("all_brackets", Parameter.KEYWORD_ONLY, default=False)
        parameters.append(flag.replace(annotation=BracketsOption))

    def command(**values: Any) -> None:
        for name, (kind, fields) in groups.items():
            values[name] = kind(**{field: values.pop(field) for field in fields})
        if not values.pop("all_brackets", False):
            return function(**values)
        from tollens.grammar import full_brackets

        with full_brackets():
            return function(**values)

    keywords = [parameter.replace(kind=Parameter.KEYWORD_ONLY) for parameter in parameters]
    vars(command)["__signature__"] = Signature(keywords)
    command.__annotations__ = {parameter.name: parameter.annotation for parameter in parameters}
    command.__doc__ = function.__doc__
    app.command(function.__name__, cls=AdvisingCommand, epilog=example(*examples))(command)
