"""The main paths in an ordinary Firefox. Playwright drives only its own, so Marionette does it."""

import os
import shutil
import socket
from urllib.parse import quote, urlencode

import pytest
from marionette_driver import By, Wait
from marionette_driver.keys import Keys
from marionette_driver.marionette import Marionette

from web.tests.test_logic_page import pigeons
from web.tests.visiting import PATIENCE, hosted

# The site is on 127.0.0.1, so Firefox needs no names, and without them it reaches no other host.
PREFERENCES = {"network.dns.disabled": True, "network.proxy.type": 0}
STATUS = "[role=status]"


class Tab:
    def __init__(self, firefox, address):
        self.firefox, self.address = firefox, address

    def open(self, **state):
        self.firefox.navigate(f"{self.address}index.html#{urlencode(state, quote_via=quote)}")

    def find(self, selector):
        return self.firefox.find_element(By.CSS_SELECTOR, selector)

    def wait(self, selector, condition, *values):
        """Until `condition`, in JavaScript, holds of `it`: the first element that matches."""
        script = f"const it = document.querySelector(arguments[0]); return !!(it && {condition})"
        Wait(self.firefox, timeout=PATIENCE / 1000).until(
            lambda firefox: firefox.execute_script(script, [selector, *values]),
            message=f"{selector}: {condition} {values}",
        )

    def reads(self, selector, start):
        self.wait(selector, "it.textContent.startsWith(arguments[1])", start)


@pytest.fixture(scope="module")
def tab(tmp_path_factory):
    names = (os.environ.get("FIREFOX"), "firefox-esr", "firefox")
    path = next(filter(None, (shutil.which(name) for name in names if name)), None)
    if path is None:
        (pytest.fail if os.environ.get("CI") else pytest.skip)("no Firefox on PATH or in FIREFOX")
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    folder = tmp_path_factory.mktemp("firefox")
    files = {"workspace": str(folder), "gecko_log": str(folder / "gecko.log")}
    firefox = Marionette(
        port=port,
        bin=os.path.realpath(path),
        app="fxdesktop",
        headless=True,
        prefs=PREFERENCES,
        **files,
    )
    try:
        firefox.start_session()
        firefox.set_window_rect(width=1280, height=800)
        with hosted() as address:
            yield Tab(firefox, address)
    finally:
        firefox.cleanup()


def test_a_typed_question_is_answered(tab):
    tab.open(kb="P => Q\nP", ask="Q")
    tab.reads(STATUS, "entailed")
    tab.find("#ask").send_keys(Keys.END)
    tab.find("[aria-label=and]").click()
    tab.find("#ask").send_keys("~P")
    tab.reads(".claim", "KB ⊭ Q ∧ ¬P")


def test_a_proof_is_drawn(tab):
    tab.open(kb="P => Q\n~Q", ask="~P", view="resolution")
    tab.wait("img[alt^='KB ⊨ ¬P']", "it.naturalWidth > 100 && it.width > 100 && it.height > 100")


def test_a_typed_proof_is_marked(tab):
    tab.open(kb="P\nQ", ask="P & Q", view="proof")
    tab.wait("#proof", "true")
    tab.find("#proof").send_keys(f"P :PR{Keys.RETURN}Q :PR{Keys.RETURN}P & Q :&I 1, 2")
    tab.reads(".blocks .yes", "This is a correct proof")


def test_stop_ends_a_search(tab):
    tab.open(kb=pigeons(13))
    tab.reads(STATUS, "working")
    tab.find("[aria-label=Stop]").click()
    tab.reads(STATUS, "stopped")
    tab.open(kb="P")
    tab.reads(STATUS, "consistent")


def test_the_keys_win_a_game(tab):
    tab.open(page="wumpus", mode="play", cave="A G")
    tab.reads(STATUS, "Find the gold")
    keys = tab.firefox.actions.sequence("key", "keyboard")
    keys.send_keys(f"{Keys.ARROW_RIGHT}g{Keys.ARROW_LEFT * 3}c").perform()
    tab.reads(STATUS, "Climbed out with the gold")


def test_a_quick_reload_keeps_the_text(tab):
    tab.open(kb="")
    tab.wait("#kb", "it.value === ''")
    tab.find("#kb").send_keys("Rain")
    tab.firefox.refresh()
    tab.wait("#kb", "it.value === 'Rain'")
