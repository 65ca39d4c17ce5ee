cimport cython

from tollens.kb.counting.solving.propagation cimport Propagator

cdef int SHORT

@cython.final
cdef class Graph:
    cdef readonly Propagator formula
    cdef readonly int items
    cdef int[::1] starts, neighbours, met

    cdef void list_neighbours(self, int item) noexcept
    cdef inline void join(self, int item, int other) noexcept
    cdef int degree(self, int item) noexcept
    cdef bint is_short_clause(self, int item) noexcept
