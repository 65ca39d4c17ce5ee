# cython: infer_types=True
"""Local search that goes from model to model, by chains of flips.

A *rule* says that the weights of its true literals reach some sum, as a clause does with weights
and a sum of 1. A *tally* has a cost for each number of its literals that may be true.

A *chain* flips a variable at random, and then others to mend the rules that it breaks. If all rules
hold but the cost has risen too far, it flips one that wins back a tally's loss, and mends again. So
a shift that one nurse gives up passes to another, who gives up a third. No variable is flipped
twice. The chain is kept if it ends in a model that is cheap enough, and is otherwise undone.

Invariants: between chains `values` is a model, and costs `excess` more than `best`, which is the
cheapest so far. They differ only in the variables that are `strayed[:strayed_count]`.
"""

from __future__ import annotations

from array import array
from math import log
from random import Random
from typing import TYPE_CHECKING

from tollens.compiled import stopwatch
from tollens.kb.backends.buffers import END, zeros

if TYPE_CHECKING:
    from tollens.kb.backends.buffers import Ints

try:
    import cython
except ImportError:
    from tollens import compiled as cython

MOST_CHOICES = 12  # In one chain. Flips that a rule leaves no choice about are not counted.
CANDIDATES = 8  # For one choice.
QUANTILES = 1024
NOTHING, DEAD_END = -1, -2


class Rows:
    """Lists of literals with a number at each place, and the places where each literal stands.

    Row `r` has the places `starts[r]` to `starts[r + 1]`. A literal has the items `firsts[code]` to
    `firsts[code + 1]` of `rows` and of `weights`, which repeats the numbers in that order.
    """

    def __init__(self, codes: Ints, numbers: Ints, variables: int) -> None:
        """`codes` is as `buffers.encode` gives it, and `numbers` has an item for each literal."""
        size = len(numbers)
        self.count = len(codes) - size
        self.numbers = numbers
        self.starts, self.firsts = zeros(self.count + 1), zeros(2 * variables + 3)
        self.literals, self.rows, self.weights = zeros(size), zeros(size), zeros(size, "q")
        self.index(codes)

    def index(self, codes: Ints) -> int:
        row, end = 0, END
        for index in range(len(codes)):
            if codes[index] == end:
                row += 1
                self.starts[row] = index + 1 - row
            else:
                self.literals[index - row] = codes[index]
                self.firsts[codes[index]] += 1
        for code in range(1, len(self.firsts)):
            self.firsts[code] += self.firsts[code - 1]
        for row in range(self.count):
            for place in range(self.starts[row], self.starts[row + 1]):
                self.firsts[self.literals[place]] -= 1
                item = self.firsts[self.literals[place]]
                self.rows[item], self.weights[item] = row, self.numbers[place]
        return 0


