"""The sentences about time. The last number of each symbol is the time.

    L2,3,t        the agent is at (2,3)          Forward3, TurnLeft3, …  the action at time 3
    FacingEast3   it faces east at time 3        Breeze3, Stench3, …     the percept at time 3
    HaveArrow3    it has an arrow                OK2,3,t                 (2,3) is safe to enter
    WumpusAlive3  a wumpus is alive

A *successor-state axiom* says that a fluent holds at the next time just when an action made it
hold, or it held already and no action undid it. Most are the same in every game, and built once.
"""

from __future__ import annotations

from tollens.agents import planning
from tollens.agents.wumpus.sentences import remembered, symbol
from tollens.grammar import And, Iff, Implies, Or, Sentence, Statement, Symbol
from tollens.worlds.wumpus import Action, Briefing, Direction, Percept, Square
from tollens.worlds.wumpus.cave import square_name
from tollens.worlds.wumpus.world import SENSES

ACTION_NAMES = {action: action.title() for action in Action} | {
    Action.LEFT: "TurnLeft",
    Action.RIGHT: "TurnRight",
}

at = remembered(planning.at)


@remembered
def location(square: Square, time: int) -> Symbol:
    return at(f"L{square[0]},{square[1]}", time)


def facing(direction: Direction, time: int) -> Symbol:
    return at(f"Facing{direction.title()}", time)


def ok(square: Square, time: int) -> Symbol:
    return at(f"OK{square[0]},{square[1]}", time)


def _literal(fluent: Symbol, holds: bool) -> Sentence:
    return fluent if holds else ~fluent


def pose(square: Square, direction: Direction) -> list[Statement]:
    """Where the agent is, and which way it faces, at time 0."""
    faces = And(*[_literal(facing(each, 0), each is direction) for each in Direction])
    return [
        Statement(location(square, 0), label=f"The agent starts at {square_name(square)}."),
        Statement(faces, label=f"The agent starts facing {direction}."),
    ]


def initial_state(briefing: Briefing) -> list[Statement]:
    armed, alive = briefing.arrows != 0, briefing.wumpuses > 0
    arrow = f"The agent starts with {'an' if armed else 'no'} arrow."
    wumpus = f"{'A' if alive else 'No'} wumpus is alive at the start."
    return [
        *pose(briefing.start, briefing.facing),
        Statement(_literal(at("HaveArrow", 0), armed), label=arrow),
        Statement(_literal(at("WumpusAlive", 0), alive), label=wumpus),
    ]


@remembered
def percept_sentence(percept: Percept, time: int) -> Statement:
    senses = [_literal(at(name.title(), time), getattr(percept, name)) for name in SENSES]
    words = f"At time {time} the agent senses {', '.join(percept.names()) or 'nothing'}."
    return Statement(And(*senses), label=words)


@remembered
def action_sentence(action: Action, time: int) -> Statement:
    taken = [_literal(at(name, time), each is action) for each, name in ACTION_NAMES.items()]
    return Statement(And(*taken), label=f"At time {time} the action is {action}, and no other.")


@remembered
def one_place(here: Square, other: Square, time: int) -> Statement:
    places = f"{square_name(here)} and {square_name(other)}"
    words = f"At time {time} the agent is not at both {places}."
    return Statement(~location(here, time) | ~location(other, time), label=words)


@remembered
def location_axiom(
    square: Square, approaches: tuple[Direction, ...], time: int, *, may_be_wall: bool = False
) -> Statement:
    """`approaches` are the ways that the agent can face as it steps into the square.

    >>> print(location_axiom((1, 1), (Direction.SOUTH,), 0).sentence)
    L1,1,1 <=> L1,1,0 & (~Forward0 | Bump1) | L1,2,0 & FacingSouth0 & Forward0
    """
    forward, bump = at("Forward", time), at("Bump", time + 1)
    stayed = location(square, time) & (~forward | bump)
    moved = [forward, ~bump] if may_be_wall else [forward]
    came = [
        And(location(way.left.left.ahead(square), time), facing(way, time), *moved)
        for way in approaches
    ]
    where = square_name(square)
    words = f"The agent is at {where} at time {time + 1} just when it stayed there or stepped in."
    return Statement(Iff(location(square, time + 1), Or(stayed, *came)), label=words)


def approaches(square: Square, squares: frozenset[Square]) -> tuple[Direction, ...]:
    """The ways to face in stepping into the square from one of the `squares`."""
    return tuple([way for way in Direction if way.left.left.ahead(square) in squares])


@remembered
def facing_axiom(direction: Direction, time: int) -> Statement:
    left, right = at("TurnLeft", time), at("TurnRight", time)
    kept = And(facing(direction, time), ~left, ~right)
    turned = [facing(direction.right, time) & left, facing(direction.left, time) & right]
    words = f"The agent faces {direction} at time {time + 1} just when it kept or turned that way."
    return Statement(Iff(facing(direction, time + 1), Or(kept, *turned)), label=words)


@remembered
def arrow_axiom(time: int, *, last: bool) -> Statement:
    """Only a shot with the `last` arrow leaves none.

    >>> print(arrow_axiom(0, last=True).sentence)
    HaveArrow1 <=> HaveArrow0 & ~Shoot0
    """
    kept = And(at("HaveArrow", time), *[~at("Shoot", time)] * last)
    words = f"The agent has an arrow at time {time + 1} just when it had one, and has one left."
    return Statement(Iff(at("HaveArrow", time + 1), kept), label=words)


@remembered
def wumpus_axiom(time: int, *, last: bool) -> Statement:
    """Only the scream of the `last` wumpus leaves none alive."""
    lives = And(at("WumpusAlive", time), *[~at("Scream", time + 1)] * last)
    words = f"A wumpus lives at time {time + 1} just when one did, and the last has not screamed."
    return Statement(Iff(at("WumpusAlive", time + 1), lives), label=words)


@remembered
def sensing_axiom(square: Square, kill: int, time: int) -> Statement:
    """It ties the percept of a time to the square that the agent is on.

    >>> print(sensing_axiom((2, 1), 0, 1).sentence)
    L2,1,1 => (Breeze1 <=> B2,1) & (Stench1 <=> S2,1)
    """
    breeze = Iff(at("Breeze", time), symbol("B", square))
    stench = Iff(at("Stench", time), symbol("S", square, kill))
    words = f"If the agent is at {square_name(square)} at time {time}, it senses what is there."
    return Statement(Implies(location(square, time), breeze & stench), label=words)


@remembered
def ok_axiom(square: Square, kill: int, time: int) -> Statement:
    """`kill` is the last that may have been on the square, where others outlived it.

    >>> print(ok_axiom((2, 2), 0, 6).sentence)
    OK2,2,6 <=> ~P2,2 & ~(W2,2 & WumpusAlive6)
    """
    harmless = ~symbol("P", square) & ~(symbol("W", square, kill) & at("WumpusAlive", time))
    words = f"{square_name(square)} is OK at time {time} just when it has no pit or live wumpus."
    return Statement(Iff(ok(square, time), harmless), label=words)
