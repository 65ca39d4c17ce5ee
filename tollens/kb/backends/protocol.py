"""What a backend is given and what it gives back: integers only.

A *variable* is a positive integer, a *literal* is a variable or its negative, and a *clause* is a
tuple of literals, as in DIMACS. A backend decides whether `clauses` and `query` can all be true
together. `query` holds the clauses of the negated query, which count for one call only.
"""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from contextvars import copy_context
from dataclasses import dataclass, field
from enum import Enum
from operator import neg
from time import monotonic
from typing import Protocol, TypeAlias, TypeVar, runtime_checkable

from tollens.errors import TollensError, UndecidedError
from tollens.grammar.clauses.checkpoint import CHECK
from tollens.grammar.clauses.packed import Clause as Clause
from tollens.kb.backends.steps import Listener, Step
from tollens.scalars import plain

_T = TypeVar("_T")
Statistics: TypeAlias = Mapping[str, int]
Progress: TypeAlias = Callable[[Statistics], None]

PROPAGATION = "unit propagation"
GAVE_UP = "WalkSAT found no model, which proves nothing; a complete backend such as cdcl can tell"


@dataclass(slots=True)
class Result:
    """Satisfiable with a model, unsatisfiable, or unknown (None) with a reason.

    `model[v]` is 1 where variable `v` is true and 0 where it is false. Index 0 is unused, and
    variables past the end are false.
    """

    satisfiable: bool | None
    model: bytes | None = None
    statistics: Statistics = field(default_factory=dict)
    reason: str | None = None
    derivation: Sequence[int] = ()  # From chaining: the variables, in the order concluded.
    decided_by: str | None = None  # What gave the verdict, if the backend's own search did not.
    notes: Sequence[str] = ()  # What else had a hand in the result, a sentence each.


class TimeLeft(float):
    """What remains of a timeout. A search that runs out of it quotes the `whole`."""

    whole: float


class Control:
    """What the caller sets for one search: its deadline, its listener and its progress report."""

    __slots__ = ("deadline", "detailed", "listener", "progress", "timeout")

    def __init__(
        self,
        timeout: float | None = None,
        listener: Listener | None = None,
        progress: Progress | None = None,
        detailed: bool = False,
    ) -> None:
        """With `detailed`, the listener also gets the steps that no proof needs."""
        timeout = timeout if timeout is None else plain(timeout)
        if timeout is not None and not (isinstance(timeout, int | float) and timeout >= 0):
            raise TollensError(f"the timeout must be zero or more seconds, not {timeout!r}")
        self.timeout = timeout
        self.deadline = None if timeout is None else monotonic() + timeout
        self.listener = listener
        self.progress = progress
        self.detailed = detailed

    def expired(self, statistics: Statistics | None = None) -> bool:
        """Whether time is up. A search calls this many times a second, with its figures so far."""
        if self.progress is not None and statistics is not None:
            self.progress(statistics)
        return self.deadline is not None and monotonic() >= self.deadline

    def quiet(self) -> Control:
        """The same deadline, for a side search whose steps are not the listener's business."""
        if self.listener is None:
            return self
        control = Control(self.timeout, None, self.progress)
        control.deadline = self.deadline
        return control

    @property
    def left(self) -> TimeLeft | None:
        """The timeout for a call that is to end by the same deadline."""
        if self.deadline is None or self.timeout is None:
            return None
        left = TimeLeft(max(self.deadline - monotonic(), 0))
        left.whole = getattr(self.timeout, "whole", self.timeout)
        return left

    @property
    def reason(self) -> str:
        """What to tell the user once time is up."""
        return f"no answer within the timeout of {getattr(self.timeout, 'whole', self.timeout):g} s"

    def timed_out(self, statistics: Statistics) -> Result:
        return Result(None, None, statistics, self.reason)


def check_time(control: Control, figures: Statistics | None = None) -> None:
    """For work that is no search, or a loop of searches too easy to look at the clock."""
    if control.expired(figures or {}):
        raise UndecidedError(control.reason)


def with_checkpoints(control: Control, work: Callable[[], _T]) -> _T:
    """Do `work`, and check the time at each `checkpoint` that it passes."""
    context = copy_context()
    context.run(CHECK.set, lambda: check_time(control))
    return context.run(work)


class Scope(Enum):
    """How much of a knowledge base a backend is handed."""

    WHOLE = "every clause, as told"
    OPEN = "the clauses that unit propagation leaves open"
    TOUCHED = "the open clauses that are connected to the query"


