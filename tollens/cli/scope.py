"""What the commands about models share: their sentences and symbols, and running out of time."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from fractions import Fraction
from typing import Annotated, NamedTuple

import typer

from tollens.cli import patterns
from tollens.cli.inputs import Inputs
from tollens.cli.output import print_json, report
from tollens.errors import TollensError, UndecidedError
from tollens.grammar import KBFile
from tollens.kb import KnowledgeBase
from tollens.kb.symbols.unseen import unseen_symbols
from tollens.text import counted

SentenceArgument = Annotated[
    str | None,
    typer.Argument(metavar="[SENTENCE]", help="One more sentence that the models must satisfy."),
]
OverOption = Annotated[
    list[str] | None,
    typer.Option(
        "--over",
        metavar="SYMBOLS",
        help="Only these symbols, split by spaces or commas. A * in a name matches anything. "
        "May be repeated.",
    ),
]
OnlyTrueOption = Annotated[
    bool, typer.Option("--only-true", help="Leave out the symbols that are false.")
]


class Scope(NamedTuple):
    """A KB, the symbols that its models range over, and the weights that its files give those."""

    kb: KnowledgeBase
    names: list[str]
    weights: dict[str, tuple[Fraction, Fraction]]


def load_scope(inputs: Inputs, sentence: str | None, over: list[str] | None) -> Scope:
    require_input(sentence is not None, inputs.tells_anything, over)
    kb, asked, files = inputs.read()
    if sentence is not None:
        kb.tell(inputs.sentence(sentence, "the sentence"))
    return scope_of(kb, files, over, () if asked is None else asked.symbols())


def scope_of(
    kb: KnowledgeBase, files: Sequence[KBFile], over: Sequence[str] | None, also: Iterable[str] = ()
) -> Scope:
    """The symbols listed in `over`; or else those of `kb` and `also` that no file projects away.

    A note says so whenever a file has a say.
    """
    projected = [file for file in files if file.shown is not None]
    everything = list(dict.fromkeys([*kb.symbols, *also]))
    if over:
        names = listed_symbols(over, kb, everything)
        if projected:
            report("note", "the symbols that you list replace the file's projection")
    elif projected:
        shown = dict.fromkeys(name for file in projected for name in file.shown or ())
        hidden = _symbols(projected) - shown.keys()
        names = list(shown | dict.fromkeys(name for name in everything if name not in hidden))
        report(
            "note",
            f"the file projects its models on {counted(len(shown), 'symbol')}, "
            f"and leaves out {len(hidden):,}",
        )
    else:
        names = everything
    given = {name: pair for file in files for name, pair in file.weights.items()}
    weights = {name: given[name] for name in names if name in given}
    if given:
        unused = len(given) - len(weights)
        others = f"; those of {unused:,} that are left out are not" if unused else ""
        report("note", f"the file's weights of {counted(len(weights), 'symbol')} are used{others}")
    return Scope(kb, names, weights)


def listed_symbols(
    lists: Iterable[str], kb: KnowledgeBase, known: Sequence[str] | None = None
) -> list[str]:
    """The symbols named in `lists`, with a warning for any that `kb` has never seen."""
    names: list[str] = []
    spelled: list[str] = []
    for item in patterns.items(lists):
        if not patterns.is_pattern(item):
            spelled.append(patterns.name_of(item))
            names.append(spelled[-1])
        elif matched := patterns.matching(item, kb.symbols if known is None else known):
            names += matched
        else:
            report("warning", f"no symbol matches {item}")
    warn_of_unseen(list(dict.fromkeys(spelled)), kb)
    return list(dict.fromkeys(names))


def warn_of_unseen(names: Sequence[str], kb: KnowledgeBase) -> None:
    for warning in unseen_symbols(names, kb.symbols):
        report("warning", warning)


@contextmanager
def unknown_as_json(json: bool, **fields: object) -> Iterator[None]:
    """If time runs out in the block, `--json` still prints an object: `fields`, and the reason."""
    try:
        yield
    except UndecidedError as error:
        if json:
            print_json(fields | {"reason": str(error)})
        raise


def require_input(*given: object) -> None:
    if not any(given):
        raise TollensError("no sentences: give a --kb file, or --tell some")


def _symbols(files: Iterable[KBFile]) -> set[str]:
    sentences = (statement.sentence for file in files for statement in file.statements)
    return {name for sentence in sentences for name in sentence.symbols()}
