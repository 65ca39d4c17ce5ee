"""Say in symbols what a sentence says in words."""

from __future__ import annotations

from tollens.courses.exercises.exercise import (
    Exercise,
    Solution,
    difference,
    strangers,
    truth,
    written,
)
from tollens.courses.keys import Keys
from tollens.courses.language import Language, without_comments
from tollens.courses.results import RIGHT, Outcome, Result
from tollens.grammar import Implies, Sentence, Symbol


class Formalise(Exercise):
    """`meant` is None in a link that leaves out the model answer."""

    kind = "formalise"
    own_keys = ("answer",)
    how = "Write one sentence, with ~ & | => <=> or the signs of your book."

    def __init__(self, name: str, keys: Keys, language: Language) -> None:
        super().__init__(name, keys, language)
        self.words = keys.text("formalise")
        if not self.meanings:
            raise keys.fault("symbols", 'give its symbols, as in symbols = { R = "it rains" }')
        self.meant: Sentence | None = None
        if "answer" in keys.values:
            answer = keys.text("answer")
            with keys.at("answer"):
                self.meant = language.sentence(answer)
            for each in self.meant.symbols():
                if each not in self.meanings:
                    raise keys.fault(
                        "answer", f"the answer has {Symbol(each)}, but symbols does not"
                    )

    @property
    def task(self) -> tuple[str, str]:
        return "Write this in symbols.", self.words

    def solution(self) -> Solution:
        answer = "" if self.meant is None else written(self.meant)
        return Solution(answer, ["Any equivalent sentence is right too."])

    def _mark(self, answer: str, seconds: float) -> Result:
        sentence, meant = self.language.answer("\n".join(without_comments(answer))), self.meant
        if fault := strangers(sentence.symbols(), self.meanings):
            return fault
        if meant is None:
            cause = f"it reads as {written(sentence)}, and is marked when you hand it in"
            return Result(Outcome.UNMARKED, cause)
        if (model := difference(sentence, meant, seconds)) is None:
            return RIGHT
        where = self.situation(model, [name for name in self.meanings if name in model])
        value = sentence.evaluate(model)
        cause = (
            f'{where}, your sentence is {truth(value)}, but "{self.words}" is {truth(not value)}'
        )
        if isinstance(sentence, Implies):
            converse = Implies(sentence.right, sentence.left)
            if difference(converse, meant, seconds) is None:
                cause += "; your arrow points the wrong way"
        return Result(Outcome.WRONG, cause)
