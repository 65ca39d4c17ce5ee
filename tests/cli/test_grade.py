import csv
import gzip
import os
import sys
import zipfile

import pytest

from tests.support import ROOT, tollens
from tollens.cli import progress

SHEET = ROOT / "tests" / "courses" / "version-1.toml"
PERFECT = SHEET.with_suffix(".txt").read_text("utf-8")


@pytest.fixture(autouse=True)
def scratch(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def folder(tmp_path, files):
    for name, data in files.items():
        path = tmp_path / "class" / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(data.encode() if isinstance(data, str) else data)
    return tmp_path / "class"


def archive(files):
    with zipfile.ZipFile("class.zip", "w", zipfile.ZIP_DEFLATED) as written:
        for name, data in files.items():
            written.writestr(name, data)
    return "class.zip"


def graded(*arguments):
    run = tollens("grade", SHEET, *arguments, "--json")
    assert run.status == 0, run.stderr
    return {each["name"]: each for each in run.json["students"]}


@pytest.mark.parametrize("zipped", [False, True])
def test_a_bad_file_costs_only_its_own_marks(tmp_path, zipped):
    causes = {
        "empty": (b"", "empty"),
        "binary": (bytes(range(256)), "binary"),
        "pdf": (b"%PDF-1.7", "PDF"),
        "zip": (b"PK\x03\x04", "zip archive"),
        "gzip": (gzip.compress(PERFECT.encode()), "binary"),
        "huge": (PERFECT + " " * 2**22, "limit of 1 MiB"),
        "prose": ("I was ill.", "no heading"),
    }
    files = {f"{name}.txt": data for name, (data, _) in causes.items()}
    files |= {"ann.txt": PERFECT, "bo.md": PERFECT.replace("\n", "\r\n").encode("utf-16")}
    files |= {".DS_Store": "x", "__MACOSX/._ann.txt": "x"}
    students = graded(archive(files) if zipped else folder(tmp_path, files))
    assert set(students) == {"ann", "bo", *causes}
    points = {"tollens": 3, "wet": 1, "clauses": 1, "rows": 1, "fallacy": 0.5}
    assert students["ann"]["points"] == students["bo"]["points"] == points
    assert (students["ann"]["total"], students["ann"]["review"]) == (6.5, [])
    for name, (_, cause) in causes.items():
        (line,) = students[name]["review"]
        assert (students[name]["total"], cause in line) == (0, True), line


@pytest.mark.skipif(not hasattr(os, "mkfifo"), reason="needs pipes and links")
def test_links_and_pipes_are_not_followed(tmp_path):
    path = folder(tmp_path, {"ann.txt": PERFECT})
    os.mkfifo(path / "pipe.txt")
    (path / "copy.txt").symlink_to(path / "ann.txt")
    (path / "loop").symlink_to(path)
    totals = {name: each["total"] for name, each in graded(path).items()}
    assert totals == {"ann": 6.5, "copy": 0, "loop": 0, "pipe": 0}


def test_a_damaged_member_of_an_archive_is_listed(tmp_path):
    with zipfile.ZipFile("class.zip", "w") as written:
        written.writestr("ann.txt", PERFECT)
        written.writestr("bo.txt", "## wet\nWWWW")
    path = tmp_path / "class.zip"
    path.write_bytes(path.read_bytes().replace(b"WWWW", b"RRRR"))
    students = graded(path)
    assert students["ann"]["total"] == 6.5
    assert "damaged" in students["bo"]["review"][0]


def test_what_was_not_marked_is_listed_apart_from_what_is_wrong(tmp_path):
    files = {
        "wrong.txt": PERFECT.replace("W -> R", "R -> W"),
        "slip.txt": PERFECT.replace("W -> R", "W ->"),
        "twice.txt": PERFECT + "## wet\nR -> W",
        "same.txt": PERFECT + PERFECT.partition("\n")[2],
        "stray.txt": PERFECT.replace("## wet", "## wte"),
    }
    path = folder(tmp_path, files)
    totals = {name: each["total"] for name, each in graded(path).items()}
    assert totals == {"wrong": 5.5, "slip": 5.5, "twice": 5.5, "same": 6.5, "stray": 5.5}
    listed = tollens("grade", SHEET, path).stdout.partition("to look at:\n")[2].splitlines()
    assert [line.split(":")[0].strip() for line in listed] == ["slip", "stray", "twice"]
    assert "tollens is undecided" in graded(path, "--timeout", 0)["same"]["review"][0]


def test_a_fault_of_ours_costs_one_answer(tmp_path, monkeypatch):
    monkeypatch.setattr("tollens.courses.exercises.prove.Prove._mark", lambda *_: 1 / 0)
    (student,) = graded(folder(tmp_path, {"ann.txt": PERFECT})).values()
    assert (student["total"], student["outcomes"]["tollens"]) == (3.5, "undecided")


@pytest.mark.parametrize(
    ("paths", "names"),
    [
        (["week/a/ann.txt", "week/b/bo.txt"], ["ann", "bo"]),
        (["week/ann/answers.txt", "week/bo/answers.txt"], ["ann", "bo"]),
        (["Ann Li_7_assignsubmission_file_/bo.txt"], ["Ann Li_7"]),
        (["liann_LATE_7_9_answers-1.txt"], ["liann_LATE_7_9_answers-1"]),
        (["ann.md", "Ann.txt", "ann (2).txt"], ["ann (2)", "ann", "Ann (3)"]),
        (
            ["W_li_attempt_2025-01-02-03-04-05.txt", "W_li_attempt_2025-01-02-03-04-05_a.txt"],
            ["W_li_attempt_2025-01-02-03-04-05_a"],
        ),
    ],
)
def test_each_file_of_an_export_gets_its_own_name(paths, names):
    assert list(graded(archive(dict.fromkeys(paths, PERFECT)))) == names


def test_names_and_answers_stay_text(tmp_path):
    files = {"=1+1.txt": "## wet\n\x1b[2J", "\x1b[31m.txt": "", "../../x/a.txt": "", "a.txt": ""}
    run = tollens("grade", SHEET, archive(files), "--csv", "marks.csv", "--feedback", "out")
    with open("marks.csv", encoding="utf-8", newline="") as stream:
        rows = list(csv.DictReader(stream))
    assert {row["name"] for row in rows} == {"'=1+1", "?[31m", "../../x", "a"}
    assert ",".join(rows[0]) == "name,tollens,wet,clauses,rows,fallacy,total,review,file"
    written = [path.read_text("utf-8") for path in (tmp_path / "out").iterdir()]
    assert len(written) == 4
    assert "\x1b" not in "".join([run.stdout, run.stderr, *written, *map(str, rows)])


def test_marking_again_reads_none_of_our_own_files_and_replaces_no_submission(tmp_path):
    path = folder(tmp_path, {"ann.txt": PERFECT.replace("W -> R", "R -> W")})
    for _ in range(2):
        assert list(graded(path, "--csv", path / "m.csv", "--feedback", path / "out")) == ["ann"]
    assert "wet: wrong, 0 of 1\n  when " in (path / "out" / "ann.txt").read_text("utf-8")
    for option in (
        ["--feedback", path],
        ["--csv", path / "ann.txt"],
        ["--solutions", path / "ann.txt"],
    ):
        assert tollens("grade", SHEET, path, *option).status == 2
    assert tollens("grade", SHEET, path / "ann.txt", "--feedback", path).status == 2
    assert "R -> W" in (path / "ann.txt").read_text("utf-8")


def test_a_sheet_alone_gives_its_link_and_solutions_that_earn_full_marks(tmp_path):
    run = tollens("grade", SHEET, "--site", "https://example.org/logic/", "--solutions", "key.txt")
    assert run.stdout.splitlines()[1].startswith("https://example.org/logic/#page=exercises&sheet=")
    assert graded("key.txt")["key"]["total"] == 6.5
    assert tollens("grade", SHEET, "--json").json["solutions"] == (tmp_path / "key.txt").read_text(
        "utf-8"
    )


@pytest.mark.parametrize(
    "arguments", [["nowhere"], ["."], ["--csv", "m.csv"], [SHEET, "--csv", "m.xlsx"]]
)
def test_a_request_that_cannot_be_met_is_refused(arguments):
    run = tollens("grade", SHEET, *arguments)
    assert (run.status, run.stdout) == (2, "")


def test_progress_shows_on_a_terminal_and_is_cleared(capsys, monkeypatch):
    monkeypatch.setattr(progress, "QUIET_SECONDS", 0)
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    with progress.status_line() as show:
        show("marking 1 of 2")
    assert [part.strip() for part in capsys.readouterr().err.split("\r")] == [
        "",
        "marking 1 of 2",
        "",
        "",
    ]
