"""The terminals of syntax/sentence.lark, for code that needs them without a parser.

Building the parser takes longer than most commands do, so the definitions are read from the file.
"""

from __future__ import annotations

import os
import re
from itertools import product

with open(os.path.join(os.path.dirname(__file__), "syntax", "sentence.lark"), "rb") as _file:
    GRAMMAR = _file.read().decode().replace("\r\n", "\n")

_TERMINAL = re.compile(r"^([A-Z_]+)(?:\.-?\d)?:(.*(?:\n +\|.*)*)", re.MULTILINE)
_PIECE = re.compile(r'//.*|("[^"]+"i?|/(?:\\.|[^/\\])+/|[A-Z_]+|\|)')
_PIECES = {
    terminal: list(filter(None, _PIECE.findall(definition)))
    for terminal, definition in _TERMINAL.findall(GRAMMAR)
}


def spellings(terminal: str, *, nested: bool = True) -> list[str]:
    r"""The strings that define a terminal, and those of the terminals `nested` in it.

    >>> spellings("_NOR")
    ['↓', '⊽', '\\downarrow', 'nor']
    """
    found = []
    for piece in _PIECES[terminal]:
        if piece.startswith('"'):
            escaped = piece.removesuffix("i")[1:-1].encode("ascii", "backslashreplace")
            found.append(escaped.decode("unicode_escape"))
        elif nested and piece in _PIECES:
            found += spellings(piece)
    return found


def pattern(terminal: str) -> str:
    """The regular expression of a terminal that is defined by such expressions."""
    return "".join(
        f"(?:{pattern(piece)})" if piece in _PIECES else piece.removeprefix("/").removesuffix("/")
        for piece in _PIECES[terminal]
    )


def _in_any_case(spelling: str) -> list[str]:
    if not spelling.isalpha():
        return [spelling]
    return ["".join(letters) for letters in product(*zip(spelling, spelling.upper(), strict=True))]


RESERVED = list(_PIECES)[: list(_PIECES).index("UNCLEAR") + 1]
"""The terminals whose spellings mean the same wherever they stand in a sentence."""

TERMINALS = {
    variant: terminal
    for terminal in RESERVED
    for spelling in spellings(terminal, nested=False)
    for variant in _in_any_case(spelling)
}
"""The terminal that each of those spellings stands for."""

KEYWORDS = frozenset(filter(str.isalpha, TERMINALS))
"""The words that cannot name a symbol."""


def _family(prefix: str) -> dict[str, str]:
    """For each spelling of a terminal whose name has this `prefix`, the rest of that name."""
    members = [terminal for terminal in _PIECES if terminal.startswith(prefix)]
    return {word: each.removeprefix(prefix) for each in members for word in spellings(each)}


INFIX_WORDS = _family("INFIX")
"""The terminals of words that are operators only where a symbol could not stand."""

CALLS = _family("CALL_")
"""The connective that each word applies to a list of operands."""

SLIDE_NOT = "\uf0d8"
"""A slide's "not" in the Symbol font, and its bullet in Wingdings."""

DASHES = "‐‑‒–—―−﹣－"
"""What word processors turn `-` into."""

BULLETS = "•◦▪‣●·*■❖➢✓\uf0b7\uf0a7\uf076\uf0fc"
"""What may start an item of a list. The last four are Word's, as they paste."""

_GREEK_COMMANDS = (
    r"\alpha \beta \gamma \delta \epsilon \zeta \eta \theta \iota \kappa \lambda \mu \nu \xi"
    r" \pi \rho \sigma \tau \upsilon \phi \chi \psi \omega \varepsilon \varphi"
    r" \Gamma \Delta \Theta \Lambda \Xi \Pi \Sigma \Phi \Psi \Omega"
)
GREEK = dict(zip(_GREEK_COMMANDS.split(), "αβγδεζηθικλμνξπρστυφχψωεφΓΔΘΛΞΠΣΦΨΩ", strict=True))
"""The letter that each LaTeX command sets."""

GREEK_IN_BRACES = {
    **GREEK,
    r"\varsigma": "ς",
    r"\mathnormal o": "ο",
    **{
        f"{command} {latin}": greek
        for command, latins, greeks in (
            (r"\mathrm", "ABEZHIKMNOPTYX", "ΑΒΕΖΗΙΚΜΝΟΡΤΥΧ"),
            (r"\acute", "AEHIOYo", "ΆΈΉΊΌΎό"),
            (
                r"\acute",
                [r"\alpha", r"\varepsilon", r"\eta", r"\iota", r"\upsilon", r"\omega", r"\Omega"],
                "άέήίύώΏ",
            ),
            (r"\ddot", ["I", "Y", r"\iota", r"\upsilon"], "ΪΫϊϋ"),
        )
        for latin, greek in zip(latins, greeks, strict=True)
    },
}
"""The same, with the letters that have no command, and are set by a look-alike or an accent."""
