cimport cython

from tollens.kb.backends.cdcl.budget cimport Budget
from tollens.kb.backends.cdcl.extension cimport Extension
from tollens.kb.backends.cdcl.gates cimport Gates
from tollens.kb.backends.cdcl.occurrences cimport Occurrences
from tollens.kb.backends.cdcl.propagation cimport Propagator
from tollens.kb.backends.cdcl.ranking cimport Ranking
from tollens.kb.backends.cdcl.subsumption cimport Subsumption

cdef int GLUE, HEADER, TOLD, MOST_PAIRS, LONGEST_RESOLVENT, MOST_LENGTHENING

@cython.final
cdef class Elimination:
    cdef Subsumption subsumption
    cdef readonly Occurrences clauses
    cdef readonly Budget budget
    cdef readonly Propagator state
    cdef Gates gates
    cdef Extension extension
    cdef Ranking candidates
    cdef signed char[::1] frozen
    cdef int slack, eliminated

    cdef bint run(self) except -1 nogil
    cdef int rank_touched_variables(self) except -1 nogil
    @cython.locals(occurs=bint)
    cdef bint is_candidate(self, int variable) except -1 nogil
    @cython.locals(positives=cython.longlong)
    cdef long long pairs(self, int variable) noexcept nogil
    @cython.locals(resolvents=int, literals=int, longest=int, size=int)
    cdef bint is_worthwhile(self, int variable) except -1 nogil
    @cython.locals(literals=double, clauses=double)
    cdef double mean_length(self, int variable) except -1 nogil
    cdef inline bint must_resolve(self, int first, int second) except -1 nogil
    @cython.locals(size=int, clashes=int)
    cdef inline int resolvent_size(self, int marked, int other) except -1 nogil
    @cython.locals(witness=int)
    cdef int eliminate(self, int variable) except -1 nogil
    @cython.locals(clause=int)
    cdef int forget_learnt_clauses(self) except -1 nogil
