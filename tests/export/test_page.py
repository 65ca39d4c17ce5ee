import networkx as nx
import pytest

from tests.kb.proofs.cases import HOSTILE, book_kb, book_proof, pigeonhole_proof
from tollens.errors import TollensWarning
from tollens.kb.proofs import saving
from tollens.text import printable


@pytest.fixture
def show(page, tmp_path):
    def show(proof):
        proof.save(tmp_path / "proof.html")
        page.goto((tmp_path / "proof.html").as_uri())

    return show


def lit(page, kind):
    return set(page.eval_on_selector_all(f".{kind}.lit", "all => all.map(each => each.id)"))


def test_a_click_lights_the_ancestors(page, show):
    proof, requests = pigeonhole_proof(2), []
    page.on("request", lambda request: requests.append(request.url))
    show(proof)
    chosen = len(proof.steps) - 1
    page.click(f"#step-{chosen}")
    ancestry = proof.graph.subgraph(nx.ancestors(proof.graph, chosen) | {chosen})
    assert lit(page, "node") == {f"step-{number}" for number in ancestry}
    assert lit(page, "edge") == {f"arrow-{parent}-{child}" for parent, child in ancestry.edges}
    page.wait_for_function(f"getComputedStyle(element('step-{chosen + 1}')).opacity < 0.2")
    assert page.inner_text("#reason").startswith("resolve")
    page.keyboard.press("Escape")
    assert not lit(page, "node")
    page.focus("#step-1")
    page.keyboard.press("Enter")
    assert lit(page, "node") == {"step-1"}
    assert requests == [page.url]


def test_pan_and_zoom(page, show):
    show(book_proof())
    box = page.locator("#step-4").bounding_box
    start = box()
    x, y = start["x"] + start["width"] / 2, start["y"] + start["height"] / 2
    page.mouse.move(x, y)
    page.mouse.down()
    page.mouse.move(x + 100, y - 50, steps=4)
    page.mouse.up()
    assert (box()["x"] - start["x"], box()["y"] - start["y"]) == pytest.approx((100, -50), abs=1)
    assert not lit(page, "node")
    page.mouse.wheel(0, -200)
    page.wait_for_function(
        "width => element('step-4').getBoundingClientRect().width > width", arg=1.3 * start["width"]
    )
    assert box()["x"] + box()["width"] / 2 == pytest.approx(x + 100, abs=2)
    page.click("#fit")
    assert box() == pytest.approx(start, abs=1)
    page.click("#zoom-out")
    assert box()["width"] < start["width"]


def test_users_text_stays_text(page, show):
    show(book_proof(source=HOSTILE, label=HOSTILE))
    page.click("#step-2")
    assert printable(HOSTILE) in page.text_content("#reason")
    assert page.locator("img, b").count() == 0


def test_a_lemma_opens_on_a_click_and_closes_again(page, show):
    show(pigeonhole_proof(3))
    assert "folded to" in page.inner_text("header")
    assert not page.is_visible("#back")
    lemma = page.locator(".node.folded").first
    name = lemma.get_attribute("id")
    lemma.click()
    assert page.inner_text("h1").startswith(f"Lemma {name.removeprefix('step-')}: ")
    assert "folded" not in page.get_attribute(f"#{name}", "class")
    page.click(f"#{name}")
    assert len(lit(page, "node")) == page.locator(".node").count() > 2
    page.click("#back")
    assert page.inner_text("h1") == "KB ⊨ ⊥"
    page.keyboard.press("Enter")
    assert page.inner_text("h1").startswith("Lemma")
    page.keyboard.press("Escape")
    assert page.inner_text("h1") == "KB ⊨ ⊥"


def test_a_lemma_that_does_not_open_says_so(page, show, monkeypatch):
    monkeypatch.setattr(saving, "MOST_PARTS", 0)
    with pytest.warns(TollensWarning, match="do not open"):
        show(pigeonhole_proof(3))
    page.locator(".node.folded").first.click()
    assert "folded away" in page.inner_text("#reason")


def test_a_search_is_explored_like_a_proof(page, show):
    show(book_kb().search("P1,2", "resolution:textbook=true"))
    assert "Counter-model" in page.inner_text("header")
    page.click("#step-6")
    assert lit(page, "node") == {"step-1", "step-2", "step-6"}
    page.locator(".row").first.click()
    assert not lit(page, "node")
