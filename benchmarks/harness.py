"""Timing and tables, shared by the benchmarks."""

from __future__ import annotations

import gc
import time
from collections.abc import Callable, Iterable, Sequence
from typing import TypeVar

T = TypeVar("T")


def timed(work: Callable[[], T], repeats: int = 1) -> tuple[float, T]:
    """The least CPU seconds that `work` takes in `repeats` runs, and its result."""
    times = []
    gc.collect()
    for _ in range(repeats):
        start = time.process_time()
        result = work()
        times.append(time.process_time() - start)
    return min(times), result


def require_agreement(what: str, *answers: object) -> None:
    """Stop unless all the answers are equal: a fast wrong answer is worth nothing."""
    if any(answer != answers[0] for answer in answers):
        raise SystemExit(f"the answers differ on {what}: {str(answers)[:1000]}")


def duration(seconds: float) -> str:
    if seconds >= 1:
        return f"{seconds:.2f} s"
    return f"{seconds * 1e3:.3g} ms" if seconds >= 1e-3 else f"{seconds * 1e6:.3g} µs"


def print_table(title: str, header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """A Markdown table under a heading."""
    print(f"\n### {title}\n")
    for row in (header, ["---"] * len(header), *rows):
        print("| " + " | ".join(map(str, row)) + " |", flush=True)
