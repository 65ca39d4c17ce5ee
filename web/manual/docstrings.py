"""Fits the source's own way of documenting to mkdocstrings, which reads it through Griffe."""

from __future__ import annotations

import re
from typing import Any

import griffe

DOCTEST = re.compile(r"^>>> .*(?:\n.+)*", re.MULTILINE)
REMARK = re.compile(r"  # (?!noqa|type:)(.+?)\.?$")


class FenceExamples(griffe.Extension):
    """Markdown would take a plain doctest for a quotation."""

    def on_instance(self, *, obj: griffe.Object, **_: Any) -> None:
        if obj.docstring:
            obj.docstring.value = DOCTEST.sub(r"```pycon\n\g<0>\n```", obj.docstring.value)


class DescribeFields(griffe.Extension):
    """A field is described by the comment at the end of its line."""

    def on_attribute_instance(self, *, attr: griffe.Attribute, **_: Any) -> None:
        remark = REMARK.search(attr.source)
        if remark and not attr.docstring:
            attr.docstring = griffe.Docstring(
                f"{remark[1][0].upper()}{remark[1][1:]}.", parent=attr
            )
