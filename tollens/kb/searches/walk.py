"""WalkSAT's walk: a node for each model in turn, and an arrow for each flip."""

from __future__ import annotations

from tollens.export import looks
from tollens.export.drawing import Arrow, Drawing, Node
from tollens.export.layout import turned_to_fit
from tollens.export.typesetting import broken, short
from tollens.kb.backends.steps import Flipped, Started
from tollens.kb.searches.recording import Recording
from tollens.text import counted

FEW_SYMBOLS = 12  # With more, a node shows only the literal that has just become true.
LOOKS = looks.named(start=looks.GIVEN, flipped=looks.DERIVED, model=looks.FOUND)


def drawing(recording: Recording) -> Drawing:
    nodes: list[Node] = []
    arrows = []
    model: dict[int, int] = {}
    for step in recording.steps:
        if isinstance(step, Started):
            model = {abs(literal): literal for literal in step.literals}
            role, change, reason = "start", None, "the first model of a walk"
        elif isinstance(step, Flipped):
            model[abs(step.literal)] = step.literal
            mended = f"in {recording.clause(step.clause)}"
            flip = f"{step.rule}: flip {recording.shown(abs(step.literal))}"
            role, change, reason = "flipped", step.literal, f"{flip} {mended}"
            known = {"rule": str(step.rule), "clause": recording.literals(step.clause)}
            arrows.append(
                Arrow(len(nodes), len(nodes) + 1, short(flip), caption=short(mended), facts=known)
            )
        else:
            continue
        shown = list(model.values()) if len(model) <= FEW_SYMBOLS else [change] if change else []
        lines = broken(recording.all_shown(shown), ", ") if shown else ["start"]
        number, false = len(nodes) + 1, f"{counted(step.unsatisfied, 'clause')} false"
        facts = {
            "id": number,
            "literal": change and recording.literal(change),
            "model": None if change else recording.literals(model.values()),
            "unsatisfied": step.unsatisfied,
        }
        role = role if step.unsatisfied else "model"
        nodes.append(Node(number, role, lines, [false], " ".join(lines), reason, facts=facts))
    name = recording.title("WalkSAT")
    return turned_to_fit(
        Drawing("", f"{name}: {counted(len(arrows), 'flip')}", nodes, arrows, LOOKS)
    )
