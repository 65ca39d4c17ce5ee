cimport cython

from tollens.kb.backends.cdcl.budget cimport Budget
from tollens.kb.backends.cdcl.propagation cimport Propagator
from tollens.kb.backends.cdcl.trial cimport Trial

cdef int GLUE, NO_LITERAL, NONE, TOLD

@cython.final
cdef class Probing:
    cdef Trial trial
    cdef Propagator state
    cdef Budget budget
    cdef int[::1] implied_in, found
    cdef signed char[::1] is_paired
    cdef int found_count, variable, probes, failed

    @cython.locals(is_gone=bint)
    cdef int run(self) except -1 nogil
    cdef int probe(self, int literal) except -1 nogil
    cdef bint fails(self, int literal) except -1 nogil
    cdef int keep_findings(self, int literal) except -1 nogil
    @cython.locals(implied=int)
    cdef int keep_implications(self) except -1 nogil
    cdef bint is_direct(self, int reason) except -1 nogil
