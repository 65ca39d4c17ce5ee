"""A product configurator for the terminal, on a KB file or a DIMACS file with named options.

    python examples/configurator.py [MODEL [COSTS]]

COSTS is a JSON file such as {"Sunroof": 900}. Without it, each option costs 1.
"""

import json
import sys
from difflib import get_close_matches
from itertools import islice
from pathlib import Path

from tollens import KnowledgeBase, Not, Symbol, TollensError
from tollens.grammar import read_kb

HELP = """\
pick NAME, refuse NAME   choose for or against an option
undo NAME                take that choice back
show [TEXT]              the options that are decided, or all whose names hold TEXT
why NAME                 why an option is forced or ruled out
allow NAME               the smallest changes to your choices that allow it
complete                 the cheapest product that fits your choices
quit"""
CAR = Path(__file__).with_name("car.kb")
SHOWN = 12


def listed(names):
    more = f" and {len(names) - SHOWN} more" if len(names) > SHOWN else ""
    return ", ".join(names[:SHOWN]) + more


class Configurator:
    """The KB holds the maker's rules, and one more sentence for each of the user's choices."""

    def __init__(self, path, costs=None):
        self.kb = KnowledgeBase(*read_kb(path, names=True).statements)
        self.options = self.kb.symbols
        self.costs = costs or {Symbol(name): 1 for name in self.options}
        self.choices = {}
        self.decided = self.kb.forced()

    def option(self, name):
        if name not in self.options:
            near = get_close_matches(name, self.options, 1)
            raise TollensError(f"there is no option '{name}'" + f"; try {listed(near)}" * len(near))
        return Symbol(name)

    def pick(self, name, value=True):
        option = self.option(name)
        if self.decided.get(name, value) != value:
            self.why(name)
            self.allow(name, value)
        elif name not in self.choices:
            self.choices[name] = option if value else Not(option)
            self.kb.tell(self.choices[name])
            self.show_changes()

    def refuse(self, name):
        self.pick(name, False)

    def undo(self, name):
        if name not in self.choices:
            raise TollensError(f"you have made no choice about '{name}'")
        self.kb.retract(self.choices.pop(name))
        self.show_changes()

    def show_changes(self):
        before, self.decided = self.decided, self.kb.forced()
        self.show_states(
            [name for name in self.options if before.get(name) != self.decided.get(name)]
        )

    def show(self, text):
        self.show_states([n for n in self.options if text in n] if text else list(self.decided))

    def show_states(self, names):
        for heading, value in (("forced", True), ("ruled out", False), ("open", None)):
            if some := [name for name in names if self.decided.get(name) is value]:
                print(f"{heading}: {listed(some)}")

    def why(self, name):
        option = self.option(name)
        if name not in self.decided:
            print(f"{name} is open: you may pick it or refuse it")
            return
        print(f"{name} is {'forced' if self.decided[name] else 'ruled out'} by:")
        for sentence in self.kb.explain(option if self.decided[name] else Not(option)):
            print(
                "  your choice" if sentence in self.choices.values() else "  the rule   ", sentence
            )

    def allow(self, name, value=True):
        wish = self.option(name) if value else Not(self.option(name))
        choices = list(self.choices.values())
        with self.kb.assuming(wish):
            try:
                repairs = list(islice(self.kb.repairs(choices), 3))
            except TollensError:  # The rules clash with the wish, whatever is undone.
                print("no change to your choices allows that")
                return
        for repair in repairs:
            names = [name for name, choice in self.choices.items() if choice in repair]
            print(f"to allow that, undo {listed(names)}" if repair else "that is allowed already")

    def complete(self, _):
        best = self.kb.best(self.costs)
        chosen = [name for name, value in best.model.items() if value]
        print(f"the least cost is {best.cost}, for {len(chosen)} options:", *chosen, sep="\n  ")


def main(model=CAR, costs=None):
    product = Configurator(model, costs and json.loads(Path(costs).read_text(encoding="utf-8")))
    print(f"{len(product.options)} options, of which the rules decide {len(product.decided)}")
    print(HELP)
    while True:
        command, _, name = input("> ").strip().partition(" ")
        if command == "quit":
            return
        try:
            if command in ("pick", "refuse", "undo", "show", "why", "allow", "complete"):
                getattr(product, command)(name.strip())
            elif command:
                print(HELP)
        except TollensError as error:
            print(f"error: {error}")


if __name__ == "__main__":
    try:
        main(*sys.argv[1:3])
    except (EOFError, KeyboardInterrupt):
        print()
    except (TollensError, OSError, ValueError) as error:
        sys.exit(f"error: {error}")
