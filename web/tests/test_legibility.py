"""The sizes of the logic page's text on a phone and on a projector, pictures included."""

from urllib.parse import unquote
from xml.etree import ElementTree

import pytest
from playwright.sync_api import expect

PHONE, PROJECTOR = {"width": 360, "height": 740}, {"width": 1280, "height": 720}
WUMPUS = "~P1,1\nB1,1 <=> P1,2 | P2,1\nB2,1 <=> P1,1 | P2,2 | P3,1\n~B1,1\nB2,1"
SMALLEST_TEXT = """() => Math.min(...[...document.body.querySelectorAll("*")]
    .filter((each) => each.checkVisibility())
    .flatMap((each) => [getComputedStyle(each), getComputedStyle(each, "::before")])
    .map((style) => parseFloat(style.fontSize)))"""


def settled(visit, shown, **state):
    page = visit.open(**state)
    expect(page.locator(shown).first).to_be_visible()
    expect(page.locator("[aria-busy=true]")).to_have_count(0)
    return page


def smallest_print(image):
    svg = ElementTree.fromstring(unquote(image.get_attribute("src").partition(",")[2]))
    sizes = [float(each.get("font-size")) for each in svg.iterfind(".//*[@font-size]")]
    return min(sizes) * image.bounding_box()["width"] / float(svg.get("viewBox").split()[2])


def is_inside(inner, outer):
    a, b = inner.bounding_box(), outer.bounding_box()
    sides = ("x", "width"), ("y", "height")
    return all(b[at] <= a[at] and a[at] + a[size] <= b[at] + b[size] + 1 for at, size in sides)


@pytest.mark.parametrize("algorithm", ["tt", "resolution", "walksat"])
def test_a_large_search_is_legible_and_follows_its_step(visit, algorithm):
    shown = f"img[alt*='{algorithm}' i]"
    page = settled(visit, shown, kb=WUMPUS, ask="~P1,2", view="search", algorithm=algorithm)
    step, frame = page.locator(".current"), page.locator(".picture")
    for screen, least in ((PHONE, 10), (PROJECTOR, 16)):
        page.set_viewport_size(screen)
        assert page.evaluate(SMALLEST_TEXT) >= least
        for button in ("First step", "Enlarge", "Last step", "Shrink"):
            visit.press(button)
            assert smallest_print(page.locator(shown)) >= least
            assert is_inside(step, frame), button
    visit.press("Overview")
    assert is_inside(page.locator(shown), frame)
    visit.press("Close up")


@pytest.mark.parametrize("view", ["resolution", "derivation", "table", "cnf", "proof"])
def test_no_text_is_too_small(visit, view):
    page = settled(visit, ".claim", kb="P => Q\n~Q", ask="~p", view=view, proof="P :PR")
    for screen, least in ((PHONE, 10), (PROJECTOR, 16)):
        page.set_viewport_size(screen)
        assert page.evaluate(SMALLEST_TEXT) >= least


def test_a_phone_shows_all_of_a_small_truth_table(visit):
    visit.page.set_viewport_size(PHONE)
    page = settled(visit, "tr.no", kb="P => Q\nQ", ask="P", view="table")
    assert page.locator(".table").evaluate("table => table.scrollWidth <= table.clientWidth")


def test_a_wrapped_line_of_a_proof_keeps_its_depth(visit):
    visit.page.set_viewport_size(PHONE)
    long = "Raining & Freezing & Blowing & Snowing"
    page = settled(visit, "tr.assumption", kb="", ask=f"{long} => Raining", view="derivation")
    starts = """cell => {
        const range = document.createRange();
        range.selectNodeContents(cell);
        return [...range.getClientRects()].filter((row) => row.width).map((row) => row.left);
    }"""
    inner, outer = (
        page.locator(f"tr.{x} .formula").evaluate(starts) for x in ("assumption", "goal")
    )
    assert len(inner) > 1
    assert min(inner) > min(outer)
