"""Gathers the Python that the browser needs, and runs scripts on it in Pyodide."""

from __future__ import annotations

import shutil
import subprocess
from collections.abc import Mapping
from pathlib import Path

import lark

from web.builder.places import ROOT, STAGE, WEB

NOT_STAGED = shutil.ignore_patterns("__pycache__", "__pyinstaller", "*.so", "*.pyd", "*.c")


def stage(engines: Mapping[Path, Path]) -> None:
    """Fill the stage anew with Tollens, Lark, the glue, and these compiled engines."""
    shutil.rmtree(STAGE, ignore_errors=True)
    shutil.copytree(ROOT / "tollens", STAGE / "tollens", ignore=NOT_STAGED)
    shutil.copytree(Path(lark.__file__).parent, STAGE / "lark", ignore=NOT_STAGED)
    shutil.copytree(WEB / "glue", STAGE / "web" / "glue", ignore=NOT_STAGED)
    shutil.copyfile(WEB / "__init__.py", STAGE / "web" / "__init__.py")
    for module, file in engines.items():
        shutil.copyfile(file, STAGE / module)


def in_pyodide(*arguments: str) -> list[str]:
    """The command that runs `python -m ARGUMENTS` in Pyodide, on the staged packages.

    There the project's folder is `/project`, and the current one.
    """
    return ["node", str(WEB / "builder" / "pyodide.mjs"), *arguments]


def run_in_pyodide(*arguments: str) -> None:
    subprocess.run(in_pyodide(*arguments), check=True)
