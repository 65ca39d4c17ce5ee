cimport cython

from tollens.kb.counting.meter cimport Meter
from tollens.kb.counting.ordering.graph cimport Graph

cdef long long SHORT, MOST_FILL, HEIGHT_OF_AN_EDGE, MOST_NEIGHBOURS

@cython.final
cdef class MinFill:
    cdef Graph graph
    cdef Meter meter
    cdef long long[::1] marks, triangles, costs
    cdef int[::1] lists, starts, degrees, rooms, heights, stale
    cdef signed char[::1] is_stale
    cdef int stales, used
    cdef const unsigned char[::1] noise
    cdef long long mark
    cdef list heap

    @cython.locals(vertex=int, v=int)
    cpdef list order(self)
    cdef bint is_short_clause(self, int item) noexcept
    cdef bint is_hub(self, int item) noexcept
    @cython.locals(item=int)
    cdef list load(self)
    @cython.locals(first=int, end=int)
    cdef int load_vertex(self, int vertex) except -1
    @cython.locals(degree="long long")
    cdef inline long long fill(self, int vertex) noexcept
    @cython.locals(cost="long long")
    cdef bint refresh(self) except -1
    cdef inline void mark_stale(self, int vertex) noexcept
    cdef int eliminate(self, int vertex) except -1
    cdef void mark_neighbours(self, int vertex) noexcept
    @cython.locals(shared=int)
    cdef inline int join(self, int one, int other) except -1
    cdef int append(self, int vertex, int neighbour) except -1
    @cython.locals(at=int)
    cdef void remove(self, int vertex, int neighbour) noexcept
