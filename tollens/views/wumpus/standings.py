"""A tournament's report as text and as JSON."""

from __future__ import annotations

from collections import Counter
from dataclasses import asdict

from tollens.agents.games.tournaments.results import Report, Standing
from tollens.text import counted, printable

FAILURES_SHOWN = 3


def report_json(report: Report, *, paired: bool = True) -> dict[str, object]:
    return {
        "agents": [asdict(standing) for standing in report.standings()],
        "differences": [asdict(difference) for difference in report.differences()]
        if paired
        else [],
        "notes": _notes(report),
    }


def report_lines(report: Report, *, paired: bool = True) -> list[str]:
    lines = _table(
        ["agent", "games", "mean", "std. error", "gold", "died", "never left", "failed"],
        [_standing_row(standing) for standing in report.standings()],
    )
    if paired and (differences := report.differences()):
        rows = [
            [f"{each.first} - {each.second}", f"{each.mean:+.2f}", _error(each.stderr)]
            for each in differences
        ]
        lines += ["", *_table(["paired difference", "mean", "std. error"], rows)]
    notes = _notes(report)
    return [printable(line) for line in lines + ([""] if notes else []) + notes]


def _standing_row(standing: Standing) -> list[str]:
    return [
        *(standing.name, f"{standing.games:,}", f"{standing.mean:.2f}", _error(standing.stderr)),
        *(f"{standing.gold_rate:.1%}", f"{standing.death_rate:.1%}"),
        *(f"{standing.limits:,}", f"{standing.failures:,}"),
    ]


def _error(stderr: float | None) -> str:
    return "-" if stderr is None else f"{stderr:.2f}"


def _table(header: list[str], rows: list[list[str]]) -> list[str]:
    widths = [max(map(len, column)) for column in zip(header, *rows, strict=True)]
    return [
        "  ".join([name.ljust(widths[0]), *map(str.rjust, cells, widths[1:])])
        for name, *cells in [header, *rows]
    ]


def _notes(report: Report) -> list[str]:
    notes = []
    for standing in report.standings():
        name, games = standing.name, report.records[standing.name]
        if standing.limits:
            notes.append(f"{name} never left in {counted(standing.limits, 'game')}.")
        if standing.failures:
            notes.append(
                f"{name} failed in {counted(standing.failures, 'game')}, scored as deaths:"
            )
        failures = [game.failure for game in games]
        for failure, count in Counter(filter(None, failures)).most_common(FAILURES_SHOWN):
            first = report.caves[failures.index(failure)]
            notes.append(f"  {failure} ({counted(count, 'game')}; first in {first})")
    return notes
