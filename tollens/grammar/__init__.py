"""Sentences: building, parsing and printing them, their clauses, and the files that hold them."""

from tollens.grammar.clauses.cnf import CNF, to_cnf
from tollens.grammar.clauses.rewrites import CNFSteps, cnf_steps
from tollens.grammar.formats.dimacs import Dimacs, format_dimacs, read_dimacs
from tollens.grammar.formats.kb_files import parse_kb, read_kb, write_kb
from tollens.grammar.printing import full_brackets
from tollens.grammar.reader import as_sentence, parse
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
    symbols,
)
from tollens.grammar.statements import KBFile, Statement
from tollens.grammar.syntax.parse_errors import ParseError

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
    "full_brackets",
    "parse",
    "parse_kb",
    "read_dimacs",
    "read_kb",
    "symbols",
    "to_cnf",
    "write_kb",
]
