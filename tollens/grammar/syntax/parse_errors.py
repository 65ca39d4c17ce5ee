"""Mistakes in text: where the mistake is, what was expected there, and what may have been meant."""

from __future__ import annotations

import unicodedata
from collections.abc import Container, Sequence

from tollens.errors import LimitError, Message, Place, TollensError
from tollens.grammar.spellings import SLIDE_NOT
from tollens.grammar.syntax.lexer import ENDS_OPERAND, UNKNOWN, Lexeme
from tollens.text import display_width

END = "$END"
CLOSERS = {"_OPEN": ")", "_OPEN_SQUARE": "]", "_OPEN_SET": "}"}

_CONTEXT = 60
_INFIX = ("_AND", "_OR", "_XOR", "_NAND", "_NOR", "_XNOR")
_AMBIGUOUS = {
    "^": "'^' means 'and' in some courses and 'xor' in others: write & or xor",
    "+": "'+' means 'or' in some courses and 'xor' in others: write | or xor",
    "#": "a name cannot hold '#': write _ in a name, or a space before a comment",
    "<--": "'<--' may be one arrow, or an arrow and a negation: write <= or <= ~",
    "~": "'~' is a space in LaTeX and 'not' elsewhere: write \\neg or a space",
    SLIDE_NOT: "this character, U+F0D8, is 'not' in one font of slides and a bullet in another: "
    "write ~, or remove it",
}
_HINTS = {
    "=": "the arrows are => and <=>, with no space inside",
    ">": "the arrows are => and <=>, with no space inside",
    "<": "the arrows are <= and <=>, with no space inside",
    ":": "write a rule as 'B & C => A', and put a space after a label's colon",
    **dict.fromkeys(",.", "write & for 'and'"),
    ";": "give one sentence at a time, or join them with &",
    "?": "if this was a logical sign, it was lost when the file was saved; save it as UTF-8",
    "\ufffd": "a character was lost when the text was saved or pasted",
    **dict.fromkeys("∀∃", "there are no quantifiers, but see the rule 'for x in 1..3: P[x]'"),
    **dict.fromkeys("⊬⊭", "write ⊢, and the answer says whether it follows"),
    "≠": "write xor",
    "%": "a comment starts with #",
    "/": "a comment starts with #, and a conclusion with /∴",
    "if": "a condition comes after 'for x in …'",
    **dict.fromkeys([r"\overline", r"\bar", "\u0305"], "write ~ in front for 'not'"),
    **dict.fromkeys("ÙÚÞÛ", "a slide's ¬ ∧ ∨ ⇒ ⇔ can paste as Ø Ù Ú Þ Û, so type them again"),
    **dict.fromkeys("Λᴧ", "that is a letter; write & for 'and'"),
    r"\begin": "leave out the environment",
    **dict.fromkeys("'‘’", 'a name with spaces or signs goes in double quotes: "SKU-123"'),
    **dict.fromkeys('"“”', "a quoted name needs some text and a closing quote, on one line"),
}
_ENGLISH = "English is not read: name each fact by one word, and join those, as in Rain => Wet"
_VALUE_HINTS = {
    "=": "compare with ==",
    "/": "whole numbers are divided with //",
    "...": "a range has two dots, as in 1..8",
    "**": "there are no powers: multiply",
    "[": "a set goes in braces, as in {red, green}, and a range is 1..8",
    "(": "the functions are abs, min, max and len, and a range is 1..8",
    ".": "numbers are whole, and a range has two dots, as in 1..8",
    "&": "join conditions with 'and'",
    "|": "join conditions with 'or'",
}


class ParseError(TollensError):
    """A syntax error. Its text ends with the line at fault and a caret under the place."""

    def __init__(self, message: str, place: Place | None = None, excerpt: str = "") -> None:
        super().__init__(message, place)
        self.excerpt = excerpt

    def __str__(self) -> str:
        return f"{super().__str__()}\n{self.excerpt}" if self.excerpt else super().__str__()


def error_at(message: str, text: str, position: int, source: str | None = None) -> ParseError:
    """The error `message` about `text[position]`."""
    place = place_of(text, position, source)
    before = text[max(0, position - _CONTEXT) : position].rpartition("\n")[2]
    after = text[position : position + _CONTEXT].partition("\n")[0]
    before = _visible(("..." if (place.column or 1) - 1 > len(before) else "") + before)
    indent = display_width(before)
    return ParseError(message, place, f"  {before}{_visible(after).rstrip()}\n  {' ' * indent}^")


def moved(error: TollensError, text: str, start: int, source: str | None = None) -> TollensError:
    """`error`, which is about the part of `text` from `start`, as an error about all of it."""
    located = error_at(error.message, text, position_of(error, text, start), source)
    return LimitError(error.message, located.place) if isinstance(error, LimitError) else located


def position_of(error: TollensError, text: str, start: int = 0) -> int:
    for _ in range((error.line or 1) - 1):
        start = text.index("\n", start) + 1
    return start + (error.column or 1) - 1