class Chains:
    """A rule's numbers are weights. A tally's are *steps*: what each further true literal adds.

    `model` must keep the rules, whose sums are `needs`. `step` is a typical rise in cost.
    """

    def __init__(
        self, rules: Rows, needs: Ints, tallies: Rows, model: bytes, step: int, seed: int
    ) -> None:
        self.rules, self.tallies, self.step = rules, tallies, step
        self.variables = len(model) - 1
        self.values, self.best = array("i", list(model)), array("i", list(model))
        self.slacks, self.counts = zeros(len(needs), "q"), zeros(self.tallies.count)
        self.chain, self.in_chain = zeros(len(model)), zeros(len(model))
        self.strayed, self.has_strayed = zeros(len(model)), zeros(len(model))
        in_rules, in_tallies = len(self.rules.literals), len(self.tallies.literals)
        self.broken, self.losses = zeros(in_rules), zeros(in_tallies)
        self.candidates = zeros(in_rules + in_tallies)
        self.rises = array("d", [-log((n + 0.5) / QUANTILES) for n in range(QUANTILES)])
        self.quantiles, self.most_choices, self.sampled = QUANTILES, MOST_CHOICES, CANDIDATES
        self.length = self.broken_count = self.loss_count = self.strayed_count = 0
        self.excess = self.ticks = self.largest_step = 0
        self.random_state = Random(seed).randrange(1, 2**31 - 1)
        self.count_true(needs)

    def count_true(self, needs: Ints) -> int:
        rules, tallies = self.rules, self.tallies
        for rule in range(rules.count):
            self.slacks[rule] = -needs[rule]
            for place in range(rules.starts[rule], rules.starts[rule + 1]):
                self.slacks[rule] += rules.numbers[place] * self.is_true(rules.literals[place])
        for tally in range(tallies.count):
            for place in range(tallies.starts[tally], tallies.starts[tally + 1]):
                self.counts[tally] += self.is_true(tallies.literals[place])
                step = max(tallies.numbers[place], -tallies.numbers[place])
                self.largest_step = max(self.largest_step, step)
        return 0

    def cheapest(self) -> bytes:
        return bytes(list(self.best))

    def advance(self, temperature: float, work: int) -> int:
        """Try chains for `work` ticks. A rise in cost is kept with chance e^(-rise/temperature)."""
        last_tick = self.ticks + work
        with cython.nogil:
            while self.ticks < last_tick:
                rise = temperature * self.rises[self.random_below(self.quantiles)]
                if self.try_chain(self.excess + rise):
                    self.keep_chain()
                else:
                    self.undo_chain()
        return 0

    def try_chain(self, limit: float) -> bool:
        """Whether it reaches a model whose excess is within `limit`."""
        self.length = self.broken_count = self.loss_count = 0
        self.extend(1 + self.random_below(self.variables))
        for _ in range(self.most_choices):
            rule = self.mend_forced()
            if rule == DEAD_END or self.excess > limit + self.largest_step:
                return False
            if rule != NOTHING:
                count = self.list_false(rule)
            elif self.excess > limit:
                count = self.list_winning_back()
            else:
                return True
            if count == 0:
                return False
            self.extend(self.choose(count))
        return False

    def mend_forced(self) -> int:
        """Mend each broken rule that has one way left. Give the shortest of the rest, if any."""
        shortest, length = NOTHING, -1
        while length < self.length:
            shortest, length, fewest, kept, index = NOTHING, self.length, 0, 0, 0
            while index < self.broken_count:
                rule = self.broken[index]
                index += 1
                if self.slacks[rule] >= 0:
                    continue
                count = self.list_false(rule)
                if count == 0:
                    return DEAD_END
                if count == 1:
                    self.extend(self.candidates[0])
                elif shortest == NOTHING or count <= fewest:
                    shortest, fewest = rule, count
                self.broken[kept] = rule
                kept += 1
            self.broken_count = kept
        return shortest

    def list_false(self, rule: int) -> int:
        """Make the variables that may help `rule` the candidates, and count them."""
        count = 0
        self.ticks += self.rules.starts[rule + 1] - self.rules.starts[rule]
        for place in range(self.rules.starts[rule], self.rules.starts[rule + 1]):
            literal = self.rules.literals[place]
            self.candidates[count] = literal >> 1
            count += 1 - (self.is_true(literal) | self.in_chain[literal >> 1])
        return count

    def list_winning_back(self) -> int:
        """Likewise, those that may win back the chain's greatest loss on a tally."""
        worst, greatest = NOTHING, 1
        for index in range(self.loss_count):
            tally, has_grown = self.losses[index] >> 1, self.losses[index] & 1
            place = self.tallies.starts[tally] + self.counts[tally] - has_grown
            if self.tallies.starts[tally] <= place < self.tallies.starts[tally + 1]:
                loss = self.tallies.numbers[place] * (2 * has_grown - 1)
                if loss >= greatest:
                    worst, greatest = self.losses[index], loss
        if worst == NOTHING:
            return 0
        count, tally = 0, worst >> 1
        self.ticks += self.tallies.starts[tally + 1] - self.tallies.starts[tally]
        for place in range(self.tallies.starts[tally], self.tallies.starts[tally + 1]):
            literal = self.tallies.literals[place]
            if self.is_true(literal) == worst & 1 and not self.in_chain[literal >> 1]:
                self.candidates[count] = literal >> 1
                count += 1
        return count

    def choose(self, count: int) -> int:
        """Of a few of the `count` candidates, the one that does least harm, give or take a step."""
        choice = least = 0
        for left in range(count, max(count - self.sampled, 0), -1):
            index = self.random_below(left)
            variable = self.candidates[index]
            self.candidates[index] = self.candidates[left - 1]
            harm = self.harm(variable) + (self.step * self.random_below(256) >> 8)
            if choice == 0 or harm < least:
                choice, least = variable, harm
        return choice

    def harm(self, variable: int) -> int:
        """What a flip adds to the cost, with half a step for each rule that it breaks."""
        rising = 2 * variable + self.values[variable]
        falling = rising ^ 1
        breaks = cost = 0
        self.ticks += self.rules.firsts[2 * variable + 2] - self.rules.firsts[2 * variable]
        for item in range(self.rules.firsts[rising], self.rules.firsts[rising + 1]):
            breaks -= self.slacks[self.rules.rows[item]] < 0
        for item in range(self.rules.firsts[falling], self.rules.firsts[falling + 1]):
            breaks += self.slacks[self.rules.rows[item]] < self.rules.weights[item]
        for item in range(self.tallies.firsts[rising], self.tallies.firsts[rising + 1]):
            tally = self.tallies.rows[item]
            cost += self.tallies.numbers[self.tallies.starts[tally] + self.counts[tally]]
        for item in range(self.tallies.firsts[falling], self.tallies.firsts[falling + 1]):
            tally = self.tallies.rows[item]
            cost -= self.tallies.numbers[self.tallies.starts[tally] + self.counts[tally] - 1]
        return cost + breaks * (self.step >> 1)

    def extend(self, variable: int) -> int:
        self.chain[self.length] = variable
        self.length += 1
        self.in_chain[variable] = 1
        return self.flip(variable, True)

    def flip(self, variable: int, noting: bool) -> int:
        """If `noting`, list the rules that break, and the tallies that lose."""
        rising = 2 * variable + self.values[variable]
        falling = rising ^ 1
        self.values[variable] ^= 1
        self.ticks += 8 + self.rules.firsts[2 * variable + 2] - self.rules.firsts[2 * variable]
        self.ticks += self.tallies.firsts[2 * variable + 2] - self.tallies.firsts[2 * variable]
        for item in range(self.rules.firsts[rising], self.rules.firsts[rising + 1]):
            self.slacks[self.rules.rows[item]] += self.rules.weights[item]
        for item in range(self.rules.firsts[falling], self.rules.firsts[falling + 1]):
            rule = self.rules.rows[item]
            if noting and 0 <= self.slacks[rule] < self.rules.weights[item]:
                self.broken[self.broken_count] = rule
                self.broken_count += 1
            self.slacks[rule] -= self.rules.weights[item]
        for item in range(self.tallies.firsts[rising], self.tallies.firsts[rising + 1]):
            self.recount(self.tallies.rows[item], 1, noting)
        for item in range(self.tallies.firsts[falling], self.tallies.firsts[falling + 1]):
            self.recount(self.tallies.rows[item], 0, noting)
        return 0

    def recount(self, tally: int, grows: int, noting: bool) -> int:
        start, change = self.tallies.starts[tally], 2 * grows - 1
        self.counts[tally] += change
        loss = change * self.tallies.numbers[start + self.counts[tally] - grows]
        self.excess += loss
        if noting and loss > 0 and self.tallies.starts[tally + 1] > start + 1:
            self.losses[self.loss_count] = 2 * tally + grows
            self.loss_count += 1
        return 0

    def undo_chain(self) -> int:
        for index in range(self.length):
            self.in_chain[self.chain[index]] = 0
            self.flip(self.chain[index], False)
        return 0

    def keep_chain(self) -> int:
        for index in range(self.length):
            variable = self.chain[index]
            self.in_chain[variable] = 0
            if not self.has_strayed[variable]:
                self.has_strayed[variable] = 1
                self.strayed[self.strayed_count] = variable
                self.strayed_count += 1
        if self.excess < 0:
            for index in range(self.strayed_count):
                variable = self.strayed[index]
                self.best[variable], self.has_strayed[variable] = self.values[variable], 0
            self.excess = self.strayed_count = 0
        return 0

    def is_true(self, literal: int) -> int:
        return self.values[literal >> 1] ^ literal & 1

    def random_below(self, bound: int) -> int:
        """Park and Miller's generator, as in `walksat`."""
        self.random_state = self.random_state * 48271 % 2147483647
        return self.random_state * bound >> 31


stopwatch.watch(Chains, "advance")
