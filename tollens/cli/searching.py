"""The options that choose a search and draw it, which `ask` and `sat` share."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Annotated, Any

import typer

from tollens.cli.options import BackendOption, TraceOption
from tollens.cli.output import report
from tollens.errors import TollensError
from tollens.kb.backends import CDCL, DPLL, Backend, Resolution, Shows, WalkSAT, get_backend
from tollens.kb.backends.protocol import has_textbook, is_textbook, shown_by

if TYPE_CHECKING:
    from tollens.kb.searches import Search

MOST_RESOLVENTS = 10_000
"""A picture would show too little of a longer search to be worth the wait."""

TextbookOption = Annotated[
    bool,
    typer.Option("--textbook", help="Run the textbook's form of the backend, step for step."),
]
StartOption = Annotated[
    str | None,
    typer.Option(
        "--start", metavar="LITERALS", help='The first model of the textbook\'s walksat: "~A, B".'
    ),
]
OrderOption = Annotated[
    str | None,
    typer.Option(
        "--order",
        metavar="SYMBOLS",
        help='The order of symbols in the textbook\'s dpll: "B, A", or alphabetical.',
    ),
]
FalseFirstOption = Annotated[
    bool, typer.Option("--false-first", help="The textbook's dpll tries false before true.")
]
PictureOption = Annotated[
    list[str] | None,
    typer.Option(
        "--output",
        "-o",
        metavar="FILE",
        help="Draw the search as .svg, .png, .pdf, .dot, .html, .mmd or .graphml. May be repeated.",
    ),
]
ConflictOption = Annotated[
    int | None,
    typer.Option(
        "--conflict", metavar="N", min=1, help="Draw cdcl at this conflict, not its first."
    ),
]
BareOption = Annotated[
    bool, typer.Option("--bare", help="Draw in black on white, without title or small print.")
]


def by_the_book(backend: Backend, **settings: Any) -> Backend:
    """The textbook's form of `backend`."""
    if not has_textbook(backend):
        raise TollensError(f"--textbook is for the textbook's algorithms, not {backend.name}")
    return replace(backend, textbook=True, **settings)  # type: ignore[type-var]


def limited_for(files: list[str], backend: Backend) -> Backend:
    """The tuned resolution stops early if only pictures are wanted, and it was given no limit."""
    is_data = any(file.lower().endswith(".graphml") for file in files)
    return backend if is_data or backend != Resolution() else Resolution(MOST_RESOLVENTS)


@dataclass(frozen=True)
class Searching:
    """Which search to run, and how to show it."""

    backend: BackendOption = "cdcl"
    textbook: TextbookOption = False
    start: StartOption = None
    order: OrderOption = None
    false_first: FalseFirstOption = False
    trace: TraceOption = False
    output: PictureOption = None
    conflict: ConflictOption = None
    bare: BareOption = False

    def engine(self, *sources: str | None) -> Backend:
        """The backend. What can be known to fail fails now, such as drawing over a source."""
        engine = get_backend(self.backend)
        if self.start is not None:
            engine = self._by_the_book(WalkSAT, engine, start=self.start)
        if self.order is not None:
            engine = self._by_the_book(DPLL, engine, order=self.order)
        if self.false_first:
            engine = self._by_the_book(DPLL, engine, false_first=True)
        if self.textbook:
            if isinstance(engine, CDCL):
                report("note", "the textbook has no cdcl, so its dpll answers; see --backend")
                engine = DPLL()
            engine = by_the_book(engine)
        if self.conflict is not None and shown_by(engine) is not Shows.LEARNING:
            raise TollensError(f"--conflict is for cdcl, not {engine.name}")
        if self.output:
            return self._drawable(engine, self.output, sources)
        if self.bare or self.conflict is not None:
            option = "--bare" if self.bare else "--conflict"
            raise TollensError(f"{option} is for a picture, so it needs a file: add -o search.svg")
        return engine

    def _by_the_book(self, kind: type[DPLL | WalkSAT], engine: Backend, **setting: Any) -> Backend:
        """`engine` with a setting that only the textbook's form of one `kind` has."""
        flag = "--" + next(iter(setting)).replace("_", "-")
        if not isinstance(engine, kind | CDCL):
            raise TollensError(f"{flag} is for {kind.name}, not {engine.name}")
        if isinstance(engine, CDCL) or not (self.textbook or is_textbook(engine)):
            report("note", f"{flag} is for the textbook's {kind.name}, so that answers")
        return by_the_book(kind() if isinstance(engine, CDCL) else engine, **setting)

    def draw(self, search: Search) -> None:
        if self.conflict is not None:
            search = search.at_conflict(self.conflict)
        for file in self.output or ():
            search.save(file, bare=self.bare)

    @staticmethod
    def _drawable(engine: Backend, files: list[str], sources: tuple[str | None, ...]) -> Backend:
        from tollens.cli.destinations import check_destinations
        from tollens.kb.searches.running import drawable
        from tollens.kb.searches.search import FORMATS

        for file in files:
            FORMATS.suffix_of(file)
        check_destinations(files, *sources)
        if (drawn := drawable(engine)) != engine:
            report(
                "note", f"the tuned {engine.name} has no tree to draw, so the textbook's answers"
            )
        return limited_for(files, drawn)
