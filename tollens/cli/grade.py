"""`tollens grade`: check a sheet and give its link and solutions, or mark a class's answers."""

from __future__ import annotations

import os
from collections.abc import Sequence
from pathlib import Path
from typing import Annotated

import typer

from tollens.cli.declaring import declare
from tollens.cli.destinations import check_destinations
from tollens.cli.options import JsonOption
from tollens.cli.output import print_json, report
from tollens.cli.progress import status_line
from tollens.courses import gradebook
from tollens.courses.exercises.exercise import SECONDS
from tollens.courses.gradebook import Student, number, points_text
from tollens.courses.link import LOCAL_SITE, link
from tollens.courses.sheet import Sheet, read_sheet
from tollens.courses.solutions import solutions_page, solutions_text
from tollens.courses.submissions import submissions_in
from tollens.errors import Place, TollensError
from tollens.files import write_atomically
from tollens.text import counted, display_width

SheetArgument = Annotated[str, typer.Argument(metavar="SHEET", help="The exercises, as TOML.")]
SubmissionsArgument = Annotated[
    str | None,
    typer.Argument(metavar="[SUBMISSIONS]", help="A folder, a zip archive or one student's file."),
]
CsvOption = Annotated[str | None, typer.Option("--csv", metavar="FILE", help="Save the gradebook.")]
FeedbackOption = Annotated[
    str | None,
    typer.Option("--feedback", metavar="FOLDER", help="Save a file of feedback for each student."),
]
SolutionsOption = Annotated[
    str | None,
    typer.Option("--solutions", metavar="FILE", help="Save worked solutions, as .html or .txt."),
]
SiteOption = Annotated[
    str | None,
    typer.Option("--site", metavar="URL", help="The address of your playground, for the link."),
]
PracticeOption = Annotated[
    bool,
    typer.Option("--practice", help="Put the model formalisations in the link, for all to read."),
]
SecondsOption = Annotated[
    float,
    typer.Option("--timeout", metavar="SECONDS", min=0, help="The time for each answer."),
]


def grade(
    sheet_file: SheetArgument,
    submissions: SubmissionsArgument = None,
    csv: CsvOption = None,
    feedback: FeedbackOption = None,
    solutions: SolutionsOption = None,
    site: SiteOption = None,
    practice: PracticeOption = False,
    timeout: SecondsOption = SECONDS,
    as_json: JsonOption = False,
) -> None:
    """Mark a class's answers to a sheet of exercises.

    With no submissions, check the sheet, and give its link for students and its solutions.
    """
    if submissions is None and (csv or feedback):
        raise TollensError("--csv and --feedback need submissions: give a folder, a zip or a file")
    if submissions is not None and (site or practice):
        raise TollensError("--site and --practice are for the link: leave out the submissions")
    check_destinations([csv], sheet_file, submissions, suffixes=[".csv"])
    check_destinations([solutions], sheet_file, submissions, suffixes=[".html", ".htm", ".txt"])
    for path in filter(None, (csv, solutions)):
        _refuse_submission(path, submissions)
    sheet = read_sheet(sheet_file)
    if solutions:
        is_page = solutions.lower().endswith((".html", ".htm"))
        write_atomically(solutions, solutions_page(sheet) if is_page else solutions_text(sheet))
    if submissions is None:
        address = link(sheet, site or LOCAL_SITE, practice=practice)
        _report_sheet(sheet, address, with_solutions=not solutions, as_json=as_json)
        if not (site or as_json):
            report("note", "this link is for 'make serve'; for students, give --site URL")
        return
    if feedback:
        _prepare_folder(feedback, submissions)
    ours = [path for path in (sheet_file, csv, feedback, solutions) if path]
    students = _marked(sheet, submissions, ours, timeout)
    if csv:
        write_atomically(csv, gradebook.gradebook_csv(sheet, students))
    if feedback:
        for student, name in zip(students, gradebook.feedback_files(students), strict=True):
            write_atomically(Path(feedback, name), gradebook.feedback(sheet, student))
    if as_json:
        print_json(gradebook.gradebook_json(sheet, students))
    elif os.path.isdir(submissions) or submissions.lower().endswith(".zip"):
        _print_class(sheet, students)
    else:
        print(gradebook.feedback(sheet, students[0]), end="")


def _marked(sheet: Sheet, path: str, leave_out: Sequence[str], seconds: float) -> list[Student]:
    students = []
    with submissions_in(path, leave_out) as submissions, status_line() as show:
        for count, each in enumerate(submissions, 1):
            show(f"marking {count:,} of {len(submissions):,}")
            students.append(gradebook.grade(sheet, each, seconds))
    return students


def _refuse_submission(destination: str, folder: str | None) -> None:
    path = Path(destination).resolve()
    is_inside = folder is not None and path.is_relative_to(Path(folder).resolve())
    if is_inside and path.suffix.lower() not in (".csv", ".html", ".htm"):
        cause = "this would pass for a submission: save it in another folder"
        raise TollensError(cause, Place(destination))


def _prepare_folder(folder: str, submissions: str) -> None:
    """Feedback is named after submissions, so it must never go where it could replace one."""
    if os.path.realpath(folder) == os.path.realpath(submissions):
        raise TollensError("these are the submissions: give feedback another folder", Place(folder))
    start = gradebook.FEEDBACK_START.encode()
    try:
        os.makedirs(folder, exist_ok=True)
        for path in Path(folder).glob("*.[tT][xX][tT]"):
            if path.is_file() and not path.is_symlink():
                with path.open("rb") as stream:
                    if stream.read(len(start)) == start:
                        continue
            cause = f"{path.name} is here, and is not feedback: give feedback a folder of its own"
            raise TollensError(cause, Place(folder))
    except (OSError, ValueError) as error:
        cause = str(getattr(error, "strerror", None) or error).lower()
        raise TollensError(f"cannot be used as a folder: {cause}", Place(folder)) from None


def _report_sheet(sheet: Sheet, address: str, *, with_solutions: bool, as_json: bool) -> None:
    if as_json:
        points = {each.name: each.points for each in sheet.exercises}
        fields = {"title": sheet.title, "out_of": sheet.points, "points": points, "link": address}
        print_json(fields | {"solutions": solutions_text(sheet)})
        return
    print(
        f"{sheet.title}: {counted(len(sheet.exercises), 'exercise')}, {points_text(sheet.points)}"
    )
    print(address)
    if with_solutions:
        print(f"\n{solutions_text(sheet)}", end="")


def _print_class(sheet: Sheet, students: Sequence[Student]) -> None:
    width = min(max(display_width(each.name) for each in students), 40)
    for each in students:
        gap = " " * (width - display_width(each.name))
        print(f"{each.name}{gap}  {number(each.total):>4} of {number(sheet.points)}")
    mean = number(round(sum(each.total for each in students) / len(students), 1))
    print(f"\n{counted(len(students), 'submission')}, with a mean of {mean}")
    if review := [f"  {each.name}: {line}" for each in students for line in each.review]:
        print("\nNot marked, so for a person to look at:", *review, sep="\n")


def register(app: typer.Typer) -> None:
    declare(
        app,
        grade,
        "tollens grade examples/wumpus-sheet.toml --solutions solutions.html",
        "tollens grade examples/wumpus-sheet.toml examples/handed-in --csv marks.csv",
    )
