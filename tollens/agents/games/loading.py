"""From an agent's name, or `file.py:Class`, to something that builds it."""

from __future__ import annotations

import random
import sys
import sysconfig
import traceback
from dataclasses import dataclass
from functools import cache, partial
from importlib import import_module
from pathlib import Path
from types import ModuleType
from typing import Any

from tollens import files
from tollens.agents.games import uci
from tollens.agents.games.building import as_factory
from tollens.agents.protocol import AgentFactory
from tollens.errors import Place, TollensError
from tollens.worlds.wumpus import Briefing, Percept

# Each name's class, and its settings.
BUILT_IN: dict[str, tuple[str, dict[str, str]]] = {
    "hybrid": ("Hybrid", {}),
    "cautious": ("Cautious", {}),
    "planner": ("Planner", {}),
    "temporal": ("Temporal", {}),
    "temporal:routes=satplan": ("Temporal", {"routes": "satplan"}),
}


@dataclass(frozen=True, slots=True)
class AgentSpec:
    """An agent as it travels to another process. A file's text goes with it."""

    name: str  # of a built-in agent or a class; empty for a file's only agent
    backend: str = "cdcl"
    path: Path | None = None
    code: str = ""

    def load(self) -> AgentFactory:
        if self.path is None:
            agents = import_module("tollens.agents.wumpus")
            # A backend that is missing or cannot play is the caller's fault, not a lost game.
            agents.Knowledge(Briefing(), self.backend).perceive(Percept(breeze=True))
            kind, settings = BUILT_IN[self.name]
            return partial(getattr(agents, kind), backend=self.backend, **settings)
        return as_factory(_find(_run_file(self.path, self.code), self.name, self.path))


def load_agent(agent: str, backend: str = "cdcl") -> AgentFactory:
    """The agent given by a built-in name, `file.py:Class`, or a file that defines just one.

    The names are `hybrid`, `cautious`, `planner`, `temporal` and `temporal:routes=satplan`, and
    `backend` is for them. Loading a file runs it.
    """
    return specify(agent, backend).load()


def specify(agent: str, backend: str) -> AgentSpec:
    if agent in BUILT_IN:
        return AgentSpec(agent, backend)
    file, name = (agent, "") if agent.endswith(".py") else agent.rpartition(":")[::2]
    if not file or (file in BUILT_IN and not Path(file).is_file()):
        raise TollensError(
            f"there is no agent called {agent!r}; choose from {', '.join(BUILT_IN)}, "
            "or give file.py:Class"
        )
    return AgentSpec(name, backend, Path(file).absolute(), files.read_text(file))


def _run_file(path: Path, code: str) -> ModuleType:
    module = ModuleType(f"tollens_agent_{path.stem}")
    module.__file__ = str(path)
    sys.modules[module.__name__] = module  # dataclasses look their module up
    if str(path.parent) not in sys.path:
        sys.path.insert(0, str(path.parent))  # as for a script, so that it finds its helpers
    if not (path.parent / "Agent.py").exists():
        sys.modules.setdefault("Agent", uci)
    try:
        exec(compile(code, str(path), "exec", dont_inherit=True), vars(module))
    except SyntaxError as error:
        raise TollensError(error.msg, Place(error.filename, error.lineno)) from None
    except (Exception, SystemExit) as error:
        raise TollensError(f"loading it {describe_fault(error)}", Place(str(path))) from error
    return module


def _find(module: ModuleType, name: str, path: Path) -> Any:
    agents = [
        key
        for key, value in vars(module).items()
        if _is_agent_class(value) and value.__module__ == module.__name__
    ]
    if not name and len(agents) == 1:
        name = agents[0]
    maker = getattr(module, name, None)
    if _is_agent_class(maker) or (callable(maker) and not isinstance(maker, type)):
        return maker
    if maker is not None:
        problem = f"{name} has no act(percept) method and no getAction"
    else:
        problem = f"it has no class {name!r}" if name else "name the class, as in file.py:Class"
    found = f"its agents are {', '.join(agents)}" if agents else "it defines no agent"
    raise TollensError(f"{problem}; {found}", Place(str(path)))


def _is_agent_class(value: object) -> bool:
    return isinstance(value, type) and (hasattr(value, "act") or hasattr(value, "getAction"))


def describe_fault(error: BaseException) -> str:
    """What an agent's code raised and where, on one line."""
    text = " ".join(str(error).split())[:200]
    if isinstance(error, TollensError):
        return f"failed: {text}"
    stack = traceback.extract_tb(error.__traceback__)
    frames = [frame for frame in stack if not _is_library(frame.filename)] or stack
    where = f" at {Path(frames[-1].filename).name}, line {frames[-1].lineno}" if frames else ""
    return f"raised {type(error).__name__}{where}" + (f": {text}" if text else "")


@cache  # A runaway recursion asks this of a thousand frames.
def _is_library(file: str) -> bool:
    """Whether the file is Python's, an installed package's or ours, and so not the author's."""
    homes = [Path(sysconfig.get_path(name)) for name in ("stdlib", "purelib", "platlib")]
    homes.append(Path(__file__).parents[1])
    return file.startswith("<frozen") or any(Path(file).is_relative_to(home) for home in homes)


def seed_other_code(seed: int) -> None:
    """Tollens never draws on the global generators, but other people's agents do."""
    random.seed(f"agent {seed}")  # not the stream that made the cave
    if (numpy_random := sys.modules.get("numpy.random")) is not None:
        numpy_random.seed(random.getrandbits(32))
