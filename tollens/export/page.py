"""Drawings as one HTML page that needs no network: the picture, and a script to explore it."""

from __future__ import annotations

import html
import json
from collections.abc import Iterable
from importlib.resources import files
from string import Template

from tollens.export.drawing import Drawing
from tollens.export.picture import inline_svg

WHOLE = 0


def page(drawing: Drawing) -> str:
    views = {WHOLE: drawing, **drawing.parts}
    return Template(_asset("page.html")).substitute(
        title=html.escape(drawing.title or "Tollens"),
        pictures="\n".join(
            f'<template id="view-{number}">{inline_svg(view, titled=False)}</template>'
            for number, view in views.items()
        ),
        # With no "<" in it, no text of a user's can end the script element.
        views=json.dumps({number: _view(view) for number, view in views.items()}).replace(
            "<", "\\u003c"
        ),
        script=_asset("page.js"),
    )


def disclosures(drawing: Drawing, parts: Iterable[Drawing]) -> str:
    """For a notebook, which runs no script: `drawing`, and each of `parts` behind its title."""
    hidden = [
        f"<details><summary>{html.escape(part.title)}</summary>{inline_svg(part)}</details>"
        for part in parts
    ]
    fitted = '<svg style="max-width:100%;height:auto"'
    return f"<div>{inline_svg(drawing)}{''.join(hidden)}</div>".replace("<svg", fitted)


def _view(drawing: Drawing) -> dict[str, object]:
    parents: dict[int, list[int]] = {node.id: [] for node in drawing.nodes}
    for arrow in drawing.arrows:
        parents[arrow.head].append(arrow.tail)
    return {
        "title": drawing.title,
        "subtitle": ". ".join(filter(None, [drawing.subtitle, *drawing.notes])),
        "legend": [look._asdict() for look in drawing.looks_in_use() if drawing.coloured],
        "steps": {
            node.id: {"text": node.text, "reason": node.reason, "parents": parents[node.id]}
            for node in drawing.nodes
        },
    }


def _asset(name: str) -> str:
    return files(__package__).joinpath(name).read_text(encoding="utf-8")
