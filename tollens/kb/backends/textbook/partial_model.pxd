cimport cython

from tollens.kb.backends.indexed_clauses cimport IndexedClauses

cdef int NONE

@cython.final
cdef class PartialModel:
    cdef IndexedClauses formula
    cdef int open_clauses, false_clauses
    cdef int[::1] is_true, in_open, true_in, left_in, symbols, ranks
    cdef bint has_order

    cdef bint every_clause_is_true(self) except -1
    cdef bint some_clause_is_false(self) except -1
    @cython.locals(rank=int, symbol=int, positive=bint, negative=bint)
    cdef int find_pure_symbol(self) except -2
    @cython.locals(clause=int, found=int, earliest=int, rank=int)
    cdef int find_unit_clause(self) except -2
    cdef int last_literal(self, int clause) except -1
    @cython.locals(rank=int, symbol=int, occurs=bint)
    cdef int first_unassigned_symbol(self) except -2
    cdef int first_false_clause(self) except -2
    cdef inline bint is_unassigned(self, int symbol) except -1
    cdef int assign(self, int literal) except -1
    cdef int unassign(self, int literal) except -1
    @cython.locals(negation=int)
    cdef inline int change(self, int literal, int by) except -1
    cdef inline int count_as_open(self, int clause, int by) except -1
