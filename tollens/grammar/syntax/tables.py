"""Lark's parser for sentence.lark. Its tables are slow to build, so they are kept between runs.

They are a pickle, and loading one can run code. So they are kept only beside this module's
bytecode, which Python runs anyway, and not even there if everyone may write to that folder.
"""

from __future__ import annotations

import os
import re
import stat
import sys
import zlib
from collections.abc import Iterator
from contextlib import suppress
from functools import cache
from importlib.util import cache_from_source
from threading import get_ident

import lark
from lark.lark import PostLex
from lark.lexer import PatternRE, TerminalDef

from tollens.grammar.spellings import GRAMMAR, RESERVED, TERMINALS, spellings
from tollens.grammar.syntax.builder import Builder
from tollens.grammar.syntax.lexer import UNKNOWN


@cache
def shared_parser() -> lark.Lark:
    return parser_kept_in(os.path.dirname(cache_from_source(__file__)))


def parser_kept_in(folder: str) -> lark.Lark:
    """The parser, with its tables read from `folder`, or else built and saved there if possible."""
    with suppress(OSError):
        os.makedirs(folder, exist_ok=True)
    if not os.path.isdir(folder) or (os.name != "nt" and os.stat(folder).st_mode & stat.S_IWOTH):
        return _parser(False)
    version = f"{GRAMMAR} {os.path.getmtime(__file__)} {lark.__version__} {sys.version}"
    path = os.path.join(folder, f"sentence.{zlib.crc32(version.encode()):x}.tables")
    if os.path.exists(path):
        return _parser(path)
    draft = f"{path}.{os.getpid()}.{get_ident()}"  # No other process sees half a file.
    parser = _parser(draft)
    with suppress(OSError):
        os.replace(draft, path)
    return parser


def _parser(tables: str | bool) -> lark.Lark:
    return lark.Lark(
        GRAMMAR,
        parser="lalr",
        lexer="contextual",
        edit_terminals=_only_whole,
        postlex=_AnythingElse(),
        transformer=Builder(),
        maybe_placeholders=False,
        cache=tables,
    )


def _only_whole(terminal: TerminalDef) -> None:
    """Keep a terminal's spellings from being found at the start of a longer sign or word."""
    if terminal.name == "CALL":
        terminal.pattern = PatternRE(rf"(?ai:{'|'.join(spellings('CALL'))})(?=\()")
    elif terminal.name in RESERVED:
        by_guard: dict[str, list[str]] = {}
        for spelling in spellings(terminal.name):
            written = f"(?ai:{spelling})" if spelling.isalpha() else re.escape(spelling)
            by_guard.setdefault(_guard(spelling), []).append(written)
        choices = [f"(?:{'|'.join(written)}){guard}" for guard, written in by_guard.items()]
        terminal.pattern = PatternRE("|".join(choices))


def _guard(spelling: str) -> str:
    """A lookahead that fails where more follows that may belong with `spelling`."""
    if spelling.isalpha():
        return r"(?![\w\\]|[^\x00-\x7f])"
    if spelling[-1].isalnum() or spelling[-1] == "_":
        return r"(?![\w{])"
    rests = [sign[len(spelling) :] for sign in TERMINALS if sign.startswith(spelling)]
    return "".join(f"(?!{re.escape(rest)})" for rest in rests if rest)


class _AnythingElse(PostLex):
    """Makes the lexer give what the parser does not expect as UNKNOWN, and not stop at it."""

    always_accept = (UNKNOWN,)

    def process(self, stream: Iterator[lark.Token]) -> Iterator[lark.Token]:
        return stream
