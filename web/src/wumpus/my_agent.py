"""It enters only squares that it has proved safe."""

from tollens import KnowledgeBase
from tollens.agents import Thought


class MyAgent:
    def __init__(self, briefing):
        self.kb = KnowledgeBase()
        self.size = briefing.size or (99, 99)  # may be hidden
        self.path = [briefing.start]  # the way back out
        self.facing = briefing.facing
        self.tried, self.safe = set(), set()
        self.has_gold = False

    def tell(self, square, percept):
        self.kb.tell("~P{0},{1} & ~W{0},{1}".format(*square))
        signs = {"P": percept.breeze, "W": percept.stench}
        for danger, sensed in signs.items():
            near = " | ".join(f"{danger}{x},{y}" for x, y in self.beside(square))
            sentence = near if sensed else f"~({near})"
            self.kb.tell(sentence)
            print("Told", sentence)

    def ask(self, square):
        for x, y in self.beside(square):
            if self.kb.ask(f"~P{x},{y} & ~W{x},{y}"):
                self.safe.add((x, y))

    def act(self, percept):
        """Return forward, left, right, grab, shoot or climb."""
        here = self.path[-1]
        if here not in self.tried:
            self.tried.add(here)
            if percept.bump:  # that square was a wall
                self.path.pop()
                here = self.path[-1]
            else:
                self.tell(here, percept)
        self.ask(here)
        if percept.glitter:
            self.has_gold, self.reason = True, "It glitters."
            return "grab"
        new = self.safe.intersection(self.beside(here)) - self.tried
        if new and not self.has_gold:
            self.reason = f"{max(new)} is proved safe."
            return self.follow([*self.path, max(new)])
        self.reason = "Going back."
        if len(self.path) > 1:
            return self.follow(self.path[:-1])
        return "climb"

    def follow(self, path):
        """Turn towards the last square of the path, or enter it."""
        if self.facing.ahead(self.path[-1]) != path[-1]:
            self.facing = self.facing.left
            return "left"
        self.path = path
        return "forward"

    def beside(self, square):
        (x, y), (width, height) = square, self.size
        around = (x + 1, y), (x, y + 1), (x - 1, y), (x, y - 1)
        return [(a, b) for a, b in around if 0 < a <= width and 0 < b <= height]

    def thought(self):
        """What the board shows."""
        return Thought(self.reason, dict.fromkeys(self.safe, "safe"))
