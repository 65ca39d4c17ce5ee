"""What `prove` and `derive` share: how much is printed, and what is said in a proof's place."""

from __future__ import annotations

import sys
from collections.abc import Sequence

from tollens.cli.output import print_json, report
from tollens.kb import Answer, KnowledgeBase
from tollens.questions.time_limit import TimeLimit
from tollens.questions.verdicts import is_inconsistent
from tollens.views.answer import answer_json, answer_lines


def is_abridged(files: Sequence[str] = (), *, whole: bool = False) -> bool:
    """A pipe gets every line, unless the files have them."""
    return not whole and (bool(files) or sys.stdout.isatty())


def print_refusal(answer: Answer, missing: str, *, as_json: bool) -> None:
    """The answer to a query that has no proof. In JSON, the field `missing` is null."""
    if as_json:
        print_json(answer_json(answer) | {missing: None})
    else:
        print(*answer_lines(answer), sep="\n")


def warn_if_inconsistent(kb: KnowledgeBase, limit: TimeLimit) -> None:
    if is_inconsistent(kb, limit):
        report("warning", "the KB is inconsistent, so it entails everything")
