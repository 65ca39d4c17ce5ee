"""Usage: python -m fuzz [TARGET | all] [SECONDS for each target]

An input that fails is saved under build/fuzz/. Mend the reader, and add the input to its tests.
"""

from __future__ import annotations

import os
import subprocess
import sys
import warnings
from pathlib import Path

import atheris

with atheris.instrument_imports(include=["tollens"], enable_loader_override=False):
    from fuzz.targets import TARGETS, WORDS

FOLDER = Path("build", "fuzz")
DEFAULT_SECONDS = "20"


def run(name: str, seconds: str) -> None:
    """Fuzz one target. This ends the process."""
    corpus = FOLDER / name
    corpus.mkdir(parents=True, exist_ok=True)
    for number, seed in enumerate(TARGETS[name].seeds()):
        (corpus / f"seed-{number}").write_bytes(seed)
    dictionary = FOLDER / f"{name}.dict"
    escaped = ("".join(f"\\x{byte:02x}" for byte in word.encode()) for word in WORDS)
    dictionary.write_text("".join(f'"{word}"\n' for word in escaped))
    options = {
        "max_total_time": seconds,
        "max_len": 8192,
        "timeout": 20,
        "dict": dictionary,
        "artifact_prefix": f"{FOLDER}{os.sep}{name}-",
        "verbosity": 0,
        "print_final_stats": 1,
    }
    warnings.simplefilter("ignore")
    flags = [f"-{option}={value}" for option, value in options.items()]
    atheris.Setup([sys.argv[0], str(corpus), *flags], TARGETS[name].run)
    atheris.Fuzz()


def main(arguments: list[str]) -> None:
    seconds = arguments.pop() if arguments and arguments[-1].isdecimal() else DEFAULT_SECONDS
    name = arguments.pop() if arguments else "all"
    if arguments or name not in (*TARGETS, "all") or int(seconds) == 0:
        raise SystemExit(f"{__doc__}\nTargets: {', '.join(TARGETS)}")
    if name != "all":
        run(name, seconds)
    failed = [
        each for each in TARGETS if subprocess.call([sys.executable, "-m", "fuzz", each, seconds])
    ]
    if failed:
        raise SystemExit(f"Faults in: {', '.join(failed)}")
    print(f"No faults in: {', '.join(TARGETS)}")


if __name__ == "__main__":
    main(sys.argv[1:])
