cimport cython

from tollens.kb.backends cimport buffers
from tollens.kb.backends.cdcl.rivals cimport Rivals
from tollens.kb.backends.cdcl.search cimport Search

cdef int NONE, SWITCH_ON
cdef long long ENDLESS

@cython.final
cdef class Solver:
    cdef Search search
    cdef Py_ssize_t seen_compactions

    @cython.locals(highest=int, codes="int[::1]", coded=list, linears=list)
    cdef int load(self, object clauses, bint switched) except -1
    cdef int update_last_model(self) except -1
    @cython.locals(count=int, highest=int, literal=int)
    cdef int pose(self, object query) except -1
    cdef bytes model(self)
    cdef int tidy_up(self) except -1
