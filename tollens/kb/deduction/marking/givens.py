"""The lines that a proof takes as given: premises, their clauses, and the negated query.

A *helper* is a symbol such as `@2.1` that `prove` made up for part of a sentence, and `@2` is its
*owner*. Any model of a sentence extends to its helpers, but only if no other sentence has a say in
them. So all the given lines that mention one owner must come from one sentence.
"""

from __future__ import annotations

import re
from bisect import bisect_left, insort
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from functools import cached_property, partial
from itertools import islice
from operator import itemgetter

from tollens.errors import TollensError, abridged
from tollens.grammar import Not, Sentence, Statement
from tollens.kb.deduction.marking.clauses import helper_owners, is_in_cnf_of
from tollens.kb.deduction.marking.reading.typed import Parser

_PLACE = re.compile(r"  \(.*\)$")


class Givens:
    """Each method returns what is wrong with a line, or None. `told` is None if there is no KB.

    `show` words a sentence. Unless it `converts`, no line may be just a clause of a sentence.
    """

    def __init__(
        self,
        told: Sequence[Statement] | None,
        goal: Sentence | None,
        parser: Parser,
        show: Callable[[Sentence], str],
        converts: bool,
        is_printed: bool,
    ) -> None:
        self.premises: dict[Sentence, None] = {}
        self.denials: list[Sentence] = []
        self.labelled = {each.label: each.sentence for each in told or () if each.label}
        self.citable = {k: each for k, each in self.labelled.items() if not k.isdecimal()}
        """A number always cites a line of the proof, even if the KB's lines are numbered too."""
        self._told = None if told is None else dict.fromkeys(each.sentence for each in told)
        self._goal = goal
        self._denied = None if goal is None else Not(goal)
        self._printed: list[tuple[str, Sentence]] = []  # In order, in ASCII and in Unicode.
        self._parser = parser
        self._show = show
        self._converts = converts
        self._is_in_cnf_of = partial(is_in_cnf_of, is_printed=is_printed)
        self._owners: dict[str, Sequence[Sentence | None]] = {}
        for sentence in (*self.labelled.values(), *([] if goal is None else [goal])):
            self._claim(helper_owners(sentence), [None])  # A quoted name may look like a helper.

    def is_told(self, line: Sentence) -> bool:
        return self._told is not None and line in self._told

    def premise(self, line: Sentence, *, as_clause: bool) -> str | None:
        """If `as_clause`, the line may also be a clause of a told sentence."""
        if self._told is None or line in self._told:
            return self._on_trust(line)
        if not (as_clause and self._converts):
            return f"the knowledge base was not told {self._show(line)}"
        if not self._comes_from(line, self._near(line)):
            shown = self._show(line)
            return f"the knowledge base was not told {shown}, or any sentence with that clause"
        return None

    def _near(self, line: Sentence) -> list[Sentence]:
        """The told sentences that have all the symbols of `line`."""
        found = [self._mentions.get(name, {}) for name in line.symbols() if name[:1] != "@"]
        fewest = min(found, key=len, default=self._told or {})
        return [each for each in fewest if all(each in mentions for mentions in found)]

    @cached_property
    def _mentions(self) -> dict[str, dict[Sentence, None]]:
        mentions: dict[str, dict[Sentence, None]] = {}
        for sentence in self._told or ():
            for name in sentence.symbols():
                mentions.setdefault(name, {})[sentence] = None
        return mentions

    def clause(self, line: Sentence, source: str) -> str | None:
        """A clause whose reason is `from` and a sentence, as `prove` prints it, or a label."""
        source = _PLACE.sub("", source)
        is_cut_short = source.endswith("...")
        found = self._completions(source[:-3]) if is_cut_short else self._readings(source)
        quoted = list(dict.fromkeys(found))
        if is_cut_short and not quoted and self._told is None:
            return self._on_trust(line)
        told = [each for each in quoted if self._told is None or each in self._told]
        if not quoted and not is_cut_short:
            return f"'{abridged(source)}' is neither a sentence nor the label of a told one"
        if not told:
            return f"the knowledge base was not told {abridged(source)}"
        if not self._comes_from(line, told):
            return f"{self._show(line)} is not a clause of {self._show(told[0])}"
        return None

    def denial(self, line: Sentence) -> str | None:
        """The negated query, or a clause of it."""
        self.denials.append(line)
        goal, denied, owners = self._goal, self._denied, helper_owners(line)
        if goal is None or denied is None:
            return None if self._claim(owners, [None]) else _SHARED
        if line == denied or Not(line) == goal:
            return None
        if not self._converts:
            return f"the negated query is {self._show(denied)}"
        if owners <= {"@q"} and self._is_in_cnf_of(line, denied, "@q"):
            return None if self._claim(owners, [denied]) else _SHARED
        return f"{self._show(line)} is not a clause of the negation of {self._show(goal)}"

    def _on_trust(self, line: Sentence) -> str | None:
        self.premises[line] = None
        return None if self._claim(helper_owners(line), [None]) else _SHARED

    def _comes_from(self, line: Sentence, sentences: Sequence[Sentence]) -> bool:
        owners = helper_owners(line)
        owner = min(owners, default=None)
        if len(owners) > 1 or owner == "@q":
            return False
        sources = [
            each for each in sentences if line == each or self._is_in_cnf_of(line, each, owner)
        ]
        if not sources or not self._claim(owners, sources):
            return False
        agreed = self._owners.get(owner or "", sources)
        self.premises[next(each for each in sources if each in agreed)] = None
        return True

    def _claim(self, owners: set[str], sources: Sequence[Sentence | None]) -> bool:
        """Narrow down which sentence each owner stands for. None is a line taken on trust."""
        for owner in owners:
            left = [each for each in self._owners.get(owner, sources) if each in sources]
            if not left:
                return False
            self._owners[owner] = left
        return True

    def _readings(self, source: str) -> Iterator[Sentence]:
        if source in self.labelled:
            yield self.labelled[source]
        for text in _without_label(source):
            with suppress(TollensError):
                yield self._parser(text)

    def _completions(self, start: str) -> Iterator[Sentence]:
        """The sentences, told or quoted earlier, that print with this start."""
        known = self.premises if self._told is None else self._told
        for each in islice(reversed(known), len(known) - len(self._printed) // 2):
            for text in (str(each), each.unicode()):
                insort(self._printed, (text, each), key=_TEXT)
        for text in _without_label(start):
            place = bisect_left(self._printed, text, key=_TEXT)
            while place < len(self._printed) and self._printed[place][0].startswith(text):
                yield self._printed[place][1]
                place += 1


_TEXT = itemgetter(0)
_SHARED = "its helper symbol already stands for a part of another sentence"


def _without_label(source: str) -> Iterator[str]:
    yield source
    yield from (source[colon.end() :] for colon in islice(re.finditer(": ", source), 4))
