import csv
import subprocess
import sys
from collections import Counter

from tests.support import ROOT
from tollens import KnowledgeBase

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


def test_forced_gives_the_published_counts_of_real_product_models(shared_data):
    folder = shared_data / "configurators"
    table = (folder / "expected.tsv").read_text(encoding="utf-8").splitlines()
    rows = [row for row in csv.DictReader(table, delimiter="\t") if row["forced_true"]]
    assert len(rows) == 10
    for row in rows:
        values = Counter(KnowledgeBase.load(folder / row["file"]).forced().values())
        assert (values[True], values[False]) == (int(row["forced_true"]), int(row["forced_false"]))
