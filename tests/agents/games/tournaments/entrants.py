"""Agents that misbehave in caves with a breeze at the start, and one that plays at random."""

import os
import random
import sys
import time


class Leaver:
    def act(self, percept):
        print("noise on standard output")
        print("noise on standard error", file=sys.stderr)
        return self.misbehave() if percept.breeze else "climb"

    def misbehave(self):
        return "climb"


class Raiser(Leaver):
    def misbehave(self):
        return 1 / 0


class Quitter(Leaver):
    def misbehave(self):
        sys.exit(0)


class Exiter(Leaver):
    def misbehave(self):
        os._exit(7)


class Hanger(Leaver):
    def misbehave(self):
        return sum(range(10**15))  # never lets go of the interpreter


class Babbler(Leaver):
    def misbehave(self):
        return "jump"


class Asker(Leaver):
    def misbehave(self):
        return input()


class Stayer(Leaver):
    def misbehave(self):
        return "left"


class Wanderer:
    def act(self, percept):
        return random.choice(list({"forward", "left", "grab", "shoot", "climb"}))


class SlowWanderer(Wanderer):
    def __init__(self):
        time.sleep(0.01)
