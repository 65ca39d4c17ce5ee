"""From a typed proof to its lines. A line that cannot be read is kept, with the cause.

A *row* is a line of the text. It holds a line of the proof, a heading that states the goal, a
comment, or a rule of dashes. A line of the proof is an optional number or label, indentation or
Fitch's bars, a sentence, and a reason.

Where courses number or nest the same rows differently, each way is a *reading* of the whole text.
A proof must be right in one reading throughout.
"""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import takewhile

from tollens.errors import Place, TollensError, abridged
from tollens.grammar import FALSE, Symbol, parse
from tollens.grammar.spellings import DASHES
from tollens.grammar.syntax.arguments import split_argument
from tollens.kb.deduction.marking.reading import chains
from tollens.kb.deduction.marking.reading.margins import BARS, margin_of, measured
from tollens.kb.deduction.marking.reading.nesting import nestings
from tollens.kb.deduction.marking.reading.reasons import Reason, read_reason
from tollens.kb.deduction.marking.reading.rows import rows_of
from tollens.kb.deduction.marking.reading.signs import Signs
from tollens.kb.deduction.marking.reading.steps import masked, read_sentence, read_step
from tollens.kb.deduction.marking.reading.typed import Layout, Parser, TypedLine, TypedProof
from tollens.kb.deduction.rules import OF_REFUTATIONS, Rule

_HEADING = re.compile(  # In `Goal  :PR`, that is a symbol.
    r"(?i:(?P<printed>derivation|proof) of\s|(?:prove|show) that\s"
    r"|(?:goal|prove|show|query|conclusion)(?::| :(?=\s)))\s*+(?P<goal>.+)"
)
_BARE_ARGUMENT = re.compile(r'(?![0-9(]++[.)])[^:"⊢⊨]*?(?:[⊢⊨]|\|[-=]\s)[^:"]++')
_THEREFORE = re.compile(r"/\s?∴|∴|(?<!\S)/(?![\\/])")
_DASHES = re.compile(rf"(?:\s*+[0-9]++[.)]?)?[\s{BARS}├+]*+[-─_{DASHES}]{{2,}}+\s*+")
_CLAUSE = re.compile(r"[{\[](?:[\w\s,\[\]~¬!-])*[}\]]")


def read_proof(text: str, parser: Parser = parse) -> TypedProof:
    """The lines in `text`, and the goal if a heading, `/` or `∴` states it."""
    page = _Page(parser)
    for row, content in rows_of(text):
        page.add(row, content)
    first, *others = page.readings()
    is_printed = text.lstrip().startswith("Round 0")
    return replace(first, in_rounds=first.in_rounds or is_printed, others=tuple(others))


def read_goal(text: str, parser: Parser) -> TypedProof:
    """A proof with no lines yet, of a sentence or of an argument such as `P, Q ⊢ P & Q`."""
    if (argument := split_argument(text)) is None:
        return TypedProof([], read_sentence(text, parser))
    allowed = [read_sentence(text[start:end], parser) for start, end in argument.premises]
    return TypedProof([], read_sentence(text[argument.conclusion :], parser), allowed)


