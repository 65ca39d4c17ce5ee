"""From a store and a query that it entails to a derivation, over just the premises that matter."""

from __future__ import annotations

from dataclasses import replace

from tollens.grammar import Sentence
from tollens.kb.backends.protocol import Control
from tollens.kb.deduction.derivation import Derivation
from tollens.kb.deduction.finding.search import find_lines
from tollens.kb.deduction.rules import Rule
from tollens.kb.explaining.support import minimal_support
from tollens.kb.store import Store


def derive(store: Store, query: Sentence, control: Control, *, basic: bool) -> Derivation:
    support = minimal_support(store, query, control)
    labels = {statement.sentence: statement.label for statement in support}
    lines = [
        replace(line, label=labels[line.sentence]) if line.rule is Rule.PREMISE else line
        for line in find_lines(list(labels), query, control, basic=basic)
    ]
    return Derivation(query, tuple(lines))
