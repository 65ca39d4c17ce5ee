cimport cython

from tollens.kb.backends.cdcl.ranking cimport Ranking

@cython.final
cdef class Recency:
    cdef int[::1] older, newer
    cdef long long[::1] stamps
    cdef Ranking involved
    cdef long long stamp
    cdef int cursor

    cdef int start(self, int variables) except -1 with gil
    cdef int involve(self, int variable) except -1 nogil
    cdef int move_involved(self) except -1 nogil
    cdef inline int put_in_front(self, int variable) except -1 nogil
    cdef int rewind(self) except -1 nogil
