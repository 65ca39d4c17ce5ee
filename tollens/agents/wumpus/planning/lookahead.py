"""The expected score of each option, by rehearsing them all in the same imagined caves.

Options race: the number of scenarios doubles each round, and an option drops out once it is
clearly behind the leader. A clear choice so costs little, and a close one gets the effort.
"""

from __future__ import annotations

from dataclasses import dataclass, field
from math import dist, sqrt

from tollens.agents.wumpus.knowledge import Knowledge
from tollens.agents.wumpus.planning.chart import Chart
from tollens.agents.wumpus.planning.rehearsal import Rehearsal
from tollens.agents.wumpus.risks import pit_prior, sizes
from tollens.agents.wumpus.routes import Pose
from tollens.worlds.wumpus import Direction, Square

FIRST_ROUND = 32
MOST_SCENARIOS = 2048
# A race ends after the round in which its rehearsals have entered this many cells.
MOST_WORK = 20_000
# An option is out when it cannot gain this many points, even at this many standard errors.
NEGLIGIBLE = 0.1
STANDARD_ERRORS = 2.5

HEADINGS = {direction: heading for heading, direction in enumerate(Direction)}


@dataclass(slots=True)
class Option:
    """Walk to a pose, and shoot or step forward. With no pose: go home.

    `certain` is the part of its expected score that is known exactly; `scores` sample the rest.
    """

    pose: Pose | None
    certain: float
    shoots: bool = False
    scores: list[float] = field(default_factory=list)

    @property
    def expected(self) -> float:
        return self.certain + (sum(self.scores) / len(self.scores) if self.scores else 0.0)


def best_option(knowledge: Knowledge, options: list[Option], seed: int) -> Option:
    """The winner of the race. Ties go to the earlier option."""
    if len(options) == 1:
        return options[0]
    rehearsal, stride = prepare(knowledge, seed)
    drawn = 0
    while len(options) > 1 and drawn < MOST_SCENARIOS and rehearsal.work < MOST_WORK:
        count = drawn or FIRST_ROUND
        drawn += count
        moves = [(_number(o.pose, stride), o.shoots) for o in options if o.pose is not None]
        scores = iter(rehearsal.scores(moves, count))
        for option in options:
            option.scores += [0.0] * count if option.pose is None else next(scores)
        leader = max(options, key=lambda option: option.expected)
        options = [leader, *[o for o in options if o is not leader and _may_overtake(o, leader)]]
    return options[0]


def _may_overtake(option: Option, leader: Option) -> bool:
    """Both met the same scenarios, so only the differences between their scores are noise."""
    count = len(leader.scores)
    lead = leader.expected - option.expected
    mean = lead - leader.certain + option.certain
    variance = max(0.0, dist(leader.scores, option.scores) ** 2 / count - mean**2)
    return STANDARD_ERRORS * sqrt(variance / (count - 1)) - lead > NEGLIGIBLE


def _number(pose: Pose, stride: int) -> int:
    return 4 * _cell(pose[0], stride) + HEADINGS[pose[1]]


def _cell(square: Square, stride: int) -> int:
    return square[1] * stride + square[0]


def prepare(knowledge: Knowledge, seed: int) -> tuple[Rehearsal, int]:
    """Rehearsals from what is known, and the stride of their cells."""
    track, journal = knowledge.track, knowledge.journal
    weights = sizes(journal)
    width, height = map(max, zip(*weights, strict=True))
    lone = track.briefing.wumpuses == 1
    chart = Chart(width, height, lone, track.rules.move_cost, track.rules.action_cost)
    stride = width + 2
    # A stench beside a kill may be the dead wumpus's, and is then no clue to a live one.
    struck = journal.struck.keys()
    clues = {s for s in journal.stenches if struck.isdisjoint((s, *track.neighbours(s)))}
    chart.note_walk(journal.visited, clues, journal.vacant)
    for square in knowledge.frontier:
        # Where a lone wumpus may lie dead still says something of the cave's size.
        no_wumpus = square in knowledge.wumpus_free and not (lone and journal.kills)
        chart.note_frontier(_cell(square, stride), square in knowledge.pit_free, no_wumpus)
    chart.fix(_cell(track.briefing.start, stride))
    rehearsal = Rehearsal(track, chart, len(journal.visited), journal.alive, pit_prior(journal))
    rehearsal.imagine(weights, seed)
    return rehearsal, stride
