cimport cython

from tollens.kb.backends.cdcl.budget cimport Budget
from tollens.kb.backends.cdcl.occurrences cimport Occurrences
from tollens.kb.backends.cdcl.propagation cimport Propagator

cdef int GLUE, HEADER, NO_LITERAL, TOLD, MOST_OCCURRENCES

@cython.final
cdef class Subsumption:
    cdef readonly Occurrences clauses
    cdef readonly Propagator state
    cdef readonly Budget budget
    cdef int next_clause
    cdef long long subsumed, strengthened

    cdef int run(self) except -1 nogil
    @cython.locals(place=int)
    cdef int try_on_list(self, int clause, int literal) except -1 nogil
    @cython.locals(shared=int, pivot=int)
    cdef int try_on(self, int clause, int other) except -1 nogil
