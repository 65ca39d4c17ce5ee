cimport cython

from tollens.kb.counting.solving.learning cimport Learner
from tollens.kb.counting.compiler.splitting cimport Splitter

cdef int COMPONENT_HEADER

@cython.final
cdef class Brancher:
    cdef Splitter splitter
    cdef Learner learner
    cdef bint follows_tree
    cdef double pull, heat

    @cython.locals(best=int, highest=double, position=int)
    cdef int choose(self, int component) noexcept
    @cython.locals(clauses=int)
    cdef inline double score(self, int variable) noexcept
