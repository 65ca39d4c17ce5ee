"""Proofs as one HTML page that needs no network: the picture, and a script to explore it."""

from __future__ import annotations

import html
import json
from importlib.resources import files
from string import Template

from tollens.kb.proofs.excerpt import Excerpt
from tollens.kb.proofs.picture import LOOKS, inline_svg
from tollens.kb.proofs.steps import Step
from tollens.kb.proofs.wording import clause_text, reason_text


def page(excerpt: Excerpt) -> str:
    steps = {
        step.id: {
            "clause": clause_text(step.clause, unicode=True),
            "reason": _reason(step, excerpt),
            "parents": step.parents,
        }
        for step in excerpt.steps
    }
    return Template(_asset("page.html")).substitute(
        title=html.escape(excerpt.title),
        subtitle=html.escape(excerpt.subtitle),
        legend=_legend(excerpt),
        picture=inline_svg(excerpt, titled=False),
        # With no "<" in it, no text of a user's can end the script element.
        steps=json.dumps(steps).replace("<", "\\u003c"),
        script=_asset("page.js"),
    )


def _reason(step: Step, excerpt: Excerpt) -> str:
    if excerpt.role(step) == "folded":
        return "derived in earlier steps, which are folded away"
    return reason_text(step, unicode=True)


def _legend(excerpt: Excerpt) -> str:
    roles = set(map(excerpt.role, excerpt.steps))
    return "".join(
        f'<li><i style="background:{look.fill};border-color:{look.border}"></i>'
        f"{'empty clause' if role == 'empty' else role.replace('-', ' ')}</li>"
        for role, look in LOOKS.items()
        if role in roles
    )


def _asset(name: str) -> str:
    return files(__package__).joinpath(name).read_text(encoding="utf-8")
