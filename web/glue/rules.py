"""The proof systems that a student may choose, and what each rule of the chosen one means."""

from __future__ import annotations

import re
from contextlib import suppress
from typing import Any

from tollens import TollensError, parse
from tollens.grammar.printing import Brackets, at_least
from tollens.kb.deduction import SYSTEMS, Rule
from tollens.kb.deduction.marking.forms import Form
from tollens.kb.deduction.marking.systems import system_of
from web.glue import blocks
from web.glue.blocks import Block, State

COLUMNS = [("Write", "words"), ("Rule", "words"), ("Meaning", "formula")]
LEAD = (
    "The lines that you cite stand before ⊢. [A … B] is a subproof that assumes A and ends in B: "
    "indent it, and cite it as 3-5. A law (≡) rewrites any part of one line, in either direction."
)
IN_WORDS = {
    Rule.PREMISE: "a sentence of the knowledge base",
    Rule.ASSUMPTION: "any sentence; it opens a subproof",
    Rule.NEGATED_QUERY: "the query's negation, from which to reach the empty clause",
    Rule.CLAUSE: "a clause of the cited line",
    Rule.RESOLUTION: "A ∨ B, ¬A ∨ C ⊢ B ∨ C",
    Rule.IDEMPOTENCE: "A ∨ A ∨ B ⊢ A ∨ B",
    Rule.DEFINITION: "spells out ⊕, ⊤ or a counting constraint",
}
"""For the rules that a system's table gives no pattern."""
MOST_PATTERNS = 4


def rules_of(state: State) -> dict[str, Any]:
    """The link's choice of rules, as `mark` takes it."""
    forbidden = [name for name in state.get("forbid", "").split(",") if name.strip()]
    return {"system": state.get("system") or "any", "forbid": forbidden}


def rules(state: State) -> dict[str, Any]:
    """The `systems` for a menu, and `blocks` that list the rules which a line may use."""
    shown: list[Block] = []
    with suppress(TollensError):  # The marks name the mistake, and the menu must stay to mend it.
        forms = [form for form in system_of(**rules_of(state)).forms if not form.is_variant]
        with at_least(Brackets.CLEAR):
            rows = [blocks.row(x.name or x.rule.value, x.rule.words, _meaning(x)) for x in forms]
        shown = [blocks.paragraph(LEAD), blocks.table(COLUMNS, rows)]
    return {"systems": {"" if name == "any" else name: name for name in SYSTEMS}, "blocks": shown}


def _meaning(form: Form) -> str:
    schemas = [_schema(each) for each in form.schemas.split(";") if each]
    laws = [" ≡ ".join(map(_sentence, each.split(" = "))) for each in form.laws.split(";") if each]
    patterns = list(dict.fromkeys(laws + schemas))
    more = ["and the like"] * (len(patterns) > MOST_PATTERNS)
    return "\n".join(patterns[:MOST_PATTERNS] + more) or IN_WORDS[form.rule]


def _schema(schema: str) -> str:
    cited, conclusion = schema.split("/")
    grounds = [list(map(_sentence, each.split("..."))) for each in cited.split(",") if each.strip()]
    written = [f"[{' … '.join(lines)}]" if lines[1:] else lines[0] for lines in grounds]
    return f"{', '.join(written)} ⊢ {_sentence(conclusion)}".strip()


def _sentence(pattern: str) -> str:
    capitals = re.sub(r"\b[a-z]\b", lambda letter: letter[0].upper(), pattern)
    return parse(capitals, notation="standard").unicode()
