cimport cython

from tollens.kb.backends.cdcl.linear_mending cimport LinearMending
from tollens.kb.backends.cdcl.linears cimport Linears
from tollens.kb.backends.cdcl.propagation cimport Propagator

cdef int GLUE, HEADER, NO_LITERAL, TOLD

@cython.final
cdef class LastModel:
    cdef Linears linears
    cdef LinearMending linear_mending
    cdef Propagator state
    cdef object model
    cdef unsigned char[::1] values
    cdef int[::1] heads, links
    cdef Py_ssize_t agreed, link_count, indexed, satisfied, next_clause, next_assigned, next_link

    cdef int forget_clauses(self) except -1 nogil
    cdef int index_new_clauses(self) except -1
    cdef int rewind(self) except -1 nogil
    cdef int next_decision(self) except -1 nogil
    cdef inline int mend(self, int clause) except -1 nogil
    cdef inline bint in_model(self, int literal) except -1 nogil
    cdef int adopt(self) except -1 nogil
