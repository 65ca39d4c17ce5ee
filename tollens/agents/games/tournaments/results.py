"""What a tournament found: each game, each agent's summary, and paired differences."""

from __future__ import annotations

import csv
import io
import math
import os
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import astuple, dataclass, fields
from itertools import combinations

from tollens import files
from tollens.text import csv_cell
from tollens.worlds.wumpus import Outcome


@dataclass(frozen=True, slots=True)
class GameRecord:
    """One game. If the agent failed, `outcome` is None and the score is that of a death."""

    score: int
    outcome: Outcome | None
    steps: int
    failure: str = ""


@dataclass(frozen=True, slots=True)
class Standing:
    """One agent over all its games. A single game has no standard error."""

    name: str
    games: int
    mean: float
    stderr: float | None
    gold_rate: float
    death_rate: float
    limits: int  # games that it never left
    failures: int  # games in which it raised, hung or ended its process


@dataclass(frozen=True, slots=True)
class Difference:
    """The first agent's score less the second's, cave by cave."""

    first: str
    second: str
    mean: float
    stderr: float | None


@dataclass(frozen=True, slots=True, repr=False)
class Report:
    """A tournament's results. `records[agent][i]` is that agent's game in `caves[i]`."""

    caves: Sequence[str]
    records: Mapping[str, Sequence[GameRecord]]

    def __repr__(self) -> str:
        return f"<Report of {', '.join(self.records)} in {len(self.caves)} caves>"

    def standings(self) -> list[Standing]:
        """Each agent's `name`, `games`, `mean`, `stderr`, `gold_rate` and `death_rate`."""
        return [_standing(name, games) for name, games in self.records.items()]

    def differences(self) -> list[Difference]:
        """For each two agents, the `mean` and `stderr` of `first`'s score less `second`'s."""
        return [self._difference(first, second) for first, second in combinations(self.records, 2)]

    def _difference(self, first: str, second: str) -> Difference:
        pairs = zip(self.records[first], self.records[second], strict=True)
        return Difference(first, second, *_estimate([a.score - b.score for a, b in pairs]))

    def to_csv(self, *, by_agent: bool = False) -> str:
        """A row for each game of each agent or, `by_agent`, each standing and first failure."""
        text = io.StringIO()
        rows = self._agent_rows() if by_agent else self._game_rows()
        csv.writer(text, lineterminator="\n").writerows(
            [csv_cell(cell) if isinstance(cell, str) else cell for cell in row] for row in rows
        )
        return text.getvalue()

    def save(self, path: str | os.PathLike[str], *, by_agent: bool = False) -> None:
        """Write `to_csv()`. A failed save leaves the file as it was."""
        files.write_atomically(path, self.to_csv(by_agent=by_agent))

    def _game_rows(self) -> Iterator[Sequence[object]]:
        yield "cave", "agent", "score", "outcome", "steps", "failure"
        for index, cave in enumerate(self.caves):
            for name, games in self.records.items():
                game = games[index]
                yield cave, name, game.score, game.outcome or "failed", game.steps, game.failure

    def _agent_rows(self) -> Iterator[Sequence[object]]:
        yield *(field.name for field in fields(Standing)), "failure"
        for standing in self.standings():
            failures = (game.failure for game in self.records[standing.name])
            yield *astuple(standing), next(filter(None, failures), "")


def _standing(name: str, games: Sequence[GameRecord]) -> Standing:
    outcomes = Counter(game.outcome for game in games)
    mean, stderr = _estimate([game.score for game in games])
    gold, death = (outcomes[outcome] / len(games) for outcome in (Outcome.GOLD, Outcome.DIED))
    return Standing(
        name, len(games), mean, stderr, gold, death, outcomes[Outcome.LIMIT], outcomes[None]
    )


def _estimate(values: list[int]) -> tuple[float, float | None]:
    """The mean and its standard error. Sums of integers are exact in any order."""
    count, total = len(values), sum(values)
    if count == 1:
        return float(total), None
    spread = count * sum(value * value for value in values) - total * total
    return total / count, math.sqrt(spread / (count * count * (count - 1)))
