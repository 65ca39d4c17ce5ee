cimport cython

from tollens.kb.backends.indexed_clauses cimport IndexedClauses
from tollens.kb.backends.textbook.partial_model cimport PartialModel

cdef int NONE, PURE, UNIT, FIRST, SECOND

@cython.final
cdef class Recursion:
    cdef readonly PartialModel model
    cdef IndexedClauses formula
    cdef object control
    cdef bint tracing
    cdef long long calls, decisions, most_calls, calls_a_slice, next_look
    cdef int assigned, depth, deepest, false_first

    cdef int dpll(self) except -1
    cdef inline int dpll_with(self, int literal, int rule, int clause) except -1
    cdef inline int count_call(self) except -1
    cdef int fail(self) except -1
    cdef int report(self, int literal, int rule, int clause) except -1
