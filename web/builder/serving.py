"""Serves a folder to this machine alone, as any static host would."""

from __future__ import annotations

import contextlib
import webbrowser
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path


class QuietHandler(SimpleHTTPRequestHandler):
    def log_message(self, format: str, *args: object) -> None:
        """A visit is a dozen requests, and none of them is news."""

    def handle(self) -> None:
        with contextlib.suppress(ConnectionError):  # The visitor left in mid-download.
            super().handle()


def open_server(
    folder: Path, port: int = 0, handler: type[QuietHandler] = QuietHandler
) -> ThreadingHTTPServer:
    """A server on `port`, or on any free one for 0."""
    return ThreadingHTTPServer(("127.0.0.1", port), partial(handler, directory=str(folder)))


def serve(folder: Path, port: int) -> None:
    """Open the site in a browser, and serve it until Ctrl-C."""
    try:
        server = open_server(folder, port)
    except (OSError, OverflowError) as error:
        raise OSError(f"cannot serve on port {port} ({error}); --port picks another") from None
    address = f"http://127.0.0.1:{server.server_port}/"
    print(f"The playground is at {address} until you press Ctrl-C.", flush=True)
    with server, contextlib.suppress(KeyboardInterrupt):
        webbrowser.open(address)
        server.serve_forever()
