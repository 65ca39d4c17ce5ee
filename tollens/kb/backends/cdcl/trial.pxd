cimport cython

from tollens.kb.backends.cdcl.analysis cimport Analysis
from tollens.kb.backends.cdcl.database cimport Database
from tollens.kb.backends.cdcl.propagation cimport Propagator

cdef int IMPLIED, NO_LITERAL, NONE

@cython.final
cdef class Trial:
    cdef Database database
    cdef Analysis analysis
    cdef readonly Propagator state
    cdef bint is_source_itself

    cdef int suppose(self, int literal) except -1 nogil
    cdef int undo(self, int level) except -1 nogil
    @cython.locals(index=Py_ssize_t)
    cdef int draft_lemma(self, int source, int implied) except -1 nogil
    cdef int store_lemma(self, int source, int glue) except -1 nogil
    cdef int adopt(self, int clause) except -1 nogil
    cdef int report(self, int source, int clause) except -1 with gil
