import csv

import pytest

from tests.support import tollens
from tollens import TollensError
from tollens.agents import RandomCaves, tournament

CLIMBS = "class Mine:\n    def act(self, percept):\n        return {}\n"
HOMEWORK = {
    "ann.py": CLIMBS.format("'climb'"),
    "=bob.py": "def (:\n",
    "cat.py": "import no_such_module\n",
    "dan.py": b"\x89PNG",
    "eve/agent.py": "from helper import MOVE\n" + CLIMBS.format("MOVE"),
    "eve/helper.py": "MOVE = 'climb'\n",
    "fay/notes.txt": "",
    "essay.docx": "",
    "__MACOSX/ann.py": "",
}


@pytest.fixture
def folder(tmp_path):
    for name, text in HOMEWORK.items():
        file = tmp_path / "class" / name
        file.parent.mkdir(exist_ok=True)
        file.write_bytes(text if isinstance(text, bytes) else text.encode())
    return tmp_path / "class"


def test_each_student_gets_a_row_and_fails_alone(folder, tmp_path):
    marks = tmp_path / "marks.csv"
    run = tollens("wumpus", "bench", "--agent", folder, "--games", 5, "--csv", marks)
    assert run.status == 0
    assert "essay.docx is no Python file" in run.stderr
    assert "paired" not in run.stdout
    rows = {row["name"]: row for row in csv.DictReader(marks.read_text("utf-8").splitlines())}
    assert list(rows) == ["'=bob", "ann", "cat", "dan", "eve", "fay"]
    assert [rows[name]["mean"] for name in ("ann", "eve")] == ["-1.0", "-1.0"]
    causes = {"'=bob": "line 1", "cat": "no_such_module", "dan": "picture", "fay": "no file"}
    for name, cause in causes.items():
        assert (rows[name]["mean"], rows[name]["failures"]) == ("-1000.0", "5")
        assert cause in rows[name]["failure"]


def test_a_named_file_fails_alone_too(folder):
    report = tournament([str(folder / "cat.py"), str(folder / "ann.py")], RandomCaves(2))
    assert [standing.failures for standing in report.standings()] == [2, 0]


def test_an_empty_folder_is_refused(tmp_path):
    with pytest.raises(TollensError, match="holds no Python file"):
        tournament([str(tmp_path)])
