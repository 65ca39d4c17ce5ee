"""The pictures of one proof: the one that fits a slide, each lemma's, and every step unfolded."""

from __future__ import annotations

from collections import deque
from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property

from tollens.errors import TollensError, abridged
from tollens.export import layout
from tollens.export.drawing import Arrow, Drawing, Node, Stroke
from tollens.export.typesetting import short
from tollens.grammar import Not, Sentence
from tollens.kb.proofs import lemmas
from tollens.kb.proofs.drawing import CAPTION_WIDTH, LOOKS, all_cited, arrow, cited, node
from tollens.kb.proofs.lemmas import Lemma
from tollens.kb.proofs.packed import given_steps, skeleton
from tollens.kb.proofs.steps import Step, StepKind
from tollens.kb.proofs.wording import clause_text, sentence_text
from tollens.text import counted

SLIDE_NODES = 26


class Pictures:
    """`steps` may go on past the proof's `length`, with the rest of its search."""

    def __init__(self, query: Sentence, steps: Sequence[Step], length: int | None = None) -> None:
        self._query = query
        self._steps = steps
        self._length = len(steps) if length is None else length
        self._proof = skeleton(steps)
        self._title = f"KB ⊨ {short(sentence_text(query, unicode=True), 60)}"
        self._summary = f"resolution refutation in {counted(self._length, 'step')}"
        self._folds: dict[int, list[Lemma]] = {}  # The parts of each lemma folded so far.

    def whole(self) -> Drawing:
        """The proof on one slide: with its runs merged and, if that is not enough, folded."""
        if not self._length or not self._proof.left[self._length]:
            nodes = [node(step) for step in self._steps[self._length - 1 : self._length]]
            return Drawing(self._title, self._summary, nodes, [], LOOKS)
        return self._slide(self._root, self._title, self._summary)

    def lemma(self, number: int) -> Drawing:
        """How step `number` is derived from given clauses and earlier lemmas."""
        if not (0 < number <= self._length and self._proof.left[number]):
            raise TollensError(f"the proof has no lemma {number}: no resolvent has that number")
        lemma = self._found(number)
        clause = short(clause_text(self._step(number).clause, unicode=True), 60)
        summary = f"{counted(len(lemma.inner), 'resolution')} towards {self._title}"
        negated = short(sentence_text(Not(self._query), unicode=True), 60)
        use = "It supposes" if self._is_supposed[number] else "It does not need"
        drawn = self._slide(lemma, f"Lemma {number}: {clause}", summary)
        return replace(drawn, notes=[f"{use} the negated query, {negated}"])

    def parts(self, drawing: Drawing, most: int) -> dict[int, Drawing]:
        """The picture of each lemma in `drawing`, and of theirs in turn, up to `most` in all."""
        parts: dict[int, Drawing] = {}
        waiting = deque([drawing])
        while waiting:
            for number in folded_in(waiting.popleft()):
                if number not in parts and len(parts) < most:
                    parts[number] = self.lemma(number)
                    waiting.append(parts[number])
        return parts

    def unfolded(self, capacity: int) -> Drawing | None:
        """Each step of the proof, and the first dead ends. None if the proof is too large."""
        count = min(len(self._steps), capacity)
        while count >= self._length:
            if layout.span(drawing := self._first(count)) <= layout.MAX_SPAN:
                return drawing
            count -= 1 + (count - self._length) // 8
        return None

    def _first(self, count: int) -> Drawing:
        steps, total = self._steps[:count], len(self._steps)
        has_search = total > self._length
        in_proof = Stroke.BOLD if has_search else Stroke.PLAIN
        nodes = [node(step, role="unused" * (step.id > self._length)) for step in steps]
        arrows = [
            arrow(steps[parent - 1], step, Stroke.FAINT if step.id > self._length else in_proof)
            for step in steps
            for parent in step.parents
        ]
        summary = f"the proof takes {self._length:,} of the search's {total:,} steps"
        summary += f", folded to {count:,}" * (count < total)
        # A search has many clauses to a generation, and they stack better than they line up.
        subtitle = summary if has_search else self._summary
        return Drawing(self._title, subtitle, nodes, arrows, LOOKS, sideways=has_search)

    @cached_property
    def _root(self) -> Lemma:
        return lemmas.lemma_at(self._length, self._proof, range(self._length))

    @cached_property
    def _is_supposed(self) -> bytearray:
        """By step: whether it descends from the negated query."""
        supposed = bytearray(len(self._steps) + 1)
        for step in given_steps(self._steps):
            supposed[step.id] = step.kind == StepKind.NEGATED_QUERY
        for number in range(1, self._length + 1):
            supposed[number] |= (
                supposed[self._proof.left[number]] | supposed[self._proof.right[number]]
            )
        return supposed

    def _step(self, number: int) -> Step:
        return self._steps[number - 1]

    def _runs(self, lemma: Lemma) -> dict[int, lemmas.Run] | None:
        """None if they do not fit a slide, where a long clause takes the room of several."""
        if len(lemma.inputs) > SLIDE_NODES:
            return None
        runs = lemmas.runs(lemma, self._proof)
        room = sum(1 + min(self._proof.widths[n] // 4, 3) for n in (*lemma.inputs, *runs))
        return runs if room <= SLIDE_NODES else None

    def _found(self, number: int) -> Lemma:
        """The lemma for a step, by opening one lemma after another that holds it."""
        lemma = self._root
        if not lemma.holds(number):  # A proof written by hand may have steps that lead nowhere.
            return lemmas.lemma_at(number, self._proof, range(number))
        while lemma.id != number and self._runs(lemma) is None:
            lemma = next(part for part in self._fold(lemma) if part.holds(number))
        if lemma.id == number:
            return lemma
        return lemmas.lemma_at(number, self._proof, set(lemma.inner))

    def _fold(self, lemma: Lemma) -> list[Lemma]:
        if lemma.id not in self._folds:
            self._folds[lemma.id] = lemmas.folded(lemma, self._proof)
        return self._folds[lemma.id]

    def _slide(self, lemma: Lemma, title: str, summary: str) -> Drawing:
        if (runs := self._runs(lemma)) is not None:
            nodes, arrows = self._merged(lemma, runs)
        else:
            nodes, arrows = self._folded(self._fold(lemma))
            count = sum(each.role == "folded" for each in nodes)
            summary += f", folded to {counted(count, 'lemma')}"
            if any(each.stroke is Stroke.FAINT for each in arrows):
                summary += "; a faint arrow is from a step inside one"
        return layout.turned_to_fit(Drawing(title, summary, nodes, arrows, LOOKS))

    def _merged(self, lemma: Lemma, runs: dict[int, lemmas.Run]) -> tuple[list[Node], list[Arrow]]:
        nodes = [self._input(self._step(number)) for number in lemma.inputs]
        arrows = []
        for number, (first, others) in sorted(runs.items()):
            step = self._step(number)
            if len(others) == 1:
                nodes.append(node(step))
                arrows += [arrow(self._step(parent), step) for parent in step.parents]
            else:
                reason = f"resolve {first} with the unit clauses {', '.join(map(str, others))}"
                nodes.append(node(step, [f"{number}, by {len(others)} unit resolutions"], reason))
                arrows += [Arrow(parent, number) for parent in dict.fromkeys([first, *others])]
        return nodes, arrows

    def _input(self, step: Step) -> Node:
        if not step.parents:
            return node(step)
        return node(step, [f"lemma {step.id}"], "its derivation is folded away", "folded")

    def _folded(self, parts: list[Lemma]) -> tuple[list[Node], list[Arrow]]:
        """One node stands for the negated query. Other outside inputs go in the small print."""
        inputs = sorted({number for part in parts for number in part.inputs})
        drawn = {n: part.id for n in inputs for part in parts if part.holds(n)}
        outside = {number: self._step(number) for number in inputs if number not in drawn}
        negated = [step for step in outside.values() if step.kind == StepKind.NEGATED_QUERY]
        nodes = [self._negated_query(negated)] if negated else []
        drawn |= {step.id: negated[0].id for step in negated}
        arrows: list[Arrow] = []
        above: dict[int, set[int]] = {each.id: set() for each in nodes}
        for part in parts:
            others = [outside[number] for number in part.inputs if number not in drawn]
            nodes.append(self._lemma_node(part, others, is_last=part is parts[-1]))
            tails = {drawn[number] for number in part.inputs if number in drawn}
            implied = set().union(*(above[tail] for tail in tails))
            above[part.id] = tails | implied
            for tail in sorted(tails):
                if tail in part.inputs or tail in outside:
                    arrows.append(Arrow(tail, part.id))
                elif tail not in implied:  # It uses only steps on the way to that lemma.
                    arrows.append(Arrow(tail, part.id, stroke=Stroke.FAINT))
        return nodes, arrows

    def _negated_query(self, clauses: list[Step]) -> Node:
        if len(clauses) == 1:
            return node(clauses[0])
        text = sentence_text(Not(self._query), unicode=True)
        reason = f"the negated query, of which {len(clauses):,} clauses are used here"
        return Node(clauses[0].id, "negated-query", [short(text)], ["negated query"], text, reason)

    def _lemma_node(self, part: Lemma, outside: list[Step], *, is_last: bool) -> Node:
        step = self._step(part.id)
        sources = list({s.source.number: s.source for s in outside if s.source}.values())
        earlier = [str(each.id) for each in outside if each.parents]
        captions = cited(sources)
        if earlier:
            captions.append(
                abridged(f"with step{'s' * (len(earlier) > 1)} {', '.join(earlier)}", CAPTION_WIDTH)
            )
        if is_last:
            return node(step, [f"{step.id}", *captions])
        size = counted(len(part.inner), "resolution")
        reason = f"{size}, folded away" + f", from {all_cited(sources)}" * bool(sources)
        return node(step, [f"lemma {step.id}, in {size}", *captions], reason, "folded")


def folded_in(drawing: Drawing) -> list[int]:
    """The numbers of the lemmas that `drawing` does not derive."""
    return [each.id for each in drawing.nodes if each.role == "folded"]
