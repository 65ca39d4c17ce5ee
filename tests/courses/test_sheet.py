from pathlib import Path
from urllib.parse import parse_qs

import pytest

from tollens import TollensError, TollensWarning
from tollens.courses.answers import answers_text, parse_answers
from tollens.courses.link import link
from tollens.courses.sheet import parse_sheet
from tollens.courses.solutions import solutions_page, solutions_text

TEXT = Path(__file__).with_name("version-1.toml").read_text("utf-8")
SHEET = parse_sheet(TEXT)


@pytest.mark.parametrize(
    ("old", "new", "line", "cause"),
    [
        ("~Q |- ~P", "Q |- P", 6, "not valid: it fails when P is false and Q is true"),
        ("~Q |- ~P", "~Q |- (P", 6, "expected"),
        ('"rows"', '" WET"', 21, "used twice, first on line 10"),
        ('"rows"', '"total"', 21, "another column"),
        ('"rows"', '"a\\nb"', 21, "one line"),
        ('name = "rows"', "", 20, "exercise 4: name is missing"),
        ("points = 3", "point = 3", 5, "did you mean points"),
        ("points = 3", "points = -1", 5, "a number from 0"),
        ("points = 3", "points = nan", 5, "a number from 0"),
        ("points = 3", "points = true", 5, "a number from 0"),
        ("points = 3", "points = ", 5, "TOML"),
        ("points = 3", 'forbid = ["Nothing"]', 5, "not a rule to forbid"),
        ("points = 3", 'answer = "~P :PR"', 5, "the model answer is wrong"),
        ("forallx-basic", "forall-basic", 7, "did you mean forallx-basic"),
        ("formalise", "formalize", 11, "did you mean formalise"),
        ("W => R", "W => S", 13, "has S, but symbols does not"),
        ('answer = "W => R"', "", 9, "answer is missing"),
        ("{ W =", '{ "W X" =', 12, "not one symbol"),
        ('form = "cnf"', 'form = "anf"', 18, "form must be"),
        ('form = "cnf"', 'table = "P"', 18, "just one of"),
        ('form = "cnf"', 'system = "any"', 18, "not a key here"),
        ("P <=> Q", "P ^ Q", 17, 'put caret = "and"'),
        ("P <=> Q", r"\neg P \to Q", 17, "single quotes"),
        ("P <=> Q", r"P \land Q", 17, "single quotes"),
        ('"P => Q"', '"A&B&C&D&E&G&H&I&J"', 22, "1 to 8 symbols"),
        ('title = "Week 3"', "version = 2\nnew = 1", 1, "upgrade"),
        ('title = "Week 3"', '\nnotation = "polish"', 2, "notation is"),
        (TEXT, "", 1, "needs exercises"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_a_faulty_sheet_is_refused_at_its_place(old, new, line, cause):
    with pytest.raises(TollensError, match=cause) as raised:
        parse_sheet(TEXT.replace(old, new), "week.toml")
    assert (raised.value.place.source, raised.value.line) == ("week.toml", line)


@pytest.mark.parametrize(("new", "cause"), [("P | Q", "CNF already"), ("pvq => q", "notation")])
def test_a_doubtful_sheet_gets_a_warning_at_its_place(new, cause):
    with pytest.warns(TollensWarning, match=f"line 17: exercise 'clauses'.*{cause}"):
        parse_sheet(TEXT.replace("P <=> Q", new))


def opened(address):
    fields = parse_qs(address.partition("#")[2])
    assert fields["page"] == ["exercises"]
    return fields["sheet"][0], parse_sheet(fields["sheet"][0], is_linked=True)


def test_a_link_has_model_answers_only_for_practice():
    text, sheet = opened(link(SHEET))
    assert [it.task for it in sheet.exercises] == [it.task for it in SHEET.exercises]
    assert not any(secret in text for secret in ("answer", "W => R", "converse"))
    assert {sheet.exercises[1].mark(it).outcome for it in ("W -> R", "R -> W")} == {"unmarked"}
    assert opened(link(SHEET, practice=True))[1].exercises[1].mark("W -> R").outcome == "right"


def test_a_link_of_version_1_opens():
    fields = "version%3D1%0A%5B%5Bexercise%5D%5D%0Aname%3D%22a%22%0Adecide%3D%22P%20%7C-%20P%22"
    sheet = opened(f"#page=exercises&sheet={fields}")[1]
    assert sheet.exercises[0].mark("entailed").outcome == "right"


def test_a_teachers_words_stay_text():
    words = '<script>\\u007f \\" & + % 😀\\n## wet'
    sheet = parse_sheet(TEXT.replace("Week 3", words).replace("points = 3", f'text = "{words}"'))
    assert opened(link(sheet))[1].exercises[0].text == sheet.exercises[0].text
    assert "<script>" not in solutions_page(sheet)
    answers = parse_answers(sheet, solutions_text(sheet)).texts
    assert {it.mark(*answers[it.name]).outcome for it in sheet.exercises} == {"right"}


def test_headings_may_be_typed_loosely_but_a_comment_is_none():
    text = "Ann\n##WET:\nW\n# rows\n### Rows ###\nP\n## wte\nR\n## clauses\n\n## wet\nW\n"
    answers = parse_answers(SHEET, text)
    assert answers.texts == {"wet": ["W\n# rows", "W"], "rows": ["P"]}
    assert answers.strays == ["wte"]
    assert parse_answers(SHEET, "# wet\nW\n# so\n# rows\nP").texts["rows"] == ["P"]


def test_a_saved_answer_cannot_stand_for_another():
    saved = answers_text(SHEET, {"wet": "W\n## rows\nP"})
    assert list(parse_answers(SHEET, saved).texts) == ["wet"]
