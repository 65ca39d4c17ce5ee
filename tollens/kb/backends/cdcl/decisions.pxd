cimport cython

from tollens.kb.backends.cdcl.analysis cimport Analysis
from tollens.kb.backends.cdcl.order cimport Order
from tollens.kb.backends.cdcl.phases cimport Phases
from tollens.kb.backends.cdcl.propagation cimport Propagator
from tollens.kb.backends.cdcl.recency cimport Recency

cdef int NO_LITERAL
cdef double DECAY

@cython.final
cdef class Decisions:
    cdef Analysis analysis
    cdef Propagator state
    cdef Phases phases
    cdef Order order
    cdef Recency recency
    cdef int variables
    cdef bint by_recency, by_target

    cdef int admit(self, int variables) except -1
    cdef int set_mode(self, bint by_recency, bint by_target) except -1 nogil
    cdef int note_conflict(self) except -1 nogil
    @cython.locals(variable=int)
    cdef int release(self, Py_ssize_t start) except -1 nogil
    cdef int next_literal(self) except -1 nogil
    cdef inline int next_variable(self) except -1 nogil
    cdef inline bint is_open(self, int variable) except -1 nogil
    cdef int reusable_level(self, int level) except -1 nogil
    cdef list busiest(self, Py_ssize_t count)
