"""Run on each built wheel: its engines must be compiled, and must give the known answers.

A build that fails to compile still yields a wheel, which is right for a user's own install and
wrong for one that is published.
"""

import subprocess
import sys
from itertools import combinations

from tollens import KnowledgeBase, compiled

assert compiled.mode() == "compiled", f"the engines are {compiled.mode()}"

pigeons, holes = range(5), range(4)
housed = [" | ".join(f"In{p},{h}" for h in holes) for p in pigeons]
alone = [f"~In{p},{h} | ~In{q},{h}" for h in holes for p, q in combinations(pigeons, 2)]
assert KnowledgeBase(*housed).count_models() == 15**5
assert not KnowledgeBase(*housed).ask("False", "walksat")
for backend in ("cdcl", "dpll"):
    assert KnowledgeBase(*housed, *alone).ask("False", backend)

subprocess.run([sys.executable, "-m", "tollens", "wumpus", "run", "--agent", "planner"], check=True)
