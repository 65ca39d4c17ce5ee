"""The proof checker. It shares no code with the engines, and takes nothing of theirs on trust.

A proof shows that its sources entail its query when

1. each premise is a clause of its source, and each negated-query step a clause of the negation;
2. each resolvent is exactly the resolvent of two earlier steps on its pivot;
3. the last clause is empty.

Clauses are made afresh from the sentences. Any model of the sources and the negated query extends
to a model of those clauses, provided that no two sentences share a helper; so a helper's name
holds its source's number, and a number stands for one sentence only. Resolution keeps every
model, and the empty clause has none. Hence there is no such model.
"""

from __future__ import annotations

from collections.abc import Container, Sequence
from itertools import product

from tollens.errors import TollensError
from tollens.grammar import Sentence, to_cnf
from tollens.kb.proofs.steps import Source, Step, StepKind, helper_name, is_helper

# Up to here a premise is also held to its sentence's truth table, which needs no trust in CNF.
TRUTH_TABLE_SYMBOLS = 6
# A long proof builds each step on demand, which is slower than keeping the latest clauses at hand.
RECENT_CLAUSES = 20_000


class InvalidProofError(TollensError):
    """The proof does not prove its query. `step` is the number of the first faulty step."""

    def __init__(self, message: str, step: int | None = None) -> None:
        super().__init__(message)
        self.step = step


def check(query: Sentence, steps: Sequence[Step], told: Container[Sentence] | None) -> None:
    """Return if `steps` prove `query`, from sentences in `told` if that is given; else raise."""
    negated_query = _Clauses(query, None)
    sources: dict[int, _Clauses] = {}
    recent: dict[int, tuple[str, ...]] = {}
    for number, step in enumerate(steps, 1):
        if step.id != number:
            fault: str | None = f"it is numbered {step.id}"
        elif step.source and step.kind != StepKind.PREMISE:
            fault = "only a premise has a source"
        elif step.kind == StepKind.RESOLVENT:
            fault = _resolvent_fault(step, steps, recent)
        elif step.parents or step.pivot is not None:
            fault = "only a resolvent has parents or a pivot"
        elif step.kind == StepKind.NEGATED_QUERY:
            fault = negated_query.fault(step.clause)
        else:
            fault = _premise_fault(step, sources, told)
        if fault:
            shown = fault if len(fault) <= 300 else f"{fault[:300]}..."
            raise InvalidProofError(f"step {number} is wrong: {shown}", number)
        if len(recent) > RECENT_CLAUSES:
            recent.clear()
        recent[number] = step.clause
    if not steps or steps[-1].clause:
        raise InvalidProofError("the proof does not end in the empty clause", len(steps) or None)


def _resolvent_fault(
    step: Step, steps: Sequence[Step], recent: dict[int, tuple[str, ...]]
) -> str | None:
    if len(step.parents) != 2 or not all(0 < parent < step.id for parent in step.parents):
        return "a resolvent needs two earlier steps as its parents"
    if step.pivot is None:
        return "a resolvent needs a pivot"
    first, second = step.parents
    for parent in step.parents:
        if parent not in recent:
            recent[parent] = steps[parent - 1].clause
    left, right = set(recent[first]), set(recent[second])
    positive, negative = step.pivot, f"~{step.pivot}"
    if not (positive in left and negative in right):
        left, right = right, left
    if not (positive in left and negative in right):
        return f"steps {first} and {second} do not clash on {positive}"
    left.remove(positive)
    right.remove(negative)
    if left | right != set(step.clause):
        resolvent = " | ".join(sorted(left | right)) or "the empty clause"
        return f"steps {first} and {second} resolve on {positive} to {resolvent}"
    return None


def _premise_fault(
    step: Step, sources: dict[int, _Clauses], told: Container[Sentence] | None
) -> str | None:
    source = step.source
    if source is None:
        return "a premise needs the sentence that it comes from"
    if source.number not in sources:
        if told is not None and source.sentence not in told:
            return f"the knowledge base was not told {source.sentence}"
        sources[source.number] = _Clauses(source.sentence, source)
    if sources[source.number].sentence != source.sentence:
        return f"two sentences are numbered {source.number}, so they would share helpers"
    return sources[source.number].fault(step.clause)


class _Clauses:
    """The clauses of a source's sentence, or with no source, of the sentence's negation."""

    def __init__(self, sentence: Sentence, source: Source | None) -> None:
        self.sentence = sentence
        self.negated = source is None
        cnf = to_cnf(sentence, negated=self.negated)
        names = ["", *cnf.symbols, *(helper_name(source, n + 1) for n in range(cnf.helpers))]
        self.symbols = cnf.symbols
        self.clauses = {
            frozenset(names[literal] if literal > 0 else f"~{names[-literal]}" for literal in each)
            for each in cnf.clauses
        }

    def fault(self, clause: tuple[str, ...]) -> str | None:
        if frozenset(clause) in self.clauses and not self._refuted_by_table(clause):
            return None
        whose = "the negation of " if self.negated else ""
        return f"{' | '.join(clause) or 'False'} is not a clause of {whose}{self.sentence}"

    def _refuted_by_table(self, clause: tuple[str, ...]) -> bool:
        if len(self.symbols) > TRUTH_TABLE_SYMBOLS or any(map(is_helper, clause)):
            return False
        falsifying = {literal.removeprefix("~"): literal.startswith("~") for literal in clause}
        free = [symbol for symbol in self.symbols if symbol not in falsifying]
        return any(
            self.sentence.evaluate(falsifying | dict(zip(free, row, strict=True))) != self.negated
            for row in product((False, True), repeat=len(free))
        )
