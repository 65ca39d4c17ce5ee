cimport cython

from tollens.kb.backends.cdcl.database cimport Database
from tollens.kb.backends.cdcl.propagation cimport Propagator

@cython.final
cdef class Phases:
    cdef Database database
    cdef Propagator state
    cdef int[::1] saved, target
    cdef Py_ssize_t target_length

    cdef int note_conflict(self) except -1 nogil
    cdef int reset_target(self) except -1 nogil
