"""From a class or a function, as people write them, to an agent for one game."""

from __future__ import annotations

import inspect
from collections.abc import Hashable
from functools import lru_cache, partial
from typing import Any

from tollens.agents.games.uci import UCIAdapter
from tollens.agents.protocol import Agent, AgentFactory
from tollens.errors import TollensError
from tollens.worlds.wumpus import Briefing


def as_factory(maker: Any) -> AgentFactory:
    """Accepts a maker that wants no briefing, and one that makes UC Irvine agents."""
    if not callable(maker):
        advice = "; load_agent(name) finds one by name" if isinstance(maker, str) else ""
        raise TollensError(
            f"give an agent's class, to be built anew for each game, not {maker!r:.60}{advice}"
        )
    briefed = (_remembered if isinstance(maker, Hashable) else _wants_briefing)(maker)

    def build(briefing: Briefing) -> Agent:
        agent = maker(briefing) if briefed else maker()
        return UCIAdapter(agent) if hasattr(agent, "getAction") else agent

    return build


def _wants_briefing(maker: Any) -> bool:
    """A parameter with a default, such as `depth=3`, is left alone unless it says otherwise."""
    if hasattr(maker, "getAction"):
        return False
    first = _first_parameter(maker)
    if first is None or first.kind in (first.KEYWORD_ONLY, first.VAR_KEYWORD):
        return False
    named = first.name == "briefing" or "Briefing" in str(first.annotation)
    return named or first.default is first.empty


_remembered = lru_cache(maxsize=32)(_wants_briefing)  # reading a signature is slow beside a game


def _first_parameter(maker: Any) -> inspect.Parameter | None:
    # A class that inherits from a protocol gets typing's stand-in, which seems to take anything.
    if inspect.isclass(maker) and _is_stand_in(maker.__init__):
        inherited = (vars(base).get("__init__") for base in maker.__mro__)
        real = next(each for each in inherited if each and not _is_stand_in(each))
        if real is object.__init__:
            return None
        maker = partial(real, None)
    try:
        return next(iter(inspect.signature(maker).parameters.values()), None)
    except (TypeError, ValueError):
        return None


def _is_stand_in(constructor: object) -> bool:
    return getattr(constructor, "__module__", None) == "typing"
