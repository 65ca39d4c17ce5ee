cimport cython

from tollens.kb.backends.cdcl.budget cimport Budget
from tollens.kb.backends.cdcl.propagation cimport Propagator
from tollens.kb.backends.cdcl.ranking cimport Ranking
from tollens.kb.backends.cdcl.trial cimport Trial

cdef int TOLD, DELETED, GLUE, HEADER, NO_LITERAL, NONE, USES, VIVIFIED

@cython.final
cdef class Vivification:
    cdef Trial trial
    cdef Propagator state
    cdef Budget budget
    cdef int[::1] counts
    cdef Ranking candidates, literals
    cdef long long vivified
    cdef int implied

    cdef int run(self, int lowest_glue, int highest_glue) except -1 nogil
    @cython.locals(clause=int, is_new=bint)
    cdef int choose_candidates(self, int lowest_glue, int highest_glue) except -1 nogil
    @cython.locals(first=cython.longlong, second=cython.longlong)
    cdef long long beginning(self, int clause) noexcept nogil
    @cython.locals(count=cython.longlong)
    cdef inline long long rank(self, int literal) noexcept nogil
    @cython.locals(level=int)
    cdef int falsify(self, int clause) except -1 nogil
    cdef bint can_stand_for(self, int source, int clause) except -1 nogil
    cdef int vivify(self, int clause) except -1 nogil
    cdef bint order_literals(self, int clause) except -1 nogil
    cdef int conclude(self, int clause, int source) except -1 nogil
