cimport cython

from tollens.kb.backends.cdcl.occurrences cimport Occurrences
from tollens.kb.backends.cdcl.propagation cimport Propagator

cdef int NO_LITERAL, NONE, MOST_INPUTS, MOST_OCCURRENCES

@cython.final
cdef class Gates:
    cdef Occurrences occurrences
    cdef Propagator state
    cdef int[::1] clauses
    cdef int size, condition

    cdef bint find(self, int variable) except -1 nogil
    cdef bint find_equivalence(self, int variable) except -1 nogil
    cdef bint is_gate(self, int base, int output) except -1 nogil
    cdef bint is_conjunction(self, int base, int output) except -1 nogil
    cdef bint is_choice(self, int base, int output) except -1 nogil
    cdef bint is_branch(self, int clause, int output, int condition, int slot) except -1 nogil
    cdef int third(self, int clause, int first, int second) except -1 nogil
    @cython.locals(place=int, size=int, signature=int)
    cdef int look_up(self, int first, int second, int third) except -1 nogil
    cdef bint holds(self, int clause, int literal) except -1 nogil
    @cython.locals(index=int)
    cdef bint includes(self, int clause) except -1 nogil
