"""One row in a system's table of rules, and whether it gives a line.

A *schema* lists what is cited and then the conclusion, with `a ... b` for a subproof that assumes
`a` and ends in `b`, and `a ... b ... c` for one whose last two lines are `b` and `c`. Citations may
come in any order. A law is written `a = b`, or `a > b` if it goes one way.
"""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import permutations
from typing import NamedTuple

from tollens.grammar import Or, Sentence
from tollens.grammar.sentences import rebuilt
from tollens.grammar.structure import parts
from tollens.kb.deduction.marking.inference_rules import Box, Ground, Test
from tollens.kb.deduction.marking.laws import (
    Binding,
    Law,
    Rewriting,
    Work,
    filled,
    halves,
    matches,
    pattern,
)
from tollens.kb.deduction.rules import Rule


@dataclass(frozen=True, eq=False, slots=True)
class Form:
    """`rule`, as one system has it. `names` are that system's own, with the usual one first.

    `test` and `law` accept what schemas and patterns cannot say. A form that `is_variant` is a part
    of its rule with a name of its own, as `∧e1` is.
    """

    rule: Rule
    names: str = ""
    schemas: str = ""
    laws: str = ""
    test: Test | None = None
    law: Law | None = None
    wide: bool = False
    is_variant: bool = False

    @property
    def name(self) -> str | None:
        return self.names.split(", ")[0] or None

    @property
    def is_law(self) -> bool:
        return bool(self.laws or self.law)

    def gives(self, grounds: Sequence[Ground], conclusion: Sentence, work: Work) -> bool:
        if fits(self.schemas, grounds, conclusion, wide=self.wide):
            return True
        if self.test is not None and self.test(grounds, conclusion):
            return True
        if not self.is_law or len(grounds) != 1 or isinstance(grounds[0], Box):
            return False
        return Rewriting(self._replaces, work, wide=self.wide).turns(grounds[0], conclusion)

    def conclusions(self, cited: Sequence[Ground], work: Work) -> Iterator[Sentence]:
        """What it gives from `cited`, in this order, other than sentences with a new part."""
        for schema in _schemas(self.schemas):
            for bound in _bindings(schema, cited, wide=self.wide):
                yield from filled(schema.conclusion, bound)
        if self.laws and len(cited) == 1 and not isinstance(cited[0], Box):
            yield from self._rewritten(cited[0], _laws(self.laws), work)
            if (new := self._everywhere(cited[0], work)) != cited[0]:
                yield new

    def sources(self, conclusion: Sentence, work: Work) -> Iterator[Sentence]:
        """The sentences that one use of its law turns into `conclusion`."""
        return self._rewritten(conclusion, [(b, a) for a, b in _laws(self.laws)], work)

    def _replaces(self, old: Sentence, new: Sentence) -> bool:
        if any(
            True for law in _laws(self.laws) for _ in matches(law, (old, new), {}, wide=self.wide)
        ):
            return True
        return self.law is not None and (self.law(old, new) or self.law(new, old))

    def _everywhere(self, whole: Sentence, work: Work) -> Sentence:
        """`whole` with each outermost part rewritten that has the form of a side of a law."""
        work.spend(1 + len(whole.operands))
        for old, new in _laws(self.laws):
            for bound in matches([old], [whole], {}, wide=False) if old.operands else ():
                return next(filled(new, bound), whole)
        if not whole.operands:
            return whole
        return rebuilt(whole, [self._everywhere(part, work) for part in whole.operands])

    def _rewritten(
        self, whole: Sentence, laws: Sequence[tuple[Sentence, Sentence]], work: Work
    ) -> Iterator[Sentence]:
        work.spend(1 + len(whole.operands))
        for old, new in laws:
            for bound in matches([old], [whole], {}, wide=self.wide):
                yield from filled(new, bound)
        for sides in halves(whole, wide=False):
            for place, part in enumerate(sides):
                for changed in self._rewritten(part, laws, work):
                    work.spend(1 + len(whole.operands) // 8)
                    yield rebuilt(whole, [*sides[:place], changed, *sides[place + 1 :]])


def together(
    rules: Sequence[Sequence[Form]], grounds: Sequence[Ground], conclusion: Sentence, work: Work
) -> bool:
    """Whether one form of each of `rules`, in some order, leads from `grounds` to `conclusion`."""
    work.spend()
    if len(rules) == 1:
        return any(form.gives(grounds, conclusion, work) for form in rules[0])
    for place, forms in enumerate(rules):
        rest = [*rules[:place], *rules[place + 1 :]]
        for form in forms:
            later = _after(form, grounds, conclusion, work)
            if any(together(rest, each, conclusion, work) for each in later):
                return True
            if any(together(rest, grounds, each, work) for each in form.sources(conclusion, work)):
                return True
    return False


def _after(
    form: Form, grounds: Sequence[Ground], conclusion: Sentence, work: Work
) -> Iterator[list[Ground]]:
    """Each way to replace some of `grounds` by what `form` gives from them.

    What Or-Introduction adds is not in the line that it cites, so it is sought in the others.
    """
    others = [each for each in (*grounds, conclusion) if isinstance(each, Sentence)]
    work.walk(*others)
    adds = form.rule is Rule.OR_INTRODUCTION
    wanted = [part for each in others if adds for part in parts(each) if isinstance(part, Or)]
    for place, ground in enumerate(grounds):
        for either in wanted:
            work.spend()
            if form.gives([ground], either, work):
                yield [*grounds[:place], *grounds[place + 1 :], either]
    for size in range(1, 4):
        for used in permutations(range(len(grounds)), size):
            work.spend()
            left = [each for place, each in enumerate(grounds) if place not in used]
            for new in form.conclusions([grounds[place] for place in used], work):
                yield [*left, new]


def fits(
    schemas: str, grounds: Sequence[Ground], conclusion: Sentence, *, wide: bool = True
) -> bool:
    """Whether the step is an instance of one of `schemas`."""
    for schema in _schemas(schemas):
        for order in permutations(grounds) if len(grounds) == len(schema.cited) else ():
            for bound in _bindings(schema, order, wide=wide):
                if any(True for _ in matches([schema.conclusion], [conclusion], bound, wide=wide)):
                    return True
    return False


class _Schema(NamedTuple):
    cited: list[list[Sentence]]
    conclusion: Sentence


def _bindings(schema: _Schema, grounds: Sequence[Ground], *, wide: bool) -> Iterator[Binding]:
    if len(grounds) != len(schema.cited):
        return
    sentences: list[Sentence] = []
    for patterns, ground in zip(schema.cited, grounds, strict=True):
        if not isinstance(ground, Box):
            shown = [ground]
        elif len(patterns) == 3 and ground.before is not None:
            shown = [ground.assumption, ground.before, ground.last]
        else:
            shown = [ground.assumption, ground.last]
        if len(shown) != len(patterns):
            return
        sentences += shown
    yield from matches([each for one in schema.cited for each in one], sentences, {}, wide=wide)


@cache
def _schemas(text: str) -> list[_Schema]:
    parsed = []
    for schema in filter(None, text.split(";")):
        above, _, below = schema.partition("/")
        cited = [each.split("...") for each in above.split(",") if each.strip()]
        parsed.append(_Schema([list(map(pattern, each)) for each in cited], pattern(below)))
    return parsed


@cache
def _laws(text: str) -> list[tuple[Sentence, Sentence]]:
    """Each direction of each law."""
    parsed = []
    for law in filter(None, text.split(";")):
        old, new = map(pattern, re.split(" [=>] ", law))
        parsed += [(old, new), (new, old)] if " = " in law else [(old, new)]
    return parsed
