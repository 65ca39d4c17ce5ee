cimport cython

from tollens.kb.counting.compiler.splitting cimport Splitter

cdef int COMPONENT_HEADER, FALSE, TRUE

@cython.final
cdef class LoneClauses:
    cdef Splitter splitter

    @cython.locals(some=int, anything=int, true=int, has_hidden=bint)
    cdef int gate(self, int component) except -1
    @cython.locals(clause=int, size=int, position=int, true=int)
    cdef int find(self, int component) noexcept
