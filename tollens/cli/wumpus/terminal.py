"""The terminal as a full screen with a keyboard."""

from __future__ import annotations

import contextlib
import io
import locale
import sys
import time
from collections.abc import Callable, Iterator
from typing import Protocol

from rich.text import Text

from tollens.cli.output import can_show_unicode, console
from tollens.views.wumpus.screen import SMALLEST

POLL_SECONDS = 0.02


class Show(Protocol):
    """Something on the screen that keys and time drive. Keys have prompt_toolkit's names."""

    finished: bool

    def press(self, key: str) -> None: ...

    def tick(self, seconds: float) -> bool:
        """Let this much time pass. True if the picture has changed."""
        ...

    def draw(self, width: int, height: int) -> Text: ...


def can_draw() -> bool:
    """Whether standard output is a terminal with colour, Unicode and some room."""
    screen = console()
    if not sys.stdout.isatty() or screen.no_color or screen.color_system is None:
        return False
    # Under LC_ALL=C Python writes UTF-8 all the same, but the terminal may not take it.
    unicode = sys.platform == "win32" or locale.getencoding().lower().startswith("utf")
    roomy = screen.width >= SMALLEST[0] and screen.height >= SMALLEST[1]
    return unicode and can_show_unicode() and roomy and not screen.is_dumb_terminal


def has_keyboard() -> bool:
    return sys.stdin is not None and sys.stdin.isatty()


def run_show(show: Show) -> None:
    """Keep the screen up to date until the show has finished."""
    from rich.live import Live

    screen = console()
    live = Live(
        console=screen,
        screen=True,
        auto_refresh=False,
        redirect_stdout=False,
        redirect_stderr=False,
    )
    with _held_output(), _keyboard() as read_keys, live:
        drawn_size, changed = None, True
        while not show.finished:
            if changed or screen.size != drawn_size:
                drawn_size = screen.size
                live.update(show.draw(*drawn_size), refresh=True)
            start = time.monotonic()
            time.sleep(POLL_SECONDS)
            changed = show.tick(time.monotonic() - start)
            for key in read_keys():
                show.press(key)
                changed = True


@contextlib.contextmanager
def _held_output() -> Iterator[None]:
    """What an agent prints, and any warning, comes after the show instead of tearing it."""
    held = io.StringIO()
    try:
        with contextlib.redirect_stdout(held), contextlib.redirect_stderr(held):
            yield
    finally:
        sys.stderr.write(held.getvalue())


@contextlib.contextmanager
def _keyboard() -> Iterator[Callable[[], list[str]]]:
    """A function that gives the keys pressed since its last call, without waiting."""
    if not has_keyboard():
        yield list
        return
    from prompt_toolkit.input import create_input

    keyboard = create_input()

    def read_keys() -> list[str]:
        presses = keyboard.read_keys() or keyboard.flush_keys()  # a lone Escape needs the flush
        keys = [getattr(press.key, "value", press.key).lower() for press in presses]
        if "c-c" in keys or keyboard.closed:
            raise KeyboardInterrupt
        return keys

    with keyboard.raw_mode():
        _keep_interrupts()
        yield read_keys


def _keep_interrupts() -> None:
    """Raw mode makes Ctrl-C a mere key, which an agent that hangs would never let us read."""
    if sys.platform != "win32":
        import termios

        settings = termios.tcgetattr(sys.stdin)
        settings[3] |= termios.ISIG
        settings[6][termios.VSUSP] = settings[6][termios.VQUIT] = b"\0"  # they skip the clean-up
        termios.tcsetattr(sys.stdin, termios.TCSANOW, settings)
