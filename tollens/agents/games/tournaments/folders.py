"""The agents in a folder of homework: one for each Python file in it, and one for each folder."""

from __future__ import annotations

import re
from pathlib import Path

from tollens import files
from tollens.agents.games.loading import AgentSpec
from tollens.errors import Place, TollensError, warn

_PLAYS = re.compile(r"^[ \t]+def (?:act|getAction)\b", re.MULTILINE)
_CLUTTER = (".", "__")  # Such as .DS_Store, __MACOSX and __pycache__.


def agents_in(folder: Path) -> dict[str, AgentSpec | str]:
    """Each student's agent, or why there is none, by the name of their file or folder."""
    found: dict[str, AgentSpec | str] = {}
    for path in sorted(folder.iterdir()):
        if path.name.startswith(_CLUTTER):
            continue
        if not path.is_dir() and path.suffix.lower() != ".py":
            warn(f"{path} is no Python file, so it does not play")
            continue
        is_plain = path.is_dir() or path.stem in found or path.with_suffix("").is_dir()
        name = path.name if is_plain else path.stem
        try:
            file = _agent_file(path) if path.is_dir() else path
            found[name] = AgentSpec("", path=file.absolute(), code=_code(file))
        except TollensError as error:
            found[name] = str(error)
    if not found:
        raise TollensError("this folder holds no Python file and no folder", Place(str(folder)))
    return found


def _agent_file(folder: Path) -> Path:
    """Its only Python file, or else the only one that defines how an agent acts."""
    found = [
        file
        for file in sorted(folder.rglob("*.py"))
        if not any(part.startswith(_CLUTTER) for part in file.relative_to(folder).parts)
    ]
    if len(found) > 1:  # In UC Irvine's course, Agent.py is the base class.
        found = [file for file in found if file.name != "Agent.py" and _PLAYS.search(_code(file))]
    if len(found) != 1:
        listed = ", ".join(file.name for file in found)
        cause = f"several files define an agent: {listed}" if found else "no file defines an agent"
        raise TollensError(cause, Place(folder.name))
    return found[0]


def _code(file: Path) -> str:
    if not file.is_file():  # To read a pipe would be to wait for ever.
        raise TollensError("this is no ordinary file", Place(str(file)))
    return files.read_text(file)
