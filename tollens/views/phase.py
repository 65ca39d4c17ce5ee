"""The phase experiment as a terminal chart, as rows of figures, and as a picture."""

from __future__ import annotations

import csv
import io
from collections.abc import Iterator, Sequence
from math import nan
from typing import TYPE_CHECKING

from rich.text import Text

from tollens.errors import import_extra
from tollens.experiments.phase import Cost, Point, crossing

if TYPE_CHECKING:
    from matplotlib.axes import Axes

PICTURE_FORMATS = ("png", "svg", "pdf")
# Where fewer sentences than this share are satisfiable, their median is noise and is not drawn.
LEAST_DRAWN = 0.05
SERIES = (
    ("dpll", "DPLL, all sentences", "#0b5394", "-"),
    ("dpll_satisfiable", "DPLL, satisfiable ones", "#0b5394", ":"),
    ("walksat", "WalkSAT, satisfiable ones", "#d95f02", "-"),
)


def record(point: Point) -> dict[str, float | None]:
    """A point's figures by name, as the CSV and the JSON give them."""
    figures: dict[str, float | None] = {
        name: getattr(point, name)
        for name in ("ratio", "symbols", "clauses", "trials", "satisfiable", "chance")
    }
    for series, *_ in SERIES:
        cost = getattr(point, series)
        figures[f"{series}_steps"] = cost and cost.steps
        figures[f"{series}_seconds"] = cost and round(cost.seconds, 9)
    return figures | {"walksat_gave_up": point.walksat_gave_up}


def as_csv(points: Sequence[Point]) -> str:
    text = io.StringIO()
    writer = csv.DictWriter(text, list(record(points[0])), lineterminator="\n")
    writer.writeheader()
    writer.writerows(map(record, points))
    return text.getvalue()


def title(points: Sequence[Point], k: int) -> str:
    first = points[0]
    return f"Random {k}-CNF with {first.symbols:,} symbols, {first.trials:,} sentences a ratio"


def chart(points: Sequence[Point], k: int, *, width: int, unicode: bool) -> Iterator[Text]:
    """A row for each ratio, with bars for the chance and for each solver's median steps."""
    room = max(4, min((width - 47) // 3, 30))
    solvers = [(_drawn(points, "dpll"), "blue"), (_drawn(points, "walksat"), "yellow")]
    yield Text(title(points, k), "bold")
    headings = f"{'DPLL calls':<{room + 7}}{'ms':>8}  {'WalkSAT flips':<{room + 7}}{'ms':>8}"
    yield Text(f"ratio {'satisfiable':<{room + 5}} {headings}", "dim")
    for row, point in enumerate(points):
        line = Text(f"{point.ratio:5.2f} {point.chance:4.0%} ")
        line.append(_bar(point.chance, room, unicode), "green")
        for costs, style in solvers:
            if (cost := costs[row]) is not None:
                most = max(other.steps for other in costs if other) or 1
                line.append(f" {cost.steps:6.0f} ")
                line.append(_bar(cost.steps / most, room, unicode), style)
                line.append(f"{cost.seconds * 1e3:8.2f} ", "dim")
        line.rstrip()
        yield line
    yield from map(Text, _findings(points))


def _drawn(points: Sequence[Point], series: str) -> list[Cost | None]:
    return [
        getattr(point, series) if series == "dpll" or point.chance >= LEAST_DRAWN else None
        for point in points
    ]


def _bar(share: float, room: int, unicode: bool) -> str:
    if not unicode:
        return ("#" * round(share * room)).ljust(room)
    whole, eighths = divmod(round(share * room * 8), 8)
    return ("█" * whole + " ▏▎▍▌▋▊▉"[eighths]).rstrip().ljust(room)


def _which_dpll(points: Sequence[Point]) -> str:
    if points[0].textbook:
        return "DPLL is the textbook's, step for step."
    return "DPLL is the tuned one, which makes fewer calls than the textbook's."


def _findings(points: Sequence[Point]) -> Iterator[str]:
    yield _which_dpll(points)
    yield "Costs are medians: DPLL's over all sentences, WalkSAT's over satisfiable ones."
    half = crossing(points)
    if half is None:
        yield "The chance does not cross one half between these ratios."
    else:
        yield f"The chance crosses one half at {half:.2f} clauses a symbol."
    peak = max(points, key=lambda point: point.dpll.steps)
    yield f"DPLL makes the most calls at {peak.ratio:.2f}."
    if gave_up := sum(point.walksat_gave_up for point in points):
        yield f"WalkSAT ran out of flips on {gave_up:,} of the satisfiable sentences."


def require_plotting() -> None:
    """Fail now, and not after the experiment, if there is nothing to draw with."""
    import_extra("matplotlib.figure", "plot")


def picture(points: Sequence[Point], k: int, picture_format: str) -> bytes:
    """The chance, the steps and the time side by side, in one of `PICTURE_FORMATS`."""
    figure = import_extra("matplotlib.figure", "plot").Figure((12, 4), layout="constrained")
    figure.suptitle(f"{title(points, k)}. {_which_dpll(points)}")
    chances, steps, times = figure.subplots(1, 3, sharex=True)
    ratios = [point.ratio for point in points]
    chances.plot(ratios, [point.chance for point in points], ".-", color="#1b7837")
    chances.set(title="Chance of being satisfiable", ylim=(-0.03, 1.03))
    for series, label, colour, dashes in SERIES:
        costs = [cost or Cost(nan, nan) for cost in _drawn(points, series)]
        look = {"color": colour, "linestyle": dashes, "marker": ".", "label": label}
        steps.plot(ratios, [cost.steps for cost in costs], **look)
        times.plot(ratios, [cost.seconds * 1e3 for cost in costs], **look)
    steps.set(title="Median steps (calls or flips)", ylim=(0, None))
    times.set(title="Median time (ms)", ylim=(0, None))
    figure.legend(handles=steps.lines[:], loc="outside lower center", ncols=3, frameon=False)
    half = crossing(points)
    for axes in (chances, steps, times):
        _frame(axes, half)
    if half is not None:
        chances.annotate(f"½ at {half:.2f}", (half, 0.5), (8, 0), textcoords="offset points")
    data = io.BytesIO()
    figure.savefig(data, format=picture_format, dpi=110)
    return data.getvalue()


def _frame(axes: Axes, half: float | None) -> None:
    axes.set_xlabel("Clauses per symbol")
    axes.spines[["top", "right"]].set_visible(False)
    axes.grid(axis="y", color="0.92")
    if half is not None:
        axes.axvline(half, color="0.6", linestyle="--", linewidth=1, zorder=0)
