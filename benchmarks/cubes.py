"""`sat` and `count` with `--jobs 2` against one core, as whole processes, by the clock.

The arguments are DIMACS files: those before the word `count` are refuted, and the rest counted.
With none, it uses random 3-CNF.
"""

from __future__ import annotations

import sys
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory

from benchmarks.harness import duration, print_table, require_agreement, whole_process


def main(arguments: list[str]) -> None:
    with TemporaryDirectory() as folder:
        arguments = arguments or [
            random_file(Path(folder), 290, 1260),
            "count",
            random_file(Path(folder), 72, 144),
        ]
        parting = arguments.index("count") if "count" in arguments else len(arguments)
        commands = [["sat", path] for path in arguments[:parting]]
        commands += [["count", "--kb", path] for path in arguments[parting + 1 :]]
        header = ["Command", "File", "One core", "Two cores", "Speed-up"]
        print_table("Cube and conquer", header, map(compare, commands))


def random_file(folder: Path, variables: int, clauses: int) -> str:
    random, path = Random(0), folder / f"random, {variables} symbols.cnf"
    triples = [random.sample(range(1, variables + 1), 3) for _ in range(clauses)]
    lines = [" ".join(str(v * random.choice((1, -1))) for v in triple) for triple in triples]
    path.write_text(f"p cnf {variables} {clauses}\n" + "".join(f"{line} 0\n" for line in lines))
    return str(path)


def compare(command: list[str]) -> list[str]:
    name = Path(command[-1]).name.partition(".cnf")[0]
    runs = [
        whole_process([sys.executable, "-m", "tollens", *command, *options])
        for options in ([], ["--jobs", "2"])
    ]
    answers = [[x for x in text.splitlines() if x[:2] not in ("c ", "v ")] for _, _, text in runs]
    require_agreement(name, *answers)
    (one, _, _), (two, _, _) = runs
    return [command[0], name, duration(one), duration(two), f"{one / two:.2f}"]
