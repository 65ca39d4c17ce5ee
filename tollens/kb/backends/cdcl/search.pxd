cimport cython

from tollens.kb.backends.cdcl.analysis cimport Analysis
from tollens.kb.backends.cdcl.database cimport Database
from tollens.kb.backends.cdcl.order cimport Order
from tollens.kb.backends.cdcl.propagation cimport Propagator
from tollens.kb.backends.cdcl.repair cimport Repair

cdef int NO_LITERAL, NONE, USES
cdef int SEARCHING, SATISFIABLE, UNSATISFIABLE, WALK_DUE, REPAIR_CONFLICTS, WALK_SHARE
cdef double DECAY

@cython.locals(power=cython.longlong)
cdef long long luby(long long index) noexcept nogil

@cython.final
cdef class Search:
    cdef Propagator state
    cdef Order order
    cdef Analysis analysis
    cdef Database database
    cdef Repair repair
    cdef object tracer
    cdef list failed
    cdef bint tracing, repairs
    cdef int[::1] assumptions
    cdef Py_ssize_t variables, assumption_count, next_assumption, assumed_level
    cdef long long restart_interval, reduce_interval, conflicts, decisions, restarts, reductions
    cdef long long walks, walked_at, last_repair, next_restart, next_reduction, next_walk

    cdef object run(self, object control)
    cdef int advance(self, long long work) except -1
    cdef inline int step(self) except -1 nogil
    cdef int learn(self, int conflict) except -1 nogil
    cdef int analyze_final(self, int assumption) except -1 with gil
    cdef int backjump(self, int level) except -1 nogil
    cdef inline int most_active(self) except -1 nogil
    cdef inline bint is_searching(self) noexcept nogil
    cdef int restart(self) except -1 nogil
    cdef int reduce(self) except -1 nogil
    cdef int pause_for_walk(self) except -1 nogil
    cdef int begin(self, int assumptions) except -1
    cdef int reserve(self, int variables) except -1
    cdef dict statistics(self)
    cdef int report_learnt(self, int conflict, int clause) except -1 with gil
    cdef int report_restart(self) except -1 with gil
