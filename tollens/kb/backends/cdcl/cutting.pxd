cimport cython

from tollens.kb.backends.cdcl.inequality cimport Inequality
from tollens.kb.backends.cdcl.linears cimport Linears
from tollens.kb.backends.cdcl.propagation cimport Propagator
from tollens.kb.backends.cdcl.ranking cimport Ranking
from tollens.kb.backends.cdcl.search cimport Search

cdef int NO_LITERAL, NONE, SEARCHING, UNSATISFIABLE, MOST_LEARNT_TERMS
cdef long long MOST_NEED
cdef double DECAY

@cython.final
cdef class Cutting:
    cdef Search search
    cdef Propagator state
    cdef Linears linears
    cdef Inequality sum, reason
    cdef Ranking terms

    cdef int advance(self, long long work) except -1
    cdef int learn(self, int conflict) except -1
    @cython.locals(top=Py_ssize_t, level=Py_ssize_t, start=Py_ssize_t)
    cdef bint derive(self, int conflict) except -1 nogil
    @cython.locals(weight=cython.longlong)
    cdef int cancel(self, int literal, Py_ssize_t top) except -1 nogil
    cdef bint stays_false(self, long long wanted, long long weight, Py_ssize_t top) except -1 nogil
    cdef long long load_reason(self, int literal) noexcept nogil
    cdef int load_explanation(self, int literal) except -1 nogil
    cdef int load_clause(self, Inequality into, int clause, int implied) except -1 nogil
    cdef int load_linear(self, Inequality into, int constraint) except -1 nogil
    cdef inline int bump(self, int variable) except -1 nogil
    @cython.locals(spare=cython.longlong, weight=cython.longlong)
    cdef bint keep(self) except -1
