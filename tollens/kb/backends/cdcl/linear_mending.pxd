cimport cython

from tollens.kb.backends.cdcl.linears cimport Linears
from tollens.kb.backends.cdcl.propagation cimport Propagator

cdef int NO_LITERAL

@cython.final
cdef class LinearMending:
    cdef Linears linears
    cdef Propagator state
    cdef unsigned char[::1] model
    cdef long long[::1] met_at
    cdef long long clock, lacks
    cdef Py_ssize_t room, next_assigned
    cdef int satisfied, next_constraint, next_term, constraint, cursor

    cdef int prepare(self, unsigned char[::1] model) except -1
    cdef int rewind(self, Py_ssize_t agreed) except -1 nogil
    @cython.locals(falsified=int)
    cdef int next_decision(self) except -1 nogil
    cdef int weigh(self, int constraint) except -1 nogil
    @cython.locals(weight="long long")
    cdef inline int mend(self) except -1 nogil
    cdef inline bint in_model(self, int literal) except -1 nogil
