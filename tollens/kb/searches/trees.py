"""The search trees of DPLL and TT-entails. Each node is one call, and the first has no parent."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace

from tollens.export import looks
from tollens.export.drawing import Arrow, Drawing, Node, Stroke
from tollens.export.layout import turned_to_fit
from tollens.export.typesetting import broken, clause_lines, short
from tollens.kb.backends.protocol import Clause, Shows
from tollens.kb.backends.steps import Assigned, Checked, Conflict, Rule
from tollens.kb.searches.recording import Recording

FEW_CLAUSES = 10  # With no more than these, each call of DPLL shows what is left of them.
MANY_LEAVES = 16  # More than these stack better than they line up.
DPLL_LOOKS = looks.named(call=looks.DERIVED, conflict=looks.FAILED, model=looks.FOUND)
TT_LOOKS = looks.named(
    call=looks.DERIVED, KB_false=looks.IDLE, both_true=looks.GIVEN, model=looks.FOUND
)


@dataclass(slots=True)
class Call:
    """`made` is the assignment that it adds to its parent's model, and `end` what ends a leaf."""

    id: int
    parent: Call | None = None
    made: Assigned | None = None
    end: Conflict | Checked | None = None
    is_solution: bool = False
    leads_to_solution: bool = False

    def model(self) -> Iterator[int]:
        call = self
        while call.parent and call.made:
            yield call.made.literal
            call = call.parent


def calls(recording: Recording, *, found: bool) -> list[Call]:
    """In the order made. If a model was `found`, the last call has it."""
    path = [Call(1)]
    every = path.copy()
    for step in recording.steps:
        if isinstance(step, Assigned):
            if step.rule is Rule.OTHER_BRANCH:
                while (undone := path[-1].made) is not None:
                    path.pop()
                    if undone.literal == -step.literal:
                        break
            path.append(Call(len(every) + 1, path[-1], step))
            every.append(path[-1])
        elif isinstance(step, Conflict | Checked):
            path[-1].end = step
    for call in path if found else ():
        call.leads_to_solution = True
    every[-1].is_solution = found
    return every


def drawing(recording: Recording, *, found: bool) -> Drawing:
    every = calls(recording, found=found)
    is_table = recording.shows is Shows.TABLE
    nodes = [(_row if is_table else _call)(call, recording) for call in every]
    arrows = [
        _arrow(call, call.parent, call.made, recording)
        for call in every
        if call.parent and call.made
    ]
    name = recording.title("TT-entails" if is_table else "DPLL")
    subtitle = f"{name}: {len(every):,} call{'s' * (len(every) > 1)}"
    if recording.is_textbook or recording.is_tuned:
        subtitle += ", true before false" + ", frequent symbols first" * recording.is_tuned
    roles = TT_LOOKS if is_table else DPLL_LOOKS
    tree = Drawing("", subtitle, nodes, arrows, roles, in_order=True)
    is_wide = sum(call.end is not None for call in every) > MANY_LEAVES
    return replace(tree, sideways=True) if is_wide else turned_to_fit(tree)


def _arrow(call: Call, parent: Call, made: Assigned, recording: Recording) -> Arrow:
    stroke = Stroke.BOLD if call.leads_to_solution else Stroke.PLAIN
    label = "" if recording.shows is Shows.TABLE else str(made.rule)
    unit = short(recording.clause(made.clause)) if made.clause else ""
    return Arrow(parent.id, call.id, label, stroke, unit, {"rule": str(made.rule)})


def _call(call: Call, recording: Recording) -> Node:
    if isinstance(call.end, Conflict):
        *lines, last = clause_lines(recording.all_shown(call.end.clause))
        facts = {"false_clause": recording.literals(call.end.clause)}
        return _node(call, "conflict", [*lines, f"{last} is false"], recording, facts)
    if call.is_solution:
        return _node(call, "model", ["every clause is true"], recording, {})
    is_small = len(recording.posed.clauses) + len(recording.posed.query or ()) <= FEW_CLAUSES
    left = _clauses_left(call, recording) if is_small else []
    sets = ["{" + ", ".join(recording.all_shown(clause)) + "}" for clause in left]
    return _node(call, "call", broken(sets, " ", 30) if sets else [], recording, {})


def _clauses_left(call: Call, recording: Recording) -> list[Clause]:
    model = set(call.model())
    still_open = filter(model.isdisjoint, recording.given)
    return [tuple(literal for literal in clause if -literal not in model) for clause in still_open]


def _row(call: Call, recording: Recording) -> Node:
    if not isinstance(call.end, Checked):
        return _node(call, "call", [], recording, {})
    facts = {"kb": call.end.kb, "query": call.end.query}
    if recording.posed.query is None:  # There is no query, only a sentence to satisfy.
        role, caption = ("model", "true") if call.end.kb else ("KB-false", "false")
    elif not call.end.kb:
        role, caption = "KB-false", "KB false"
    elif call.end.query:
        role, caption = "both-true", "KB true, query true"
    else:
        role, caption = "model", "KB true, query false"
    return _node(call, role, [caption], recording, facts)


def _node(
    call: Call, role: str, captions: list[str], recording: Recording, facts: Mapping[str, object]
) -> Node:
    made, line, reason = call.made, "start", "nothing is assigned yet"
    if made:
        line = f"{short(recording.shown(abs(made.literal)))} = {'T' if made.literal > 0 else 'F'}"
        reason = f"{made.rule} {recording.clause(made.clause)}" if made.clause else made.rule
    known = {
        "id": call.id,
        "parent": call.parent and call.parent.id,
        "literal": made and recording.literal(made.literal),
        "rule": made and str(made.rule),
        "outcome": None if role == "call" else role.lower(),
    }
    text, reason = f"call {call.id}: {line}", "; ".join([reason, *captions])
    if made and recording.shows is Shows.TABLE:  # The tree is too tall to show a whole branch.
        reason += f"; model: {', '.join(recording.all_shown([*call.model()][::-1]))}"
    return Node(
        *(call.id, role, [line], captions, text, reason),
        bold=call.is_solution,
        needs_captions=role != "call",
        facts={**known, **facts},
    )