class Shows(Enum):
    """The kind of search that a backend reports to a listener, which decides how it is drawn."""

    NOTHING = "nothing"
    RESOLVENTS = "resolvents"
    LEARNING = "clause learning"
    TREE = "a search tree"
    TABLE = "a truth table"
    WALK = "a walk"
    FORWARD_CHAINING = "forward chaining"
    BACKWARD_CHAINING = "backward chaining"


class UnsuitableClause(TollensError):
    """A backend cannot take this clause. The knowledge base names the sentence behind it."""

    def __init__(self, message: str, clause: Clause = ()) -> None:
        super().__init__(message)
        self.clause = clause


@runtime_checkable
class Backend(Protocol):
    """A way to decide satisfiability. It holds settings only, so it can be shared.

    It may declare more: `shows`, `complete`, `textbook` and `prepare`. The functions below read
    them, with their defaults. Its name is for people, and nothing depends on it.
    """

    @property
    def name(self) -> str: ...

    @property
    def scope(self) -> Scope: ...

    def solve(self, clauses: Sequence[Clause], query: Sequence[Clause], control: Control) -> Result:
        """Decide whether `clauses` and `query` have a model in common."""
        ...


class Session(Protocol):
    """A solver that keeps its clauses, and what it has learnt of them, from call to call."""

    def add(self, clauses: Sequence[Clause]) -> None:
        """Keep `clauses` for good."""
        ...

    def solve(self, query: Sequence[Clause], control: Control) -> Result:
        """Decide the kept clauses together with `query`, and then forget `query`."""
        ...


@runtime_checkable
class IncrementalBackend(Backend, Protocol):
    """A backend that need not be given the same clause twice."""

    def open(self) -> Session: ...


def require_whole_number(setting: str, value: object, least: int) -> None:
    """Refuse a backend's setting unless it is an integer that C can hold."""
    if not (isinstance(value, int) and least <= value < 2**53):
        raise TollensError(f"{setting} must be a whole number from {least} to 2^53, not {value!r}")


def shown_by(backend: Backend) -> Shows | None:
    """None if the backend does not say."""
    shows = getattr(backend, "shows", None)
    if shows is None or isinstance(shows, Shows):
        return shows
    raise TollensError(f"the backend {backend.name} must show one of Shows, not {shows!r}")


def derives_clauses(backend: Backend) -> bool:
    """Whether it declares the `Derived` steps that proofs are made of."""
    return shown_by(backend) in (Shows.RESOLVENTS, Shows.LEARNING)


def may_prove(backend: Backend) -> bool:
    """One that does not say what it shows is worth a try."""
    return derives_clauses(backend) or shown_by(backend) is None


def is_complete(backend: Backend) -> bool:
    """Whether it can find that there is no model."""
    return getattr(backend, "complete", True) is not False


def has_textbook(backend: Backend) -> bool:
    """Whether `replace(backend, textbook=True)` gives the textbook's form of it."""
    return "textbook" in getattr(backend, "__dataclass_fields__", ())


def is_textbook(backend: Backend) -> bool:
    return getattr(backend, "textbook", False) is True


def remark(control: Control, step: Step) -> None:
    """Report a step that no proof needs, if the listener wants those."""
    if control.detailed and control.listener is not None:
        control.listener(step)


def is_tautology(literals: Collection[int]) -> bool:
    return not frozenset(literals).isdisjoint(map(neg, literals))


def tidy(clauses: Iterable[Clause]) -> list[Clause]:
    """`clauses` without repeated literals."""
    return [
        clause if len(set(clause)) == len(clause) else (*dict.fromkeys(clause),)
        for clause in clauses
    ]


def model_of(literals: Iterable[int]) -> bytes:
    """The model in which the positive `literals` are true, and all else false."""
    true = [literal for literal in literals if literal > 0]
    model = bytearray(max(true, default=0) + 1)
    for variable in true:
        model[variable] = 1
    return bytes(model)


def decided_model(result: Result, variables: int = 0) -> bytes | None:
    """The model found, long enough for `variables`, or None if there is none. Unknown raises."""
    if result.satisfiable is None:
        raise UndecidedError(result.reason or "the search stopped without an answer")
    return (result.model or b"").ljust(variables + 1, b"\0") if result.satisfiable else None
