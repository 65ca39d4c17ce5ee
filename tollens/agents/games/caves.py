"""Random caves by the generator's name. `no-guess` is here because it needs an agent."""

from __future__ import annotations

from dataclasses import replace

from tollens.agents.games.game import play
from tollens.agents.games.loading import load_agent
from tollens.errors import TollensError
from tollens.worlds.wumpus import Cave, Outcome, Rules, get_rules, random_cave, solvable_cave
from tollens.worlds.wumpus.cave import Size
from tollens.worlds.wumpus.generators import draw_until, reachable

GENERATORS = ("book", "solvable", "no-guess")
SEED_STRIDE = 10**9


def no_guess_cave(
    size: Size = (4, 4), pits: float = 0.2, seed: int = 0, rules: Rules | str = "book"
) -> Cave:
    """A random cave that takes no guess to win: `cautious` gets its gold under these rules."""
    told = replace(get_rules(rules), pit_probability=pits)
    cautious = load_agent("cautious")

    def needs_no_guess(cave: Cave) -> bool:
        return _may_need_no_guess(cave) and play(cautious, cave, told).outcome is Outcome.GOLD

    return draw_until(needs_no_guess, size, pits, seed)


def _may_need_no_guess(cave: Cave) -> bool:
    """A cheap test that spares most games: no breeze at the start, and no pit bars the gold."""
    calm = cave.pits.isdisjoint(cave.neighbours(cave.start))
    return calm and cave.gold <= reachable(replace(cave, wumpuses=frozenset()))


def generate(generator: str, size: Size, rules: Rules, seed: int) -> Cave:
    """A cave with the pit probability that the rules state."""
    if generator == "book":
        return random_cave(size, rules.pit_probability, seed)
    if generator == "solvable":
        return solvable_cave(size, rules.pit_probability, seed)
    if generator == "no-guess":
        return no_guess_cave(size, rules.pit_probability, seed, rules)
    raise TollensError(
        f"there is no generator called {generator!r}; choose from {', '.join(GENERATORS)}"
    )


def game_seed(seed: int, index: int) -> int:
    """The seed of one game in a series. Series with different seeds share no game."""
    return seed * SEED_STRIDE + index
