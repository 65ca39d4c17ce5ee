cimport cython

from tollens.kb.backends.cdcl.database cimport Database
from tollens.kb.backends.cdcl.propagation cimport Propagator

@cython.final
cdef class Budget:
    cdef Database database
    cdef Propagator state
    cdef object control
    cdef long long last_tick, next_look
    cdef bint expired

    cdef int allow(self, long long ticks) except -1 nogil
    cdef bint remains(self) except -1 nogil
    cdef int look_at_clock(self) except -1 with gil
