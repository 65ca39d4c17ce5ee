cimport cython

from tollens.kb.backends.cdcl.linears cimport Linears
from tollens.kb.backends.cdcl.propagation cimport Propagator

cdef int GLUE, LASTING_GLUE, ONE_USE, NONE, USES, CLEAR, IMPLIED, NOT_IMPLIED, DEEPEST, MOST_USES

@cython.final
cdef class Analysis:
    cdef Linears linears
    cdef readonly Propagator state
    cdef readonly Py_ssize_t size
    cdef Py_ssize_t glue, marked_count, involved_count
    cdef readonly int[::1] learnt
    cdef int[::1] marks, marked, in_level
    cdef long long[::1] level_stamps
    cdef long long stamp
    cdef bint updates_glue

    cdef int analyze(self, int conflict) except -1 nogil
    cdef int resolve_to_implication_point(self, int clause) except -1 nogil
    cdef inline int reason(self, int variable) except -1 nogil
    cdef inline int note_use(self, int clause) except -1 nogil
    @cython.locals(glue=int)
    cdef inline int update_glue(self, int clause) except -1 nogil
    cdef int involve_reasons(self) except -1 nogil
    cdef inline int append(self, int literal) except -1 nogil
    cdef int store(self, int glue) except -1 nogil
    @cython.locals(alone=bint)
    cdef int minimize(self) except -1 nogil
    cdef bint follows_from_marked(self, int variable, int depth) except -1 nogil
    cpdef list ancestry(self, int clause, int kept)
    cdef int mark_clause(self, int clause) except -1 nogil
    cdef inline int level_of(self, int literal) noexcept nogil
    cdef inline int mark(self, int variable, int mark) except -1 nogil
    cdef inline int clear_marks(self) except -1 nogil
