"""`tollens pix`: show, solve, hint at and generate Fill-a-Pix boards."""

from __future__ import annotations

import re
from collections.abc import Callable
from enum import StrEnum
from itertools import islice
from typing import Annotated

import typer

from tollens.agents import pix
from tollens.cli.destinations import check_destinations
from tollens.cli.options import JsonOption, TimeoutOption
from tollens.cli.output import UNKNOWN, console, example, print_json, report
from tollens.csp import Status
from tollens.errors import TollensError
from tollens.files import read_text, source_name, write_atomically
from tollens.views.pix import Drawing, describe_clash, describe_hint
from tollens.worlds.pix import Board, Picture, format_board, parse_board, read_board, read_picture
from tollens.worlds.pix.formats import saved_progress


class SearchName(StrEnum):
    PLAIN = "plain"
    DEGREE = "degree"
    FC_MRV = "fc-mrv"
    MAC_MRV = "mac-mrv"
    BEST = "best"


BoardArgument = Annotated[
    str,
    typer.Argument(
        metavar="FILE", help="A grid, CSV, JSON, or a Mosaic ID or save; - is standard input."
    ),
]
OutputOption = Annotated[
    list[str] | None,
    typer.Option(
        "-o", "--output", metavar="FILE", help="Save as .svg, or as text in .txt or .pix."
    ),
]


def show(file: BoardArgument, output: OutputOption = None, json: JsonOption = False) -> None:
    """Draw a board as it was read."""
    _check_outputs(output, file)
    board = read_board(file)
    _save(output, Drawing(board), format_board(board))
    if json:
        print_json(_board_json(board))
    else:
        _draw(Drawing(board), _summary(board))


def solve(
    file: BoardArgument,
    search: Annotated[
        SearchName, typer.Option(help="Which search. Only best checks for a second solution.")
    ] = SearchName.BEST,
    timeout: TimeoutOption = None,
    output: OutputOption = None,
    json: JsonOption = False,
) -> None:
    """Solve a board, or name the clues that clash."""
    _check_outputs(output, file)
    board = read_board(file)
    result = pix.solve(board, search.value, timeout)
    drawing = Drawing(board, result.solution, frozenset(result.clash.clues if result.clash else ()))
    if result.status is not Status.UNKNOWN:
        _save(output, drawing, f"{result.solution}\n" if result.solution else None)
    if json:
        print_json(_result_json(result, search))
    elif result.status is Status.UNKNOWN:
        print(f"Unknown: no answer within {timeout:g} s ({search}, {result.tests:,} tests).")
    else:
        _draw(drawing, f"{_verdict(board, result, search)} ({search}, {result.tests:,} tests)")
    if result.status is Status.UNKNOWN:
        raise typer.Exit(UNKNOWN)


def hint(
    file: BoardArgument,
    progress: Annotated[
        str | None,
        typer.Option(
            metavar="FILE",
            help="Your marks so far: rows of # (black), . (white) and ? (undecided). "
            "A Mosaic save brings its own.",
        ),
    ] = None,
    steps: Annotated[int, typer.Option(min=1, max=10**6, help="How many hints to give.")] = 1,
    timeout: TimeoutOption = None,
    output: OutputOption = None,
    json: JsonOption = False,
) -> None:
    """Give the next forced cell, and the clues that force it."""
    _check_outputs(output, file)
    text, source = read_text(file), source_name(file)
    board = parse_board(text, source)
    so_far = read_picture(progress) if progress else saved_progress(text, source)
    try:
        found, clash = list(islice(pix.hints(board, so_far, timeout), steps)), None
    except pix.WrongPosition as wrong:
        found, clash = [], wrong.clash
    marks = (so_far.marks() if so_far else {}) | {each.cell: each.black for each in found}
    picture = Picture.from_marks(board.height, board.width, marks)
    if clash:
        drawing = Drawing(board, picture, frozenset(clash.clues), frozenset(clash.marks))
        lines = [describe_clash(board, clash, so_far)]
    else:
        clues = frozenset(clue for each in found for clue in each.clues)
        drawing = Drawing(board, picture, clues, frozenset(each.cell for each in found))
        lines = [describe_hint(board, each) for each in found]
        if len(found) < steps:
            solved = board.solved_by(picture)
            lines.append("The board is solved." if solved else "The clues force no other cell.")
    _save(output, drawing, f"{picture}\n")
    if json:
        listed = [{"cell": each.cell, "black": each.black, "clues": each.clues} for each in found]
        print_json({"hints": listed, "progress": picture.rows, "clash": _clash_json(clash)})
    else:
        _draw(drawing, "\n".join(lines))