def place_of(text: str, position: int, source: str | None = None) -> Place:
    line = text.count("\n", 0, position) + 1
    return Place(source, line, position - text.rfind("\n", 0, position))


def describe(found: Lexeme, previous: Lexeme | None, brackets: Sequence[str]) -> str:
    """Why `found` cannot follow `previous`, inside these open `brackets`."""
    if found.terminal in (UNKNOWN, "UNCLEAR") and found.value in _AMBIGUOUS:
        return _AMBIGUOUS[found.value]
    last = previous.terminal if previous else ""
    is_in_clause_set = last == "_CLOSE_SET" or brackets[-1:] == ["_OPEN_SET"]
    is_arrow = found.terminal in ("_IMPLIES", "_IMPLIED_BY")
    if is_arrow and last in ENDS_OPERAND and not is_in_clause_set:
        return "arrows in both directions need brackets to say which comes first"
    if found.terminal in _INFIX and last in ENDS_OPERAND and not is_in_clause_set:
        return "nand, nor and xnor need brackets beside themselves and beside and, or and xor"
    message = f"expected {_expected(last, brackets)}, but found {quoted(found)}"
    hint = _hint(found, previous)
    return Message(message, hint) if hint else message


def describe_in_value(
    found: Lexeme, terminals: Container[str], brackets: Sequence[str], is_let: bool
) -> str:
    """The same in a value, where the parser expects these `terminals`."""
    if "WORD" in terminals:
        expected = "a number, a word or a set" if "SET" in terminals else "a variable"
    elif "TIMES" not in terminals:
        expected = "'='" if "_IS" in terminals else "'in'"
    elif brackets:
        expected = f"an operator, ',' or '{CLOSERS.get(brackets[-1], ')')}'"
    else:
        expected = "an operator or the line's end" if is_let else "an operator, ',', 'if' or ':'"
    message, hint = f"expected {expected}, but found {quoted(found)}", _VALUE_HINTS.get(found.value)
    return Message(message, hint) if hint else message


def _expected(last: str, brackets: Sequence[str]) -> str:
    inside = brackets[-1] if brackets else None
    if last == "COUNT":
        return "'(' and a count, as in exactly(1, A, B)"
    if last == "_OPEN" and inside == "COUNT":
        return "a count, as in exactly(1, A, B)"
    if last not in ENDS_OPERAND:
        return "'{'" if last == "_COMMA" and not inside else "a symbol, a negation or '('"
    if inside in ("COUNT", "CALL"):
        return "an operator, ',' or ')'"
    if inside == "_OPEN_SET":
        return "',' or '}'"
    if inside:
        return f"an operator or '{CLOSERS[inside]}'"
    return f"{'another clause' if last == '_CLOSE_SET' else 'an operator'} or the sentence's end"


def quoted(found: Lexeme) -> str:
    if found.terminal == END:
        return "the end"
    if not found.value.isprintable():
        return f"the character U+{ord(found.value[0]):04X}"
    return f"'{found.value[:_CONTEXT]}'"


def _hint(found: Lexeme, previous: Lexeme | None) -> str | None:
    if previous and previous.terminal in ENDS_OPERAND and _has_joined_v(found, previous):
        return "for 'or', put spaces round the v"
    if previous and previous.terminal == "SYMBOL" and previous.end == found.start:
        if found.value == "(":
            return "the index of a symbol holds only numbers and words, as in Pit(1,2)"
        if found.value == "-":
            return "join the words of a name with _, or put the name in double quotes"
    if previous and previous.terminal == "SYMBOL" and _are_words(previous.value, found.value):
        return _ENGLISH
    if found.terminal == "NUMBER":
        return "a symbol starts with a letter, and the constants are True and False"
    if found.terminal == "_TURNSTILE":
        return "an argument has one turnstile, outside all brackets, and is asked, not told"
    if found.terminal == "_FOR":
        return "write 'for x in …:' in front, or put this in all(…) or any(…)"
    if previous and previous.terminal == "_COLON" and found.terminal == END:
        return "a rule stands on one line"
    if previous and previous.terminal in ENDS_OPERAND and found.value == "!":
        return "for != write xor"
    if found.terminal == UNKNOWN and unicodedata.category(found.value[0]) == "Co":
        return "it is a sign from a slide's private font, so type it again"
    return _HINTS.get(found.value)


def _has_joined_v(found: Lexeme, previous: Lexeme) -> bool:
    """Whether they are like the parts of `(A&B)vC` or `Av~B`."""
    if previous.terminal.startswith("_CLOSE"):
        return found.value[:1] in ("v", "V")
    return previous.value[1:].lstrip("0123456789")[-1:] == "v" and found.terminal in (
        "_NOT",
        "_OPEN",
    )


def _are_words(*names: str) -> bool:
    are_letters = all(name.isalpha() for name in names) and "for" not in names
    return are_letters and any(
        (len(name) > 1 and name.islower()) or name in ("If", "It", "The") for name in names
    )


def _visible(text: str) -> str:
    return "".join(each if each.isprintable() else " " if each.isspace() else "?" for each in text)
