"""The Wumpus world as a Gymnasium environment, registered as `tollens/Wumpus-v1`.

An observation is five bits: stench, breeze, glitter, bump, scream. An action is an index into
forward, left, right, grab, shoot, climb. The reward is the change in the score.
"""

from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING, Any

from tollens.agents.games.caves import generate
from tollens.errors import TollensError, import_extra
from tollens.worlds.wumpus import Action, Cave, Direction, Outcome, Rules, World, get_rules
from tollens.worlds.wumpus.cave import Size, as_size
from tollens.worlds.wumpus.grids import cell_letters
from tollens.worlds.wumpus.world import SENSES

if TYPE_CHECKING:
    import gymnasium
    import numpy
    from numpy.typing import NDArray
else:
    gymnasium = import_extra("gymnasium", "gym")
    numpy = import_extra("numpy", "gym")

ACTIONS = tuple(Action)
POINTERS = dict(zip(Direction, ">^<v", strict=True))


class WumpusEnv(gymnasium.Env["NDArray[numpy.int8]", int]):
    """Each reset draws a new cave, unless `cave` fixes one."""

    metadata = {"render_modes": ["ansi"], "render_fps": 4}  # noqa: RUF012

    def __init__(
        self,
        cave: Cave | None = None,
        *,
        rules: Rules | str = "book",
        size: Size = (4, 4),
        pits: float | None = None,
        generator: str = "book",
        render_mode: str | None = None,
    ) -> None:
        if render_mode not in (None, "ansi"):
            raise TollensError(f"the render mode must be 'ansi' or None, not {render_mode!r}")
        rules = get_rules(rules)
        self._rules = rules if pits is None else replace(rules, pit_probability=pits)
        self._cave, self._size, self._generator = cave, as_size(size), generator
        self._world: World | None = None
        self.render_mode = render_mode
        self.observation_space = gymnasium.spaces.MultiBinary(len(SENSES))
        self.action_space = gymnasium.spaces.Discrete(len(ACTIONS))  # type: ignore[assignment]

    def reset(
        self, *, seed: int | None = None, options: dict[str, Any] | None = None
    ) -> tuple[NDArray[numpy.int8], dict[str, Any]]:
        """With a seed, the cave is the one that `tollens wumpus run --seed` plays."""
        super().reset(seed=seed)
        seed = int(self.np_random.integers(2**62)) if seed is None else seed
        cave = self._cave or generate(self._generator, self._size, self._rules, seed)
        self._world = World(cave, self._rules)
        return self._observe(), self._describe()

    def step(self, action: int) -> tuple[NDArray[numpy.int8], float, bool, bool, dict[str, Any]]:
        world = self._started()
        if not self.action_space.contains(action):
            raise TollensError(
                f"an action is a number from 0 to {len(ACTIONS) - 1}, not {action!r}"
            )
        before = world.score
        if world.outcome is None:
            world.step(ACTIONS[action])
        truncated = world.outcome is Outcome.LIMIT
        terminated = world.outcome is not None and not truncated
        return self._observe(), float(world.score - before), terminated, truncated, self._describe()

    def render(self) -> Any:
        """The cave as text, with an arrow for the agent."""
        if self.render_mode is None:
            return None
        world = self._started()
        cave = replace(world.cave, wumpuses=world.wumpuses, gold=world.gold)
        cells = {square: cell_letters(cave, square).lstrip("A") for square in cave.squares()}
        cells[world.position] += POINTERS[world.facing]
        return "".join(
            " ".join((cells[x, y] or ".").ljust(3) for x in range(1, cave.width + 1)).rstrip()
            + "\n"
            for y in range(cave.height, 0, -1)
        )

    def _started(self) -> World:
        if self._world is None:
            raise TollensError("call reset() first")
        return self._world

    def _observe(self) -> NDArray[numpy.int8]:
        percept = self._started().percept
        return numpy.array([getattr(percept, sense) for sense in SENSES], dtype=numpy.int8)

    def _describe(self) -> dict[str, Any]:
        """Only what an agent could work out for itself."""
        world = self._started()
        return {
            "position": world.position,
            "facing": world.facing.value,
            "score": world.score,
            "outcome": world.outcome and world.outcome.value,
        }


# The registered limit is that of the default game, on 4×4. `make` takes another.
gymnasium.register(
    "tollens/Wumpus-v1", entry_point=f"{__name__}:WumpusEnv", max_episode_steps=World().max_actions
)
