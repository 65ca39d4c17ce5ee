"""The one door between the page and Python: JSON in, JSON out."""

from __future__ import annotations

import json
import signal
import warnings
from importlib import import_module
from types import FrameType

from tollens import TollensError, TollensWarning
from tollens.errors import worded_in
from web.glue import question
from web.glue.blocks import as_sentence
from web.glue.remedies import page_terms

CALLS = {
    "sheet": "exercises",
    "marked": "exercises",
    "submission": "exercises",
    "reopened": "exercises",
    "remarks": "verdict",
    "verdict": "verdict",
    "view": "views",
    "file": "views",
    "marks": "deduction",
    "premises": "deduction",
    "rules": "rules",
    "scene": "wumpus",
    "why": "wumpus",
    "reshape": "caves",
    "own_game": "own_agent",
    "own_scores": "own_agent",
    "standings": "standings",
}
"""Each function that the page may call, and its module, which is imported when first needed."""


def respond(name: str, state: str) -> str:
    """`{"value": ...}` from a call, or `{"error": MESSAGE}`."""
    try:
        function = getattr(import_module(f"web.glue.{CALLS[name]}"), name)
        with warnings.catch_warnings(), worded_in(page_terms):
            warnings.simplefilter("ignore", TollensWarning)  # `remarks` has shown them in place.
            return json.dumps({"value": function(json.loads(state))})
    except TollensError as error:
        return json.dumps({"error": as_sentence(str(error))})
    except (MemoryError, RecursionError):
        return json.dumps({"error": "This is too large for the browser. Try `tollens` itself."})
    except KeyboardInterrupt:
        question.read.cache_clear()  # The next answer comes from a KB that nothing cut short.
        return json.dumps({"error": "Stopped."})


def allow_stopping() -> None:
    """Let Stop, which arrives as Ctrl-C, end a call. It is sent again until the call ends."""
    signal.signal(signal.SIGINT, _stop_unless_importing)


def _stop_unless_importing(number: int, frame: FrameType | None) -> None:
    """A compiled module that is interrupted as it loads cannot be loaded again."""
    while frame is not None and "importlib" not in frame.f_code.co_filename:
        if frame.f_code is respond.__code__:
            raise KeyboardInterrupt
        frame = frame.f_back
