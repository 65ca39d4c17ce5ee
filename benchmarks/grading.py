"""What one submission costs `tollens grade`, in a class of 200 and in one of 2,000."""

from __future__ import annotations

import io
import json
import shutil
from contextlib import redirect_stdout
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.harness import duration, print_table, require_agreement, timed
from tollens.cli.main import run

EXAMPLES = Path(__file__).parent.parent / "examples"
SIZES = (200, 2000)
TOTALS = {"right.txt": 10, "slips.txt": 1}


def main(arguments: list[str]) -> None:
    rows = []
    for kind in ("folder", "zip"):
        small, large = (seconds_each(size, kind) for size in SIZES)
        rows.append([kind, duration(small), duration(large), f"{large / small:.2f}"])
    header = ["", *[f"Among {size:,}" for size in SIZES], "Ratio"]
    print_table("One submission, with its row of the gradebook and its feedback", header, rows)


def seconds_each(size: int, kind: str) -> float:
    """Every file has the same name, in a folder of its own, as a course system exports them."""
    texts = [(EXAMPLES / "handed-in" / name).read_bytes() for name in TOTALS]
    with TemporaryDirectory() as scratch:
        for number in range(size):
            folder = Path(scratch, "class", f"Student {number:04}_{number}_assignsubmission_file_")
            folder.mkdir(parents=True)
            (folder / "answers.txt").write_bytes(texts[number % 2])
        path = f"{scratch}/class"
        path = shutil.make_archive(path, "zip", path) if kind == "zip" else path
        seconds, totals = timed(partial(totals_of, path, scratch), 2)
    require_agreement("the totals", totals, [*TOTALS.values()] * (size // 2))
    return seconds / size


def totals_of(path: str, scratch: str) -> list[float]:
    saved = ["--csv", f"{scratch}/marks.csv", "--feedback", f"{scratch}/feedback"]
    with redirect_stdout(io.StringIO()) as printed:
        run(["grade", str(EXAMPLES / "wumpus-sheet.toml"), path, *saved, "--json"])
    return [each["total"] for each in json.loads(printed.getvalue())["students"]]
