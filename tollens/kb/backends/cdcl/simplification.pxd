cimport cython

from tollens.kb.backends.cdcl.analysis cimport Analysis
from tollens.kb.backends.cdcl.budget cimport Budget
from tollens.kb.backends.cdcl.congruence cimport Congruence
from tollens.kb.backends.cdcl.database cimport Database
from tollens.kb.backends.cdcl.elimination cimport Elimination
from tollens.kb.backends.cdcl.probing cimport Probing
from tollens.kb.backends.cdcl.propagation cimport Propagator
from tollens.kb.backends.cdcl.subsumption cimport Subsumption
from tollens.kb.backends.cdcl.vivification cimport Vivification

cdef int HEADER, SWITCH_ON, MIDDLE_GLUE, TOLD, MOST_SLACK, STRUCTURE, UNSTRUCTURED_CUT
cdef long long LEARNT_SHARE, TOLD_SHARE, PROBING_SHARE, REWRITING_SHARE, LEAST_TICKS, FIRST_REWRITING

@cython.final
cdef class Simplification:
    cdef Database database
    cdef Propagator state
    cdef object as_told
    cdef bint is_structured
    cdef Budget budget
    cdef Vivification vivification
    cdef Probing probing
    cdef Subsumption subsumption
    cdef Elimination elimination
    cdef Congruence congruence
    cdef long long rounds, rewritings, next_rewriting, saved_ticks

    cdef int freeze(self, int variable) except -1
    cdef int run(self, long long searched) except -1
    cdef int allow(self, long long searched, long long share) except -1 nogil
    cdef int rewrite(self) except -1 nogil
    cdef int restore(self) except -1
    cdef dict statistics(self)
