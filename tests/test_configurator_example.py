import subprocess
import sys

from tests.support import ROOT

SCRIPT = ROOT / "examples" / "configurator.py"


def replies(*commands):
    text = "".join(command + "\n" for command in commands)
    done = subprocess.run([sys.executable, SCRIPT], input=text, capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (0, "")
    return [reply.strip() for reply in done.stdout.split("\n> ")[1:]]


def test_a_customer_picks_is_refused_and_changes_a_choice():
    picked, refused, undone, completed, mistyped, _ = replies(
        "pick Towbar", "pick Sport", "undo Towbar", "complete", "why Towbr"
    )
    assert picked == "forced: Diesel, Towbar\nruled out: Petrol, Electric, Sport"
    assert "your choice Towbar" in refused
    assert "Towbar => Diesel" in refused
    assert refused.endswith("to allow that, undo Towbar")
    assert undone == "open: Petrol, Diesel, Electric, Towbar, Sport"
    assert completed.startswith("the least cost is 2,")
    assert mistyped.endswith("try Towbar")
