"""A next clause for a proof by resolution. Each is new, and there are only so many clauses."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from tollens.errors import Call, LimitError, Message
from tollens.grammar import FALSE, Not, Or, Sentence, cnf_steps
from tollens.grammar.sentences import trusted_symbol
from tollens.kb.backends.protocol import Control
from tollens.kb.deduction.hints.entailment import follows, require
from tollens.kb.deduction.lines import Line
from tollens.kb.deduction.marking.clauses import literals
from tollens.kb.deduction.marking.marks import Mark
from tollens.kb.deduction.marking.tutor import store_of
from tollens.kb.deduction.rules import Rule
from tollens.kb.proofs import StepKind, prove


def next_clause(
    marks: Sequence[Mark],
    written: Sequence[Sentence],
    told: Sequence[Sentence],
    goal: Sentence,
    control: Control,
) -> Line:
    """The first clause of a refutation that is not yet on the page."""
    if follows(written, FALSE, control):
        told, goal = [], FALSE
    elif follows(written, goal, control):
        told = []
    require([*written, *told], goal, control)
    numbers = {
        literals(m.sentence): m.number for m in marks if m.sentence is not None and not m.depth
    }
    steps = prove(store_of([*written, *told]), goal, None, control).steps
    origin = None
    if not steps[-1].parents:  # The encoding saw a contradiction, which a person must spell out.
        origin = steps[-1]
        whole = Not(goal) if origin.source is None else origin.source.sentence
        steps = prove(store_of(cnf_steps(whole).clauses), FALSE, None, control).steps
    clauses = [Or(*map(_literal, step.clause)) for step in steps]
    step = next(step for step in steps if literals(clauses[step.id - 1]) not in numbers)
    line = Line(0, 0, clauses[step.id - 1], Rule.NEGATED_QUERY)
    if any(literal.lstrip("~").startswith("@") for literal in step.clause):
        advice = Call("kb.prove", "{} shows such a proof")
        raise LimitError(Message("the next clause needs a helper symbol", advice))
    if step.kind is StepKind.RESOLVENT:
        parents = tuple([numbers[literals(clauses[parent - 1])] for parent in step.parents])
        return replace(line, rule=Rule.RESOLUTION, cites=parents)
    source = (origin or step).source
    if source is not None and (number := numbers.get(literals(source.sentence))):
        return replace(line, rule=Rule.CLAUSE, cites=(number,))
    return line if source is None else replace(line, rule=Rule.PREMISE)


def _literal(text: str) -> Sentence:
    return Not(trusted_symbol(text[1:])) if text.startswith("~") else trusted_symbol(text)
