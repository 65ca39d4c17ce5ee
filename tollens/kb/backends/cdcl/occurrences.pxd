cimport cython

from tollens.kb.backends.cdcl.database cimport Database
from tollens.kb.backends.cdcl.propagation cimport Propagator

cdef int DELETED, GLUE, HEADER, NO_LITERAL, NONE, TOLD

@cython.final
cdef class Occurrences:
    cdef Database database
    cdef readonly Propagator state
    cdef int[::1] counts
    cdef signed char[::1] marks, touched
    cdef Py_ssize_t propagated

    @cython.locals(clause=int)
    cdef int gather(self) except -1 nogil
    cdef int count(self, int clause, int change) except -1 nogil
    cdef int enlist(self, int clause) except -1 nogil
    @cython.locals(bits=int)
    cdef int signature(self, int clause, int left_out) except -1 nogil
    cdef int bit(self, int literal) noexcept nogil
    @cython.locals(best=int, fewest=int)
    cdef int rarest(self, int clause, int left_out) except -1 nogil
    cdef int length(self, int literal) except -1 nogil
    cdef int clause_at(self, int literal, int index) except -1 nogil
    cdef bint may_hold(self, int literal, int index, int signature) except -1 nogil
    cdef bint is_deleted(self, int clause) except -1 nogil
    cdef int sweep(self, int literal) except -1 nogil
    cdef int remove(self, int clause) except -1 nogil
    cdef int set_marks(self, int clause, int mark) except -1 nogil
    @cython.locals(is_true=bint)
    cdef int resolve(self, int first, int second, int pivot) except -1 nogil
    cdef bint copy(self, int parent, int clause, int pivot) except -1 nogil
    cdef int propagate(self) except -1 nogil
    cdef int report(self, int clause, int first, int second) except -1 with gil
