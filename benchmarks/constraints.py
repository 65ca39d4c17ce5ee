"""Fill-a-Pix against OR-Tools CP-SAT, and n-queens against python-constraint2.

    python -m benchmarks constraints [FOLDER]

FOLDER holds boards in any form; without it, the boards are generated. Each time covers building
the problem and solving it. CP-SAT has one worker and finds one solution; `best` also decides
whether that solution is unique.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping
from functools import partial
from itertools import combinations
from pathlib import Path

import constraint
from ortools.sat.python import cp_model

from benchmarks.harness import duration, print_table, require_agreement, timed
from tollens import csp
from tollens.agents import pix
from tollens.worlds.pix import Board, Picture, read_board

Placement = Mapping[int, int]


def cp_sat(board: Board) -> Picture | None:
    model = cp_model.CpModel()
    black = {cell: model.new_bool_var("") for cell in board.cells()}
    for cell, clue in board.clues().items():
        model.add(cp_model.LinearExpr.sum([black[each] for each in board.block(cell)]) == clue)
    solver = cp_model.CpSolver()
    solver.parameters.num_workers = 1
    if solver.solve(model) == cp_model.INFEASIBLE:
        return None
    marks = {cell: solver.boolean_value(variable) for cell, variable in black.items()}
    return Picture.from_marks(board.height, board.width, marks)


def boards_in(folder: Path) -> dict[str, Board]:
    paths = sorted(path for path in folder.iterdir() if path.is_file())
    return {
        path.name: read_board(path)
        for path in paths
        if path.suffix != ".tsv" and not path.stem.endswith(".solution")
    }


def compare_boards(boards: Mapping[str, Board]) -> None:
    times = []
    for name, board in boards.items():
        ours, result = timed(partial(pix.solve, board), 3)
        theirs, picture = timed(partial(cp_sat, board), 3)
        require_agreement(name, bool(result), picture is not None and board.solved_by(picture))
        if result.unique:
            require_agreement(name, result.solution, picture)
        times.append((name, f"{board.width}x{board.height}", ours, theirs))
    times.append(("total", "", sum(row[2] for row in times), sum(row[3] for row in times)))
    print_table(
        "Fill-a-Pix",
        ["Board", "Size", "best", "CP-SAT", "Ratio"],
        [(name, size, duration(a), duration(b), f"{a / b:.2f}") for name, size, a, b in times],
    )


def apart(n: int) -> list[tuple[tuple[int, int], Callable[[int, int], bool]]]:
    """The predicates of n-queens, the same for both libraries."""
    return [
        ((i, j), lambda a, b, gap=j - i: a != b and abs(a - b) != gap)
        for i, j in combinations(range(n), 2)
    ]


def our_queens(n: int) -> Placement:
    predicates = [csp.Predicate(scope, function) for scope, function in apart(n)]
    return csp.solve(csp.Problem(dict.fromkeys(range(n), range(n)), predicates), "fc-mrv").solution


def their_queens(n: int, solver: constraint.Solver | None) -> Placement:
    problem = constraint.Problem(solver)
    problem.addVariables(range(n), list(range(n)))
    for scope, function in apart(n):
        problem.addConstraint(function, scope)
    return problem.getSolution()


def compare_queens(n: int) -> None:
    contenders = {
        "Tollens fc-mrv": partial(our_queens, n),
        "python-constraint2, BacktrackingSolver": partial(
            their_queens, n, constraint.BacktrackingSolver()
        ),
        "python-constraint2, default solver": partial(their_queens, n, None),
    }
    times = {}
    for name, work in contenders.items():
        times[name], placement = timed(work)
        require_agreement(name, True, all(f(placement[i], placement[j]) for (i, j), f in apart(n)))
    quick = [name for name in contenders if times[name] < 0.1]
    for name in quick * 10:  # In turns, so that a busy spell falls on both.
        times[name] = min(times[name], timed(contenders[name], 10)[0])
    ours = times["Tollens fc-mrv"]
    print_table(
        f"{n}-queens",
        ["Solver", "Time", "Ratio of fc-mrv to it"],
        [(name, duration(seconds), f"{ours / seconds:.2g}") for name, seconds in times.items()],
    )


def main(arguments: list[str]) -> None:
    if arguments:
        compare_boards(boards_in(Path(arguments[0])))
    else:
        compare_boards({f"seed {side}": pix.generate(side, side, side) for side in (15, 40, 100)})
    compare_queens(20)
