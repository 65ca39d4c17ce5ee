"""The package's errors and warnings in the page's terms, with a button for each remedy."""

from __future__ import annotations

from typing import Any

from tollens.errors import Call, Message, Remedy, Setting

SETTINGS = {
    "notation": ("choose “{}” under Notation", "Use the {} notation"),
    "caret": ("choose its meaning under Notation", "Read ^ as {}"),
    "plus": ("choose its meaning under Notation", "Read + as {}"),
    "goal": ("choose “The last line is the goal” under Notation", "Ask the last line"),
}
"""The settings that are fields of the link: how a message advises each, and its button's label."""
TABS = {"kb.prove": "the Resolution tab"}


def page_terms(remedy: Remedy) -> str | None:
    if isinstance(remedy, Call):
        return TABS.get(remedy.name)
    return SETTINGS[remedy.name][0].format(remedy.value) if remedy.name in SETTINGS else None


def remark(message: str) -> dict[str, Any]:
    """The `message`, and its `remedies`: each has a button's `label` and the `fields` it sets."""
    buttons = [
        {"label": SETTINGS[remedy.name][1].format(value), "fields": {remedy.name: value}}
        for remedy in Message(message).remedies
        if isinstance(remedy, Setting) and remedy.name in SETTINGS
        for value in remedy.choices
    ]
    return {"message": message, "remedies": buttons}
