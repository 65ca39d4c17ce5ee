"""What `repair` and `explain --all` share: which sentences may be blamed, and lists of them."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import chain, combinations, product
from typing import Annotated, Any

import typer

from tollens.cli.inputs import Inputs
from tollens.cli.output import can_show_unicode, print_json, report
from tollens.cli.progress import progress_line
from tollens.errors import Place, TollensError, UndecidedError, abridged
from tollens.grammar import Not, Sentence, Statement
from tollens.kb import KnowledgeBase
from tollens.kb.backends.protocol import Control
from tollens.kb.optimising.blame import FixedSentencesClashError
from tollens.questions.question import Question
from tollens.text import counted
from tollens.views.explanation import place_json, statement_lines

Search = Callable[..., Iterator[list[Sentence]]]

AmongOption = Annotated[
    list[str] | None,
    typer.Option(
        "--among",
        metavar="SENTENCE",
        help="A told sentence, or its label, that may be blamed. May be repeated. "
        "The others are then fixed.",
    ),
]
OnlyTellsOption = Annotated[
    bool, typer.Option("--only-tells", help="Blame only --tell sentences; the files are fixed.")
]
LimitOption = Annotated[
    int, typer.Option("--limit", metavar="N", min=0, help="List at most this many; 0 lists all.")
]


def suspects(
    question: Question, inputs: Inputs, among: Sequence[str] | None, only_tells: bool
) -> list[Statement]:
    """The statements that may be blamed, in the order told."""
    statements = question.kb.statements
    if not among and not only_tells:
        return list(statements)
    if only_tells and not inputs.tell:
        raise TollensError("--only-tells blames the sentences given by --tell, and there are none")
    chosen = {at for at, each in enumerate(statements) if only_tells and _is_from_tell(each)}
    for text in among or ():
        found = question.labelled(text)
        if not found:
            sentence = inputs.sentence(text, "--among")
            found = [at for at, each in enumerate(statements) if each.sentence == sentence]
        if not found:
            problem = f"'{abridged(text)}' is neither a told sentence nor the label of one"
            raise TollensError(problem, Place("--among"))
        chosen.update(found)
    return [statements[at] for at in sorted(chosen)]


def _is_from_tell(statement: Statement) -> bool:
    return ((statement.place or Place()).source or "").startswith("--tell ")


@dataclass(frozen=True)
class Listing:
    """How sets of blamed statements are printed. `nothing` is said for the empty set."""

    noun: str
    nothing: str
    limit: int
    json: bool
    query: Sentence | None = None

    def show(self, search: Search, among: Sequence[Statement], timeout: float | None) -> bool:
        """Print each set as `search` finds it, up to a timeout. Whether there is any."""
        found: list[list[Statement]] = []
        try:
            for statements in _sets(search, among, timeout):
                if 0 < self.limit == len(found):
                    self._close(found, complete=False)
                    report("note", f"there are more than {self.limit:,}; --limit 0 lists them all")
                    return True
                found.append(statements)
                self._print_one(len(found), statements)
        except UndecidedError as error:
            self._close(found, complete=False, reason=str(error))
            raise
        if found:
            self._close(found, complete=True)
        return bool(found)

    def _close(self, found: list[list[Statement]], **fields: object) -> None:
        if self.json:
            sets = [[_as_json(statement) for statement in each] for each in found]
            asked = {"query": str(self.query), "verdict": "entailed" if found else "unknown"}
            print_json({**({} if self.query is None else asked), f"{self.noun}s": sets, **fields})

    def _print_one(self, number: int, statements: list[Statement]) -> None:
        if self.json:
            return
        size = counted(len(statements), "sentence")
        print(f"{self.noun} {number}: {size}" if statements else self.nothing, flush=True)
        for line in statement_lines(statements, unicode=can_show_unicode()):
            print(f"  {line}", flush=True)


def supports(kb: KnowledgeBase, query: Sentence) -> Search:
    """A search for the minimal sets that entail `query`: the conflicts with its negation."""

    def search(*arguments: Any, **options: Any) -> Iterator[list[Sentence]]:
        try:
            with kb.assuming(Not(query)):
                sets = kb.conflicts(*arguments, **options)
            yield from sets
        except FixedSentencesClashError:
            yield []

    return search


def _sets(
    search: Search, among: Sequence[Statement], timeout: float | None
) -> Iterator[list[Statement]]:
    """What `search` finds, with places. The line of progress is cleared before each set.

    A sentence that was told more than once gives a set for each of the places where it stands.
    """
    copies = defaultdict(list)
    for position, statement in enumerate(among):
        copies[statement.sentence].append(position)
    control = Control(timeout)
    sets = None
    while True:
        with progress_line() as line:
            sets = sets or search(among, timeout, progress=lambda figures: line and line(figures))
            sentences = next(sets, None)
        if sentences is None:
            return
        choices = [combinations(copies[each], times) for each, times in Counter(sentences).items()]
        for number, chosen in enumerate(product(*choices)):
            if number and control.expired():
                raise UndecidedError(control.reason)
            yield [among[position] for position in sorted(chain.from_iterable(chosen))]


def _as_json(statement: Statement) -> dict[str, object]:
    return {"sentence": str(statement.sentence), **place_json(statement)}
