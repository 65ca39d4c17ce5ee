"""The manual's web pages: what they hold, their strict build, and a visit in Chromium."""

import re
import shutil

import pytest
from playwright.sync_api import expect

from tests.test_public_surface import commands, public_modules
from web.builder.places import ROOT, SITE
from web.builder.serving import QuietHandler
from web.manual import reference
from web.manual.building import build
from web.manual.pages import ManualError, adapt
from web.tests.visiting import Visit, hosted

MANUAL = SITE / "manual"


def html(name):
    return (MANUAL / name).read_text("utf-8")


def test_every_public_name_is_described_or_linked():
    for name, module in public_modules().items():
        page = html(f"api/{name}.html")
        for key in module.__all__:
            assert re.search(rf'(id="{name}|href="[^"]*#[\w.]+)\.{key}"', page), (name, key)
    assert 'id="tollens.KnowledgeBase.ask"' in html("api/tollens.html")
    assert "Knowledge.journal" not in html("api/tollens.agents.wumpus.html")


def test_every_command_has_its_help():
    page = html("commands.html")
    for path, _ in commands():
        assert " ".join(("Usage: tollens", *path, "[OPTIONS]")) in page


def test_a_bar_loses_its_backslash_only_in_a_table():
    text = "| `A \\| B` | or |\n\n```text\n| `\\|`\n```\n"
    assert adapt("page.md", text, ROOT) == {"page.md": text.replace("A \\| B", "A | B")}


@pytest.mark.parametrize("name", ["explorer.py", "my-proof.txt"])
def test_the_opening_page_quotes_its_examples_exactly(name):
    code = (ROOT / "examples" / name).read_text("utf-8").rpartition('"""\n\n')[2]
    assert f"\n{code}```" in (ROOT / "docs" / "index.md").read_text("utf-8")


def test_the_readme_shows_pictures_that_exist():
    paths = re.findall(r'(?:src|href)="([^"]+)"', (ROOT / "README.md").read_text("utf-8"))
    assert paths
    assert [path for path in paths if not (ROOT / path).is_file()] == []


@pytest.fixture
def small_docs(tmp_path, monkeypatch):
    monkeypatch.setattr(reference, "api_pages", lambda: {"tollens": "# tollens"})
    docs = tmp_path / "docs"
    shutil.copytree(ROOT / "docs" / "images", docs / "images")
    (docs / "index.md").write_text("# Start\n\n## Contents\n\n| Logic |\n|---|\n| [A](a.md) |\n")
    return docs


@pytest.mark.parametrize(
    "link",
    ["[x](gone.md)", "[x](index.md#gone)", "[x](../examples/gone.kb)", "![x](images/gone.svg)"],
)
def test_a_broken_link_fails_the_build_and_keeps_the_last_manual(small_docs, tmp_path, link):
    (tmp_path / "manual").mkdir()
    (tmp_path / "manual" / "a.html").write_text("The last build")
    (small_docs / "a.md").write_text(f"# A\n\n{link}\n")
    with pytest.raises(ManualError, match=r"a\.md") as refusal:
        build(small_docs, tmp_path / "manual")
    assert "gone" in str(refusal.value)
    assert "Traceback" not in str(refusal.value)
    assert (tmp_path / "manual" / "a.html").read_text() == "The last build"


def test_a_page_that_the_contents_omit_fails_the_build(small_docs, tmp_path):
    (small_docs / "a.md").write_text("# A\n")
    (small_docs / "b.md").write_text("# B\n")
    with pytest.raises(ManualError, match=r"do not list b\.md"):
        build(small_docs, tmp_path / "manual")


def test_a_reader_searches_and_no_other_host_is_asked(browser):
    with hosted() as address:
        visit = Visit(browser, address)
        page = visit.page
        page.goto(f"{address}manual/")
        page.get_by_role("link", name="unicorn.kb").click()
        expect(page.locator("article")).to_contain_text("Horned => Magical")
        page.get_by_role("button", name="Search").first.click()
        page.get_by_role("combobox").fill("count_models")
        page.get_by_role("option").filter(has_text="Python API").first.click()
        expect(page).to_have_url(re.compile(r"api/tollens\.html.*count_models"))
        back = page.get_by_role("link", name="Open the playground")
        assert back.evaluate("link => link.href") == f"{address}index.html"
        visit.check()
        visit.context.close()


def test_a_search_for_xor_leads_first_to_how_it_is_written(browser):
    with hosted() as address:
        visit = Visit(browser, address)
        page = visit.page
        page.goto(f"{address}manual/")
        page.get_by_role("button", name="Search").first.click()
        options = page.get_by_role("option")
        # The second of each pair is among that search's results only, and so shows that it ended.
        for words, found in ("exclusive or", "Inside the solver"), ("xor", "Dimacs"):
            page.get_by_role("combobox").fill(words)
            expect(options.filter(has_text=found).first).to_be_visible()
            expect(options.first).to_contain_text("Xor (exclusive or)")
        options.first.click()
        expect(page).to_have_url(re.compile(r"sentences\.html.*#xor"))
        visit.context.close()


class NotFound(QuietHandler):
    """A host that answers for a missing page with the manual's own."""

    def send_error(self, code, message=None, explain=None):
        self.send_response(code)
        self.send_header("Content-Type", "text/html")
        self.end_headers()
        self.wfile.write((MANUAL / "404.html").read_bytes())


def test_a_missing_page_keeps_its_styles_and_leads_back(browser):
    with hosted(NotFound) as address:
        visit = Visit(browser, address)
        page, missing = visit.page, f"{address}manual/api/no/such.html"
        assert page.goto(missing).status == 404
        expect(page.locator("body")).to_have_css("font-family", re.compile("sans-serif"))
        assert visit.requests == [missing]
        page.get_by_role("link", name="contents").click()
        expect(page).to_have_url(f"{address}manual/index.html#contents")
        visit.check()
        visit.context.close()
