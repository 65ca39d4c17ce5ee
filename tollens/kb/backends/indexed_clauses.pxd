cimport cython

cdef int END

@cython.final
cdef class IndexedClauses:
    cdef readonly int variables, size
    cdef readonly bint has_empty_clause
    cdef bint keep_tautologies
    cdef int[::1] literals, starts, firsts, occurrences

    @cython.locals(number=int, end=int, tautology=bint)
    cdef int read(self, int[::1] codes, int[::1] last_seen_in) except -1 nogil
    cdef int index(self) except -1 nogil
