"""Says why a line is wrong, as a tutor would. The checker has already found that it is."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import chain
from math import inf

from tollens.grammar import FALSE, Implies, Or, Sentence, Statement, parse
from tollens.grammar.names import written_name
from tollens.kb.answer import Answer, Verdict
from tollens.kb.asking import pipeline
from tollens.kb.backends import Control, get_backend
from tollens.kb.deduction.marking.clauses import literals, resolvents
from tollens.kb.deduction.marking.forms import fits
from tollens.kb.deduction.marking.inference_rules import Box, Ground
from tollens.kb.deduction.marking.laws import Work
from tollens.kb.deduction.marking.marks import Fault, Flaw, Mark
from tollens.kb.deduction.marking.reading.signs import Signs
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
    """Its messages are in the student's own `signs`."""

    def __init__(
        self, told: Sequence[Sentence], system: System, deadline: Control, signs: Signs
    ) -> None:
        self._told = told
        self._system = system
        self._deadline = deadline
        self._signs = signs
        self._left = MAX_DIAGNOSES
        self._control: Control | None = None

    def diagnose(self, mark: Mark, grounds: Sequence[Ground], scopes: Scopes) -> Mark:
        self._left -= 1
        self._control = self._control or Control(SECONDS)
        control = min(self._control, self._deadline, key=lambda each: each.deadline or inf)
        sentence, rule = mark.sentence, mark.rule
        if self._left < 0 or sentence is None or rule is None:
            return mark
        *before, line = scopes.in_scope()
        names = line.reason.names if line.reason else ()
        # The usual words would mislead for a name such as `∧e1`, which is a part of its rule.
        is_usual = len(names) < 2 and self._system.name == "any"
        is_usual = is_usual and not self._system.follows(rule, grounds, sentence)
        name = rule.words if is_usual or not names else " and ".join(names)
        cited = [Implies(*each[:2]) if isinstance(each, Box) else each for each in grounds]
        from_cited = ask(cited, sentence, control)
        if from_cited:
            advice = self._advice(rule, grounds, sentence) or self._reminder(rule, names)
            return replace(mark, message=f"it follows, but not by {name}{advice}")
        earlier = [each.sentence for each in before if each.sentence is not None]
        from_all = ask([*cited, *earlier, *self._told], sentence, control)
        if Verdict.UNKNOWN in (from_cited.verdict, from_all.verdict):
            return mark
        fallacy = _fallacy(rule, grounds, sentence)
        named = f" (this is the fallacy of {fallacy})" if fallacy else ""
        if from_all:
            message = f"it follows, but not by {name} from what it cites{named}"
            message = message if grounds else "it cites no line"
            message += "" if fallacy else self._reminder(rule, names)
            return replace(mark, fault=Fault.WRONG_LINES, message=message, fallacy=fallacy)
        model: dict[str, bool] = from_all.counter_model or {}
        values = _shown(model, [sentence, *cited])
        if sentence is FALSE:
            cause = f"the lines in scope do not contradict one another, as {values} shows"
        else:
            cause = f"in the counter-model {values}, the lines in scope are true"
            cause += f" and {self._signs.show(sentence, 60)} is false"
        message = f"it does not follow{named}: {cause}"
        return replace(
            mark, fault=Fault.DOES_NOT_FOLLOW, message=message, fallacy=fallacy, counter_model=model
        )

    def _advice(self, rule: Rule, grounds: Sequence[Ground], sentence: Sentence) -> str | None:
        """The rule that does give the line. A named part of `rule` comes first."""
        parts = [form for form in self._system.forms if form.rule is rule and form.names]
        others = (other for other in Rule if other not in (Rule.CLAUSE, rule))
        with suppress(Flaw, RecursionError):
            forms = chain(
                (form for form in parts if form.gives(grounds, sentence, Work())),
                (self._system.form_for(other, grounds, sentence) for other in others),
            )
            if form := next(filter(None, forms), None):
                return f": the rule that gives it is {form.name or form.rule.words}"
        return None

    def _reminder(self, rule: Rule, names: Sequence[str]) -> str:
        """What the rule does, in letters."""
        if len(names) > 1:
            return ". Take one rule at a time"
        if rule is Rule.RESOLUTION:
            return ". That rule cancels one symbol between two clauses, and keeps all the rest"
        forms = self._system.require(rule, "".join(names) or None)
        schema = next((form.schemas for form in forms if form.schemas and not form.is_law), None)
        if schema is None:
            return ". Take one step at a time, each from one line"
        above, _, below = schema.split(";")[0].title().partition("/")
        cited = [
            "a subproof from " * ("..." in each) + " to ".join(map(self._shape, each.split("...")))
            for each in above.split(",")
            if each.strip()
        ]
        return f". That rule gives {self._shape(below)} from {' and '.join(cited) or 'no line'}"

    def _shape(self, schema: str) -> str:
        return self._signs.show(parse(schema))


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
    return ", ".join(shown + ["..."] * (len(names) > SHOWN_SYMBOLS)) or "any model"
