"""Text to sentences by the grammar: parse it, measure it, and only then expand it."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from itertools import islice
from typing import NamedTuple

from tollens.errors import LimitError, TollensError, abridged
from tollens.grammar.rules.loops import MAX_STEPS
from tollens.grammar.rules.templates import Part, Template
from tollens.grammar.rules.values import Mistake, Scope, Value, of_kind, shown
from tollens.grammar.sentences import Sentence
from tollens.grammar.syntax.builder import Definition
from tollens.grammar.syntax.lark_parser import Parse
from tollens.grammar.syntax.lexer import Lexeme
from tollens.grammar.syntax.parse_errors import error_at, place_of
from tollens.grammar.syntax.readings import Reading

MAX_INSTANCES = 500_000
"""The most sentences that one rule may tell."""


class Instance(NamedTuple):
    """One sentence of a rule, and its bindings as text: `x=1, y=2`."""

    sentence: Sentence
    bindings: str = ""


class Parsed:
    """A text that the grammar accepts: a definition, or something that gives sentences.

    To try another reading of the text, give the lexemes that are to be `found` in it.
    """

    def __init__(
        self,
        text: str,
        reading: Reading,
        definitions: Mapping[str, Value],
        found: Sequence[Lexeme] | None = None,
    ) -> None:
        self._text, self._defined = text, len(definitions)
        self._scope: Scope = dict(definitions)
        parse = Parse(text, reading, definitions.keys())
        try:
            self._whole: Part | Definition = parse.whole(found)
        except Mistake as mistake:
            raise self._placed(mistake) from None
        if "-" in parse.look.text and parse.has_negative_number():  # Then an index may be one.
            self._scope, self._defined = {"-": -1, **definitions}, len(definitions) + 1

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
        if isinstance(self._whole, Sentence):
            return self._whole
        with self._placing_mistakes():
            whole = self._measured()
            if isinstance(whole, Template) and whole.loop:
                self._check_instances(whole)
            return self._built(whole)

    def instances(self) -> list[Instance]:
        """A sentence for each binding of a rule, or of `all(… for …)`; or else the one sentence."""
        if isinstance(self._whole, Sentence):
            return [Instance(self._whole)]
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
        bound = islice(self._scope.items(), self._defined, None)
        return ", ".join([f"{name}={shown(value)}" for name, value in bound])

    @contextmanager
    def _placing_mistakes(self) -> Iterator[None]:
        try:
            yield
        except Mistake as mistake:
            raise self._placed(mistake) from None

    def _placed(self, mistake: Mistake) -> TollensError:
        if mistake.is_limit:
            return LimitError(mistake.message, place_of(self._text, mistake.position))
        where = f" (where {abridged(self._bindings())})" if self._bindings() else ""
        return error_at(mistake.message + where, self._text, mistake.position)
