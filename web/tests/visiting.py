"""The built site, served on this machine, and a tab of headless Chromium that visits it."""

import threading
from contextlib import contextmanager
from urllib.parse import quote, urlencode

from playwright.sync_api import expect

from web.builder.places import SITE
from web.builder.serving import QuietHandler, open_server

PATIENCE = 90_000
expect.set_options(timeout=PATIENCE)


class Visit:
    """One tab. It notes each script error, and each address that it or its workers ask for."""

    def __init__(self, browser, address, **options):
        self.address = address
        self.context = browser.new_context(**options)
        self.context.set_default_timeout(PATIENCE)
        self.page = self.context.new_page()
        self.status = self.page.get_by_role("status")
        self.errors, self.requests = [], []
        self.page.on("pageerror", lambda error: self.errors.append(error))
        self.page.on("dialog", lambda dialog: self.errors.append(dialog) or dialog.dismiss())
        self.context.on("request", lambda request: self.requests.append(request.url))

    def open(self, **state):
        if self.page.url.startswith(self.address):
            # The address lags behind the state, and going where it already points changes nothing.
            self.page.evaluate("history.replaceState(null, '', '#leaving')")
        self.page.goto(f"{self.address}index.html#{urlencode(state, quote_via=quote)}")
        return self.page

    def press(self, name, role="button"):
        self.page.get_by_role(role, name=name, exact=True).click()

    def download(self, label):
        with self.page.expect_download() as started:
            self.press(f"Download {label}")
        return started.value.path().read_bytes()

    def check(self):
        assert not self.errors
        own = (self.address, "blob:", "data:")
        assert [url for url in self.requests if not url.startswith(own)] == []


@contextmanager
def hosted(handler=QuietHandler):
    """The site's address, which is in a folder of its host, as a teacher's would be."""
    assert (SITE / "index.html").exists(), "run `make site` first"
    with open_server(SITE.parent, handler=handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}/{SITE.name}/"
        finally:
            server.shutdown()
