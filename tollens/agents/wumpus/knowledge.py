"""What one player knows of the cave: the questions put to its knowledge base, and the answers.

The *frontier* is the squares that are not visited but lie beside one that is. A square is *safe*
when the knowledge base entails that it holds no pit and no live wumpus. Safety is never lost, so
each half is asked only until it is proved, and only when a percept could have changed the answer.
"""

from __future__ import annotations

from collections import deque
from collections.abc import Iterable

from tollens.agents.protocol import Belief
from tollens.agents.wumpus.journal import Journal
from tollens.agents.wumpus.risks import exact_risks
from tollens.agents.wumpus.sentences import denial, symbol
from tollens.agents.wumpus.track import Track
from tollens.agents.wumpus.why import Explanation, explain, in_hindsight
from tollens.errors import LimitError, TollensError
from tollens.grammar import Sentence
from tollens.kb import KnowledgeBase, Verdict
from tollens.kb.backends.protocol import Backend, is_complete
from tollens.worlds.wumpus import Action, Briefing, Percept, Square
from tollens.worlds.wumpus.cave import square_name


class Knowledge:
    """Follows any player: `perceive` the first percept, then `record` and `perceive` in turn.

    >>> from tollens.worlds.wumpus import World
    >>> world = World()
    >>> knowledge = Knowledge(world.briefing)
    >>> knowledge.perceive(world.percept)
    >>> knowledge.record(Action.FORWARD)
    >>> knowledge.perceive(world.step(Action.FORWARD))
    >>> print(knowledge.beliefs()[1, 2], round(knowledge.risks()[2, 2], 3))
    safe 0.556

    A dead player perceives nothing: do not pass on the percept that follows a fatal step.
    """

    def __init__(self, briefing: Briefing, backend: Backend | str = "cdcl") -> None:
        self.kb = KnowledgeBase(backend=backend)
        self.journal = self._open_journal(briefing)
        self.track = self.journal.track
        self.frontier: dict[Square, None] = {}  # An ordered set.
        self.safe: set[Square] = set()  # Of the frontier.
        self.pit_free: set[Square] = set()
        self.wumpus_free: set[Square] = set()
        self.presumed: set[Square] = set()  # Free of either only for want of a counter-model.
        self.hints: deque[tuple[Action, str]] = deque()  # Kept while the player follows them.
        self.death: tuple[Square, Belief] | None = None  # Where the player died, and of what.
        self._action: Action | None = None
        self._dangers: dict[Square, Belief] = {}
        self._risks: dict[Square, float] | None = None

    def record(self, action: Action) -> None:
        """Note the action that the player takes. The next percept shows what came of it."""
        if self._action is not None or not self.journal.visited:
            raise TollensError("each action must follow a percept: call perceive first")
        self._action = Action(action)
        if self.hints and self.hints.popleft()[0] is not self._action:
            self.hints.clear()

    def perceive(self, percept: Percept) -> None:
        """Tell the knowledge base what is new in the percept, and ask what is now safe."""
        track, journal = self.track, self.journal
        action, self._action = self._action, None
        armed, walls = track.arrows != 0, track.most
        if action is not None:
            track.advance(action, percept.bump)
        track.sense(percept)
        if track.position not in journal.visited:
            self._arrive()
        elif track.most != walls:
            self._bump()
        elif action is Action.SHOOT and armed:
            journal.shot()
            journal.smell()
            self._reconsider(self.frontier)
        elif journal.smell():
            self._reconsider(self.frontier)

    def belief(self, square: Square) -> Belief:
        """What the knowledge base says of one square."""
        if square in self.journal.visited:
            return Belief.SAFE
        if square in self.safe:
            return Belief.PRESUMED_SAFE if square in self.presumed else Belief.SAFE
        if square not in self.frontier:
            return Belief.UNDETERMINED
        if square not in self._dangers:
            self._dangers[square] = self._danger(square)
        return self._dangers[square]

    def beliefs(self) -> dict[Square, Belief]:
        """The belief about each visited or frontier square."""
        return {square: self.belief(square) for square in (*self.journal.visited, *self.frontier)}

    def risks(self) -> dict[Square, float]:
        """The exact chance of dying on each frontier square, under the rules' priors."""
        if self._risks is None:
            self._risks = exact_risks(self.journal, self.frontier) if self.frontier else {}
        return dict(self._risks)

    def why(self, square: Square) -> Explanation:
        """The few percepts and rules behind the belief about a square."""
        if not self.track.may_exist(square):
            raise TollensError(f"{square_name(square)} is outside the cave")
        belief = self.belief(square)
        doubtful = belief is Belief.UNDETERMINED and square in self.frontier
        known = explain(self.journal, square, belief, self.risks()[square] if doubtful else None)
        if self.death is not None and self.death[0] == square:
            return in_hindsight(known, self.death[1])
        return known

    def _open_journal(self, briefing: Briefing) -> Journal:
        return Journal(self.kb, Track(briefing))

    def _arrive(self) -> None:
        journal, here = self.journal, self.track.position
        census, suspects = journal.census, len(journal.suspects)
        self.frontier.pop(here, None)
        self.safe.discard(here)
        beside = [s for s in self.track.neighbours(here) if s not in journal.visited]
        self.frontier.update(dict.fromkeys(beside))
        journal.arrive()
        journal.smell()
        # Far from here, only the count of wumpuses or an arrow's flight can carry the news.
        far = census or journal.census or (suspects and journal.struck)
        self._reconsider([*beside, *journal.suspects] if far else beside)

    def _bump(self) -> None:
        self.journal.bump()
        self.frontier = dict.fromkeys(filter(self.track.may_exist, self.frontier))
        self.safe.intersection_update(self.frontier)
        self._reconsider(self.journal.suspects)

    def _reconsider(self, squares: Iterable[Square]) -> None:
        self._risks = None
        self._dangers.clear()
        for square in squares:
            if square in self.frontier and square not in self.safe and self._is_safe(square):
                self.safe.add(square)

    def _is_safe(self, square: Square) -> bool:
        no_pit = self._free(square, symbol("P", square), self.pit_free)
        no_wumpus = self._free(square, self.journal.wumpus(square), self.wumpus_free)
        return no_pit and no_wumpus

    def _free(self, square: Square, hazard: Sentence, known: set[Square]) -> bool:
        """Whether the hazard is ruled out on the square; `known` holds the squares where it is."""
        if square not in known and self._accepts(denial(hazard), square):
            known.add(square)
        return square in known

    def _accepts(self, claim: Sentence, square: Square) -> bool:
        """Whether a claim about the square is proved or, for want of a counter-model, presumed."""
        verdict = self._ask(claim)
        if verdict is Verdict.UNKNOWN and not is_complete(self.kb.backend):
            self.presumed.add(square)
            return True
        return verdict is Verdict.ENTAILED

    def _danger(self, square: Square) -> Belief:
        if square not in self.pit_free and self._ask(symbol("P", square)) is Verdict.ENTAILED:
            return Belief.PIT
        wumpus = self.journal.wumpus(square)
        if square not in self.wumpus_free and self._ask(wumpus) is Verdict.ENTAILED:
            return Belief.WUMPUS
        return Belief.UNDETERMINED

    def _ask(self, query: Sentence) -> Verdict:
        try:
            return self.kb.ask(query).verdict
        except LimitError:  # Too many symbols for a truth table: nothing is proved.
            return Verdict.UNKNOWN
