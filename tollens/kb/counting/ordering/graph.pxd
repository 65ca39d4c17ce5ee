cimport cython

from tollens.kb.counting.solving.propagation cimport Propagator

@cython.final
cdef class Graph:
    cdef readonly Propagator formula
    cdef readonly int items
    cdef int[::1] starts, neighbours, met

    cdef void list_neighbours(self, int item) noexcept
    cdef inline void join(self, int item, int other) noexcept
    cdef int degree(self, int item) noexcept
