"""Proofs and knowledge bases that several test modules use."""

from functools import cache
from itertools import combinations

from tollens import KnowledgeBase, parse
from tollens.errors import Place
from tollens.grammar import Statement

BOOK = ("B1,1 <=> P1,2 | P2,1", "~B1,1")
# Too wide to distribute, so its clauses have helpers.
WIDE = " | ".join(f"(X{n} & Y{n})" for n in range(12))
HOSTILE = "<b>&amp;\"'</script><img src=x onerror=alert(1)> \\N \\input{x} %$#_^~ [red]`|\n\x07.kb"


def book_kb(source="book.kb", label=None):
    return KnowledgeBase(
        *(Statement(parse(text), Place(source, line), label) for line, text in enumerate(BOOK, 1))
    )


def book_proof(backend=None, **where):
    return book_kb(**where).prove("~P1,2", backend=backend)


def wide_kb():
    return KnowledgeBase(WIDE, *(f"~X{n}" for n in range(1, 12)))


def pigeonhole(holes):
    """Sentences that put one pigeon too many into `holes` holes."""
    pigeons = range(holes + 1)
    housed = [" | ".join(f"P{p},{h}" for h in range(holes)) for p in pigeons]
    apart = [f"~P{p},{h} | ~P{q},{h}" for h in range(holes) for p, q in combinations(pigeons, 2)]
    return housed + apart


@cache
def pigeonhole_proof(holes):
    return KnowledgeBase(*pigeonhole(holes)).prove("False", backend="cdcl")


def chain_kb(links):
    return KnowledgeBase("A0", *(f"A{n} => A{n + 1}" for n in range(links)))
