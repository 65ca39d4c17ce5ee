"""`python -m benchmarks [TOPIC [ARGUMENTS]]`: one topic, or all in turn on generated work."""

import pkgutil
import platform
import subprocess
import sys
from importlib import import_module
from pathlib import Path

from tollens import compiled

SUPPORT = {"__main__", "harness", "instances", "peers"}
FOUND = pkgutil.iter_modules([str(Path(__file__).parent)])
TOPICS = [module.name for module in FOUND if module.name not in SUPPORT]


def main(arguments: list[str]) -> None:
    if arguments and arguments[0] not in TOPICS:
        raise SystemExit(f"usage: python -m benchmarks [{' | '.join(TOPICS)} [ARGUMENTS]]")
    if arguments:
        print(
            f"Python {platform.python_version()}, {platform.machine()}, engines {compiled.mode()}"
        )
        import_module(f"benchmarks.{arguments[0]}").main(arguments[1:])
        return
    for topic in TOPICS:  # A process each: a child's peak memory starts from its parent's.
        if status := subprocess.call([sys.executable, "-m", "benchmarks", topic]):
            raise SystemExit(status)


if __name__ == "__main__":
    main(sys.argv[1:])
