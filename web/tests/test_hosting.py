"""The site on hosts good and bad, and with no host at all."""

from playwright.sync_api import expect

from web.builder.places import SITE
from web.builder.serving import QuietHandler
from web.builder.site import compressed_size
from web.tests.visiting import Visit, hosted


class HostThatKnowsNoWasm(QuietHandler):
    def guess_type(self, path):
        return "application/octet-stream" if path.endswith(".wasm") else super().guess_type(path)


class HostThatLostPython(QuietHandler):
    def translate_path(self, path):
        return super().translate_path(path.replace(".wasm", ".lost"))


class HostThatBreaksDown(QuietHandler):
    is_down = False

    def send_head(self):
        return self.send_error(503) if self.is_down else super().send_head()


def test_the_licences_are_given_in_full():
    text = " ".join(next(SITE.glob("assets-*/licences.txt")).read_text("utf-8").split())
    for name in ("Python", "Pyodide", "Viz.js", "Graphviz", "Expat", "zstd", "libffi", "bzip2"):
        assert f" {name} {'=' * len(name)} " in text
    assert "Mozilla Public License Version 2.0" in text
    assert "PYTHON SOFTWARE FOUNDATION LICENSE VERSION 2" in text
    assert "Changes to Python's standard library" in text


def test_the_offline_copy_stands_in_for_a_host_that_is_down(browser, monkeypatch):
    with hosted(HostThatBreaksDown) as address:
        visit = Visit(browser, address)
        page = visit.open()
        page.evaluate("navigator.serviceWorker.ready.then(() => true)")
        monkeypatch.setattr(HostThatBreaksDown, "is_down", True)
        page.goto("about:blank")
        assert page.goto(address).status == 200
        expect(page.get_by_label("Query")).to_be_visible()
        visit.context.close()


def test_a_first_visit_is_at_most_ten_megabytes():
    assert compressed_size() <= 10_000_000


def test_it_works_offline_after_one_visit_to_a_plain_host(browser):
    with hosted(HostThatKnowsNoWasm) as address:
        visit = Visit(browser, address)
        page = visit.open(kb="P", ask="P")
        expect(visit.status).to_have_text("entailed")
        page.evaluate("navigator.serviceWorker.ready.then(() => true)")
    visit.context.new_cdp_session(page).send("Network.clearBrowserCache")
    page.goto("about:blank")
    page.goto(f"{address}#page=wumpus&square=1,2")
    expect(page.get_by_role("img", name="KB ⊨")).to_be_visible()
    visit.check()
    visit.context.close()


def test_the_page_is_usable_without_python_and_says_what_is_missing(browser):
    with hosted(HostThatLostPython) as address:
        visit = Visit(browser, address)
        page = visit.open()
        page.get_by_label("Query").fill("Ice")
        expect(page.locator(".verdict")).to_contain_text("pyodide.asm.wasm did not download")
        expect(visit.status).to_have_text("no answer")
        visit.context.close()


def test_opened_as_a_file_it_says_how_to_serve_it(browser):
    visit = Visit(browser, f"{SITE.as_uri()}/")
    visit.open()
    expect(visit.status).to_contain_text("make serve")
    visit.context.close()
