"""The notations whose symbols are single letters: `letters` and `algebra`."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from tollens.grammar.names import ITEMS, bare_name
from tollens.grammar.spellings import CALLS, INFIX_WORDS, KEYWORDS, spellings
from tollens.grammar.syntax.lexer import ENDS_OPERAND, UNKNOWN, Lexeme, regex

CONSTANTS = {"T": "_TRUE", "F": "_FALSE"}
PRIMES = "'′’\u0305"

_LETTER = r"[^\W\d_²³¹⁰-₟]"
_INDEX = rf"_?[0-9]++(?:,[0-9]++)*|[₀-₉]++(?:,[₀-₉]++)*|_\{{{ITEMS}\}}|\[{ITEMS}\]"
_NAME = rf"({_LETTER}(?:{_INDEX})?)['′’]*+"
_PRODUCT_DOT = r"\.\s*+[\w(\[~¬!]"
_WORD = rf"{_LETTER}{{2,16}}+"

_SAME = {("_IFF", sign): "_SAME" for sign in spellings("SAME_SIGN")}
_CLAIMS = {("_IMPLIES", sign): "_CLAIMS" for sign in spellings("DOUBLE_ARROW")}
_SINGLE = frozenset(spellings("SINGLE_ARROW"))
_FACTORS = {"SYMBOL", "STEM", "VARIABLE", "_OPEN", "_OPEN_SQUARE", "_NOT"}


def letter_at(text: str, start: int, after: str, notation: str | None) -> Lexeme | None:
    """The symbol, constant, `v` or prime at `start`, if that is what stands there."""
    is_algebra, operator_is_due = notation == "algebra", after in ENDS_OPERAND
    if is_algebra and operator_is_due and text.startswith(tuple(PRIMES), start):
        return Lexeme("_PRIME", text[start], start, start + 1)
    if is_algebra and operator_is_due and regex(_PRODUCT_DOT).match(text, start):
        return Lexeme("_AND", ".", start, start + 1)
    match = regex(_NAME).match(text, start)
    if match is None or _is_keyword(text, start, operator_is_due):
        return None
    if not is_algebra and operator_is_due and text[start] in "vV":
        return Lexeme("_OR", text[start], start, start + 1)
    written = match[1] if is_algebra else match[0]
    name = bare_name(written)
    terminal = "SYMBOL" if is_algebra else CONSTANTS.get(written, "SYMBOL")
    return Lexeme(terminal if name else UNKNOWN, name or written, start, start + len(written))


def _is_keyword(text: str, start: int, operator_is_due: bool) -> bool:
    if (match := regex(_WORD).match(text, start)) is None:
        return False
    word = match[0].lower()
    if operator_is_due:
        return word in KEYWORDS or word in INFIX_WORDS
    return word in KEYWORDS or (word in CALLS and text.startswith("(", match.end()))


def is_factor(lexeme: Lexeme) -> bool:
    """Whether it makes a product with an operand before it. `A-B` is no product."""
    return lexeme.terminal in _FACTORS and lexeme.value != "-"


def law_terminals(found: Iterable[Lexeme]) -> dict[tuple[str, str], str]:
    """New terminals by which `≡` says that sentences are equivalent, and `⇒` is looser than `→`."""
    has_single = any(each.value in _SINGLE and each.terminal != "SYMBOL" for each in found)
    return _SAME | _CLAIMS if has_single else _SAME


def as_laws(found: Sequence[Lexeme]) -> list[Lexeme]:
    terminals = law_terminals(found)
    return [each._replace(terminal=terminals.get(each[:2], each.terminal)) for each in found]
