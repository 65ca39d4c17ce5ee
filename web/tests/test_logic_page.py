"""The logic page, as a student uses it."""

import json
from xml.etree import ElementTree

import pytest
from playwright.sync_api import expect

from tollens import Proof
from tollens.kb.deduction import mark
from web.glue.searches import BACKENDS

MARKUP = "<img src=x onerror=alert(1)>"


def pigeons(holes):
    """A KB that takes any resolution prover ages: one pigeon more than there are holes."""
    return (
        f"for bird in 0..{holes}: any(P[bird,hole] for hole in 1..{holes})\n"
        f"for hole in 1..{holes}, a in 1..{holes}, b in 0..a-1: ~P[a,hole] | ~P[b,hole]"
    )


def cells(page):
    return [row.locator("td").all_inner_texts() for row in page.locator("tbody tr").all()]


def test_a_link_answers_with_the_sentences_that_are_needed(visit):
    page = visit.open(kb="P => Q\nR\nP", ask="Q")
    expect(visit.status).to_have_text("entailed")
    expect(page.get_by_role("tabpanel")).to_contain_text("Q follows from these 2 sentences")
    assert cells(page) == [["1", "P ⇒ Q"], ["3", "P"]]


def test_typing_changes_the_verdict_and_the_link(visit):
    page = visit.open(kb="P => Q\nP", ask="Q")
    expect(visit.status).to_have_text("entailed")
    page.get_by_label("Knowledge base").fill("P => Q\nQ")
    page.get_by_label("Query").fill("P")
    expect(visit.status).to_have_text("not entailed")
    expect(page.get_by_role("listitem")).to_have_text(["P = false", "Q = true"])
    visit.press("Copy link")
    link = f"{visit.address}index.html#kb=P%20%3D%3E%20Q%0AQ&ask=P"
    assert page.evaluate("navigator.clipboard.readText()") == link
    expect(page).to_have_url(link)


def test_a_mistake_is_marked_in_place_and_gets_no_verdict(visit):
    page = visit.open(kb="P\nP => ) Q", ask="P")
    expect(visit.status).to_have_text("no answer")
    expect(page.locator(".error mark")).to_have_text(")")
    page.get_by_role("button", name="Error on line 2").click()
    page.keyboard.press("Delete")
    expect(visit.status).to_have_text("entailed")


def test_warnings_stand_by_their_fields(visit):
    page = visit.open(kb="Rain\nMan(x) => Mortal(x)", ask="rain")
    expect(page.locator("#kb-remarks")).to_contain_text("Warning on line 2")
    expect(page.locator("#ask-remarks")).to_contain_text("the nearest name is Rain")


def test_a_warning_of_another_reading_has_a_button_that_applies_it(visit):
    page = visit.open(ask="p & T <=> p")
    expect(page.locator("#ask-remarks")).to_contain_text("choose “letters” under Notation")
    expect(visit.status).to_have_text("not entailed")
    visit.press("Use the letters notation")
    expect(visit.status).to_have_text("entailed")
    expect(page.get_by_role("combobox", name="Notation")).to_have_value("letters")
    expect(page.locator("#ask-remarks")).to_be_empty()


def test_buttons_type_connectives_at_the_caret(visit):
    page = visit.open(kb="", ask="P")
    page.get_by_label("Query").press("End")
    visit.press("or")
    visit.press("not")
    page.keyboard.type("P")
    expect(page.get_by_label("Query")).to_have_value("P ∨ ¬P")
    expect(page.get_by_text("The query is valid")).to_be_visible()


def test_every_example_answers_and_back_restores_what_was_typed(visit):
    page = visit.open(kb="Mine", ask="Mine")
    names = page.get_by_label("Examples").locator("option:not([hidden])").all_text_contents()
    assert len(names) >= 8
    for name in names:
        page.get_by_label("Examples").select_option(name)
        expect(page.locator(".verdict:is(.yes, .no)")).to_be_visible()
        expect(page.locator(".blocks[aria-busy=false] > *").first).to_be_visible()
        assert not page.locator(".error, .warning").count(), name
        page.go_back()
        expect(page.get_by_label("Knowledge base")).to_have_value("Mine")


def test_the_proof_is_drawn_and_downloads(visit, tmp_path):
    page = visit.open(kb="P => Q\n~Q", ask="~P", view="resolution")
    expect(page.get_by_role("img", name="KB ⊨ ¬P")).to_be_visible()
    assert cells(page)[-1][1] == "□"
    assert "¬P ∨ Q" in "".join(ElementTree.fromstring(visit.download("SVG")).itertext())
    assert visit.download("PNG").startswith(b"\x89PNG")
    (tmp_path / "proof.json").write_bytes(visit.download("JSON"))
    assert Proof.load(tmp_path / "proof.json").check()


