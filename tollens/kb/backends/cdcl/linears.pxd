cimport cython

from tollens.kb.backends.cdcl.propagation cimport Propagator

cdef int DELETED, GLUE, HEADER, NO_LITERAL, NONE, SWITCH_OFF, COLLECTION_COST

@cython.final
cdef class Linears:
    cdef readonly Propagator state
    cdef int count, kept, broken
    cdef Py_ssize_t room, counted, depth, scratch_start, scratch_end, collected_units
    cdef long long epoch, collected_at
    cdef int[::1] heads, history, literals, owners, following, fallen
    cdef int[::1] starts, bodies, escapes, tops, scanned, explanations
    cdef long long[::1] weights, spares, slacks, explained_in, explained_weights

    cdef int reserve(self, Py_ssize_t terms) except -1
    @cython.locals(start=int, term=int)
    cdef bint add(self, object linear, int[::1] codes, bint switched) except -1
    @cython.locals(can_be_met=bint)
    cdef bint copy(self, Linears other) except -1
    @cython.locals(write=int, body=int, total="long long", weight="long long")
    cdef bint enter(self, int start, int end, long long spare) except -1 nogil
    @cython.locals(term=int)
    cdef int drop_from(self, int first) except -1 nogil
    cdef bint is_collection_due(self) except -1 nogil
    @cython.locals(can_be_met=bint)
    cdef bint collect(self) except -1 nogil
    cdef int propagate(self) except -1 nogil
    @cython.locals(term=int)
    cdef inline int count_false(self, int literal) except -1 nogil
    @cython.locals(term=int, slack="long long")
    cdef inline bint enforce(self, int constraint) except -1 nogil
    cdef int rewind(self) except -1 nogil
    @cython.locals(constraint=int, literal=int, weight="long long", is_current=bint)
    cdef int reason(self, int variable) except -1 nogil
    @cython.locals(slack="long long", top=int, end=int, term=int, place=int)
    cdef int explain(self, int constraint, long long weight, int implied) except -1 nogil
    cdef inline int open_scratch(self) except -1 nogil
    cdef inline int scratch(self, int size) except -1 nogil
