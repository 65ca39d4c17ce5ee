"""Rewrite a sentence in a normal form."""

from __future__ import annotations

import re

from tollens import simplify
from tollens.courses.exercises.exercise import (
    SETTING_SECONDS,
    Exercise,
    Solution,
    difference,
    shown,
    strangers,
    truth,
    written,
)
from tollens.courses.keys import Keys
from tollens.courses.language import Language, without_comments
from tollens.courses.results import RIGHT, Outcome, Result
from tollens.errors import TollensError
from tollens.grammar import And, Constant, Not, Or, Sentence, Symbol, cnf_steps

FORMS = {"cnf": "conjunctive", "dnf": "disjunctive", "nnf": "negation"}
_NEXT_STEP = re.compile(r"(?m)^(?:≡|⇔|↔|<=>|<->|==?(?![=>])|\\equiv\b)")
_SAME_ROW = re.compile(r"≡|(?<![<=])==?(?![=>])|\\equiv\b")
_LAW = re.compile(r"(?<![\s,])[\s,]++[(\[]?by\s.*")


class Rewrite(Exercise):
    kind = "rewrite"
    own_keys = ("form",)
    how = "Write one sentence. To show your steps, start each new line with =. The last is marked."

    def __init__(self, name: str, keys: Keys, language: Language) -> None:
        super().__init__(name, keys, language)
        text = keys.text("rewrite")
        self.form = keys.text("form").lower()
        if self.form not in FORMS:
            raise keys.fault("form", 'form must be "cnf", "dnf" or "nnf"')
        with keys.at("rewrite"):
            self.sentence = language.sentence(text)
        if out_of_form(self.sentence, self.form) is None:
            cause = f"the sentence is in {self.form.upper()} already, so a copy of it is right"
            keys.warn("rewrite", cause)

    @property
    def task(self) -> tuple[str, str]:
        form = f"{FORMS[self.form]} normal form ({self.form.upper()})"
        return f"Rewrite this in {form}.", written(self.sentence)

    def solution(self) -> Solution:
        try:
            steps = self._steps()
        except TollensError as error:
            self.keys.warn("rewrite", f"no solution was found: {error.message}")
            return Solution("", ["There is no solution here: it would be too long."])
        working, last = [], self.sentence
        for name, sentence in steps:
            if sentence != last:
                working.append(f"{name}: {written(last := sentence)}")
        return Solution(written(last), working)

    def _steps(self) -> list[tuple[str, Sentence]]:
        found = cnf_steps(self.sentence)
        if self.form == "cnf":
            return [*found.rewrites, ("Drop repeats and tautologies", And(*found.clauses))]
        steps: list[tuple[str, Sentence]] = [*found.rewrites[:3]]
        if self.form == "dnf":
            smallest = simplify(self.sentence, "dnf", SETTING_SECONDS)
            steps.append(("Distribute conjunction over disjunction, and simplify", smallest))
        return steps

    def _last_step(self, answer: str) -> str:
        """Where the working starts from the exercise's sentence, steps may share a row."""
        steps = _NEXT_STEP.split("\n".join(without_comments(answer)))
        is_chain = self.language.answer_or_none(_SAME_ROW.split(steps[0])[0]) == self.sentence
        last = _SAME_ROW.split(steps[-1])[-1] if is_chain else steps[-1]
        return last if self.language.answer_or_none(last) is not None else _LAW.sub("", last)

    def _mark(self, answer: str, seconds: float) -> Result:
        sentence, names = self.language.answer(self._last_step(answer)), self.sentence.symbols()
        if fault := strangers(sentence.symbols(), names):
            return fault
        if (model := difference(sentence, self.sentence, seconds)) is not None:
            value = sentence.evaluate(model)
            return Result(
                Outcome.WRONG,
                f"it is not equivalent: {self.situation(model, names)}, your sentence is "
                f"{truth(value)}, but {shown(self.sentence)} is {truth(not value)}",
            )
        if cause := out_of_form(sentence, self.form):
            lead = f"it is equivalent, but not yet in {self.form.upper()}"
            return Result(Outcome.WRONG, f"{lead}: {cause}")
        return RIGHT


def out_of_form(sentence: Sentence, form: str) -> str | None:
    """Which part keeps `sentence` out of the normal form, and what to do about it."""
    outer, inner = (Or, And) if form == "dnf" else (And, Or)
    pending: list[tuple[Sentence, Sentence | None]] = [(sentence, None)]
    while pending:
        part, parent = pending.pop()
        if isinstance(part, Not):
            if not isinstance(part.operand, Symbol):
                return f"in {shown(part)}, the negation is not directly on a symbol"
        elif isinstance(part, (And, Or)):
            if form != "nnf" and isinstance(part, outer) and isinstance(parent, inner):
                within = "an 'or' inside an 'and'" if form == "dnf" else "an 'and' inside an 'or'"
                return f"{shown(parent)} has {within}, so distribute"
            pending += [(each, part) for each in reversed(part.operands)]
        elif not isinstance(part, (Symbol, Constant)):
            return f"{shown(part)} must be written with 'and', 'or' and 'not' alone"
    return None
