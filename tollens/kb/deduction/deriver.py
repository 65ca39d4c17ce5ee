"""From premises and a query that they entail to a derivation that keeps to a proof system."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from tollens.errors import TollensError
from tollens.grammar import Sentence, Symbol
from tollens.kb.backends.protocol import Control
from tollens.kb.deduction.derivation import Derivation
from tollens.kb.deduction.finding.derived import DERIVED, Rulebook
from tollens.kb.deduction.finding.inferences import Inference
from tollens.kb.deduction.finding.search import find_lines
from tollens.kb.deduction.lines import Line
from tollens.kb.deduction.marking.inference_rules import Box, Ground
from tollens.kb.deduction.marking.systems import ANY, System, system_of
from tollens.kb.deduction.rules import Rule
from tollens.kb.explaining.support import minimal_support
from tollens.kb.store import Store


def derive(
    store: Store, query: Sentence, control: Control, system: System, *, basic: bool
) -> Derivation:
    """The derivation rests on just the premises that matter."""
    support = minimal_support(store, query, control)
    labels = {statement.sentence: statement.label for statement in support}
    lines = [
        replace(line, label=labels[line.sentence]) if line.rule is Rule.PREMISE else line
        for line in derived_lines(list(labels), query, control, system, basic=basic)
    ]
    return Derivation(query, tuple(lines))


def require_search(system: System) -> None:
    """Raise unless the search can write for `system`, which takes subproofs."""
    if all(form.rule is not Rule.ASSUMPTION for form in system.table.forms):
        raise TollensError(
            f"Tollens marks proofs in the system {system.name}, but does not find them: "
            "it finds them in any, forallx, forallx-basic, huth-ryan and hurley"
        )


def derived_lines(
    premises: Sequence[Sentence],
    query: Sentence,
    control: Control,
    system: System = ANY,
    *,
    basic: bool = False,
) -> list[Line]:
    """Lines that are right in `system`, or an error that says which rule they would need."""
    if system is ANY:
        return find_lines(premises, query, control, Rulebook(frozenset() if basic else DERIVED))
    require_search(system)
    if basic:
        system = system_of(system.name, [*system.forbid, *sorted(DERIVED)])
    lines = find_lines(premises, query, control, _rulebook(system))
    for line in reversed(lines):  # An assumption may be named after the rule that discharges it.
        grounds = [_ground(lines, cite) for cite in line.cites]
        is_given = line.rule in (Rule.PREMISE, Rule.ASSUMPTION)
        form = None if is_given else system.form_for(line.rule, grounds, line.sentence)
        if form is None and not (is_given and line.rule in system):
            where = (
                "with the rules that are left" if system.forbid else f"in the system {system.name}"
            )
            cause = f"the one that it finds needs {line.rule.words}"
            raise TollensError(
                f"the query follows, but Tollens finds no derivation {where}: {cause}"
            )
        if not system.table.is_generous and line.rule is not Rule.ASSUMPTION:
            named = form or system.require(line.rule)[0]
            lines[line.number - 1] = replace(line, name=named.name)
        for first, _ in [cite for cite in line.cites if isinstance(cite, tuple)]:
            lines[first - 1] = replace(lines[first - 1], name=system.assumption_for(line.rule))
    return lines


def _ground(lines: Sequence[Line], cite: int | tuple[int, int]) -> Ground:
    if isinstance(cite, int):
        return lines[cite - 1].sentence
    return Box(lines[cite[0] - 1].sentence, lines[cite[1] - 1].sentence)


def _rulebook(system: System) -> Rulebook:
    derived, letter = {rule for rule in DERIVED if rule in system}, Symbol("A")
    if not system.follows(Rule.DOUBLE_NEGATION, [~~letter], letter):
        derived.discard(Rule.DOUBLE_NEGATION)
    is_classical = Rule.INDIRECT_PROOF in system or not derived.isdisjoint(
        {Rule.DOUBLE_NEGATION, Rule.EXCLUDED_MIDDLE}
    )
    return Rulebook(
        frozenset(derived),
        is_classical,
        has_falsum=Rule.NOT_ELIMINATION in system,
        reiterates=Rule.REITERATION in system,
        gives=partial(_gives, system),
    )


def _gives(system: System, step: Inference) -> bool:
    grounds = [
        each.term.sentence
        if isinstance(each, Inference)
        else Box(each.assumption.sentence, each.last.term.sentence)
        for each in step.grounds
    ]
    is_given = step.rule in (Rule.PREMISE, Rule.ASSUMPTION)
    return is_given or system.follows(step.rule, grounds, step.term.sentence)
