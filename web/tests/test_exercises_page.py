import csv
from urllib.parse import parse_qsl

from playwright.sync_api import expect

from tests.support import ROOT, tollens

SHEET = ROOT / "tests" / "courses" / "version-1.toml"


def link_to(visit, *options):
    site = f"{visit.address}index.html"
    return tollens("grade", SHEET, "--site", site, "--json", *options).json["link"]


def card(visit, name):
    return visit.page.get_by_role("region", name=name, exact=True)


def answer(visit, name, text, verdict):
    card(visit, name).get_by_role("textbox").fill(text)
    expect(card(visit, name)).to_contain_text(verdict)


def test_from_a_sheet_to_a_link_to_a_saved_file_to_a_gradebook(visit, tmp_path):
    page, link = visit.page, link_to(visit)
    page.goto(link)
    expect(visit.status).to_have_text("0 of 6.5 points")
    assert page.get_by_role("tab").count() == 0
    assert page.get_by_role("navigation").inner_text() == "Manual"

    visit.press("Add the premises")
    expect(card(visit, "tollens")).to_contain_text("Unfinished")
    page.keyboard.type("~P :MT 1, 2")
    expect(card(visit, "tollens")).to_contain_text("Error on line 3: MT is not a rule")
    proof = "P -> Q :PR\n~Q :PR\n  P :AS\n  Q :->E 1, 3\n  ⊥ :~E 2, 4\n~P :~I 3-5"
    answer(visit, "tollens", proof, "Right.")
    answer(visit, "wet", "W -> R", "marked when you hand it in")
    answer(visit, "clauses", "P <=> Q", "not yet in CNF")
    visit.press("Add the rows")
    expect(card(visit, "rows")).to_contain_text("lacks 4 rows")
    answer(visit, "rows", "P Q | P => Q\nF F T\nF T T\nT F F\nT T T", "Right.")
    card(visit, "fallacy").get_by_role("button", name="not", exact=True).click()
    page.keyboard.type("P, Q")
    score = "4.5 of 6.5 points, 1 unmarked"
    expect(visit.status).to_have_text(score)

    page.reload()
    expect(visit.status).to_have_text(score)
    assert parse_qsl(page.url) == parse_qsl(link)  # No answer goes with Copy link.
    page.get_by_label("Your name").fill("Ann Li")
    with page.expect_download() as started:
        visit.press("Save answers")
    saved = tmp_path / "class" / started.value.suggested_filename
    started.value.save_as(saved)
    assert tollens("grade", SHEET, saved.parent, "--csv", tmp_path / "marks.csv").status == 0
    rows = list(csv.reader((tmp_path / "marks.csv").read_text("utf-8").splitlines()))
    assert rows[1:] == [["Ann Li", "3", "1", "0", "1", "0.5", "5.5", "", "Ann Li.txt"]]

    answer(visit, "tollens", "", "Prove")
    expect(visit.status).to_contain_text("1.5 of")
    page.locator("input[type=file]").set_input_files(saved)
    expect(visit.status).to_have_text(score)

    page.goto(link_to(visit, "--practice"))
    expect(visit.status).to_have_text("5.5 of 6.5 points")
    answer(visit, "wet", "R -> W", "your arrow points the wrong way")


def test_a_link_that_was_cut_short_says_so(visit):
    visit.open(**dict(parse_qsl(link_to(visit).partition("#")[2][:-20])))
    expect(visit.status).to_have_text("This link did not open.")