class _Page:
    """Takes the rows in order."""

    def __init__(self, parser: Parser) -> None:
        self._parser = parser
        self._stated = TypedProof([], None)
        self._lines: list[TypedLine] = []
        self._margins: list[re.Match[str]] = []
        self._texts: list[str] = []
        self._dashes = [0]  # How many `--` come before each line, and before the next.
        self._is_opening = True  # So far there are only premises.
        self._premises = 0  # How many lines come before the conclusion.
        self._link: str | None = None

    def add(self, row: int, content: str) -> None:
        if _DASHES.fullmatch(content):
            self._dashes[-1] += not set(content) & set(f"{BARS}├")
        elif goal := self._heading(content):
            self._state(goal, row)
        elif content.strip(f" {BARS}"):
            margin = margin_of(content)
            body = self._before_conclusion(content[margin.end() :], row)
            if body or margin.end() == len(content):
                self._add_line(row, margin, body)

    def readings(self) -> Iterator[TypedProof]:
        indents, by_column = measured(self._margins)
        lines = [replace(x, indent=n) for x, n in zip(self._lines, indents, strict=True)]
        is_chain = self._link is not None or chains.is_chain(lines)
        are_clauses = bool(lines) and all(_CLAUSE.fullmatch(line.text) for line in lines)
        if not is_chain:
            lines = list(_with_empty_clauses(lines))
            lines = lines if are_clauses else _with_unmarked_premises(lines, self._premises)
        reasons = [
            m.string[m.end() :] for m, x in zip(self._margins, lines, strict=True) if x.reason
        ]
        layout = Layout(
            by_column=by_column,
            has_colons=not reasons or any(" :" in each for each in reasons),
        )
        proof = replace(self._stated, signs=Signs(self._texts), is_chain=is_chain)
        for counts_dashes in (False, True)[: 1 + bool(self._dashes[-1] and not is_chain)]:
            numbers = [n + 1 + counts_dashes * dashes for n, dashes in enumerate(self._dashes)]
            numbered = list(_numbered(lines, numbers, self._margins))
            layout = replace(layout, next_number=numbers[-1], counts_dashes=counts_dashes)
            if is_chain:
                linked = chains.chained(numbered, self._link or _link_in(lines[0]), self._parser)
                yield replace(proof, lines=list(linked), layout=layout)
                return
            for nested, is_flat in nestings(numbered):
                closed = self._parted(len(lines))
                if closed and not is_flat:  # There one is enough, and it may just underline.
                    closed = int(nested[-1].rule not in (Rule.PREMISE, Rule.ASSUMPTION))
                laid_out = replace(layout, is_flat=is_flat, closed_by_dashes=closed)
                yield replace(proof, lines=nested, layout=laid_out, in_rounds=are_clauses)

    def _add_line(self, row: int, margin: re.Match[str], body: str) -> None:
        if self._lines and (link := chains.LINK.match(body)):
            self._link, body = self._link or link["sign"], link["dollar"] + body[link.end() :]
        is_first = margin["number"] == "1" and not any(each["tag"] for each in self._margins)
        if is_first and self._lines and self._lines[0].trouble:
            message = "this comes before line 1, and is no goal: start a comment with #"
            raise TollensError(message, Place(line=self._lines[0].row))
        text, sentence, reason, trouble = read_step(body, self._parser)
        parted = self._parted(len(self._lines))
        label = margin["label"]
        line = TypedLine(0, row, 0, label, sentence, reason, trouble, parted, margin[0], text)
        self._lines.append(line)
        self._margins.append(margin)
        self._texts.append(text)
        self._dashes.append(self._dashes[-1])
        self._is_opening &= _may_be_premise(reason)

    def _parted(self, place: int) -> int:
        return place and self._dashes[place] - self._dashes[place - 1]

    def _heading(self, content: str) -> re.Match[str] | str | None:
        """The goal that a row states, before the proof or after its premises."""
        heading = _HEADING.match(content.strip()) if self._is_opening else None
        if heading is None:
            return content if not self._lines and _BARE_ARGUMENT.fullmatch(content) else None
        if self._lines and len(heading["goal"]) > 1 and read_reason(heading["goal"]):
            return None  # In `Goal: MP 1, 2`, that is a symbol too.
        return heading

    def _before_conclusion(self, body: str, row: int) -> str:
        """The last premise may be followed by the conclusion, as in `K / L`."""
        sign = _THEREFORE.search(masked(body))
        if sign is None or not (self._is_opening or "∴" in sign[0]):
            return body
        before, after = body[: sign.start()].rstrip(), body[sign.end() :].strip()
        premise, conclusion = read_step(before, self._parser), read_step(after, self._parser)
        if sign[0] == "/" and before and (premise.trouble or not _may_be_premise(premise.reason)):
            return body
        if conclusion.reason is None and (before or not conclusion.trouble):
            self._state(after, row)
        elif (
            before
            and conclusion.reason
            and conclusion.reason.rule is Rule.PREMISE
            and premise.reason is None
        ):
            self._state(conclusion.text, row)
        else:
            return body
        self._premises = len(self._lines) + bool(before)
        return before

    def _state(self, goal: re.Match[str] | str, row: int) -> None:
        text = goal if isinstance(goal, str) else goal["goal"]
        if not isinstance(goal, str) and goal["printed"] and text.endswith("..."):
            return  # It was cut short in print.
        try:
            new, old = read_goal(text, self._parser), self._stated
        except TollensError as error:
            cause = "the goal cannot be read: " + error.message
            raise TollensError(cause, Place(line=row)) from None
        self._texts.append(text)
        premises = {frozenset(each.allowed) for each in (old, new) if each.allowed is not None}
        if old.goal not in (None, new.goal) or len(premises) > 1:
            message = (
                f"this states the goal as {abridged(text)}, but an earlier line states another"
            )
            raise TollensError(message, Place(line=row))
        self._stated = old if old.allowed is not None else new
        self._premises = len(self._lines)


def _may_be_premise(reason: Reason | None) -> bool:
    return reason is None or reason.rule is Rule.PREMISE or reason.is_hypothesis


def _link_in(line: TypedLine) -> str:
    return "≡" if "≡" in line.text else r"\equiv"


def _numbered(
    lines: Sequence[TypedLine], numbers: Sequence[int], margins: Sequence[re.Match[str]]
) -> Iterator[TypedLine]:
    """A line that skips a number is at fault, but the lines that count on from it are not."""
    skipped = 0
    for line, counted, margin in zip(lines, numbers, margins, strict=False):
        number = counted + skipped
        typed = int(margin["number"] or number)
        if typed == number:
            yield replace(line, number=number)
            continue
        trouble = line.trouble or f"it is numbered {typed}, but {number} comes next"
        yield replace(line, number=number, trouble=trouble, label=str(max(typed, number)))
        skipped += max(typed - number, 0)


def _with_unmarked_premises(lines: list[TypedLine], before_conclusion: int) -> list[TypedLine]:
    """Opening lines with no reason are premises, if the conclusion or a step comes after them."""
    if any(line.rule in OF_REFUTATIONS for line in lines):
        return lines  # There the checker decides, for such a line may be the negated query.
    has_step = any(line.trouble or not _may_be_premise(line.reason) for line in lines)
    opening = lines[: before_conclusion or has_step * len(lines)]
    unmarked = takewhile(lambda line: line.reason is None, opening)
    premises = [replace(line, reason=Reason(Rule.PREMISE)) for line in unmarked]
    return premises + lines[len(premises) :]


def _with_empty_clauses(lines: Sequence[TypedLine]) -> Iterator[TypedLine]:
    """A resolvent typed as `NIL` or `empty` is the empty clause, unless that names a symbol."""
    seen: set[str] = set()
    for line in lines:
        names = line.sentence.symbols() if line.sentence is not None else ()
        is_word = isinstance(line.sentence, Symbol) and names[0].lower() in ("nil", "empty")
        if (
            is_word
            and line.rule in (Rule.RESOLUTION, Rule.NOT_ELIMINATION)
            and names[0] not in seen
        ):
            yield replace(line, sentence=FALSE)
        else:
            seen.update(names)
            yield line
