"""A knowledge-based agent: it enters only squares that it has proved safe.

It needs rules that give the size of the cave, as the default ones do.

Watch it:    tollens wumpus run --agent examples/explorer.py
Compare it:  tollens wumpus bench --agent examples/explorer.py --agent hybrid
"""

from tollens import KnowledgeBase
from tollens.worlds.wumpus import Direction


class Explorer:
    def __init__(self, briefing):
        self.kb = KnowledgeBase()
        self.width, self.height = briefing.size
        self.path, self.facing = [briefing.start], briefing.facing
        self.visited, self.has_gold = set(), False

    def act(self, percept):
        here = self.path[-1]
        if here not in self.visited:
            self.learn(here, percept)
        if percept.glitter:
            self.has_gold = True
            return "grab"
        options = [s for s in self.beside(here) if s not in self.visited and self.is_safe(*s)]
        exploring = options and not self.has_gold
        if not exploring and len(self.path) == 1:
            return "climb"
        target = options[0] if exploring else self.path[-2]
        if self.facing.ahead(here) != target:
            self.facing = self.facing.left
            return "left"
        self.path = [*self.path, target] if exploring else self.path[:-1]
        return "forward"

    def learn(self, square, percept):
        self.visited.add(square)
        self.kb.tell("~Pit{0},{1} & ~Wumpus{0},{1}".format(*square))
        for danger, sensed in ("Pit", percept.breeze), ("Wumpus", percept.stench):
            nearby = " | ".join(f"{danger}{x},{y}" for x, y in self.beside(square))
            self.kb.tell(nearby if sensed else f"~({nearby})")

    def is_safe(self, x, y):
        return self.kb.ask(f"~Pit{x},{y} & ~Wumpus{x},{y}")

    def beside(self, square):
        around = [direction.ahead(square) for direction in Direction]
        return [(x, y) for x, y in around if 1 <= x <= self.width and 1 <= y <= self.height]
