cimport cython

from tollens.kb.backends.cdcl.analysis cimport Analysis
from tollens.kb.backends.cdcl.propagation cimport Propagator
from tollens.kb.backends.cdcl.ranking cimport Ranking

cdef int CLEAR, IMPLIED, NO_LITERAL

@cython.final
cdef class Shrinking:
    cdef Analysis analysis
    cdef Propagator state
    cdef Ranking literals
    cdef long long[::1] blocks
    cdef long long block, shrunk
    cdef int unresolved

    @cython.locals(start=int, end=int, point=int)
    cdef int shrink(self) except -1 nogil
    cdef inline int rank_literals(self) except -1 nogil
    @cython.locals(position=int)
    cdef inline int implication_point(self, int start, int end) except -1 nogil
    cdef inline bint resolve(self, int variable) except -1 nogil
