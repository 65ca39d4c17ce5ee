"""An agent of your own: it walks straight on until something smells or blows, then goes home.

Watch it:    tollens wumpus run --agent examples/wumpus_agent.py:Timid
Compare it:  tollens wumpus bench --agent examples/wumpus_agent.py:Timid --agent hybrid
"""

from tollens.agents import play
from tollens.worlds.wumpus import Action, Briefing, Percept, random_cave


class Timid:
    def __init__(self, briefing: Briefing) -> None:
        self.distance = 0
        self.plan: list[Action] = []
        self.reason = ""  # optional: the displays show it

    def act(self, percept: Percept) -> Action:
        if not self.plan and not percept.names():
            self.distance += 1
            self.reason = "Nothing sensed, so the next square is safe."
            return Action.FORWARD
        if not self.plan:
            steps = self.distance - percept.bump
            way_back = [Action.LEFT, Action.LEFT] + [Action.FORWARD] * steps if steps else []
            self.plan = [Action.GRAB] * percept.glitter + way_back + [Action.CLIMB]
            self.reason = "Far enough: going home."
        return self.plan.pop(0)


if __name__ == "__main__":
    for seed in range(5):
        result = play(Timid, random_cave(seed=seed))
        print(f"cave {seed}: {result.outcome}, score {result.score}")
