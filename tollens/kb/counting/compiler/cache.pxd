cimport cython

from tollens.kb.counting.compiler.splitting cimport Splitter

@cython.final
cdef class Cache:
    cdef Splitter splitter
    cdef unsigned char[::1] keys
    cdef int[::1] starts, hashes, gates, table
    cdef int end

    @cython.locals(mask=int, slot=int)
    cdef int find(self, int component) except -1
    cdef int add(self, int component, int gate) except -1
    @cython.locals(mixed="long long", step="long long", last=int, end=int, at=int)
    cdef int pack(self, int component) except -1
    @cython.locals(same=int)
    cdef inline bint matches(self, int entry) noexcept
    @cython.locals(mask=int, slot=int)
    cdef void enter(self, int entry) noexcept
    cdef int index(self) except -1
    cdef long long memory(self) noexcept
    cdef int forget_older_half(self) except -1
