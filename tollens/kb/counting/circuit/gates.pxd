cimport cython

cdef int FALSE, TRUE, MOST_INPUTS

@cython.final
cdef class Circuit:
    cdef readonly int variables, leaves, gates
    cdef public int root
    cdef int height
    cdef int[::1] starts, inputs, waiting
    cdef signed char[::1] is_sum

    cdef int either(self, int variable) noexcept
    cpdef int sum(self, int one, int other) except -1
    cpdef int both(self, int one, int other) except -1
    cpdef int push(self, int gate) except -1
    @cython.locals(at=int, end=int)
    cpdef int product(self, int base) except -1
    cdef int add(self, int first, int end) except -1
    cpdef long long memory(self) noexcept
