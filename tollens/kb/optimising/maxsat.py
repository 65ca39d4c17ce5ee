"""The cheapest model of some clauses, by the core-guided algorithm OLL.

A *wish* is a literal with a *weight*, which a model pays if the literal is false in it. The search
assumes every wish. If there is no such model, it gets a core: wishes of which one at least must
fail. The lightest weight in the core is then sure to be paid. It moves from each of those wishes
to the *lower bound*, and a new wish of that weight says that no second one fails. When that wish
is in a core in its turn, another says that no third one fails, and so on.

Throughout, a model costs at least the lower bound plus the weights of the wishes that it fails, and
one that fails none costs just the lower bound. So that model is a cheapest one.

A `tally` gives ladders of wishes, which are taken up in the same way: the next wish is made once
the one before it has been in a core.

Four refinements make it quick, and give good models on the way:

- *Stratification*: heavy wishes are assumed first, and lighter ones join when those have a model.
- *Delay*: new wishes wait until the old ones have a model, so that cores are small and disjoint.
- *Hardening*: a wish becomes a clause if failing it costs more than the best model so far.
- *Rivals*: of wishes that exclude one another in pairs, all but one fail, which needs no search.
"""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from itertools import compress, islice

from tollens.grammar.clauses.linear import Constraint, Linear
from tollens.kb.optimising.tally import Ladder, Tally
from tollens.kb.optimising.totalizer import Totalizer
from tollens.kb.sat.cores import Shrinker
from tollens.kb.sat.oracle import Oracle

LONGEST_SHRUNK = 300  # Shrinking a core takes time that grows with the square of its length.
STRATUM_RATIO = 2
MOST_RIVALS = 1000  # In one linear constraint, since each is noted as a rival of every other.


