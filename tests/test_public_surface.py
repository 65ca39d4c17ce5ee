"""The public names, signatures and flags are those on record in public_surface.txt.

A line that goes from that file is a broken promise, unless an optional parameter was added to its
end. A line that comes is a promise for good. To record it: python -m tests.test_public_surface
"""

import ast
import dataclasses
import enum
import importlib
import inspect
import pkgutil
import re

import pytest
import typer

import tollens as package
from tests.support import ROOT, tollens
from tollens.cli.main import build_app

RECORD = ROOT / "tests" / "public_surface.txt"
OPERATORS = re.compile(r"__(r?(and|or|xor|[lr]shift)|invert|bool|len|iter|next|contains|call)__")
# Users get these from our functions and never build them, so their constructors may change.
NOT_BUILT = {"Answer", "NotEntailedError", "Proof", "Report", "Sentence", "Solutions", "Table"}


def public_modules():
    found = pkgutil.walk_packages(package.__path__, "tollens.")
    modules = [package, *[importlib.import_module(module.name) for module in found]]
    return {module.__name__: module for module in modules if getattr(module, "__all__", None)}


def signature(function):
    """Names, kinds and plain defaults. Annotations print differently from Python to Python."""
    parameters = []
    for parameter in inspect.signature(function).parameters.values():
        default = parameter.default
        if not (default is parameter.empty or type(default) in (int, float, str, bool, type(None))):
            default = ...
        parameters.append(parameter.replace(annotation=parameter.empty, default=default))
    return str(inspect.Signature(parameters)).replace("Ellipsis", "...")


def class_lines(name, cls):
    ours = [base for base in cls.__mro__ if base.__module__.startswith("tollens")]
    if issubclass(cls, enum.Enum):
        yield from (f"{name}.{member.name} = {member.value!r}" for member in cls)
    elif cls.__name__ not in NOT_BUILT and not getattr(cls, "_is_protocol", False):
        built = any("__init__" in vars(base) or "__new__" in vars(base) for base in ours)
        yield name + (signature(cls) if built else "")
    members = {key: value for base in reversed(ours) for key, value in vars(base).items()}
    if dataclasses.is_dataclass(cls):
        members |= dict.fromkeys(field.name for field in dataclasses.fields(cls))
    for key, value in members.items():
        if type(value) is cls or (key.startswith("_") and not OPERATORS.fullmatch(key)):
            continue
        method = getattr(value, "__func__", value)
        is_method = callable(method) and not isinstance(method, type)
        yield f"{name}.{key}" + (signature(method) if is_method else "")


def python_lines():
    described = set()
    for home, module in sorted(public_modules().items()):
        for key in module.__all__:
            name, value = f"{home}.{key}", getattr(module, key)
            yield name
            if id(value) in described or not getattr(value, "__module__", "").startswith("tollens"):
                continue
            described.add(id(value))
            if isinstance(value, type):
                yield from class_lines(name, value)
            elif inspect.isroutine(value):
                yield name + signature(value)


def commands(command=None, path=()):
    command = command or typer.main.get_command(build_app())
    yield path, command
    for name, child in getattr(command, "commands", {}).items():
        yield from commands(child, (*path, name))


def command_lines():
    for path, command in commands():
        prefix = " ".join(("$ tollens", *path))
        yield prefix
        arguments = [p for p in command.params if p.param_type_name == "argument"]
        for number, argument in enumerate(arguments, 1):
            yield f"{prefix} argument {number}" + " required" * argument.required
        for option in command.params:
            if option not in arguments:
                value = "" if option.is_flag else f" VALUE, default {option.default}"
                yield from (
                    f"{prefix} {flag}{value}" for flag in option.opts + option.secondary_opts
                )


def surface():
    return {*python_lines(), *command_lines()}


def test_the_surface_is_as_recorded():
    recorded, current = set(RECORD.read_text(encoding="utf-8").splitlines()), surface()
    assert not recorded - current, "these promises are broken"
    assert not current - recorded, "these are new promises: record them if they are meant"


@pytest.mark.parametrize("path", [path for path, _ in commands()], ids=" ".join)
def test_help_shows_an_example(path):
    run = tollens(*path, "--help")
    assert run.status == 0
    assert " ".join(("tollens", *path)) in run.stdout.partition("Example")[2]


def test_the_manual_and_the_examples_import_only_public_names():
    files = [ROOT / "README.md", *(ROOT / "docs").glob("*.md"), *(ROOT / "examples").glob("*.*")]
    text = "\n".join(file.read_text(encoding="utf-8") for file in files)
    public = public_modules()
    imports = re.findall(r"from tollens[\w.]* import \w[\w, ]*", text)
    assert imports
    for statement in (ast.parse(line).body[0] for line in imports):
        for alias in statement.names:
            names = getattr(public.get(statement.module), "__all__", ())
            assert alias.name in names or f"{statement.module}.{alias.name}" in public


if __name__ == "__main__":
    RECORD.write_text("".join(f"{line}\n" for line in sorted(surface())), encoding="utf-8")
