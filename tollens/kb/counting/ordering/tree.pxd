cimport cython

from tollens.kb.counting.ordering.graph cimport Graph

cdef int WIDEST

@cython.final
cdef class Tree:
    cdef Graph graph
    cdef readonly int[::1] items, ends
    cdef int[::1] positions, parents, depths
    cdef int[::1] link_starts, link_ends, context_ends, links, met
    cdef int used
    cdef readonly double states
    cdef readonly int width, depth

    @cython.locals(parents="int[::1]", sizes="int[::1]", tops="int[::1]", room="int[::1]")
    @cython.locals(item=int, top=int, end=int, position=int)
    cdef int place(self, list order) except -1
    @cython.locals(child=int)
    cdef int link(self, int position) except -1
    cdef inline int note(self, int position, int other) except -1
