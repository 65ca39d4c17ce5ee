"""Prove an argument, by the rules of a system."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import dataclass, replace

from tollens.courses.exercises.exercise import (
    SETTING_SECONDS,
    Exercise,
    Solution,
    listed,
    model_of,
    shown,
    written,
    written_argument,
)
from tollens.courses.keys import Keys
from tollens.courses.language import Language
from tollens.courses.results import Outcome, Result
from tollens.errors import TollensError, abridged
from tollens.grammar import Not, Sentence, Statement
from tollens.kb import KnowledgeBase
from tollens.kb.deduction import Fault, Mark, Rule, mark

MOST_FAULTS = 5
"""How many of a proof's wrong lines the feedback explains."""


@dataclass(frozen=True)
class _Premises:
    """What `mark` needs of a KB, so that a proof is read within a student's bounds."""

    statements: tuple[Statement, ...]
    language: Language
    is_homework = True

    def parse(self, text: str) -> Sentence:
        return self.language.answer(text)


class Prove(Exercise):
    kind = "prove"
    own_keys = ("system", "forbid", "answer")
    how = "On each line write a sentence, a colon, its rule and the lines it uses: Q :MP 1, 2"

    def __init__(self, name: str, keys: Keys, language: Language) -> None:
        super().__init__(name, keys, language)
        argument = keys.text("prove")
        self.system, self.forbid = keys.text("system", "any"), keys.texts("forbid")
        with keys.at("system"):
            self.system = mark("", system=self.system).system
        with keys.at("forbid"):
            mark("", system=self.system, forbid=self.forbid)
        with keys.at("prove"):
            self.premises, self.conclusion = language.argument(argument)
            counter = model_of([*self.premises, Not(self.conclusion)], SETTING_SECONDS)
        if counter is not None:
            where = abridged(self.situation(counter, counter), 400)
            raise keys.fault("prove", f"the argument is not valid: it fails {where}")
        self._given = _Premises(tuple(map(Statement, self.premises)), language)
        self._answer = keys.values["answer"].strip("\n") if keys.text("answer", "") else ""
        if self._answer and (result := self.mark(self._answer, SETTING_SECONDS)).reason:
            raise keys.fault("answer", f"the model answer is {result.outcome}: {result.reason}")

    @property
    def task(self) -> tuple[str, str]:
        rules = "" if self.system == "any" else f" in the system {self.system}"
        without = f", without {listed(self.forbid)}" if self.forbid else ""
        return f"Prove this{rules}{without}.", written_argument(self.premises, self.conclusion)

    @property
    def starter(self) -> str:
        if self.system in ("equivalences", "resolution"):
            return ""
        return "".join(f"{written(each)}  :PR\n" for each in self.premises)

    def solution(self) -> Solution:
        """The teacher's proof, or else one that is found and that the exercise's rules accept."""
        if self._answer:
            return Solution(self._answer)
        with suppress(TollensError):
            kb = KnowledgeBase(*self.premises)
            if self.system == "resolution":
                found = str(kb.prove(self.conclusion, timeout=SETTING_SECONDS))
            else:
                # A derivation by the general rules often keeps to Rosen's too.
                system = "any" if self.system == "rosen" else self.system
                found = kb.derive(
                    self.conclusion, SETTING_SECONDS, system=system, forbid=self.forbid
                ).text()
                found = found.partition("\n")[2]
            if self.mark(found, SETTING_SECONDS).outcome is Outcome.RIGHT:
                return Solution(found)
        cause = "the argument is valid, but no proof by these rules was found"
        self.keys.warn("prove", f"{cause}; to show that there is one, give it as the answer")
        return Solution("", [f"There is no solution here: {cause}."])

    def _mark(self, answer: str, seconds: float) -> Result:
        marking = mark(
            answer,
            self._given,
            self.conclusion,
            system=self.system,
            forbid=self.forbid,
            timeout=seconds,
        )
        outcome = Outcome.RIGHT if marking.valid else Outcome(marking.outcome)
        marking = replace(marking, marks=tuple(map(_without_kb, marking.marks)))
        faults = marking.faults[: 1 if outcome is Outcome.UNDECIDED else MOST_FAULTS]
        reason = "\n".join(map(str, faults)) or marking.reason or ""
        return Result(outcome, reason, marks=marking.marks)


def _without_kb(line: Mark) -> Mark:
    """The marker speaks of what a knowledge base was told, and a student here has met none."""
    if line.fault is Fault.NOT_GIVEN and line.rule is Rule.PREMISE and line.sentence is not None:
        return replace(line, message=f"{shown(line.sentence)} is not a premise of this exercise")
    return line
