cimport cython

@cython.final
cdef class Meter:
    cdef readonly object control
    cdef readonly long long steps, components
    cdef long long next_look

    cpdef int spend(self, long long steps) except -1
