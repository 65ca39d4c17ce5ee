"""Resolution homework as courses hand it out: clauses and a goal, with no headings.

- Zagreb's has a clause a line, and the goal last. UT Dallas's is the same, with only spaces between
  a clause's literals. Nothing marks the goal in either, so they need `goal="last"`.
- Ho Chi Minh City's has the query, a count, and that many clauses. A count may come first too,
  and the query is then the conjunction of that many clauses.
"""

from __future__ import annotations

import re
from collections.abc import Sequence

from tollens.grammar.formats.kb_sections import Piece
from tollens.grammar.spellings import INFIX_WORDS, KEYWORDS
from tollens.grammar.syntax.parse_errors import ParseError, error_at
from tollens.text import counted

_LITERAL = r"[~¬!-]?[^\W\d]\w*+"
_SPACED_CLAUSE = rf"\s*+{_LITERAL}(?:\s++{_LITERAL})*+\s*+"
_PROSE = {"if", "then", "the", "is", "it", "are", "unless"}


def is_count(piece: Piece) -> bool:
    return piece.label is None and piece.text.strip().isdecimal()


def split_by_counts(
    pieces: Sequence[Piece], text: str, source: str | None
) -> tuple[list[Piece], list[Piece]]:
    """The clauses told and the clauses asked, in a file that has a line of just a number."""
    counts = [at for at, piece in enumerate(pieces) if is_count(piece)]

    def fault(message: str, piece: Piece) -> ParseError:
        return error_at(message, text, piece.start + piece.text.index(piece.text.strip()), source)

    if counts != [1] and not (len(counts) == 2 and counts[0] == 0 and counts[1] > 1):
        message = (
            "a number alone counts clauses, in a file of a query, a count and that many clauses; "
            "for a constant, write True or False"
        )
        raise fault(message, pieces[counts[0]])
    for at, end in zip(counts, [*counts[1:], len(pieces)], strict=True):
        written, found = pieces[at].text.strip(), end - at - 1
        if len(written) > 20 or int(written) != found:
            raise fault(f"this count is followed by {counted(found, 'clause')}", pieces[at])
    return list(pieces[counts[-1] + 1 :]), list(pieces[len(counts) - 1 : counts[-1]])


def are_spaced_clauses(pieces: Sequence[Piece]) -> bool:
    """Whether each is only literals, with no `v` or other operator, and one has several.

    Prose is like that too, but it has long words and no sign of negation.
    """
    if not all(re.fullmatch(_SPACED_CLAUSE, piece.text) for piece in pieces):
        return False
    clauses = [piece.text.split() for piece in pieces]
    words = {word.lower() for clause in clauses for word in clause}
    is_prose = all(word[0].isalpha() for word in words) and any(map(_is_long, words))
    if is_prose or len(words & _PROSE) > 1 or not words.isdisjoint({*KEYWORDS, *INFIX_WORDS}):
        return False
    return max(map(len, clauses), default=0) > 1


def _is_long(word: str) -> bool:
    return len(word) > 2 and word.isalpha()


def with_bars(piece: Piece) -> Piece:
    """A spaced clause as a sentence, of the same length, so that places in it hold."""
    negations = piece.text.replace("-", "~")
    return piece._replace(text=re.sub(r"(?<=\S)\s(?=\s*+\S)", "|", negations))
