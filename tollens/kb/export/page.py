"""Drawings as one HTML page that needs no network: the picture, and a script to explore it."""

from __future__ import annotations

import html
import json
from importlib.resources import files
from string import Template

from tollens.kb.export.drawing import Drawing
from tollens.kb.export.picture import inline_svg


def page(drawing: Drawing) -> str:
    parents: dict[int, list[int]] = {node.id: [] for node in drawing.nodes}
    for arrow in drawing.arrows:
        parents[arrow.head].append(arrow.tail)
    steps = {
        node.id: {"clause": node.text, "reason": node.reason, "parents": parents[node.id]}
        for node in drawing.nodes
    }
    return Template(_asset("page.html")).substitute(
        title=html.escape(drawing.title),
        subtitle=html.escape(drawing.subtitle),
        legend=_legend(drawing),
        picture=inline_svg(drawing, titled=False),
        # With no "<" in it, no text of a user's can end the script element.
        steps=json.dumps(steps).replace("<", "\\u003c"),
        script=_asset("page.js"),
    )


def _legend(drawing: Drawing) -> str:
    roles = {node.role for node in drawing.nodes}
    return "".join(
        f'<li><i style="background:{look.fill};border-color:{look.border}"></i>{look.name}</li>'
        for role, look in drawing.looks.items()
        if role in roles
    )


def _asset(name: str) -> str:
    return files(__package__).joinpath(name).read_text(encoding="utf-8")
