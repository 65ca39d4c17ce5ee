"""The pytest session of `engine_tests`. This runs in Pyodide."""

from __future__ import annotations

import os
import sys
from collections.abc import Generator
from pathlib import Path

import pytest

from tollens import compiled
from tollens.kb.backends import registry
from tollens.kb.backends.tt import TruthTable

OPTIONS = ("-q", "-m", "engines", "--capture=sys", "--assert=plain", "-p", "no:cacheprovider")
NO_WATCHDOG = ("-o", "faulthandler_timeout=0")  # It is a thread.
LACKS = ("can't start new thread", "emscripten does not support processes")


class SkipWhatPyodideLacks:
    def pytest_runtest_setup(self, item: pytest.Item) -> None:
        if "pysat" in item.name.lower():
            pytest.skip("Pyodide has no PySAT")

    @pytest.hookimpl(wrapper=True)
    def pytest_runtest_call(self) -> Generator[None, None, None]:
        try:
            yield
        except (RuntimeError, OSError) as error:
            if any(lack in str(error) for lack in LACKS):
                pytest.skip("Pyodide has no threads or processes")
            raise


def main(folder: str, *arguments: str) -> int:
    if compiled.mode() != "compiled":
        sys.exit(f"the engines are {compiled.mode()}")
    # Where a test takes PySAT's word, it gets the truth table's, which uses no compiled search.
    registry.BUILT_IN["pysat"] = TruthTable
    os.chdir(folder)
    files = sorted(Path("tests").rglob("test_*.py"))
    marked = [str(file) for file in files if "mark.engines" in file.read_text("utf-8")]
    return pytest.main([*OPTIONS, *NO_WATCHDOG, *marked, *arguments], [SkipWhatPyodideLacks()])


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