def generate(
    picture: Annotated[
        str | None,
        typer.Argument(metavar="[PICTURE]", help="The solution, as rows of # and . (else random)."),
    ] = None,
    size: Annotated[
        str | None,
        typer.Option(metavar="WxH", help="The size of a random picture.  [default: 15x15]"),
    ] = None,
    seed: Annotated[int, typer.Option(help="The same seed gives the same board.")] = 0,
    basic: Annotated[
        bool, typer.Option("--basic", help="Make it solvable one clue at a time.")
    ] = False,
    timeout: TimeoutOption = None,
    output: OutputOption = None,
    json: JsonOption = False,
) -> None:
    """Make a board that has exactly one solution."""
    _check_outputs(output, picture)
    if picture is None:
        board = pix.generate(*_size(size or "15x15"), seed, basic=basic, timeout=timeout)
    elif size is None:
        board = pix.generate_from(read_picture(picture), seed, basic=basic, timeout=timeout)
    else:
        raise TollensError("a picture has a size of its own: leave out --size")
    _save(output, Drawing(board), format_board(board))
    if json:
        print_json(_board_json(board) | {"seed": seed})
    elif output:
        _draw(Drawing(board), _summary(board))
    else:
        print(format_board(board), end="")


def _size(text: str) -> tuple[int, int]:
    """The height and width in `WxH`."""
    match = re.fullmatch(r"([0-9]{1,18})(?:[xX×]([0-9]{1,18}))?", text.strip())
    if match is None:
        raise TollensError(f"--size takes a width and a height, such as 20x15, not {text!r}")
    return int(match[2] or match[1]), int(match[1])


def _verdict(board: Board, result: pix.Result, search: SearchName) -> str:
    if result.solution is None:
        return describe_clash(board, result.clash) if result.clash else "No solution."
    if result.alternative:
        (row, column), _ = min(result.solution.marks().items() - result.alternative.marks().items())
        return f"Solved, but not unique: another solution differs at row {row}, column {column}."
    if result.unique:
        return "Solved, and the solution is unique."
    return "Solved; time ran out on whether it is unique." if search == "best" else "Solved."


def _summary(board: Board) -> str:
    return f"rows: {board.height}, columns: {board.width}, clues: {len(board.clues())}"


def _board_json(board: Board) -> dict[str, object]:
    return {"width": board.width, "height": board.height, "grid": board.rows}


def _clash_json(clash: pix.Clash | None) -> dict[str, object] | None:
    return {"clues": clash.clues, "marks": clash.marks} if clash else None


def _result_json(result: pix.Result, search: SearchName) -> dict[str, object]:
    return {
        "status": result.status,
        "solution": result.solution.rows if result.solution else None,
        "tests": result.tests,
        "unique": result.unique,
        "alternative": result.alternative.rows if result.alternative else None,
        "clash": _clash_json(result.clash),
        "search": search,
    }


def _draw(drawing: Drawing, caption: str) -> None:
    terminal = console()
    if not terminal.is_terminal:
        terminal.width = 3 * drawing.board.width + 4  # A file has no edge to break panels at.
    terminal.print(drawing)
    print(caption)


def _check_outputs(paths: list[str] | None, source: str | None) -> None:
    check_destinations(paths or (), source)
    for path in paths or ():
        if not path.lower().endswith((".svg", ".txt", ".pix")):
            raise TollensError(
                f"cannot tell how to save {path!r}: end its name in .svg, .txt or .pix"
            )


def _save(paths: list[str] | None, drawing: Drawing, text: str | None) -> None:
    for path in paths or ():
        if path.lower().endswith(".svg"):
            write_atomically(path, drawing.svg())
        elif text is None:
            report("warning", f"there is no solution to save in {path}")
        else:
            write_atomically(path, text)


def register(app: typer.Typer) -> None:
    group = typer.Typer(no_args_is_help=True, rich_markup_mode=None)
    examples: dict[Callable[..., None], list[str]] = {
        show: ["tollens pix show examples/heart.pix -o heart.svg"],
        solve: [
            "tollens pix solve examples/heart.pix",
            "tollens pix solve examples/heart.pix --search fc-mrv --json",
        ],
        hint: [
            "tollens pix hint examples/heart.pix -o marks.txt",
            "tollens pix hint examples/heart.pix --progress marks.txt -o marks.txt",
        ],
        generate: [
            "tollens pix generate --size 20x15 --seed 7 -o board.txt -o board.svg",
            "tollens pix generate examples/heart-picture.txt",
        ],
    }
    for command, lines in examples.items():
        group.command(epilog=example(*lines))(command)
    app.add_typer(
        group,
        name="pix",
        help="Solve, hint at and generate Fill-a-Pix boards.",
        epilog=example("tollens pix generate --seed 7 | tollens pix solve -"),
    )
