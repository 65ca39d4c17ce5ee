"""Runs the tests marked `engines` in Pyodide, on the WebAssembly that the site was built with."""

from __future__ import annotations

import shutil
import subprocess
import sys

from web.builder.engines import SUFFIX
from web.builder.places import ROOT, STAGE, TESTING
from web.builder.stage import NOT_STAGED, in_pyodide

# Later versions of Hypothesis have a part in Rust, which Pyodide cannot load.
PACKAGES = ("pytest>=9", "hypothesis==6.140.3", "dratify", "networkx", "rich", "typer>=0.27,<0.29")
PURE_PYTHON = ("--only-binary=:all:", "--platform=any", "--python-version=3.14", "--no-compile")


def run(arguments: list[str]) -> int:
    """pytest's exit status. `arguments` go to it."""
    if not any(STAGE.rglob(f"*{SUFFIX}")):
        raise OSError("there are no compiled engines to test: install clang, and run `make site`")
    _gather()
    folder = TESTING.relative_to(ROOT).as_posix()
    command = in_pyodide("web.builder.engine_session", folder, *arguments)
    return subprocess.call(command)


def _gather() -> None:
    """The tests run from a copy, so that the project's own `tollens` is not the one imported."""
    installed, wanted = TESTING / "requirements.txt", "\n".join(PACKAGES)
    if not installed.exists() or installed.read_text("utf-8") != wanted:
        shutil.rmtree(TESTING, ignore_errors=True)
        install = [sys.executable, "-m", "pip", "install", "-q", "--disable-pip-version-check"]
        subprocess.run([*install, *PURE_PYTHON, "--target", TESTING, *PACKAGES], check=True)
        installed.write_text(wanted, "utf-8")
    for folder in ("tests", "examples"):
        shutil.rmtree(TESTING / folder, ignore_errors=True)
        shutil.copytree(ROOT / folder, TESTING / folder, ignore=NOT_STAGED)
    shutil.copy(ROOT / "pyproject.toml", TESTING)
