cimport cython

from tollens.kb.backends.cdcl.propagation cimport Propagator

@cython.final
cdef class Inequality:
    cdef Propagator state
    cdef long long[::1] weights
    cdef int[::1] variables
    cdef signed char[::1] is_listed
    cdef int size
    cdef long long need

    cdef int clear(self, long long need) except -1 nogil
    cdef int literal(self, int index) except -1 nogil
    @cython.locals(cancelled=cython.longlong)
    cdef int add_term(self, int literal, long long weight) except -1 nogil
    cdef int add(self, Inequality other, long long times) except -1 nogil
    @cython.locals(kept=int)
    cdef int saturate(self) except -1 nogil
    @cython.locals(weight=cython.longlong)
    cdef int divide(self, long long divisor, Py_ssize_t top) except -1 nogil
    @cython.locals(slack=cython.longlong)
    cdef long long slack(self, Py_ssize_t top) noexcept nogil
    @cython.locals(heaviest=cython.longlong)
    cdef long long heaviest_open(self, Py_ssize_t top) noexcept nogil
    cdef inline bint is_false(self, int literal, Py_ssize_t top) except -1 nogil
