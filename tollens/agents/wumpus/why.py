"""Why a square is believed to be what it is: in words, and as a proof."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from tollens.agents.protocol import Belief
from tollens.agents.wumpus.journal import Journal
from tollens.agents.wumpus.sentences import listing, symbol
from tollens.errors import TollensError
from tollens.grammar import Sentence, Statement
from tollens.kb import KnowledgeBase
from tollens.worlds.wumpus import Square
from tollens.worlds.wumpus.cave import square_name

if TYPE_CHECKING:
    from tollens.kb.deduction import Derivation
    from tollens.kb.proofs import Proof

CONCLUSIONS = {
    Belief.SAFE: "is safe",
    Belief.PRESUMED_SAFE: "is presumed safe by the backend, and a complete search proves it",
    Belief.PIT: "holds a pit",
    Belief.WUMPUS: "holds a live wumpus",
}
MISSED = "is undetermined by the backend, but a complete search proves that it"
BEYOND_PROOF = "The risk also weighs the priors and the number of wumpuses, which proofs may not."


@dataclass(frozen=True, slots=True)
class Explanation:
    """A conclusion about a square, and the reasons for it in words.

    Where something is proved, `claim` is that sentence and `premises` entail it, with none to
    spare; `reasons` are their labels. Otherwise `claim` is None and `reasons` say what is in doubt.
    """

    square: Square
    belief: Belief
    conclusion: str
    reasons: tuple[str, ...]
    claim: Sentence | None = None
    premises: tuple[Statement, ...] = ()

    def proof(self) -> Proof:
        """A resolution proof of the claim from the premises."""
        if self.claim is None:
            raise TollensError(f"there is nothing to prove: {self.conclusion}")
        return KnowledgeBase(*[premise.sentence for premise in self.premises]).prove(self.claim)

    def derivation(self) -> Derivation:
        """A derivation of the claim from the premises, by named rules."""
        if self.claim is None:
            raise TollensError(f"there is nothing to derive: {self.conclusion}")
        return KnowledgeBase(*self.premises).derive(self.claim)

    def __str__(self) -> str:
        return "\n".join([self.conclusion, *[f"  {reason}" for reason in self.reasons]])


def explain(journal: Journal, square: Square, belief: Belief, risk: float | None) -> Explanation:
    """The explanation of `belief`. It takes a complete search, whatever the agent's backend."""
    name, pit, wumpus = square_name(square), symbol("P", square), journal.wumpus(square)
    claims = {Belief.PIT: pit, Belief.WUMPUS: wumpus, Belief.SAFE: ~pit & ~wumpus}
    if belief is not Belief.UNDETERMINED:
        tries = {CONCLUSIONS[belief]: claims.get(belief, claims[Belief.SAFE])}
    elif risk is not None:  # On the frontier, an incomplete backend may have missed a proof.
        tries = {f"{MISSED} {CONCLUSIONS[each]}": claim for each, claim in claims.items()}
    else:
        tries = {}
    for conclusion, claim in tries.items():
        if journal.kb.ask(claim, backend="cdcl"):
            premises = _support(journal, square, claim)
            reasons = tuple(str(premise.label) for premise in premises)
            return Explanation(square, belief, f"{name} {conclusion}.", reasons, claim, premises)
    state = "undetermined" if belief is Belief.UNDETERMINED else "presumed safe, but wrongly so"
    chance = "" if risk is None else f", with a risk of {risk:.1%}"
    doubts = _doubts(journal, square) + ((BEYOND_PROOF,) if risk in (0, 1) else ())
    return Explanation(square, belief, f"{name} is {state}{chance}.", doubts)


def in_hindsight(known: Explanation, hazard: Belief) -> Explanation:
    """The explanation of a square where the player died, given what was `known` before the step."""
    if known.belief is hazard:
        return known
    conclusion = f"{square_name(known.square)} {CONCLUSIONS[hazard]}: the step there was fatal."
    before = f"Before that step, {known.conclusion.replace(' is ', ' was ', 1)}"
    if known.claim is not None:
        return replace(known, belief=hazard, conclusion=f"{conclusion} {before}")
    return replace(known, belief=hazard, conclusion=conclusion, reasons=(before, *known.reasons))


def _support(journal: Journal, square: Square, claim: Sentence) -> tuple[Statement, ...]:
    told = {statement.sentence: statement for statement in journal.kb.statements}
    if square in journal.visited and claim in told:
        return (told[claim],)  # Having stood there is the plainest of many reasons.
    return tuple(journal.kb.support(claim))


def _doubts(journal: Journal, square: Square) -> tuple[str, ...]:
    seen = [other for other in journal.track.neighbours(square) if other in journal.visited]
    if not seen:
        return ("The agent has not stood beside it.",)
    doubts = []
    hazards = [("pit", "breeze", symbol("P", square)), ("wumpus", "stench", journal.wumpus(square))]
    where = listing(seen, "and")
    for hazard, sign, present in hazards:
        if journal.kb.ask(~present, backend="cdcl"):
            doubts.append(f"It holds no {hazard}.")
        else:
            doubts.append(f"Nothing rules out a {hazard}: there is a {sign} at {where}.")
    return tuple(doubts)
