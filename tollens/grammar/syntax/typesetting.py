r"""LaTeX's marks that only lay a formula out: grouping braces, the `&` of `align`, a closing comma.

Elsewhere `{A}` is a clause and `&` is "and". So each is taken for layout only in LaTeX, and only
where it cannot have that meaning. The text keeps its length, so that places in it hold.
"""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence

from tollens.grammar.names import QUOTED_NAME
from tollens.grammar.syntax.arguments import outside_brackets
from tollens.grammar.syntax.labels import split_label
from tollens.grammar.syntax.lexer import Lexeme, lexemes, regex

_BINARY = {"_AND", "_OR", "_XOR", "_NAND", "_NOR", "_XNOR", "_IMPLIES", "_IMPLIED_BY", "_IFF"}
_RELATIONS = {*_BINARY, "_TURNSTILE"}
_SIGNS = {*_RELATIONS, "_NOT"}

_MAY_HAVE_LAYOUT = (
    r"\{(?<![_^].)(?<!\\text.)(?<!\\(?:text|math)...)|&"
    r"|,(?:[^\w\\,]|\\\W|\\[a-z]++(?:\{[a-z*]++\})?){0,20}+\Z"
)
_WIKIPEDIA = r"(?s)[\s$]*+\{\s*+\\(?:display|text)style.*\}[\s$.,]*+\Z"
_BLOCK = r"\\begin\{(align(?:ed)?\*?|eqnarray\*?|split)\}(?s:.*?)(?:\\end\{\1\}|\Z)"
_TAB = r"&&\s*+\\text\s*+\{[^{}\n]*+\}|(?<!\\)&"  # With any reason that is given for the row.
_FONT = r"\\(mbox|math[a-z]{2}|text[a-z]{0,2}|operatorname)( *+)\{"


def without_layout(text: str) -> str:
    r"""`text` with spaces for its layout, and round brackets for braces that group.

    >>> without_layout(r"{A \lor B} &{\to} {C},")
    '(A \\lor B)   \\to  (C) '
    """
    if not ("\\" in text or "$" in text) or not regex(_MAY_HAVE_LAYOUT).search(text):
        return text
    start = split_label(text)[1]
    label, text = text[:start], without_tabs(text[start:])
    text = regex(f"{QUOTED_NAME}|{_FONT}").sub(_joined_font, text)
    found, changes = list(lexemes(text)), dict[int, str]()
    if regex(_WIKIPEDIA).match(text) and all(
        it.value in (",", ".") for it in outside_brackets(found)
    ):
        inside, _, end = _blanked("~", text).replace("{", " ", 1).rpartition("}")  # ~ is a space.
        text = f"{inside} {end}"
        found = list(lexemes(text))
    if not any(each.value in ("for", "let") for each in found):  # Their braces hold sets.
        changes = dict(_braces(found))
    found = [each for each in found if changes.get(each.start) != " "]
    while found and found[-1][:2] in (("_COMMA", ","), ("UNKNOWN", ".")):
        changes[found.pop().start] = " "
    text = "".join([changes.get(at, character) for at, character in enumerate(text)])
    return label + (_blanked(_TAB, text) if _is_aligned(found) else text)


def without_tabs(text: str) -> str:
    """`text` without the `&` in its `align` blocks, which may run over many lines."""
    if "\\begin" not in text:
        return text
    blocks = regex(f"{QUOTED_NAME}|#.*|{_BLOCK}")
    return blocks.sub(lambda block: _blanked(_TAB, block[0]) if block[1] else block[0], text)


def _blanked(pattern: str, text: str) -> str:
    """`text` with spaces for each match that is not in a quoted name."""
    either = regex(f"({QUOTED_NAME})|{pattern}")
    return either.sub(lambda match: match[1] or " " * len(match[0]), text)


def _joined_font(match: re.Match[str]) -> str:
    r"""`\mathrm{` for `\mathrm {`."""
    return f"{match[2]}\\{match[1].replace('mbox', 'text')}{{" if match[1] else match[0]


def _is_aligned(found: Sequence[Lexeme]) -> bool:
    """Whether some `&` comes first, or stands beside another connective."""
    return any(
        at == 0
        or any(it.terminal in _RELATIONS and it.value != "&" for it in found[at - 1 : at + 2])
        for at, each in enumerate(found[:-1])
        if each[:2] == ("_AND", "&")
    )


def _braces(found: Sequence[Lexeme]) -> Iterator[tuple[int, str]]:
    """The position of each brace that is layout, and what stands for it."""
    kept: list[Lexeme] = []
    opened: list[int] = []
    groups: list[tuple[int, int]] = []
    for each in found:
        if each[:2] == ("_OPEN_SET", "{"):
            opened.append(len(kept))
        elif each[:2] == ("_CLOSE_SET", "}") and opened:
            first = opened.pop()
            if len(kept) == first + 2 and kept[-1].terminal in _SIGNS:
                yield from ((kept.pop(first).start, " "), (each.start, " "))
                continue
            groups.append((first, len(kept)))
        kept.append(each)
    terminals = [*[each.terminal for each in kept], ""]
    for first, last in reversed(groups):  # The outer ones come first.
        before, after = terminals[first - 1], terminals[last + 1]
        is_operand = before in (*_BINARY, "_NOT", "_OPEN") or after in _BINARY
        is_compound = not _BINARY.isdisjoint(terminals[first : min(last, first + 50)])
        if is_operand or (is_compound and "_TURNSTILE" not in terminals[last : last + 3]):
            terminals[first] = "_OPEN"
            yield from ((kept[first].start, "("), (kept[last].start, ")"))
