"""The part of a proof or a search that goes into a drawing.

The time that a layout takes grows steeply with the steps and with the *span*: the number of rows
that the arrows cross, summed. Within its budget of both, a proof is drawn whole. Beyond, it is
*folded*: the steps nearest the empty clause are drawn, and each of the outermost stands for all of
its own derivation.
"""

from __future__ import annotations

from collections import deque
from collections.abc import Sequence
from dataclasses import dataclass, replace

from tollens.grammar import Sentence
from tollens.kb.proofs.steps import Step, StepKind
from tollens.kb.proofs.wording import sentence_text
from tollens.text import counted

FEWEST_FOLDED = 50
MAX_SPAN = 4_000


@dataclass(frozen=True, slots=True)
class Excerpt:
    """Steps in order, each with its parents among them. A folded step is given no parents.

    Steps up to `proof_length` belong to the proof, and any later ones to the rest of the search.
    """

    query: Sentence
    steps: Sequence[Step]
    proof_length: int
    total: int

    @property
    def title(self) -> str:
        return f"KB ⊨ {sentence_text(self.query, unicode=True)}"

    @property
    def whole(self) -> bool:
        return len(self.steps) == self.total

    @property
    def has_search(self) -> bool:
        return self.total > self.proof_length

    @property
    def subtitle(self) -> str:
        if self.has_search:
            text = f"the proof takes {self.proof_length:,} of the search's {self.total:,} steps"
        else:
            text = f"resolution refutation in {counted(self.total, 'step')}"
        return text if self.whole else f"{text}, folded to {len(self.steps):,}"

    def role(self, step: Step) -> str:
        """What a step is drawn as: its kind, or else "empty", "folded" or "unused"."""
        if step.id > self.proof_length:
            return "unused"
        if step.kind == StepKind.RESOLVENT and not step.parents:
            return "folded"
        return step.kind.value if step.clause else "empty"

    def arrows(self) -> list[tuple[Step, Step, str]]:
        """Each parent and resolvent, with the literal of the pivot that the parent gives up."""
        by_id = {step.id: step for step in self.steps}
        return [
            (parent, step, f"{'' if step.pivot in parent.clause else '¬'}{step.pivot}")
            for step in self.steps
            for parent in map(by_id.__getitem__, step.parents)
        ]


def excerpt(query: Sentence, steps: Sequence[Step], proof_length: int, capacity: int) -> Excerpt:
    """As much of `steps` as can be laid out, and no more than `capacity` of them."""
    chosen = list(steps[:capacity])
    while len(chosen) >= proof_length and _span(chosen) > MAX_SPAN:
        del chosen[-1 - (len(chosen) - proof_length) // 8 :]
    if len(chosen) < proof_length:
        size = max(FEWEST_FOLDED, capacity // 5)
        while _span(chosen := _folded(steps, proof_length, size)) > MAX_SPAN:
            size //= 2
    return Excerpt(query, chosen, proof_length, len(steps))


def _span(steps: Sequence[Step]) -> int:
    """The span with each step as low as it can go, which bounds that of the best layout."""
    height = dict.fromkeys((step.id for step in steps), 0)
    for step in reversed(steps):
        for parent in step.parents:
            height[parent] = max(height[parent], height[step.id] + 1)
    return sum(height[parent] - height[step.id] for step in steps for parent in step.parents)


def _folded(steps: Sequence[Step], last: int, size: int) -> list[Step]:
    """Up to `size` steps, those nearest to step `last`."""
    shown: dict[int, Step] = {}
    found = {last}
    waiting = deque([last])
    while waiting:
        step = steps[waiting.popleft() - 1]
        new = [parent for parent in step.parents if parent not in found]
        if len(found) + len(new) > size:
            step = replace(step, parents=())
        else:
            found.update(new)
            waiting.extend(new)
        shown[step.id] = step
    return [shown[number] for number in sorted(shown)]
