cimport cython

from tollens.kb.backends.cdcl.database cimport Database
from tollens.kb.backends.cdcl.propagation cimport Propagator
from tollens.kb.backends.cdcl.ranking cimport Ranking

cdef int GLUE, HEADER, LASTING_GLUE, MIDDLE_GLUE, ONE_USE, USES, VIVIFIED

@cython.final
cdef class Tiers:
    cdef Database database
    cdef Propagator state
    cdef Ranking competing

    @cython.locals(clause=int)
    cdef int reduce(self, bint spares_middle) except -1 nogil
    cdef inline int usefulness(self, int uses, int glue) noexcept nogil
