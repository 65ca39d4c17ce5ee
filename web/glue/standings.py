"""The user's agent beside `hybrid`, in the caves that `tollens wumpus bench` draws."""

from __future__ import annotations

import json
from collections.abc import Iterator
from functools import cache

from tollens.agents import Report, load_agent, play
from tollens.agents.games.caves import game_seed, generate
from tollens.agents.games.tournaments.results import GameRecord
from tollens.worlds.wumpus import Cave, Outcome, Rules
from web.glue import blocks
from web.glue.blocks import Block, State
from web.glue.caves import rules_of

GAMES = 200
SIZE = (4, 4)


def contest(rules: Rules) -> Iterator[tuple[int, Cave]]:
    """Each game's seed and cave."""
    for index in range(GAMES):
        seed = game_seed(0, index)
        yield seed, generate("book", SIZE, rules, seed)


def standings(state: State) -> list[Block]:
    """The table for the `records` that `own_agent.own_scores` made."""
    rules = rules_of(state)
    own = [
        GameRecord(score, outcome and Outcome(outcome), steps)
        for score, outcome, steps in json.loads(state["records"])
    ]
    report = Report([""] * GAMES, {"Yours": own, "hybrid": _hybrid(rules)})
    both, (lead,) = report.standings(), report.differences()
    rows = [
        blocks.row("Mean score", *[f"{each.mean:.2f}" for each in both]),
        blocks.row("Standard error", *[f"{each.stderr:.2f}" for each in both]),
        blocks.row("Won the gold", *[f"{each.gold_rate:.1%}" for each in both]),
        blocks.row("Died", *[f"{each.death_rate:.1%}" for each in both]),
        blocks.row("Never left", *[each.limits for each in both]),
        blocks.row("Failed, scored as a death", *[each.failures for each in both]),
    ]
    command = f"--agent my_agent.py --agent hybrid --games {GAMES} --rules {rules.name}"
    return [
        blocks.table(
            [(f"{GAMES} caves", "words"), *[(each.name, "number") for each in both]], rows
        ),
        blocks.paragraph(
            f"Cave by cave, your score minus hybrid's averages {lead.mean:+.2f}, "
            f"with a standard error of {lead.stderr:.2f}."
        ),
        blocks.paragraph(f"In a terminal: tollens wumpus bench {command}", "aside"),
    ]


@cache
def _hybrid(rules: Rules) -> list[GameRecord]:
    hybrid = load_agent("hybrid")
    results = [play(hybrid, cave, rules) for _, cave in contest(rules)]
    return [GameRecord(each.score, each.outcome, len(each.actions)) for each in results]
