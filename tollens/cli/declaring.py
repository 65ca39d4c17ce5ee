"""From a function to a command, with the options that it shares with others."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import is_dataclass
from inspect import Parameter, Signature, signature
from typing import Any

import typer

from tollens.cli.output import example


def declare(app: typer.Typer, function: Callable[..., None], *examples: str) -> None:
    """Add `function` to `app`. A parameter that is a dataclass gives an option for each field."""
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

    def command(**values: Any) -> None:
        for name, (kind, fields) in groups.items():
            values[name] = kind(**{field: values.pop(field) for field in fields})
        function(**values)

    keywords = [parameter.replace(kind=Parameter.KEYWORD_ONLY) for parameter in parameters]
    vars(command)["__signature__"] = Signature(keywords)
    command.__annotations__ = {parameter.name: parameter.annotation for parameter in parameters}
    command.__doc__ = function.__doc__
    app.command(function.__name__, epilog=example(*examples))(command)