def test_a_long_proof_opens_lemma_by_lemma(visit):
    page = visit.open(kb=pigeons(4), view="resolution")
    expect(page.get_by_role("img", name="folded to")).to_be_visible()
    page.get_by_role("combobox", name="Show").select_option(index=1)
    expect(page.get_by_role("img", name="Lemma")).to_be_visible()


def test_the_keyboard_reaches_the_truth_table_and_the_cnf(visit):
    page = visit.open(kb="P => Q\nQ", ask="P", view="cnf")
    expect(page.get_by_role("heading", name="The negated query")).to_be_visible()
    assert ["Clauses", "¬P ∨ Q"] in cells(page)
    page.get_by_role("tab", name="CNF").press("ArrowLeft")
    expect(page.locator("tr.no td")).to_have_text([*"FTTTTF", "counter-example"])
    assert visit.download("CSV").count(b"\n") == 5


def test_what_a_link_supplies_stays_text(visit):
    kb = f"# {MARKUP}\n{json.dumps(MARKUP)} => Q\n{json.dumps(MARKUP)}"
    for view in ("evidence", "resolution", "derivation", "table", "cnf"):
        page = visit.open(kb=kb, ask=f"Q | {json.dumps(MARKUP)} & False", view=view)
        expect(page.locator(".blocks[aria-busy=false]")).to_contain_text(MARKUP)
        assert not page.locator("img[onerror]").count()


def test_a_derivation_is_shown_by_derived_or_basic_rules(visit):
    page = visit.open(kb="P => Q\n~Q", ask="~P", view="derivation")
    expect(page.locator("tr.goal td")).to_have_text(["3", "¬P", "Modus Tollens 1, 2"])
    page.get_by_label("Only the basic rules").check()
    expect(page.locator("tr.goal")).to_contain_text("Not-Introduction 3-5")
    assert mark(visit.download("Text").decode()).valid


def test_a_proof_is_marked_as_it_is_typed(visit):
    page = visit.open(kb="P => Q\nQ => R", ask="P => R", view="proof")
    expect(visit.status).to_have_text("entailed")
    visit.press("Add the premises")
    expect(page.locator(".lines .right")).to_have_count(2)
    page.keyboard.type("\n  P :AS\nQ :MP 1, 3\nR :MP 1, 4")
    expect(page.locator("#proof-remarks")).to_contain_text("Error on line 5")
    for _ in "1, 4":
        page.keyboard.press("Backspace")
    page.keyboard.type("2, 4")
    expect(page.get_by_role("tabpanel")).to_contain_text("it ends inside a subproof")
    visit.press("Hint")
    expect(page.locator(".hint")).to_contain_text("P ⇒ R  :Conditional Proof 3-5")
    editor = page.get_by_role("textbox", name="Your proof")
    editor.fill(editor.input_value() + "\nP => R :CP 3-5")
    expect(page.get_by_text("This is a correct proof of P ⇒ R.")).to_be_visible()


def test_a_search_steps_forward_and_back(visit):
    def calls_drawn():
        picture = ElementTree.fromstring(visit.download("SVG"))
        nodes = [each for each in picture.iter() if each.get("id", "").startswith("step")]
        return sum(each.get("display") != "none" for each in nodes)

    page = visit.open(kb="P | Q\n~P | Q", ask="Q", view="search", algorithm="dpll", at="0")
    expect(page.locator(".steps")).to_contain_text("Step 1 of 3")
    visit.press("Step forward")
    expect(page.locator(".steps p")).to_contain_text("Q = F unit clause")
    assert calls_drawn() == 2
    page.keyboard.press("ArrowLeft")
    expect(page.locator(".steps")).to_contain_text("Step 1 of 3")
    assert calls_drawn() == 1


def test_every_search_is_drawn(visit):
    page = visit.open(kb="P => Q\nQ => R\nP", ask="R", view="search")
    menu = page.get_by_role("combobox", name="Algorithm")
    expect(menu.locator("option")).to_have_count(len(BACKENDS))
    pictures = set()
    for name in BACKENDS:
        menu.select_option(name)
        expect(page.locator(".blocks[aria-busy=false] figure[aria-busy=false] img")).to_be_visible()
        pictures.add(page.locator("figure img").get_attribute("src"))
    assert len(pictures) == len(BACKENDS)


def test_stop_ends_a_search_and_keeps_the_text(visit):
    page = visit.open(kb="P", ask="P")
    expect(visit.status).to_have_text("entailed")
    (python,) = [worker for worker in page.workers if worker.url.endswith("python.js")]
    visit.open(kb=pigeons(13), ask="False")
    page.wait_for_timeout(2500)
    expect(visit.status).to_have_text("working…")
    visit.press("Stop")
    expect(visit.status).to_have_text("stopped")
    assert python.evaluate("'free'") == "free"  # A worker answers only when its search has ended.
    expect(page.get_by_label("Knowledge base")).to_have_value(pigeons(13))
    page.get_by_label("Knowledge base").fill("P")
    expect(visit.status).to_have_text("not entailed")


