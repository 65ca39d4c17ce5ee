import os
import subprocess
import sys

import pytest

from tests.support import ROOT
from tollens import compiled

SEARCHES = """
from tollens import KnowledgeBase, compiled
compiled.stopwatch.patience = {patience}
for _ in range(3):
    KnowledgeBase("A | B | C", "~A | ~B | D", "~C | ~D | B").{call}
"""


def complaints(call, patience, interpreted):
    command = [sys.executable, "-Walways", "-c", SEARCHES.format(call=call, patience=patience)]
    environment = os.environ | {"TOLLENS_INTERPRETED": str(int(interpreted))}
    done = subprocess.run(command, env=environment, cwd=ROOT, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return done.stderr.count("the engines are running interpreted")


@pytest.mark.parametrize("call", ["ask('A')", "ask('A', 'dpll')", "count_models()"])
def test_an_interpreted_engine_says_once_that_it_can_be_compiled(call):
    assert complaints(call, 1e-9, interpreted=True) == 1


def test_it_says_nothing_of_a_short_search():
    assert complaints("ask('A')", 60, interpreted=True) == 0


@pytest.mark.skipif(compiled.mode() != "compiled", reason="the engines are not compiled")
def test_a_compiled_engine_says_nothing():
    assert complaints("count_models()", 1e-9, interpreted=False) == 0
