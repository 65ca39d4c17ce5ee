"""The symbols that a question about models ranges over, and the counts and values over them."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import NamedTuple

from tollens.errors import warn
from tollens.grammar import KBFile, Sentence
from tollens.kb import KnowledgeBase
from tollens.kb.backends.protocol import Progress
from tollens.kb.symbols.given_names import Vetted
from tollens.questions import patterns
from tollens.questions.question import Question
from tollens.questions.time_limit import TimeLimit
from tollens.text import counted


class Scope(NamedTuple):
    """A KB, the symbols that its models range over, and the weights that its files give those.

    There is one of the `notes` for each way in which a file had a say.
    """

    kb: KnowledgeBase
    names: list[str]
    weights: dict[str, tuple[Fraction, Fraction]]
    notes: list[str]


def scope_of(question: Question, over: Sequence[str] | None, also: Sentence | None = None) -> Scope:
    """The symbols listed in `over`, or else those of the KB and `also` that no file hides."""
    projected = [file for file in question.files if file.shown is not None]
    names = list(dict.fromkeys([*question.kb.symbols, *(() if also is None else also.symbols())]))
    notes = []
    if over:
        names = listed_symbols(over, question, names)
        if projected:
            notes.append("the symbols that you list replace the file's projection")
    elif projected:
        shown = dict.fromkeys(name for file in projected for name in file.shown or ())
        hidden = _symbols(projected) - shown.keys()
        names = list(shown | dict.fromkeys(name for name in names if name not in hidden))
        notes.append(
            f"the file projects its models on {counted(len(shown), 'symbol')}, "
            f"and leaves out {len(hidden):,}"
        )
    given = {name: pair for file in question.files for name, pair in file.weights.items()}
    weights = {name: given[name] for name in names if name in given}
    if given:
        unused = len(given) - len(weights)
        others = f"; those of {unused:,} that are left out are not" if unused else ""
        notes.append(f"the file's weights of {counted(len(weights), 'symbol')} are used{others}")
    return Scope(question.kb, Vetted(names), weights, notes)


def listed_symbols(lists: Iterable[str], question: Question, known: Sequence[str]) -> list[str]:
    """The symbols named in `lists`, where a pattern stands for those of `known` that fit it."""
    names: list[str] = []
    spelled: list[str] = []
    for item in patterns.items(lists):
        if not patterns.is_pattern(item):
            spelled.append(patterns.name_of(item))
            names.append(spelled[-1])
        elif matched := patterns.matching(item, known):
            names += matched
        else:
            warn(f"no symbol matches {item}")
    question.warn_of_unseen(list(dict.fromkeys(spelled)))
    return list(dict.fromkeys(names))


def counts(
    scope: Scope, timeout: float | None, progress: Progress | None = None
) -> tuple[int, Fraction | None]:
    """The number of models, and their weight if there are weights."""
    limit = TimeLimit(timeout)
    found = scope.kb.count_models(scope.names, timeout, progress=progress)
    if not scope.weights:
        return found, None
    return found, scope.kb.weighted_count(scope.weights, scope.names, limit.left, progress=progress)


def forced_values(
    question: Question, over: Sequence[str] | None, timeout: float | None, progress: Progress | None
) -> dict[str, bool | None]:
    """Each symbol, or each listed in `over`, and its value in every model. None if that varies."""
    kb = question.kb
    names = listed_symbols(over, question, kb.symbols) if over else kb.symbols
    values = dict(kb.forced(timeout, over=Vetted(names), progress=progress))
    return {name: values.get(name) for name in names}


def _symbols(files: Iterable[KBFile]) -> set[str]:
    sentences = (statement.sentence for file in files for statement in file.statements)
    return {name for sentence in sentences for name in sentence.symbols()}
