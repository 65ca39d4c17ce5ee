"""`tollens wumpus`: caves, games and tournaments."""

import typer

from tollens.cli.output import example
from tollens.cli.wumpus import bench, caves, play, watch, why


def register(app: typer.Typer) -> None:
    wumpus = typer.Typer(
        help="Watch, play and compare agents in the Wumpus world.",
        epilog=example("tollens wumpus run", "tollens wumpus play --seed 7"),
        no_args_is_help=True,
        rich_markup_mode=None,
    )
    for module in (watch, play, why, bench, caves):
        module.register(wumpus)
    app.add_typer(wumpus, name="wumpus")
