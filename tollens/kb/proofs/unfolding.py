"""From what an engine reports to binary resolution steps.

An engine numbers its clauses from 0, *inputs* first, and reports each derived clause as a *chain*:
the clauses that it resolved in turn. Most chains play no part in the refutation, so only their
parents are recorded. *Trimming* keeps the ancestors of the empty clause. *Unfolding* replays their
chains one resolution at a time, and so works out every clause anew. Chains often pass through the
same clause, and the proof then uses the first step that has it.
"""

from __future__ import annotations

from array import array
from collections.abc import Iterable, Mapping, Sequence

from tollens.errors import Call, LimitError, Message, TollensError, UndecidedError
from tollens.kb.backends import steps as reports
from tollens.kb.backends.protocol import Clause, Control, is_tautology
from tollens.kb.proofs.packed import PackedSteps

MAX_RECORDED = 200_000_000
MAX_LITERALS = 250_000_000


class Derivation:
    """A listener that records one search over `inputs`, by the backend so named."""

    def __init__(self, inputs: Sequence[Clause], backend: str) -> None:
        self.inputs = inputs
        self.backend = backend
        self.empty = next((number for number, clause in enumerate(inputs) if not clause), None)
        self._parents = array("i")
        self._ends = array("q", [0])
        self.tautologies: dict[int, Clause] = {}  # Their parents clash twice, so hide the pivot.

    def __len__(self) -> int:
        return len(self.inputs) + len(self._ends) - 1

    def __call__(self, report: reports.Step) -> None:
        if isinstance(report, reports.Derived):
            if self.empty is None and not report.clause:
                self.empty = len(self)
            if len(report.parents) == 2 and is_tautology(report.clause):
                self.tautologies[len(self)] = report.clause
            self._parents.extend(report.parents)
            self._ends.append(len(self._parents))
            if len(self._parents) > MAX_RECORDED:
                raise too_long(f"the search took more than {MAX_RECORDED:,} resolutions")

    def chain(self, number: int) -> Sequence[int]:
        """The parents of clause `number`: none if it is an input."""
        index = number - len(self.inputs)
        return self._parents[self._ends[index] : self._ends[index + 1]] if index >= 0 else ()

    def ancestors(self, root: int) -> list[int]:
        """`root` and all that it was derived from, in order."""
        found = {root}
        waiting = [root]
        while waiting:
            number = waiting.pop()
            chain = self.chain(number)
            if number >= len(self.inputs) and not (
                chain and 0 <= min(chain) <= max(chain) < number
            ):
                raise self.false_report("a clause whose parents are not earlier clauses")
            new = set(chain) - found
            found |= new
            waiting += new
        return sorted(found)

    def length(self, numbers: Iterable[int]) -> int:
        """How many steps the clauses `numbers` unfold to."""
        return sum(len(chain) - 1 if chain else 1 for chain in map(self.chain, numbers))

    def false_report(self, what: str) -> TollensError:
        return TollensError(f"the '{self.backend}' backend reported {what}")


class Unfolding:
    """Turns clauses of a derivation into `steps`. A clause is added after its parents.

    `inputs` has the input behind each step that has no parents, for the caller to put in words.
    """

    def __init__(self, derivation: Derivation, names: Mapping[int, str], control: Control) -> None:
        self.steps = PackedSteps(names)
        self.inputs: dict[int, int] = {}
        self._derivation = derivation
        self._control = control
        self._added: dict[int, int] = {}  # The step of each clause.
        self._by_hash: dict[int, int] | None = None  # While repeats are looked for.
        self._has_repeats = False

    def add_proof(self, needed: Sequence[int]) -> None:
        """Add the clauses of a refutation, the empty one last, and derive none of them twice."""
        self._by_hash = {}
        for number in needed:
            self.add(number)
        self._by_hash = None
        if self.steps.literals(self._added[needed[-1]]):
            raise self._derivation.false_report("an empty clause that its parents do not give")
        if self._has_repeats:  # The steps that led only to a repeat are now of no use.
            new = self.steps.keep_ancestors(self._added[needed[-1]])
            self.inputs = {new[step]: number for step, number in self.inputs.items() if new[step]}
            self._added = {number: new[step] for number, step in self._added.items() if new[step]}

    def add(self, number: int) -> None:
        if number in self._added:
            return
        if self._control.expired():
            raise UndecidedError(self._control.reason)
        if number < len(self._derivation.inputs):
            self._added[number] = self._step(set(self._derivation.inputs[number]))
            self.inputs.setdefault(self._added[number], number)
        else:
            self._added[number] = self._replay(number)
        if self.steps.literal_count > MAX_LITERALS:
            raise too_long(f"the proof has more than {MAX_LITERALS:,} literals")

    def _replay(self, number: int) -> int:
        chain, kept = self._derivation.chain(number), self._derivation.tautologies.get(number, ())
        step = self._added[chain[0]]
        resolvent = set(self.steps.literals(step))
        for parent in chain[1:]:
            other = self._added[parent]
            clause = self.steps.literals(other)
            for pivot in clause:
                if -pivot in resolvent and pivot not in kept:
                    break
            else:
                raise self._derivation.false_report("a resolution of clauses that do not clash")
            resolvent.update(clause)
            resolvent -= {pivot, -pivot}
            step = self._step(resolvent, step, other, abs(pivot))
        return step

    def _step(self, clause: set[int], *links: int) -> int:
        """A new step for `clause`, or the one that a proof has for it already."""
        if self._by_hash is not None:
            key = hash(frozenset(clause))
            while earlier := self._by_hash.get(key):
                if clause == set(self.steps.literals(earlier)):
                    self._has_repeats = True
                    return earlier
                key += 1
            self._by_hash[key] = len(self.steps) + 1
        return self.steps.add(list(clause), *links)


def too_long(cause: str) -> LimitError:
    return LimitError(Message(cause, Call("DratWriter", "{} writes DRAT, which is far shorter")))
