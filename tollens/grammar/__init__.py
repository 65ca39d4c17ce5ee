"""Sentences: building, parsing and printing them, their clauses, and the files that hold them."""

# isort: off
# First, because it imports the modules behind its methods once its classes exist.
from tollens.grammar.sentences import (
    FALSE,
    TRUE,
    And,
    AtLeast,
    AtMost,
    Constant,
    Exactly,
    Iff,
    Implies,
    Not,
    Or,
    Sentence,
    Symbol,
    Xor,
)

# isort: on
from tollens.grammar.cnf import CNF, to_cnf
from tollens.grammar.dimacs import Dimacs, format_dimacs, read_dimacs
from tollens.grammar.kb_files import parse_kb, read_kb, write_kb
from tollens.grammar.mistakes import ParseError
from tollens.grammar.reading import as_sentence, parse
from tollens.grammar.rewrites import CNFSteps, cnf_steps
from tollens.grammar.statements import KBFile, Statement

__all__ = [
    "CNF",
    "FALSE",
    "TRUE",
    "And",
    "AtLeast",
    "AtMost",
    "CNFSteps",
    "Constant",
    "Dimacs",
    "Exactly",
    "Iff",
    "Implies",
    "KBFile",
    "Not",
    "Or",
    "ParseError",
    "Sentence",
    "Statement",
    "Symbol",
    "Xor",
    "as_sentence",
    "cnf_steps",
    "format_dimacs",
    "parse",
    "parse_kb",
    "read_dimacs",
    "read_kb",
    "to_cnf",
    "write_kb",
]
