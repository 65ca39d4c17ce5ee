"""Says why a line is wrong, as a tutor would. The checker has already found that it is."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from math import inf

from tollens.errors import abridged
from tollens.grammar import Implies, Or, Sentence, Statement
from tollens.grammar.names import written_name
from tollens.kb.answer import Answer, Verdict
from tollens.kb.asking import pipeline
from tollens.kb.backends import Control, get_backend
from tollens.kb.deduction.marking.clauses import literals, resolvents
from tollens.kb.deduction.marking.forms import fits
from tollens.kb.deduction.marking.inference_rules import Box, Ground
from tollens.kb.deduction.marking.marks import Fault, Mark
from tollens.kb.deduction.marking.scopes import Scopes
from tollens.kb.deduction.marking.systems import System
from tollens.kb.deduction.rules import Rule
from tollens.kb.store import Store

MAX_DIAGNOSES = 20
SECONDS = 5.0
"""After this many wrong lines, or this long, a line is only said not to follow by its rule."""
SHOWN_SYMBOLS = 12

FALLACIES = {
    "affirming the consequent": "a => b, b / a",
    "denying the antecedent": "a => b, ~a / ~b; ~a => b, a / ~b; a => ~b, ~a / b",
    "taking the inverse": "a => b / ~a => ~b",
    "affirming a disjunct": "a | b, a / ~b; a | b, b / ~a",
    "denying a conjunct": "~(a & b), ~a / b; ~(a & b), ~b / a",
    "taking the converse": "a => b / b => a",
    "negating each part without changing the connective": "~(a & b) / ~a & ~b; ~a | ~b / ~(a | b)",
}
_TWO_PIVOTS = "resolving on two symbols at once"


def store_of(sentences: Sequence[Sentence]) -> Store:
    store = Store()
    store.add([Statement(sentence) for sentence in sentences])
    return store


def ask(sentences: Sequence[Sentence], query: Sentence, control: Control) -> Answer:
    return pipeline.ask(store_of(sentences), query, get_backend("cdcl"), control)


class Tutor:
    def __init__(self, told: Sequence[Sentence], system: System, deadline: Control) -> None:
        self._system = system
        self._deadline = deadline
        self._told = told
        self._left = MAX_DIAGNOSES
        self._control: Control | None = None

    def diagnose(self, mark: Mark, grounds: Sequence[Ground], scopes: Scopes) -> Mark:
        self._left -= 1
        self._control = self._control or Control(SECONDS)
        control = min(self._control, self._deadline, key=lambda each: each.deadline or inf)
        sentence, rule = mark.sentence, mark.rule
        if self._left < 0 or sentence is None or rule is None:
            return mark
        cited = [Implies(*each[:2]) if isinstance(each, Box) else each for each in grounds]
        from_cited = ask(cited, sentence, control)
        if from_cited:
            advice = _advice(self._system, rule, grounds, sentence)
            message = f"it follows, but not by {rule.words}{advice}"
            return replace(mark, message=message)
        earlier = [line.sentence for line in scopes.in_scope()[:-1] if line.sentence is not None]
        from_all = ask([*cited, *earlier, *self._told], sentence, control)
        if Verdict.UNKNOWN in (from_cited.verdict, from_all.verdict):
            return mark
        fallacy = _fallacy(rule, grounds, sentence)
        named = f" (this is the fallacy of {fallacy})" if fallacy else ""
        if from_all:
            message = f"it follows, but not by {rule.words} from what it cites{named}"
            message += "" if fallacy else _reminder(self._system, rule)
            return replace(mark, fault=Fault.WRONG_LINES, message=message, fallacy=fallacy)
        model: dict[str, bool] = from_all.counter_model or {}
        message = (
            f"it does not follow{named}: in the counter-model {_shown(model, [sentence, *cited])}, "
            f"the lines in scope are true and {abridged(sentence, 60)} is false"
        )
        return replace(
            mark, fault=Fault.DOES_NOT_FOLLOW, message=message, fallacy=fallacy, counter_model=model
        )


def _advice(system: System, rule: Rule, grounds: Sequence[Ground], sentence: Sentence) -> str:
    others = (other for other in Rule if other not in (Rule.CLAUSE, rule))
    right = next((other for other in others if system.follows(other, grounds, sentence)), None)
    return (
        f": the rule that gives it is {system.spelling(right)}"
        if right
        else _reminder(system, rule)
    )


def _reminder(system: System, rule: Rule) -> str:
    """What the rule does, in letters."""
    if rule is Rule.RESOLUTION:
        return ". That rule cancels one symbol between two clauses, and keeps all the rest"
    if (schema := system.schema(rule)) is None:
        return ". Take one step at a time, each from one line"
    above, _, below = schema.title().partition(" / ")
    cited = [
        f"a subproof from {each.replace('...', 'to')}" if "..." in each else each
        for each in above.split(", ")
    ]
    return f". That rule gives {below} from {' and '.join(cited)}"


def _fallacy(rule: Rule, grounds: Sequence[Ground], sentence: Sentence) -> str | None:
    parents = [ground for ground in grounds if isinstance(ground, Or)]
    if rule is Rule.RESOLUTION and len(parents) == 2:
        found = list(resolvents(*parents).values())
        if len(found) > 1 and literals(sentence) == frozenset.intersection(*found):
            return _TWO_PIVOTS
    return next((name for name, form in FALLACIES.items() if fits(form, grounds, sentence)), None)


def _shown(model: dict[str, bool], first: Sequence[Sentence]) -> str:
    names = list(dict.fromkeys([*(name for each in first for name in each.symbols()), *model]))
    shown = [f"{written_name(name)} = {str(model[name]).lower()}" for name in names[:SHOWN_SYMBOLS]]
    return ", ".join(shown + ["..."] * (len(names) > SHOWN_SYMBOLS)) or "with no symbols"