class Optimiser:
    """`wishes` maps literals to whole weights above 0. `best` is the cheapest model so far.

    A model also pays its excess on each of the `tallies`.
    """

    def __init__(
        self, oracle: Oracle, wishes: Mapping[int, int], tallies: Sequence[Tally] = ()
    ) -> None:
        self.best: bytes | None = None
        self.upper = self.lower = 0
        self._oracle = oracle
        self._assumed: dict[int, int] = {}
        self._waiting = Counter(wishes)
        self._delayed: list[tuple[Totalizer, int, int]] = []  # A count to stay below; its weight.
        self._counts: dict[int, tuple[Totalizer, int]] = {}  # What each new wish stands for.
        self._tallies = tallies
        self._climbing = [ladder for tally in tallies for ladder in tally.ladders(oracle)]
        self._ladders: dict[int, Ladder] = {}  # By the last wish that each gave.
        steps = [max(map(abs, tally.steps)) for tally in tallies]
        self._threshold = max([*wishes.values(), *steps], default=1)
        self._all_false = sum(weight for wish, weight in wishes.items() if wish > 0)
        self._if_true = [0] * (oracle.variables + 1)
        for wish, weight in wishes.items():
            self._if_true[abs(wish)] += -weight if wish > 0 else weight

    def cost(self, model: bytes) -> int:
        excess = sum([tally.excess(model) for tally in self._tallies])
        return self._all_false + sum(compress(self._if_true, model)) + excess

    def offer(self, model: bytes | None) -> bool:
        """Keep `model` if it is the cheapest so far; whether there is one."""
        if model is not None:
            cost = self.cost(model)
            if self.best is None or cost < self.upper:
                self.best, self.upper = model, cost
        return model is not None

    def merge_rivals(self, clauses: Iterable[Constraint]) -> None:
        """Before the search, replace each group of rivals by wishes that the first few hold one."""
        weights = self._waiting
        for group in _rival_groups(clauses, weights):
            own = [weights.pop(wish) for wish in group]
            self.lower += sum(own[1:])
            any_so_far = group[0]
            for wish, weight, lighter in zip(group, own, [*own[1:], 0], strict=True):
                if wish != any_so_far:
                    before, any_so_far = any_so_far, self._oracle.new_variable()
                    self._oracle.add([(-any_so_far, before, wish)])
                if weight > lighter:
                    weights[any_so_far] = weight - lighter

    def minimum(self, *, last: bool) -> bytes | None:
        """A cheapest model, or None if there is no model.

        Unless this is the `last` call, clauses may be added to the oracle before the next.
        """
        self.best = None
        return self.close_in(last=last)

    def close_in(self, *, last: bool) -> bytes | None:
        """As `minimum`, but from the `best` so far. It can be called again after a timeout."""
        if self.best is None or not self._assumed:
            self._admit()
        while self.best is None or self.lower < self.upper:
            self._oracle.check_time()
            if (model := self._oracle.model(self._assumed)) is None:
                core = self._oracle.core()
                if self.best is None and not self.offer(self._oracle.model()):
                    return None
                self._relax(self._shrunk(core))
            else:
                self.offer(model)
                if last:
                    self._harden(self.upper - self.lower)
                if not (self._delayed or self._climbing):
                    heaviest = max(self._waiting.values(), default=0)
                    self._threshold = heaviest // STRATUM_RATIO
                self._admit()
        return self.best

    def keep_to_minimum(self) -> None:
        """Add clauses that leave only the models that cost the lower bound."""
        self._admit()
        self._harden(0)

    def _shrunk(self, core: list[int]) -> list[int]:
        if len(core) > LONGEST_SHRUNK:
            return core
        core.sort(key=self._assumed.__getitem__, reverse=True)
        return Shrinker(self._oracle, core).shrunk(minimal=False)

    def _relax(self, core: Sequence[int]) -> None:
        paid = min(self._assumed[wish] for wish in core)
        self.lower += paid
        for wish in core:
            self._assumed[wish] -= paid
            if self._assumed[wish] < max(self._threshold, 1) and (rest := self._assumed.pop(wish)):
                self._waiting[wish] = rest
            if wish in self._counts:
                totalizer, count = self._counts[wish]
                self._delayed.append((totalizer, count + 1, paid))
            if wish in self._ladders:
                self._climbing.append(self._ladders.pop(wish))
        failures = [-wish for wish in core]
        self._oracle.add([tuple(failures)])
        self._delayed.append((Totalizer(failures, self._oracle), 2, paid))

    def _admit(self) -> None:
        """Make the delayed wishes, and assume all that are heavy enough."""
        while self._climbing:
            self._oracle.check_time()
            ladder = self._climbing.pop()
            for wish, weight in islice(ladder, 1):
                self._ladders[wish] = ladder
                self._waiting[wish] += weight + self._assumed.pop(wish, 0)
        for totalizer, count, weight in self._delayed:
            if count <= totalizer.size:
                wish = -totalizer.at_least(count)
                self._counts[wish] = totalizer, count
                self._waiting[wish] += weight + self._assumed.pop(wish, 0)
        self._delayed.clear()
        for wish in [w for w, weight in self._waiting.items() if weight >= self._threshold]:
            self._assumed[wish] = self._waiting.pop(wish)

    def _harden(self, slack: int) -> None:
        for weights in (self._assumed, self._waiting):
            certain = [wish for wish, weight in weights.items() if weight > slack]
            self._oracle.add(list(zip(certain)))
            for wish in certain:
                del weights[wish]


def _rival_groups(clauses: Iterable[Constraint], weights: Mapping[int, int]) -> list[list[int]]:
    """Disjoint groups of wishes that the clauses keep apart in pairs, each heaviest first."""
    rivals: dict[int, set[int]] = defaultdict(set)
    for clause in clauses:
        if isinstance(clause, Linear):
            if _allows_one_false(clause):
                wishes = {-literal for literal in clause.literals if -literal in weights}
                for wish in wishes:
                    rivals[wish] |= wishes - {wish}
        elif len(clause) == 2 and -clause[0] in weights and -clause[1] in weights:
            rivals[-clause[0]].add(-clause[1])
            rivals[-clause[1]].add(-clause[0])
    free = set(rivals)
    groups = []
    for first in sorted(rivals, key=lambda wish: len(rivals[wish])):
        group: list[int] = []
        candidates = (rivals[first] | {first}) & free if first in free else set()
        for wish in sorted(candidates, key=lambda wish: (wish != first, -len(rivals[wish]))):
            if wish in candidates:
                group.append(wish)
                candidates &= rivals[wish]
        if len(group) > 2:
            free.difference_update(group)
            groups.append(sorted(group, key=weights.__getitem__, reverse=True))
    return groups


def _allows_one_false(linear: Linear) -> bool:
    """Whether it surely fails when two of its literals do."""
    is_plain = not linear.unless and len(linear.literals) <= MOST_RIVALS
    return is_plain and sum(linear.weights[:-2]) < linear.need
