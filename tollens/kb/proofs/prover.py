"""Finding a proof: run an engine, keep what the refutation needs, and put it in words.

Left to pick, the prover runs `cdcl`, which finishes where saturation cannot. The *core* is the
inputs that its proof uses. If they are few, `resolution` gets a try on them, and on all inputs if
those are few too: working back from the query, it often finds a shorter and more natural proof.
Its budget is in clauses, not seconds, so the same question always gets the same proof.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial

from tollens.errors import TollensError, UndecidedError
from tollens.grammar import Sentence
from tollens.kb.backends.cdcl.backend import CDCL
from tollens.kb.backends.protocol import Backend, Control, Shows, may_prove, shown_by
from tollens.kb.backends.resolution import Resolution
from tollens.kb.proofs.premises import Naming, Problem
from tollens.kb.proofs.proof import Proof
from tollens.kb.proofs.steps import Step
from tollens.kb.proofs.unfolding import Derivation, Unfolding, too_long
from tollens.kb.store import Store

MAX_STEPS = 10_000_000
FEW_CLAUSES = 100
RESOLUTION_BUDGET = 2_000


@dataclass(frozen=True, slots=True)
class Refutation:
    """A search that reached the empty clause. Its input `i` is the problem's clause `given[i]`."""

    given: Sequence[int]
    derivation: Derivation
    needed: list[int]

    @property
    def length(self) -> int:
        return self.derivation.length(self.needed)

    @property
    def core(self) -> list[int]:
        return [self.given[number] for number in self.needed if number < len(self.given)]


def prove(store: Store, query: Sentence, backend: Backend | None, control: Control) -> Proof:
    """A proof of `query`, which `store` entails. With no backend, a short one found soon."""
    if backend is not None and not may_prove(backend):
        raise _no_proof(backend)
    problem = Problem(store.as_clauses(), query)
    best = _refute(problem, range(len(problem.clauses)), backend or CDCL(), control)
    if backend is None:
        best = _shortened(problem, best, control)
    if best.length > MAX_STEPS:
        raise too_long(f"the proof has {best.length:,} steps, and the limit is {MAX_STEPS:,}")
    keeps_search = backend is not None and shown_by(backend) is Shows.RESOLVENTS
    search = partial(_steps, problem, best, Control(), whole=True) if keeps_search else None
    return Proof(query, _steps(problem, best, control), best.derivation.backend, search)


def _no_proof(backend: Backend) -> TollensError:
    return TollensError(
        f"the '{backend.name}' backend gives no resolution proof: "
        "use cdcl or resolution, or name no backend"
    )


def _refute(
    problem: Problem, given: Sequence[int], backend: Backend, control: Control
) -> Refutation:
    """Run `backend` on the problem's clauses `given`, which are in order."""
    clauses = [problem.clauses[number] for number in given if number < problem.told]
    query = [problem.clauses[number] for number in given if number >= problem.told]
    derivation = Derivation(clauses + query, backend.name)
    if derivation.empty is None:
        recording = Control(control.timeout, derivation, control.progress)
        recording.deadline = control.deadline
        result = backend.solve(clauses, query, recording)
        if result.satisfiable is None:
            raise UndecidedError(result.reason or f"the '{backend.name}' backend gave up")
        if result.satisfiable:
            raise TollensError(f"the '{backend.name}' backend finds that the query does not follow")
    if derivation.empty is None:
        raise _no_proof(backend)
    return Refutation(given, derivation, derivation.ancestors(derivation.empty))


def _shortened(problem: Problem, first: Refutation, control: Control) -> Refutation:
    """The shortest of `first` and what resolution finds within its budget, which wins a tie."""
    found = []
    for given in dict.fromkeys(tuple(each) for each in (first.given, first.core)):
        if len(given) <= FEW_CLAUSES:
            try:
                found.append(
                    _refute(problem, given, Resolution(max_clauses=RESOLUTION_BUDGET), control)
                )
            except UndecidedError:
                continue
    return min([*found, first], key=lambda refutation: refutation.length)


def _steps(
    problem: Problem, refutation: Refutation, control: Control, *, whole: bool = False
) -> Sequence[Step]:
    """The proof, premises first; with `whole`, followed by the rest of the search."""
    derivation = refutation.derivation
    naming = Naming(problem)
    unfolding = Unfolding(derivation, naming.names, control)
    unfolding.add_proof(refutation.needed)
    if whole:
        for derived in range(len(derivation.inputs), len(derivation)):
            for number in (*derivation.chain(derived), derived):
                unfolding.add(number)
    for step, number in unfolding.inputs.items():
        unfolding.steps.given[step] = naming.step(refutation.given[number], step)
    return unfolding.steps
