cimport cython

from tollens.kb.counting.solving.propagation cimport Propagator

cdef int WORTH, HEADER

@cython.final
cdef class Learner:
    cdef Propagator formula
    cdef int[::1] clause, causes, active
    cdef long long[::1] seen
    cdef double[::1] activity
    cdef double increment
    cdef readonly long long conflicts
    cdef long long settled, interval, next_forgetting
    cdef int size, actives

    cdef void settle(self) noexcept
    @cython.locals(best=int)
    cdef int most_active(self) noexcept
    cdef int resolve(self, int conflict, int floor) except -1
    @cython.locals(unresolved=int, place=int, count=int)
    cdef void analyse(self, int conflict) noexcept
    cdef inline int meet(self, int literal) noexcept
    @cython.locals(count=int)
    cdef int explain(self, int reason, int place) noexcept
    cdef inline int note(self, int literal, int place, int count) noexcept
    cdef void shorten(self) noexcept
    cdef bint is_implied(self, int variable) noexcept
    cdef int put_deepest_second(self) noexcept

cdef int worth(int size) noexcept
