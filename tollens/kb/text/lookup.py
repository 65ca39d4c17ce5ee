"""Finds the told statements that a sentence, a rule or a label stands for."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Sequence
from contextlib import suppress

from tollens.errors import TollensError, abridged
from tollens.grammar import Sentence, Statement
from tollens.grammar.short_cut import by_short_cut
from tollens.kb.store import Store
from tollens.kb.text.language import Language, Tellable, Told, flattened


def labelled(store: Store, label: str) -> list[int]:
    """The positions of the statements with this label, and of the instances of a rule with it."""
    label = label.strip().removesuffix(":").rstrip()
    if len(label) > 2 and label[0] == label[-1] == '"':
        label = label[1:-1]
    return store.labelled(label)


def positions(store: Store, language: Language, given: Iterable[Tellable], verb: str) -> list[int]:
    """Where each of `given` stands among the entries: a sentence's latest tell, or all of a label.

    Text that is both a told sentence and a label means the sentence. `R1:` is only the label.
    """
    items = flattened(given)
    if len(items) == 1 and (latest := _latest(store, language, items[0])):
        return latest
    found: dict[int, None] = {}
    wanted: list[Statement] = []
    for told in items:
        statements, by_label = _meant(store, language, told)
        wanted += statements
        found |= dict.fromkeys(by_label)
    # Of equal sentences, a labelled one picks the tell with its label.
    for (sentence, label), times in sorted(
        Counter([(each.sentence, each.label) for each in wanted]).items(),
        key=lambda item: item[0][1] is None,
    ):
        most = len(store.entries) if label else times + len(found)
        free = [at for at in store.positions(sentence, most) if at not in found]
        if len(free) < times:
            cause = "that often" if store.was_told(sentence) else "that sentence"
            raise TollensError(f"cannot {verb} '{abridged(sentence)}': the KB was not told {cause}")
        if label:
            free.sort(key=lambda at: store.entries[at].statement.label == label)
        found |= dict.fromkeys(free[-times:])
    return list(found)


def _latest(store: Store, language: Language, told: Told) -> list[int]:
    """The common case, done quickly: one plain sentence that was told."""
    sentence = by_short_cut(told) if isinstance(told, str) and language.is_plain else told
    return store.positions(sentence, 1) if isinstance(sentence, Sentence) else []


def _meant(store: Store, language: Language, told: Told) -> tuple[Sequence[Statement], list[int]]:
    """The statements that `told` spells, or else the positions of those that it labels."""
    if not isinstance(told, str):
        return language.read([told], store)[0], []
    with suppress(TollensError):
        statements = language.one_told(told, store)
        if all(store.was_told(each.sentence) for each in statements):
            return statements, []
    if by_label := labelled(store, told):
        return [], by_label
    if told.strip().endswith(":"):
        raise TollensError(f"no told sentence has the label '{abridged(told.strip()[:-1])}'")
    return language.one_told(told, store), []
