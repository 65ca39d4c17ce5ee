cimport cython

from tollens.kb.counting.solving.learning cimport Learner
from tollens.kb.counting.solving.propagation cimport Propagator

cdef int NO_MODEL, FOUND, GAVE_UP, RESTART_INTERVAL, LASTING

@cython.final
cdef class Witness:
    cdef readonly Propagator formula
    cdef readonly Learner learner
    cdef int[::1] model, phases
    cdef int checked, unset
    cdef bint exists

    @cython.locals(is_true=bint)
    cpdef int find_first(self, long long patience, bytes hint) except -1
    @cython.locals(outcome=int)
    cpdef int test(self, object literals, long long patience) except -1
    @cython.locals(size=int)
    cdef int rule_out(self, object literals) except -1
    @cython.locals(conflicts="long long")
    cdef int mend(self, long long patience) except -1
    cdef int recover(self, int conflict, int floor, bint restart) except -1
    cdef int choose(self) noexcept
    @cython.locals(best=int)
    cdef inline int remedy(self, int clause) noexcept
    cdef inline int harm(self, int literal) noexcept
    cdef void adopt(self, int floor) noexcept
