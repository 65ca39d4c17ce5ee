"""Text to sentences by the extended grammar: parse it, measure it, and only then expand it."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from functools import cache
from itertools import islice
from typing import NamedTuple

from lark import Lark, UnexpectedToken

from tollens.errors import LimitError, abridged
from tollens.grammar.rules.loops import MAX_STEPS
from tollens.grammar.rules.templates import Part, Template
from tollens.grammar.rules.values import Mistake, Scope, Value, of_kind, shown
from tollens.grammar.sentences import Sentence
from tollens.grammar.syntax.extended import value_lexer
from tollens.grammar.syntax.extended.builder import Builder, Definition
from tollens.grammar.syntax.lark_parser import Feed, make_parser
from tollens.grammar.syntax.lexer import Lexeme
from tollens.grammar.syntax.parse_errors import describe, error_at, place_of, quoted

MAX_INSTANCES = 500_000
"""The most sentences that one rule may tell."""

_HINTS = {
    "=": "compare with ==",
    "/": "whole numbers are divided with //",
    "...": "a range has two dots, as in 1..8",
    "**": "there are no powers: multiply",
    "[": "a set goes in braces, as in {red, green}, and a range is 1..8",
    "(": "the functions are abs, min, max and len, and a range is 1..8",
    ".": "numbers are whole, and a range has two dots, as in 1..8",
    "&": "join conditions with 'and'",
    "|": "join conditions with 'or'",
}


class Instance(NamedTuple):
    """One sentence of a rule, and its bindings as text: `x=1, y=2`."""

    sentence: Sentence
    bindings: str = ""


class Parsed:
    """A text that the grammar accepts: a definition, or something that gives sentences."""

    def __init__(
        self,
        text: str,
        found: Sequence[Lexeme],
        signs: Mapping[str, str],
        definitions: Mapping[str, Value],
    ) -> None:
        self._text, self._definitions = text, definitions
        self._scope: Scope = dict(definitions)
        with self._placing_mistakes():
            self._whole = _parse(text, found, signs)

    def definition(self) -> tuple[str, Value] | None:
        """The name and value, if this is a `let`. It may repeat an earlier one, but not differ."""
        if not isinstance(self._whole, Definition):
            return None
        name, position, expression = self._whole
        with self._placing_mistakes():
            value = of_kind(expression, int, str, tuple, range, dict)(self._scope)
            if type(value) in (range, dict) and not value:
                raise Mistake(f"the set {shown(value)} is empty", expression.position)
            if self._scope.get(name, value) != value:
                before = abridged(shown(self._scope[name]), 60)
                raise Mistake(f"{name} is already defined, as {before}", position)
        return name, value

    def sentence(self) -> Sentence:
        """It all as one sentence. A rule is the conjunction of its instances."""
        with self._placing_mistakes():
            whole = self._measured()
            if isinstance(whole, Template) and whole.loop:
                self._check_instances(whole)
            return self._built(whole)

    def instances(self) -> list[Instance]:
        """A sentence for each binding of a rule, or of `all(… for …)`; or else the one sentence."""
        with self._placing_mistakes():
            whole = self._measured()
            if not (isinstance(whole, Template) and whole.loop):
                return [Instance(self._built(whole))]
            self._check_instances(whole)
            return [Instance(self._built(body), self._bindings()) for body in self._bind(whole)]

    def _measured(self) -> Part:
        whole = self._whole
        if isinstance(whole, Definition):
            raise Mistake("a 'let' is no sentence: tell it, or put it in a file", whole.position)
        if isinstance(whole, Template) and whole.steps(self._scope) > MAX_STEPS:
            message = f"this would take more than the limit of {MAX_STEPS:,} steps to expand"
            raise Mistake(message, whole.position, is_limit=True)
        return whole

    def _check_instances(self, rule: Template) -> None:
        count = sum(1 for _ in islice(self._bind(rule), MAX_INSTANCES + 1))
        if count > MAX_INSTANCES:
            message = f"the rule is over the limit of {MAX_INSTANCES:,} instances"
            raise Mistake(message, rule.position, is_limit=True)
        if count == 0:
            message = "the rule has no instances: a set is empty, or nothing passes its 'if'"
            raise Mistake(message, rule.position)

    def _bind(self, template: Template) -> Iterator[Template]:
        """The innermost body of nested rules, once for each binding."""
        if template.loop is None:
            yield template
            return
        loop, body = template.loop
        for _ in loop.bind(self._scope):
            yield from self._bind(body)

    def _built(self, part: Part) -> Sentence:
        if isinstance(part, Sentence):
            return part
        made: list[Sentence] = []
        part.add(self._scope, made)
        return made[0]

    def _bindings(self) -> str:
        bound = islice(self._scope.items(), len(self._definitions), None)
        return ", ".join([f"{name}={shown(value)}" for name, value in bound])

    @contextmanager
    def _placing_mistakes(self) -> Iterator[None]:
        try:
            yield
        except Mistake as mistake:
            if mistake.is_limit:
                raise LimitError(mistake.message, place_of(self._text, mistake.position)) from None
            where = f" (where {abridged(self._bindings())})" if self._bindings() else ""
            raise error_at(mistake.message + where, self._text, mistake.position) from None


def _parse(text: str, found: Sequence[Lexeme], signs: Mapping[str, str]) -> Part | Definition:
    feed = Feed(text, found, signs, 0)
    with suppress(UnexpectedToken):
        return _lark().parse(feed)  # type: ignore[return-value]
    raise error_at(_describe(feed), text, feed.current.start)


def _describe(feed: Feed) -> str:
    found, previous = feed.current, feed.previous
    if previous is None or previous.terminal not in value_lexer.TERMINALS:
        if previous and previous.terminal == "_PRIME":
            previous = previous._replace(terminal="SYMBOL")
        is_one_word = previous and previous.end == found.start and len(previous.value) == 1
        if (
            is_one_word
            and feed.text[found.start - 1 : found.start + 1].isalpha()
            and len(found.value) == 1
        ):
            return "in this notation a symbol is one letter: put a longer name in double quotes"
        if _follows_weight(feed):
            return "a weight goes with one operand: put brackets round it, as in 3*(A | B)"
        return describe(found, previous, feed.brackets)
    message = f"expected {_expected_in_value(feed, previous)}, but found {quoted(found)}"
    return f"{message}; {_HINTS[found.value]}" if found.value in _HINTS else message


def _follows_weight(feed: Feed) -> bool:
    """Whether a connective follows a weighted operand, as in `3*A | B`."""
    if feed.current.terminal not in ("_AND", "_OR", "_XOR", "_IMPLIES", "_IFF", "_IMPLIED_BY"):
        return False
    marks = [each.terminal for each in _before(feed) if each.terminal in ("_WEIGHS", "_COMMA")]
    return marks[-1:] == ["_WEIGHS"] and feed.brackets[-1:] == ["COUNT"]


def _expected_in_value(feed: Feed, previous: Lexeme) -> str:
    if previous.terminal not in value_lexer.ENDS_VALUE:
        return "a variable" if previous.terminal == "_FOR" else "a number, a word or a set"
    opened: list[str] = []  # What would close each thing that is open.
    for terminal, value, _, _ in _before(feed):
        if terminal in ("_LEFT", "SET", "_INDEX", "_TIME"):
            opened.append({"(": ")", "{": "}", "[": "]"}.get(value[-1], ""))
        elif terminal in ("_RIGHT", "_SET_END", "_INDEX_END"):
            opened.pop()
    if opened:
        return f"an operator, ',' or '{opened[-1]}'"
    marks = [each.terminal for each in _before(feed) if each.terminal in _MARKS]
    if marks[-1:] in (["_FOR"], ["_NEXT"]):
        return "'in'"
    if marks[:1] == ["_LET"]:
        return "an operator or the line's end" if "_IS" in marks else "'='"
    return "an operator, ',' or ')'" if feed.brackets else "an operator, ',', 'if' or ':'"


_MARKS = ("_LET", "_IS", "_FOR", "_IN", "_NEXT", "_IF", "_OPEN", "_COMMA", "_RIGHT", "_SET_END")


def _before(feed: Feed) -> list[Lexeme]:
    return [each for each in feed.found if each.end <= feed.current.start and each != feed.current]


@cache
def _lark() -> Lark:
    return make_parser(Builder(), "sentence.lark", "extended/extended.lark")
