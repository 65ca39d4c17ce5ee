"""A resolution search as numbered clauses, and as a picture with a row for each round.

The given clauses are round 0, and a resolvent's round is one more than its later parent's. Those
are the textbook's rounds exactly. The tuned search has no rounds, and there the number is a depth.
"""

from __future__ import annotations

from dataclasses import dataclass

from tollens.export import looks
from tollens.export.drawing import Arrow, Drawing, Node, Stroke
from tollens.export.typesetting import clause_lines
from tollens.kb.backends.protocol import Clause, is_tautology
from tollens.kb.backends.steps import Derived, Round, Skipped
from tollens.kb.searches.recording import Recording

LONGEST_ROW = 32  # Longer rounds are drawn as columns, since clauses stack better.
ROW_WIDTH = 14
LOOKS = looks.named(
    premise=looks.GIVEN,
    negated_query=looks.ASKED,
    resolvent=looks.DERIVED,
    tautology=looks.IDLE,
    dropped=looks.IDLE,
    empty_clause=looks.FINAL,
)


@dataclass(slots=True)
class Listed:
    """A clause, numbered from 1. `dropped` names the short cut that the tuned search took on it."""

    id: int
    clause: Clause
    kind: str
    parents: tuple[int, ...] = ()
    pivot: int = 0
    round: int = 0
    in_proof: bool = False
    dropped: str | None = None


def listed(recording: Recording) -> list[Listed]:
    told = len(recording.posed.clauses)
    clauses = [
        Listed(number, clause, "premise" if number <= told else "negated-query")
        for number, clause in enumerate(recording.given, 1)
    ]
    in_play: dict[frozenset[int], list[Listed]] = {}
    for each in clauses:
        in_play.setdefault(frozenset(each.clause), []).append(each)
    for step in recording.steps:
        if isinstance(step, Derived):
            parents = [clauses[number] for number in sorted(step.parents)]
            clauses.append(_resolvent(len(clauses) + 1, step.clause, parents))
            in_play.setdefault(frozenset(step.clause), []).append(clauses[-1])
        elif isinstance(step, Skipped) and not step.parents:
            for each in in_play.pop(frozenset(step.clause), ()):
                each.dropped = step.short_cut + ("" if step.by is None else f" by {step.by + 1}")
    _mark_proof(clauses)
    return clauses


def _resolvent(number: int, clause: Clause, parents: list[Listed]) -> Listed:
    """A chain of resolutions has no single pivot."""
    gone = [abs(x) for x in parents[0].clause if x not in clause] if len(parents) == 2 else []
    later = max((parent.round for parent in parents), default=0)
    ids = tuple(parent.id for parent in parents)
    return Listed(number, clause, "resolvent", ids, gone[0] if gone else 0, later + 1)


def _mark_proof(clauses: list[Listed]) -> None:
    for empty in [each for each in clauses if not each.clause][:1]:
        empty.in_proof = True
    for each in reversed(clauses):
        for parent in each.parents if each.in_proof else ():
            clauses[parent - 1].in_proof = True


def records(recording: Recording) -> list[dict[str, object]]:
    return [_record(each, recording) for each in listed(recording)]


def _record(each: Listed, recording: Recording) -> dict[str, object]:
    return {
        "id": each.id,
        "clause": recording.literals(each.clause),
        "parents": each.parents,
        "pivot": recording.name(each.pivot) if each.pivot else None,
        "round": each.round,
        "kind": each.kind,
        "tautology": is_tautology(each.clause),
        "in_proof": each.in_proof,
    } | ({} if recording.is_textbook else {"dropped": each.dropped})


def drawing(recording: Recording) -> Drawing:
    clauses = listed(recording)
    is_refuted = any(each.in_proof for each in clauses)
    aside = Stroke.FAINT if is_refuted or len(clauses) > LONGEST_ROW else Stroke.PLAIN
    arrows = [
        Arrow(
            parent,
            each.id,
            stroke=Stroke.BOLD if each.in_proof else aside,
            facts={"pivot": recording.name(each.pivot)} if each.pivot else {},
        )
        for each in clauses
        for parent in each.parents
    ]
    sizes = [0] * (1 + _last_round(recording, clauses))
    for each in clauses:
        sizes[each.round] += 1
    word = "round" if recording.is_textbook else "depth"
    rows = [f"{word} {n}" + (": nothing new" if n and not x else "") for n, x in enumerate(sizes)]
    subtitle = f"{recording.title('resolution')}: {len(clauses):,} clauses"
    if is_refuted:
        subtitle += ", with the proof in bold"
    elif rows[-1].endswith("new"):
        subtitle += ", saturated without the empty clause"
    if recording.is_tuned:
        subtitle += "; tautologous and subsumed resolvents are never kept"
    nodes = [_node(each, recording) for each in clauses]
    is_long = max(sizes) > LONGEST_ROW
    return Drawing("", subtitle, nodes, arrows, LOOKS, is_long, rows=rows, legend=True)


def _last_round(recording: Recording, clauses: list[Listed]) -> int:
    begun = [step.number for step in recording.steps if isinstance(step, Round)]
    return max([0, *begun, *(each.round for each in clauses)])


def _node(each: Listed, recording: Recording) -> Node:
    role, reason, caption = each.kind, each.kind.replace("-", " "), f"{each.id}"
    if each.parents:
        reason = f"resolve {', '.join(map(str, each.parents))}"
        reason += f" on {recording.shown(each.pivot)}" if each.pivot else ""
        caption += f", from {' and '.join(map(str, each.parents))}"
    captions = [caption]
    if not each.clause:
        role = "empty-clause"
    elif is_tautology(each.clause):
        role, reason = "tautology", f"{reason}; a tautology, never used"
    elif each.dropped:
        role = role if each.in_proof or not each.parents else "dropped"
        reason += f"; {each.dropped}"
        captions.append(each.dropped)
    return Node(
        each.id,
        role,
        clause_lines(recording.all_shown(each.clause), ROW_WIDTH),
        captions,
        f"{each.id}. {recording.clause(each.clause)}",
        reason,
        bold=each.in_proof,
        row=each.round,
        facts=_record(each, recording),
    )
