"""Which subproofs are open at each line of a typed proof, and so what the line may cite.

A line is *in scope* while every subproof around it is still open. A subproof may be cited once it
is closed, and while every subproof around it is still open.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from tollens.grammar import Sentence
from tollens.kb.deduction.marking.inference_rules import Box, Ground
from tollens.kb.deduction.marking.marks import Fault, Flaw
from tollens.kb.deduction.marking.reading.reasons import Reference
from tollens.kb.deduction.marking.reading.typed import TypedLine
from tollens.kb.deduction.rules import Rule

_GIVEN = (Rule.PREMISE, Rule.ASSUMPTION)


@dataclass(eq=False, slots=True)
class Scope:
    """The whole proof, or a subproof from line `first`. `last` is set when it closes."""

    outer: Scope | None
    indent: int
    first: int
    last: int | None = None


class Scopes:
    """Takes the lines in order. `labelled` has the told sentences that may be cited by label."""

    def __init__(self, lines: Sequence[TypedLine], labelled: Mapping[str, Sentence]) -> None:
        self._lines = lines
        self._labelled = labelled
        self._places: dict[str, int] = {}  # By number and by label.
        self._scopes: list[Scope] = []
        margin = min((line.indent for line in lines), default=0)
        self._margin = next((line.number for line in lines if line.indent == margin), 0)
        if lines and lines[0].rule is Rule.ASSUMPTION and lines[0].indent == margin:
            margin -= 1  # The proof has yet to leave its first subproof.
        self.open = [Scope(None, margin, 0)]

    def enter(self, line: TypedLine) -> None:
        """Open and close subproofs as the indentation of `line` says. Raises `Flaw`."""
        is_assumption = line.rule is Rule.ASSUMPTION
        before = self._lines[len(self._scopes) - 1]
        was_inside = len(self.open) > 1
        while len(self.open) > 1 and line.indent < self.open[-1].indent + is_assumption:
            self.open.pop().last = before.number
        opens = line.indent > self.open[-1].indent and (is_assumption or line.rule is None)
        if opens:
            self.open.append(Scope(self.open[-1], line.indent, line.number))
        for name in filter(None, (str(line.number), line.label)):
            self._places[name] = len(self._scopes)
        self._scopes.append(self.open[-1])
        if is_assumption and not opens:
            raise Flaw(Fault.LAYOUT, "an assumption opens a subproof, so indent it")
        is_parted = line.parted and was_inside and self._scopes[-2] is self._scopes[-1]
        if is_parted and before.rule not in _GIVEN:
            raise Flaw(
                Fault.LAYOUT,
                "the -- above it ends a subproof, so this line must be an assumption, "
                "or be indented less",
            )
        if line.indent > self.open[-1].indent:
            first = self.open[-1].first or self._margin
            raise Flaw(
                Fault.LAYOUT,
                f"it is indented further than line {first}: line it up with that line, "
                "or, if it opens a subproof, it must be an assumption",
            )

    def in_scope(self) -> list[TypedLine]:
        """The lines so far that are in scope."""
        pairs = zip(self._lines, self._scopes, strict=False)
        return [line for line, scope in pairs if scope.last is None]

    def ground(self, reference: Reference) -> Ground:
        """What the latest line cites by `reference`. Raises `Flaw` if it may not."""
        if isinstance(reference, tuple):
            return self._subproof(*map(self._place, reference))
        if reference in self._labelled and reference not in self._places:
            return self._labelled[reference]
        place = self._place(reference)
        scope, number = self._scopes[place], self._lines[place].number
        if scope.last is not None:
            whole = f"; the whole subproof is cited as {scope.first}-{scope.last}"
            raise Flaw(
                Fault.OUT_OF_SCOPE,
                f"line {number} is out of scope: it rests on the assumption in line "
                f"{scope.first}, whose subproof ended at line {scope.last}"
                + whole
                * (number == scope.first),
            )
        return self._sentence(place)

    def within(self, reference: tuple[str, str]) -> list[Sentence]:
        """The sentences of a subproof that may be cited, without those of its own subproofs."""
        first, last = map(self._place, reference)
        pairs = zip(self._lines[first : last + 1], self._scopes[first : last + 1], strict=True)
        own = [line.sentence for line, scope in pairs if scope is self._scopes[first]]
        return [sentence for sentence in own if sentence is not None]

    def _subproof(self, start: int, end: int) -> Box:
        first, last = self._lines[start].number, self._lines[end].number
        scope, cited = self._scopes[start], f"{first}-{last}"
        if scope.first != first or scope.outer is None:
            raise Flaw(Fault.CITATION, f"{cited} is no subproof: line {first} does not open one")
        if scope.last is None:
            raise Flaw(
                Fault.OUT_OF_SCOPE,
                f"the subproof from line {first} is still open: to cite it, indent this line less",
            )
        if scope.outer.last is not None:
            raise Flaw(
                Fault.OUT_OF_SCOPE,
                f"{cited} is out of scope: it lies in a subproof that ended at {scope.outer.last}",
            )
        if scope.last != last:
            raise Flaw(Fault.CITATION, f"the subproof is {first}-{scope.last}, not {cited}")
        if self._scopes[end] is not scope:
            raise Flaw(
                Fault.OUT_OF_SCOPE,
                f"line {last} is out of scope: {cited} ends inside a further subproof",
            )
        return Box(self._sentence(start), self._sentence(end))

    def _place(self, reference: str) -> int:
        """Where in `lines` the cited line is."""
        place = self._places.get(str(int(reference)) if reference.isdecimal() else reference)
        current = len(self._scopes) - 1
        if place is not None and place < current:
            return place
        is_later = reference.isdecimal() and int(reference) > self._lines[current].number
        if place is not None or is_later:
            raise Flaw(Fault.CITATION, f"it cites {reference}, but may cite only earlier lines")
        raise Flaw(Fault.CITATION, f"it cites {reference}, and there is no such line")

    def _sentence(self, place: int) -> Sentence:
        line = self._lines[place]
        if line.sentence is None:
            raise Flaw(Fault.CITATION, f"it cites line {line.number}, which cannot be read")
        return line.sentence
