"""`tollens wumpus bench`."""

from __future__ import annotations

import contextlib
import logging
import sys
from collections.abc import Callable, Iterator
from typing import Annotated

import typer

from tollens.agents.games.tournaments.schedule import (
    MOVE_SECONDS,
    RandomCaves,
    is_folder,
    tournament,
)
from tollens.cli.destinations import check_destinations
from tollens.cli.options import BackendOption, JsonOption
from tollens.cli.output import console, example, print_json
from tollens.cli.wumpus import options
from tollens.errors import TollensError
from tollens.views.wumpus.standings import report_json, report_lines
from tollens.worlds.wumpus import Cave, read_caves


def register(app: typer.Typer) -> None:
    app.command(
        epilog=example("tollens wumpus bench --agent hybrid --agent planner --games 1000 --jobs 2")
    )(bench)


def bench(
    agent: Annotated[
        list[str] | None,
        typer.Option(
            "--agent",
            metavar="AGENT",
            help=f"{options.AGENT_HELP} Or a folder. May be repeated.  [default: hybrid]",
        ),
    ] = None,
    caves: Annotated[
        str | None, typer.Option(metavar="PATH", help="A folder, a file or a .tar.gz of caves.")
    ] = None,
    games: Annotated[
        int | None, typer.Option(metavar="N", help="How many random caves.  [default: 1000]")
    ] = None,
    backend: BackendOption = "cdcl",
    rules: options.RulesOption = "book",
    size: options.SizeOption = None,
    pits: options.PitsOption = None,
    seed: options.SeedOption = None,
    generator: options.GeneratorOption = None,
    jobs: Annotated[int, typer.Option(metavar="N", help="Games to play at once.")] = 1,
    dask: Annotated[
        str | None, typer.Option(metavar="ADDRESS", help="Play on this Dask scheduler's cluster.")
    ] = None,
    timeout: Annotated[
        float,
        typer.Option(metavar="SECONDS", help="An agent loses a game if one action takes longer."),
    ] = MOVE_SECONDS,
    csv: Annotated[
        str | None,
        typer.Option(metavar="FILE", help="Save a row for each game, or each agent of a folder."),
    ] = None,
    json: JsonOption = False,
) -> None:
    """Compare agents on the same caves."""
    check_destinations([csv], caves, *agent or (), suffixes=[".csv"])
    if dask is not None and jobs != 1:
        raise TollensError("--jobs is for this machine; with --dask, the cluster's workers play")
    # Dask logs a traceback for a lost scheduler, which we report in one line.
    logging.getLogger("distributed.client").disabled = dask is not None
    told = options.read_rules(rules, pits)
    field: RandomCaves | dict[str, Cave]
    if caves is None:
        count = RandomCaves().games if games is None else games
        field = RandomCaves(count, options.read_size(size), generator or "book")
    else:
        options.refuse_with_file({"--games": games, "--size": size, "--generator": generator})
        field = read_caves(caves)
    with _progress_bar() as progress:
        report = tournament(
            agent or ["hybrid"],
            field,
            rules=told,
            backend=backend,
            seed=seed or 0,
            jobs=jobs,
            dask=dask,
            timeout=timeout,
            progress=progress,
        )
    is_class = any(map(is_folder, agent or ()))
    if json:
        print_json(report_json(report, paired=not is_class))
    else:
        print(*report_lines(report, paired=not is_class), sep="\n")
    if csv is not None:
        report.save(csv, by_agent=is_class)


@contextlib.contextmanager
def _progress_bar() -> Iterator[Callable[[int, int], None] | None]:
    if not sys.stderr.isatty():
        yield None
        return
    from rich import progress

    columns = (progress.BarColumn(), progress.MofNCompleteColumn(), progress.TimeRemainingColumn())
    with progress.Progress(
        "Playing", *columns, console=console(stderr=True), transient=True, refresh_per_second=5
    ) as bar:
        task = bar.add_task("", total=None)
        yield lambda played, total: bar.update(task, completed=played, total=total)
