"""Say that an argument is valid, or give a counter-model."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from contextlib import suppress

from tollens.courses.exercises.exercise import (
    SETTING_SECONDS,
    Exercise,
    Solution,
    listed,
    model_of,
    shown,
    strangers,
    truth,
    written,
    written_argument,
)
from tollens.courses.keys import Keys
from tollens.courses.language import NAME, VALUES, Language, without_comments
from tollens.courses.results import RIGHT, Outcome, Result
from tollens.errors import TollensError, abridged
from tollens.grammar import And, Not, Symbol
from tollens.kb import KnowledgeBase

_IT_IS = r"(?:it is |it's |(?:the|this) argument is )?"
_VALID = re.compile(
    rf"""(?i)["']?(?:(?:yes,? )?(?:{_IT_IS}(?:entailed|valid)|it follows)|yes)["'.!]*"""
)
_INVALID = re.compile(
    rf"(?i)(?:(?:no,? )?{_IT_IS}(?:not[ -](?:entailed|valid)|invalid|no)\b[\s.,:;]*"
    r"(?:(?:when|if|with|for|take|let|e\.g\.)\s+(?![=:\s]|is\b))?)?"
    r"(?:counter[ -]?(?:model|example)\b[\s:]*)?"
)
_VALUATION = re.compile(r"\bv\((\w+)\)(?= *=)")
_BETWEEN = re.compile(r"(?:[\s,;&∧{}().]|and\b)*")
_VALUE = re.compile(
    rf"(?P<negation>(?:[~¬!-]|not\b|\\neg\b) *)?(?P<quote>'?)(?P<name>{NAME})"
    r"(?: *(?:=|:|↦|is\b) *(?P<value>\w+|[⊤⊥]))?"
)


class Decide(Exercise):
    kind = "decide"
    how = "Write entailed, or a counter-model such as ~P, Q."

    def __init__(self, name: str, keys: Keys, language: Language) -> None:
        super().__init__(name, keys, language)
        argument = keys.text("decide")
        with keys.at("decide"):
            self.premises, self.conclusion = language.argument(argument)
            self._failure = And(*self.premises, Not(self.conclusion))
            self._counter = model_of([self._failure], SETTING_SECONDS)
        self._names = self._failure.symbols()

    @property
    def task(self) -> tuple[str, str]:
        argument = written_argument(self.premises, self.conclusion)
        return "Is this argument valid? If not, give a counter-model.", argument

    def solution(self) -> Solution:
        if (model := self._counter) is None:
            working = ["No values make the premises true and the conclusion false."]
            with suppress(TollensError):
                kb = KnowledgeBase(*self.premises)
                working += kb.derive(self.conclusion, SETTING_SECONDS).text().split("\n")
            return Solution("entailed", working)
        values = ", ".join(f"{Symbol(name)} = {truth(model[name])}" for name in self._names)
        working = [f"The premise {written(each)} is true." for each in self.premises]
        working.append(f"The conclusion {written(self.conclusion)} is false.")
        return Solution(values or "not entailed", [f"W{self._where(model)[1:]}:", *working])

    def _mark(self, answer: str, seconds: float) -> Result:
        text = "\n".join(without_comments(answer))
        if _VALID.fullmatch(text):
            if self._counter is None:
                return RIGHT
            spoiler = f"{self._where(self._counter)}, the premises are true but it is false"
            return Result(Outcome.WRONG, "the conclusion does not follow", spoiler)
        text = _INVALID.sub("", text, count=1)
        if not any(name.startswith("v_") for name in self._names):
            text = _VALUATION.sub(r"\1", text)
        values = list(self._values(text))
        if fault := strangers([name for name, _ in values], self._names):
            return fault
        model = dict(values)
        if both := next((name for name, value in values if model[name] != value), None):
            return Result(Outcome.WRONG, f"you make {Symbol(both)} both true and false")
        return self._judged(model, seconds)

    def _judged(self, model: Mapping[str, bool], seconds: float) -> Result:
        """A symbol may be left out if the argument fails whatever its value."""
        rest = self._failure.substitute(model)
        if model_of([Not(rest)], seconds) is None:
            return RIGHT
        spoiler = "the argument is valid, so it has none" if self._counter is None else ""
        lead = f"that is no counter-model: {self._where(model)}"
        for premise in self.premises if model else ():
            if premise.evaluate(model, partial=True) is False:
                cause = f"{lead}, the premise {shown(premise)} is false"
                return Result(Outcome.WRONG, cause, spoiler)
        if model and self.conclusion.evaluate(model, partial=True):
            cause = f"{lead}, the conclusion {shown(self.conclusion)} is true"
            return Result(Outcome.WRONG, cause, spoiler)
        wanted = listed([str(Symbol(name)) for name in self._names if name not in model])
        return Result(Outcome.UNFINISHED, f"a counter-model needs a value for {wanted}", spoiler)

    def _where(self, model: Mapping[str, bool]) -> str:
        return self.situation(model, [name for name in self._names if name in model])

    def _values(self, text: str) -> Iterator[tuple[str, bool]]:
        """From `~P, Q` or `P = F, Q = T`, each name with its value."""
        at = 0
        while (at := _skipped(text, at)) < len(text):
            found = _VALUE.match(text, at)
            name = found["name"].removesuffix(found["quote"]) if found else ""
            literal = self.language.answer_or_none(name)
            symbol = literal.operand if isinstance(literal, Not) else literal  # Algebra's A'.
            value = VALUES.get((found["value"] or "true").lower()) if found else None
            is_word = name.lower() in ("entailed", "valid") and name not in self._names
            if not found or not isinstance(symbol, Symbol) or value is None or is_word:
                cause = f"'{abridged(text[at:], 40)}' is not a symbol's value"
                raise TollensError(f"{cause}: write entailed, or a counter-model such as ~P, Q")
            yield symbol.name, value ^ bool(found["negation"]) ^ isinstance(literal, Not)
            at = found.end()


def _skipped(text: str, at: int) -> int:
    between = _BETWEEN.match(text, at)
    return between.end() if between else at
