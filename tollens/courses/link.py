"""The link that opens a sheet in the playground: `#page=exercises&sheet=` and the sheet's TOML.

The TOML is written anew from the keys that were read, so that no comment goes with it.
"""

from __future__ import annotations

import json
from collections.abc import Mapping
from urllib.parse import quote

from tollens.courses.sheet import READINGS, VERSION, Sheet

LOCAL_SITE = "http://127.0.0.1:8000/"
"""Where `make serve` puts the playground."""


def link(sheet: Sheet, site: str = LOCAL_SITE, *, practice: bool = False) -> str:
    fields = f"page=exercises&sheet={quote(linked_text(sheet, practice=practice), safe='')}"
    return f"{site.partition('#')[0]}#{fields}"


def linked_text(sheet: Sheet, *, practice: bool = False) -> str:
    """The sheet as students get it. For `practice` it keeps the answers that marking needs."""
    readings = {key: getattr(sheet.language, key) for key in READINGS}
    top = {"version": VERSION, "title": sheet.title, "text": sheet.text, **readings}
    lines = [f"{key}={_toml(value)}" for key, value in top.items() if value]
    for exercise in sheet.exercises:
        values = dict(exercise.keys.values)
        if not (practice and exercise.kind == "formalise"):
            values.pop("answer", None)
        lines += ["[[exercise]]", *[f"{key}={_toml(value)}" for key, value in values.items()]]
    return "\n".join(lines)


def _toml(value: object) -> str:
    """JSON's texts, numbers and lists are TOML's too, but for one character."""
    if isinstance(value, Mapping):
        return "{" + ",".join(f"{_toml(key)}={_toml(each)}" for key, each in value.items()) + "}"
    return json.dumps(value, ensure_ascii=False).replace("\x7f", r"\u007f")
