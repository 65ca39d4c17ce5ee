"""Premises and a query, gathered from texts and files, and the warnings that matter to them."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from tollens.errors import Place, abridged, warn
from tollens.grammar import FALSE, KBFile, Sentence, Statement
from tollens.grammar.formats.kb_files import contents_of, statements_of
from tollens.grammar.syntax.readings import DEFAULT, Reading
from tollens.kb import KnowledgeBase
from tollens.kb.base import set_language, store_of
from tollens.kb.symbols.unseen import unseen_symbols
from tollens.kb.text.language import Language, Told
from tollens.kb.text.lookup import labelled, positions
from tollens.kb.text.other_readings import doubt_goal, doubt_models, warn_of_other_readings


class Question:
    """A KB, the `query` that is put to it, and the `files` that it came from.

    One `reader` reads every text, so that a definition holds in whatever follows it. Its doubts
    wait for a `warn_` method, since which of them matter depends on what is to be answered.

    >>> question = Question()
    >>> question.tell(question.statements("P => Q"))
    >>> question.pose("P |- Q")
    >>> question.kb.ask(question.goal)
    <Answer: entailed>
    """

    def __init__(self, reading: Reading = DEFAULT) -> None:
        self.kb = KnowledgeBase()
        self.query: Sentence | None = None
        self._is_last_line = False
        self.files: list[KBFile] = []
        self._keep(Language(reading))
        self.reset_reader()

    @property
    def goal(self) -> Sentence:
        """With no query, we ask whether the KB is inconsistent: whether it entails False."""
        return FALSE if self.query is None else self.query

    @property
    def extras(self) -> list[str]:
        """What the DIMACS files hold besides clauses, in words: a projection, or weights."""
        return list(dict.fromkeys(file.extras for file in self.files if file.extras))

    def reset_reader(self) -> None:
        """Forget the doubts that are waiting, and the definitions in text that was never told."""
        self.reader = self._language.reader()
        self._warned: set[str] = set()

    def statements(
        self, text: str, source: str | None = None, *, several: bool = False
    ) -> list[Statement]:
        """What `text` would tell. With `several`, it may go on as a file does."""
        return statements_of(text, self.reader, source, several=several)

    def tell(self, statements: Sequence[Statement]) -> None:
        """Tell what `statements` has read."""
        self._tell(statements)
        with store_of(self.kb) as store:
            self.reader.doubt_labels(statements, store.numbers)

    def tell_file(
        self, text: str, source: str | None, *, goal: str | None = None, names: bool = False
    ) -> KBFile:
        """Tell a file's sentences, and take its query if it has one. Options are as `read_kb`'s."""
        file = contents_of(text, source, self.reader, goal=goal, names=names)
        self._tell(file.statements)
        self.files.append(file)
        if file.query is not None:
            self.query, self._is_last_line = file.query, bool(goal)
        return file

    def pose(self, text: str, source: str | None = None) -> None:
        """Take `text` as the query. If it is an argument, its premises are told."""
        premises, query = self.reader.argument(text, Place(source))
        self.warn_of_dropped_goal(query, source)
        self.query, self._is_last_line = query, False
        self._tell(premises)

    def labelled(self, label: str) -> list[int]:
        """The positions of the told statements with this label."""
        with store_of(self.kb) as store:
            return labelled(store, label)

    def positions(self, given: Iterable[Told]) -> list[int]:
        """The positions of the statements that `kb.retract(*given)` would take away."""
        with store_of(self.kb) as store:
            return positions(store, self._language, given, "retract")

    def retract(self, positions: list[int]) -> list[Statement]:
        """Take away the statements at these positions, and return them."""
        with store_of(self.kb) as store:
            told = [entry.statement for entry in store.entries]
            store.remove(positions)
        return [told[position] for position in positions]

    def warn_for_answer(self) -> None:
        """Warn of each other reading of the text that would change whether the goal follows."""
        with store_of(self.kb) as store:
            warn_of_other_readings(store, self.goal, self.reader)

    def warn_for_models(self, also: Sentence | None = None) -> None:
        """Warn of any other reading of the KB's text, or of `also`: it would change the models."""
        if not self.reader.doubts:
            names, notation = () if also is None else also.symbols(), self.reader.reading.notation
            with store_of(self.kb) as store:
                self._warned |= doubt_models(store, names, self._warned, notation)
        self._warned |= self.reader.warn()

    def warn_of_told_goal(self) -> None:
        """Warn if the query is a file's last line, and follows only because that was told."""
        if self.query is not None:
            with store_of(self.kb) as store:
                doubt_goal(store, self.query)

    def warn_of_dropped_goal(self, query: Sentence, source: str | None) -> None:
        """Warn if a file's last line was taken as the goal, and this other `query` is asked."""
        if self._is_last_line and self.query != query:
            cause = f"the last line, {abridged(self.query)}, is neither told nor asked"
            warn(f"{cause}: it was taken as the goal, but another query was given", Place(source))

    def warn_of_unseen(self, names: Sequence[str] | None = None) -> bool:
        """Warn of those `names`, or else the goal's, that the KB lacks. Whether there are any."""
        unseen = unseen_symbols(self.goal.symbols() if names is None else names, self.kb.symbols)
        for message in unseen:
            warn(message)
        return bool(unseen)

    def _tell(self, statements: Sequence[Statement]) -> None:
        self.kb.tell(*statements)
        self._keep(Language(self.reader.reading, dict(self.reader.definitions)))

    def _keep(self, language: Language) -> None:
        self._language = language
        set_language(self.kb, language)
