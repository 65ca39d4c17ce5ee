"""From a typed proof to its lines. A line that cannot be read is kept, with the cause.

A *row* is a line of the text. It holds a line of the proof, a heading that states the goal, a
comment, or a rule of dashes. A line of the proof is an optional number or label, indentation or
Fitch's bars, a sentence, and a reason.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import islice, takewhile

from tollens.errors import LimitError, Place, TollensError, abridged
from tollens.grammar import FALSE, Not, Or, Sentence, Symbol, parse
from tollens.grammar.sentences import trusted_symbol
from tollens.grammar.spellings import DASHES
from tollens.grammar.syntax.arguments import split_argument
from tollens.kb.deduction.lines import MAX_LINES
from tollens.kb.deduction.marking.names import nearest_name
from tollens.kb.deduction.marking.reading.reasons import Reason, read_reason
from tollens.kb.deduction.marking.reading.typed import Parser, TypedLine, TypedProof
from tollens.kb.deduction.rules import OF_REFUTATIONS, Rule

MAX_TYPED_LINES = 5 * MAX_LINES
MAX_ROW = 100_000
"""The most characters in a row."""
MAX_REASON = 200
MAX_READINGS = 8
"""The most places at which a row is tried as a sentence and a reason."""

_BARS = "|│┃┌"
_HEADING = re.compile(  # In `Goal  :PR`, that is a symbol.
    r"(?i:(?:derivation|proof) of\s|(?:goal|prove|show|query)(?::| :(?=\s)))\s*+(.+)"
)
_BARE_ARGUMENT = re.compile(r'(?![0-9(]++[.)])[^:"⊢⊨]*?(?:[⊢⊨]|\|[-=]\s)[^:"]++')
_THEREFORE = re.compile(r'/\s?∴([^"]++)$')
_REMARK = re.compile(
    r"#|//|```|Round [0-9]++$|The (?:negated query|knowledge base|clauses marked) .*\.$"
    r"|A symbol that starts with @|entailed, but only because|Q\.?E\.?D\.?$|∎$"
    r"|Round [0-9]++ adds nothing, |not entailed$|counter-model: "
)
"""A comment, or one of the sentences that `prove` prints around its steps."""
_LEFT_OUT = re.compile(r"\.\.\. [0-9,]++ \w++ left out\b")
_TRAILER = re.compile(r' #[^"#]*+$|; a tautology, never used$')
_HASH_IN_LABEL = re.compile(r"\sPremise \([^#]*+#.*\)$|\s\sfrom [^#]*+#.*(?:: |  \(.*\)$)")
"""`derive` and `prove` print a label such as `Clue #1` without quotes."""
_STAR = re.compile(r"^\*(?= ++[0-9]++\.)")
_DASHES = re.compile(rf"[\s{_BARS}├+]*+[-─_{DASHES}]{{2,}}+\s*+")
_START = re.compile(
    r"(?P<lead> *+)(?P<tag>\(?(?P<number>[0-9]{1,9}+)(?:[.):]|(?=[\s|│┌]))"
    r"|(?P<label>[^\W\d]++[0-9]++) *+[:.](?= ))?"
    rf"(?P<gap>[ {_BARS}]*+)"
)
_FROM = re.compile(r"(?<![\s∧∨⊕⇒⇔&|>,])(?<! xor)\s++(?::\s*+)?from\s++(?![0-9]++(?:[\s,]|$))")
_LABELLED_PREMISE = re.compile(r"[\s:](?i:premise) \((?=.*\)$)")
_QUOTED = re.compile(r'"(?:[^"\\]|\\.)*+"')
_HELPER = re.compile(r"([~¬]?)(@(?:q|[0-9]+)\.[0-9]+)")
_EMPTY_CLAUSE = re.compile(r"(?i)\{\s*\}|\[\s*\]|\(\s*\)|[∅◻☐■]|empty clause")


def read_proof(text: str, parser: Parser = parse) -> TypedProof:
    """The lines in `text`, and the goal if a heading or `/∴` states it."""
    stated, parted = TypedProof([], None), False
    lines: list[TypedLine] = []
    starts: list[re.Match[str]] = []
    for row, content in _rows(text):
        if _DASHES.fullmatch(content):
            parted = not set(content) & set(f"{_BARS}├")
        elif not lines and (heading := _heading(content)):
            stated = _stated(heading, row, parser)
        elif content.strip(f" {_BARS}"):
            if therefore := _THEREFORE.search(content):
                stated, content = _stated(therefore[1], row, parser), content[: therefore.start()]
            start = _START.match(content)
            assert start is not None  # Every part is optional.
            starts.append(start)
            lines.append(_line(TypedLine(len(lines) + 1, row, parted=parted), start, parser))
            parted = False
    lines = [replace(x, indent=n) for x, n in zip(lines, _indents(starts), strict=True)]
    lines = _with_unmarked_premises(list(_with_empty_clauses(lines)))
    return replace(stated, lines=lines, in_rounds=text.lstrip().startswith("Round 0"))


def states_goal(text: str) -> bool:
    """Whether `text` gives its own goal, in full."""
    rows = [content for _, content in _rows(text) if content]
    heading = _heading(rows[0]) if rows else None
    return not heading.endswith("...") if heading else any(map(_THEREFORE.search, rows))


def read_goal(text: str, parser: Parser) -> TypedProof:
    """A proof with no lines yet, of a sentence or of an argument such as `P, Q ⊢ P & Q`."""
    if (argument := split_argument(text)) is None:
        return TypedProof([], parser(text))
    allowed = [parser(text[start:end]) for start, end in argument.premises]
    return TypedProof([], parser(text[argument.conclusion :]), allowed)


def _heading(content: str) -> str | None:
    if heading := _HEADING.match(content.strip()):
        return heading[1]
    return content if _BARE_ARGUMENT.fullmatch(content) else None


def _with_unmarked_premises(lines: list[TypedLine]) -> list[TypedLine]:
    """The opening lines are premises if they give no reason, or `Hypothesis` with no subproof."""
    if not any(line.reason and line.reason.references for line in lines):
        return lines
    if any(line.rule in OF_REFUTATIONS for line in lines):
        return lines  # There the checker decides, for such a line may be the negated query.
    is_flat = len({line.indent for line in lines}) == 1
    opening = takewhile(lambda x: x.reason is None or (is_flat and x.reason.is_hypothesis), lines)
    premises = [replace(line, reason=Reason(Rule.PREMISE)) for line in opening]
    return premises + lines[len(premises) :]


def _with_empty_clauses(lines: list[TypedLine]) -> Iterator[TypedLine]:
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


def _rows(text: str) -> Iterator[tuple[int, str]]:
    rows = text.removeprefix("\ufeff").replace("\xa0", " ").splitlines()
    if len(rows) > MAX_TYPED_LINES:
        raise LimitError(f"a typed proof is over the limit of {MAX_TYPED_LINES:,} lines")
    for row, content in enumerate(rows, 1):
        if len(content) > MAX_ROW:
            raise LimitError(f"over the limit of {MAX_ROW:,} characters", Place(line=row))
        if _LEFT_OUT.match(content):
            message = "lines were left out when this was printed: print all of it again"
            raise TollensError(message, Place(line=row))
        if not _REMARK.match(content.strip()):
            text = _STAR.sub(" ", content.expandtabs(4).rstrip())
            yield row, text if _HASH_IN_LABEL.search(text) else _TRAILER.sub("", text).rstrip()


def _stated(text: str, row: int, parser: Parser) -> TypedProof:
    if text.endswith("..."):  # It was cut short in print.
        return TypedProof([], None)
    try:
        return read_goal(text, parser)
    except TollensError as error:
        raise TollensError("the goal cannot be read: " + error.message, Place(line=row)) from None


def _indents(starts: list[re.Match[str]]) -> list[int]:
    """How far in each line stands. Numbers may be aligned on the left, the right or not at all."""
    bars = [sum(map(start["gap"].count, _BARS)) for start in starts]
    if any(bars):
        return bars
    columns = [start.end() for start in starts]
    spaces = [len(start["lead"] + start["gap"]) for start in starts]
    indents = min(columns, spaces, key=lambda indents: len(set(indents)))
    # A line that lacks its number does not push the numbered ones into a subproof.
    margin = min((n for n, start in zip(indents, starts, strict=True) if start["tag"]), default=0)
    return [max(indent, margin) for indent in indents]


def _line(line: TypedLine, start: re.Match[str], parser: Parser) -> TypedLine:
    body = start.string[start.end() :]
    sentence, reason, trouble = _split(body, parser)
    if start["number"] and int(start["number"]) != line.number:
        trouble = trouble or f"it is numbered {start['number']}, but lines count from 1 in order"
    return replace(line, label=start["label"], sentence=sentence, reason=reason, trouble=trouble)


def _split(body: str, parser: Parser) -> tuple[Sentence | None, Reason | None, str | None]:
    """The sentence, the reason, and what is wrong with either."""
    trouble, unread_reason = None, None
    for cut, reason in islice(_reasons(body), MAX_READINGS):
        try:
            return _sentence(body[:cut], parser), reason, None
        except TollensError as error:
            if trouble is None or body[cut] == ":":
                trouble, unread_reason = "its sentence cannot be read: " + error.message, reason
    for text, rest in _without_a_rule(body):
        try:
            return _sentence(text, parser), None, _unknown_reason(rest) if rest else None
        except TollensError as error:
            cause = "its sentence cannot be read: " + error.message
    return None, unread_reason, trouble or cause


def _reasons(body: str) -> Iterator[tuple[int, Reason]]:
    """Each place where the rest of `body` reads as a reason, likeliest first."""
    plain = _QUOTED.sub(lambda name: "x" * len(name[0]), body)  # A quoted name may hold anything.
    if labelled := _LABELLED_PREMISE.search(plain):
        yield labelled.start(), Reason(Rule.PREMISE)
    near_end = max(len(body) - MAX_REASON, 0)
    gaps = list(re.compile(r"(?<![\s:])[\s:]++").finditer(plain, near_end))
    source = _FROM.search(plain)
    for gap in sorted(gaps, key=lambda gap: gap[0] == " "):
        is_quoted = source is not None and gap.end() > source.start()
        if not is_quoted and (reason := read_reason(body[gap.end() :])):
            yield gap.start(), reason
    if source:
        yield source.start(), Reason(Rule.CLAUSE, source=body[source.end() :])


def _without_a_rule(body: str) -> list[tuple[str, str]]:
    """The ways to see `body` as a sentence, and after it nothing or an unknown reason."""
    head, colon, tail = body.rpartition(":")
    if colon and '"' not in tail:
        return [(head, tail.strip())]
    head, gap, tail = body.rpartition("  ")
    return [(body, ""), (head, tail)] if gap else [(body, "")]


def _unknown_reason(text: str) -> str:
    nearest = nearest_name(text[:MAX_REASON])
    advice = f"did you mean {nearest}?" if nearest else "write a reason such as MP 1, 2"
    return f"'{abridged(text, 40)}' is not a rule's name with the lines that it cites: {advice}"


def _sentence(text: str, parser: Parser) -> Sentence:
    text = text.strip()
    if _EMPTY_CLAUSE.fullmatch(text):
        return FALSE
    if not any(map(_HELPER.fullmatch, text.split())):
        return parser(text)
    return Or(*[_literal(each.strip(), parser) for each in re.split(r"\s[|∨]\s", text)])


def _literal(text: str, parser: Parser) -> Sentence:
    """A literal of a clause that `prove` printed, where a symbol may be a helper such as `@1.2`."""
    if helper := _HELPER.fullmatch(text):
        return Not(trusted_symbol(helper[2])) if helper[1] else trusted_symbol(helper[2])
    return parser(text)
