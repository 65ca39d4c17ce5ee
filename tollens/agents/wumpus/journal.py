"""What is told to the knowledge base, and when.

A rule is told when the agent first stands on its square, so the knowledge base grows with the
walk and not with the cave. A square is *mentioned* once a told sentence speaks of it. It is
*vacant* when a percept shows outright that no wumpus began there; the other mentioned squares are
*suspects*.

Every sentence is true of the hidden cave. A square beyond a wall not yet found holds nothing, so
a rule that names it is still true.

The number of wumpuses is never told as one constraint, which would tie every square to every
other. Stenches with no suspect in common each need a wumpus of their own. When there are as many
of those as there are wumpuses, a *census* is told: short rules that clear all other squares.
"""

from __future__ import annotations

from collections import Counter
from typing import NamedTuple

from tollens.agents.wumpus import sentences
from tollens.agents.wumpus.sentences import ALL_DEAD, symbol
from tollens.agents.wumpus.track import Track
from tollens.grammar import Sentence, Statement
from tollens.kb import KnowledgeBase
from tollens.worlds.wumpus import Square


class Census(NamedTuple):
    """Given the `evidence`, each of the `stenches` has a wumpus of its own, all among `lairs`."""

    stenches: tuple[Square, ...]
    evidence: tuple[Sentence, ...]
    lairs: frozenset[Square]


class Journal:
    """The teller of one game's percepts, and of the rules that give them meaning."""

    def __init__(self, kb: KnowledgeBase, track: Track) -> None:
        self.kb = kb
        self.track = track
        self.visited: dict[Square, bool] = {}  # Whether each is breezy.
        self.stenches: dict[Square, Sentence] = {}  # The symbol of the first stench on each.
        self.vacant: set[Square] = set()
        self.suspects: dict[Square, None] = {}  # An ordered set.
        self.kills = 0
        self.struck: dict[Square, int] = {}  # The last kill that may have been on each square.
        self.census: Census | None = None
        self._mentioned: set[Square] = set()
        self._counted: set[Square] = set()
        self._smelt: dict[Square, tuple[Sentence, ...]] = {}
        if not self.alive:
            kb.tell(sentences.all_dead(0))

    @property
    def alive(self) -> int:
        return self.track.briefing.wumpuses - self.kills

    def wumpus(self, square: Square) -> Sentence:
        """The sentence that says a live wumpus is on the square now."""
        latest = symbol("W", square, self.struck.get(square, 0))
        return latest if self.alive else latest & ~ALL_DEAD

    def arrive(self) -> None:
        """Tell what a first visit to the present square shows."""
        here, breezy = self.track.position, self.track.percept.breeze
        beside = self.track.neighbours(here)
        self.visited[here] = breezy
        rule = [sentences.breeze_rule(here, beside)] if beside else []
        survival = sentences.survival(here, self.wumpus(here))
        self._tell_percept([survival, *rule], sentences.breeze(here, breezy))
        for square in (here, *beside):
            self._mention(square)
        self._note_no_live_wumpus(here)

    def smell(self) -> bool:
        """Tell whether the present square stinks. False if that could not be news."""
        track = self.track
        here, smelt, stays = track.position, track.percept.stench, track.rules.stench_stays
        if here in self._smelt and (stays or not self.kills):
            return False
        near = (here, *track.neighbours(here))
        sources = tuple([symbol("W", square) if stays else self.wumpus(square) for square in near])
        if set(sources).issubset(self._smelt.get(here, ())):
            return False
        self._smelt[here] = sources
        kill = 0 if stays else self.kills
        rule = sentences.stench_rule(near, kill, sources)
        self._tell_percept([rule], sentences.stench(here, kill, smelt))
        if smelt:
            self.stenches.setdefault(here, symbol("S", here, kill))
        else:
            for square in near:
                (self._vacate if stays else self._note_no_live_wumpus)(square)
        self._count()
        return True

    def bump(self) -> None:
        """Tell that the mentioned squares beyond a new-found wall hold nothing."""
        outside = sorted(square for square in self._mentioned if not self.track.may_exist(square))
        self.kb.tell(*map(sentences.wall, outside))
        self._mentioned.difference_update(outside)
        for square in outside:
            self._vacate(square)
        self._count()

    def shot(self) -> None:
        """Tell what the silence or the scream after a shot shows."""
        line = [square for square in self.track.line_of_fire() if square not in self.vacant]
        if self.track.percept.scream:
            self._kill([s for s in line if self.census is None or s in self.census.lairs])
        elif self.alive:
            self._miss(line)
        self._count()

    def _tell_percept(self, rules: list[Statement], percept: Statement) -> None:
        self.kb.tell(*rules, percept)

    def _miss(self, line: list[Square]) -> None:
        for square in line:
            if square in self._mentioned:
                self.kb.tell(sentences.miss(square, self.wumpus(square)))
            self._note_no_live_wumpus(square)

    def _kill(self, line: list[Square]) -> None:
        for square in line:
            self._mention(square)
        wumpuses = [self.wumpus(square) for square in line]
        self.kb.tell(sentences.scream(line, wumpuses))
        self.kills += 1
        if self.alive:
            self.kb.tell(*sentences.flight(line, wumpuses, self.kills))
            self.struck.update(dict.fromkeys(line, self.kills))
        else:
            self.kb.tell(sentences.all_dead(self.kills))

    def _mention(self, square: Square) -> None:
        if square in self._mentioned:
            return
        self._mentioned.add(square)
        if square in self.vacant:  # Only an arrow reaches a square that is not yet mentioned.
            self.kb.tell(sentences.miss(square, symbol("W", square)))
        else:
            self.suspects[square] = None

    def _note_no_live_wumpus(self, square: Square) -> None:
        """No wumpus began there either, unless one may have died there."""
        if self.alive and square not in self.struck:
            self._vacate(square)

    def _vacate(self, square: Square) -> None:
        self.vacant.add(square)
        self.suspects.pop(square, None)

    def _count(self) -> None:
        """Take the census once it can be taken, and apply it to each suspect that is new."""
        if self.census is None and 0 < self.track.briefing.wumpuses <= len(self.stenches):
            self._take_census()
        if self.census is None:
            return
        stenches, evidence, lairs = self.census
        for square in self.suspects:
            if square not in lairs and square not in self._counted:
                self._counted.add(square)
                self.kb.tell(sentences.accounted_for(stenches, evidence, square))

    def _take_census(self) -> None:
        near = {square: (square, *self.track.neighbours(square)) for square in self.stenches}
        lairs = {s: tuple([other for other in near[s] if other in self.suspects]) for s in near}
        apart: list[Square] = []
        taken: set[Square] = set()
        for square in sorted(lairs, key=lambda square: len(lairs[square])):
            if taken.isdisjoint(lairs[square]):
                apart.append(square)
                taken.update(lairs[square])
        if len(apart) < self.track.briefing.wumpuses:
            return
        uses = Counter([other for square in apart for other in near[square]])
        shared_are_vacant = [~symbol("W", square) for square in uses if uses[square] > 1]
        evidence = (*[self.stenches[square] for square in apart], *shared_are_vacant)
        self.census = Census(tuple(apart), evidence, frozenset(taken))
        for square in apart:
            if len(lairs[square]) > 1:
                self.kb.tell(sentences.only_one(tuple(apart), evidence, lairs[square]))
