"""The playground: its size, the wait for a first answer, and its engines against native ones.

Usage: python -m benchmarks playground [start | engines]
It measures the site that `make site` last built, and needs Chromium.
"""

from __future__ import annotations

import json
import os
import shutil
import subprocess
import tempfile
import threading
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path
from statistics import median
from typing import Any

from benchmarks import instances
from benchmarks.harness import duration, print_table, require_agreement, timed
from tollens import KnowledgeBase, compiled
from tollens.agents import load_agent, play
from tollens.kb.backends import Control, get_backend
from tollens.worlds.wumpus import random_cave
from web.builder.places import MODULES, SITE

ROUNDS = 5
BARE = {
    "index.html": """<!doctype html><p role="status"></p><script>
        new Worker("worker.js", { type: "module" }).onmessage = ({ data }) =>
            (document.querySelector("p").textContent = data);</script>""",
    "worker.js": """import { loadPyodide } from "./pyodide.mjs";
        postMessage((await loadPyodide()).runPython("'entailed'"));""",
}
STOPWATCH = """window.answered = new Promise((done) => new MutationObserver(() => {
    const verdict = document.querySelector("[role=status]")?.textContent;
    if (verdict === "entailed") done(performance.now());
}).observe(document, { subtree: true, childList: true, characterData: true }));"""


def solver(backend: str, clauses: instances.Clauses) -> Callable[[], object]:
    return lambda: get_backend(backend).solve(clauses, (), Control()).satisfiable


def as_text(clauses: instances.Clauses) -> list[str]:
    return [" | ".join(f"{'~' * (x < 0)}x{abs(x)}" for x in clause) for clause in clauses]


def searches() -> dict[str, Callable[[], object]]:
    counted = KnowledgeBase(*as_text(instances.at_threshold(60, 0)[:150]))
    caves = [random_cave(seed=seed) for seed in range(20)]
    return {
        "cdcl, 8 holes for 9 pigeons": solver("cdcl", instances.pigeons(8)),
        "cdcl, random 3-SAT, 200 symbols": solver("cdcl", instances.at_threshold(200, 0)),
        "dpll, random 3-SAT, 150 symbols": solver("dpll", instances.at_threshold(150, 0)),
        "textbook dpll, 70 symbols": solver("dpll:textbook=true", instances.at_threshold(70, 0)),
        "walksat, a million flips": solver("walksat", instances.pigeons(8)),
        "counting, 60 symbols": lambda: counted.copy().count_models(),
        "planner, 20 caves": lambda: [play(load_agent("planner"), cave).score for cave in caves],
    }


def search_times() -> dict[str, tuple[float, object]]:
    return {name: timed(search, 3) for name, search in searches().items()}


def engines() -> None:
    """The WebAssembly runs in Node, which has Chromium's engine."""
    from web.builder.stage import in_pyodide

    done = subprocess.run(in_pyodide(__name__), check=True, stdout=subprocess.PIPE)
    mode, theirs = json.loads(done.stdout)
    rows = []
    for name, (native, result) in search_times().items():
        seconds, in_browser = theirs[name]
        require_agreement(name, result, in_browser)
        rows.append([name, duration(native), duration(seconds), f"{seconds / native:.2f}"])
    print_table(f"Searches in Pyodide, {mode}", ["Search", "Native", "Pyodide", "Ratio"], rows)


def first_answer(browser: Any, folder: Path) -> float:
    """Seconds by the clock from opening a link to its verdict, with nothing cached."""
    from web.builder.serving import open_server

    with open_server(folder) as server, browser.new_context() as context:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        page = context.new_page()
        page.add_init_script(STOPWATCH)
        page.goto(f"http://127.0.0.1:{server.server_port}/#kb=P%3D%3EQ%0AP&ask=Q")
        milliseconds = page.evaluate("answered")
        server.shutdown()
    return float(milliseconds) / 1000


def start() -> None:
    from playwright.sync_api import sync_playwright

    from web.builder.site import compressed_size

    chromium = shutil.which(os.environ.get("CHROMIUM", "chromium"))
    with tempfile.TemporaryDirectory() as bare, sync_playwright() as playwright:
        shutil.copytree(MODULES / "pyodide", bare, dirs_exist_ok=True)
        for name, text in BARE.items():
            Path(bare, name).write_text(text, "utf-8")
        browser = playwright.chromium.launch(executable_path=chromium, args=["--disable-quic"])
        wait = partial(first_answer, browser)
        pairs = [(wait(SITE), wait(Path(bare))) for _ in range(ROUNDS)]
    ours, theirs = map(median, zip(*pairs, strict=True))
    size = f"{compressed_size() / 1e6:.2f} MB"
    print_table(
        f"The playground's first visit, median of {ROUNDS}",
        ["Compressed", "First answer", "Bare Pyodide's start", "Ratio"],
        [[size, duration(ours), duration(theirs), f"{ours / theirs:.2f}"]],
    )


def main(arguments: list[str]) -> None:
    parts = {"start": start, "engines": engines}
    if not set(arguments) <= parts.keys():
        raise SystemExit(__doc__)
    if not (SITE / "index.html").exists():
        print("There is no playground to measure: run `make site` first.")
        return
    for name in arguments or parts:
        parts[name]()


def report_from_pyodide() -> None:
    from js import process

    def cpu_seconds() -> float:
        used = process.cpuUsage()
        return (used.user + used.system) / 1e6

    time.process_time = cpu_seconds  # Pyodide's own is the time by the clock.
    print(json.dumps([compiled.mode(), search_times()]))


if __name__ == "__main__":
    report_from_pyodide()