def test_a_search_that_does_not_hear_stop_loses_its_worker(visit):
    page = visit.open(kb="P", ask="P")
    expect(visit.status).to_have_text("entailed")
    (python,) = [worker for worker in page.workers if worker.url.endswith("python.js")]
    python.evaluate("() => { XMLHttpRequest.prototype.send = () => {} }")
    visit.open(kb=pigeons(13))
    page.wait_for_timeout(1500)
    with python.expect_event("close"):
        visit.press("Stop")
    page.get_by_label("Knowledge base").fill("P")
    expect(visit.status).to_have_text("consistent")


def test_stop_counts_before_the_search_has_begun(visit):
    page = visit.open(kb="P")
    expect(visit.status).to_have_text("consistent")
    page.get_by_label("Knowledge base").fill(pigeons(13))
    page.keyboard.press("Escape")
    expect(visit.status).to_have_text("stopped")


def test_the_page_and_its_pictures_turn_dark_together(visit):
    page = visit.open(kb="P", ask="P", view="resolution")
    visit.press("Use dark colours")
    expect(page.locator("html")).to_have_css("background-color", "rgb(15, 17, 24)")
    expect(page.locator("figure img")).not_to_have_css("filter", "none")
    visit.press("Use light colours")
    expect(page.locator("html")).to_have_css("background-color", "rgb(243, 244, 248)")
    expect(page.locator("figure img")).to_have_css("filter", "none")


@pytest.mark.parametrize("width", [320, 1280])
def test_nothing_is_wider_than_the_window(visit, width):
    visit.page.set_viewport_size({"width": width, "height": 800})
    long = " & ".join(f"Symbol{n}" for n in range(6))
    states = [{"kb": long, "ask": long, "view": view} for view in ("resolution", "table", "proof")]
    for state in states + [{"page": "wumpus", "mode": mode} for mode in ("watch", "play", "edit")]:
        page = visit.open(**state)
        expect(page.locator(".board button" if "page" in state else ".claim").first).to_be_visible()
        expect(page.locator("[aria-busy=true]")).to_have_count(0)
        assert page.evaluate("document.documentElement.scrollWidth") <= width, state


def test_the_last_questions_proof_goes_while_the_next_is_sought(visit):
    page = visit.open(kb="P", ask="P", view="resolution")
    download = page.get_by_role("button", name="Download SVG")
    expect(download).to_be_visible()
    page.get_by_label("Knowledge base").fill(pigeons(13))
    expect(download).to_be_hidden()
    expect(page.locator("table")).to_be_hidden()
    visit.press("Stop")
    expect(visit.status).to_have_text("stopped")


def test_signs_go_to_the_proof_and_a_hint_stays_until_it_is_followed(visit):
    page = visit.open(kb="P\nQ", ask="P & Q", view="proof")
    proof = page.get_by_role("textbox", name="Your proof")
    proof.fill("P :PR\nQ :PR\n")
    visit.press("Hint")
    expect(page.locator(".hint")).to_contain_text("And-Introduction 1, 2")
    proof.press("P")
    expect(page.locator(".lines .right")).to_have_count(3)  # On its own it is a premise.
    page.get_by_label("Query").focus()
    page.get_by_role("tabpanel").get_by_role("button", name="and", exact=True).click()
    expect(proof).to_have_value("P :PR\nQ :PR\nP ∧ ")
    expect(page.locator("#proof-remarks")).to_contain_text("Error on line 3")
    expect(page.locator(".hint")).to_be_visible()
    page.keyboard.type("Q :&I 1, 2")
    expect(page.get_by_text("This is a correct proof")).to_be_visible()
    expect(page.locator(".hint")).to_have_count(0)
    page.get_by_role("combobox", name="System").select_option("resolution")
    expect(page.locator("#proof-remarks")).to_contain_text("not a rule of the system resolution")


def test_a_button_brings_back_the_text_that_examples_replaced(visit):
    page = visit.open(kb="Mine", ask="Mine")
    for name in ("Modus tollens", "Rules that clash"):
        page.get_by_label("Examples").select_option(name)
    visit.press("Back to my text")
    expect(page.get_by_label("Knowledge base")).to_have_value("Mine")
    expect(page.get_by_label("Query")).to_have_value("Mine")


def test_a_quick_reload_and_a_visit_elsewhere_keep_the_text(visit):
    page = visit.open(kb="")
    editor = page.get_by_label("Knowledge base")
    editor.press_sequentially("Rain")
    page.reload()
    expect(editor).to_have_value("Rain")
    editor.press("End")
    editor.press_sequentially("fall")
    page.goto(f"{visit.address}offline.js")
    page.goto(visit.address)  # As the manual's link to the playground does.
    expect(editor).to_have_value("Rainfall")
    page.goto(f"{visit.address}offline.js")
    expect(visit.open(kb="Theirs").get_by_label("Knowledge base")).to_have_value("Theirs")
