"""The exact chance of dying on each frontier square, from the knowledge base's probabilities.

The priors are the rules' own: each square but the start is a pit with the stated probability, and
the wumpuses and the gold are each placed uniformly over those squares. Given the cave's size the
three are independent. A hidden size is uniform over what the rules allow, and the risk is the
average over sizes, each weighted by how well it explains the percepts.
"""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator, Sequence
from fractions import Fraction
from functools import cache
from math import comb, isqrt

from tollens.agents.wumpus.journal import Journal
from tollens.agents.wumpus.sentences import symbol
from tollens.grammar import FALSE, And
from tollens.worlds.wumpus import Square

Size = tuple[int, int]
# How likely the percepts are in a cave of some size, and each square's chance of a hazard there.
Finding = tuple[float, dict[Square, float]]

# Where the rules leave the size open, a wall is taken to be about this near. No proof uses it.
UNSEEN_SQUARES = 8
# A cave file may hold a pit where the stated probability is 0, or lack one where it is 1.
LEAST_CHANCE = 1e-6


def pit_prior(journal: Journal) -> float:
    return min(max(journal.track.rules.pit_probability, LEAST_CHANCE), 1 - LEAST_CHANCE)


def sizes(journal: Journal) -> dict[Size, float]:
    """The sizes still possible, each weighted by the chance of the gold found so far."""
    track = journal.track
    if track.least == track.most:
        return {track.most: 1.0}
    briefing = track.briefing
    slack = UNSEEN_SQUARES + journal.kills + isqrt(max(briefing.wumpuses, briefing.gold))
    widths, heights = (
        range(least, min(most, least + slack) + 1)
        for least, most in zip(track.least, track.most, strict=True)
    )
    if not track.rules.square_cave:
        possible = [(width, height) for width in widths for height in heights]
    else:
        possible = list(zip(widths, heights, strict=True))
    placed = briefing.gold - (briefing.start in track.gold_seen)
    unfound = briefing.gold - len(track.gold_seen)
    weights = {}
    for width, height in possible:
        if ways := comb(width * height - len(journal.visited), unfound):
            weights[width, height] = ways / comb(width * height - 1, placed)
    return weights or {possible[-1]: 1.0}


def hazards(
    journal: Journal, frontier: Collection[Square]
) -> Iterator[tuple[float, dict[Square, float], dict[Square, float]]]:
    """For each size, its weight and the squares' chances of a pit and of a live wumpus."""
    pits, wumpuses = PitOdds(journal, frontier), WumpusOdds(journal, frontier)
    weights = sizes(journal)
    for size, weight in weights.items():
        breezes, pit = pits.given(size)
        stenches, wumpus = wumpuses.given(size) if journal.alive or len(weights) > 1 else (1, {})
        yield weight * (breezes * stenches), pit, wumpus


def exact_risks(journal: Journal, frontier: Collection[Square]) -> dict[Square, float]:
    """The chance that a step towards each square is fatal. A step into a wall is not."""
    total = 0.0
    deadly = dict.fromkeys(frontier, 0.0)
    for weight, pit, wumpus in hazards(journal, frontier):
        total += weight
        for square in frontier:
            deadly[square] += weight * (1 - (1 - pit.get(square, 0)) * (1 - wumpus.get(square, 0)))
    return {square: share / total for square, share in deadly.items()}


def beyond(size: Size, squares: Iterable[Square]) -> tuple[Square, ...]:
    return tuple([(x, y) for x, y in squares if x > size[0] or y > size[1]])


class PitOdds:
    """Sizes that leave the same frontier squares outside share one answer."""

    def __init__(self, journal: Journal, frontier: Collection[Square]) -> None:
        self._kb = journal.kb
        self._prior = pit_prior(journal)
        self._names = {square: symbol("P", square).name for square in frontier}
        self._priors = dict.fromkeys(self._names.values(), self._prior)
        self._found: dict[tuple[Square, ...], Finding] = {}

    def given(self, size: Size) -> Finding:
        outside = beyond(size, self._names)
        if outside not in self._found:
            self._found[outside] = self._find(outside)
        return self._found[outside]

    def _find(self, outside: Sequence[Square]) -> Finding:
        if not outside:
            return 1.0, self._chances()
        no_pits = And(*[~symbol("P", square) for square in outside])
        chance = float(self._kb.probability(no_pits, self._priors))
        if not chance:
            return 0.0, {}
        with self._kb.assuming(no_pits):  # In this size that is no luck, so its prior is undone.
            return chance / (1 - self._prior) ** len(outside), self._chances()

    def _chances(self) -> dict[Square, float]:
        chances = self._kb.probabilities(list(self._priors), self._priors)
        return {square: float(chances[name]) for square, name in self._names.items()}


class WumpusOdds:
    """A fixed number of wumpuses is not an independent prior, so models are counted by size.

    Give each suspect the odds `base`. A model with k wumpuses then weighs `base ** k`, and with a
    base above every count, digit k of a total weight is the number of such models. Each extends to
    a whole cave in as many ways as the other wumpuses fit the squares that nothing is known of.
    """

    def __init__(self, journal: Journal, frontier: Collection[Square]) -> None:
        self._journal = journal
        self._suspects = list(journal.suspects)
        self._threats = [s for s in self._suspects if s in frontier] if journal.alive else []
        self._base = 2 << len(self._suspects)
        self._names = [symbol("W", square).name for square in self._suspects]
        self._priors = dict.fromkeys(self._names, Fraction(self._base, self._base + 1))
        self._weights = cache(self._weigh)

    def given(self, size: Size) -> Finding:
        journal, area = self._journal, size[0] * size[1]
        outside = beyond(size, self._suspects)
        unknown = area - len(self._suspects) + len(outside)
        unknown -= len(journal.vacant) - len(beyond(size, journal.vacant))
        total, each = self._weights(outside)
        caves = self._caves(total, unknown)
        if not caves:
            return 0.0, {}
        chances = {square: self._caves(each[square], unknown) / caves for square in each}
        return caves / comb(area - 1, journal.track.briefing.wumpuses), chances

    def _caves(self, weight: int, unknown: int) -> int:
        caves = 0
        for elsewhere in range(self._journal.track.briefing.wumpuses, -1, -1):
            weight, models = divmod(weight, self._base)
            if models:
                caves += models * comb(unknown, elsewhere)
        return caves

    def _weigh(self, outside: Sequence[Square]) -> tuple[int, dict[Square, int]]:
        """The weight of all models, and of those with a live wumpus on each frontier suspect."""
        if not self._suspects:
            return 1, {}
        journal, kb = self._journal, self._journal.kb
        with kb.assuming(*[~symbol("W", square) for square in outside]):
            model = kb.ask(FALSE, backend="cdcl").counter_model
            if model is None:
                return 0, {}
            # Any one model gives the total: its own weight, over its probability.
            literals = [symbol("W", square) for square in self._suspects]
            this_model = And(*[w if model[w.name] else ~w for w in literals])
            total = self._base ** sum(map(model.__getitem__, self._names)) / kb.probability(
                this_model, self._priors
            )
            live = {s: symbol("W", s, journal.struck.get(s, 0)).name for s in self._threats}
            chances = kb.probabilities(list(live.values()), self._priors) if live else {}
        return int(total), {square: int(total * chances[name]) for square, name in live.items()}
