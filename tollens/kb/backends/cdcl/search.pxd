cimport cython

from tollens.kb.backends.cdcl.analysis cimport Analysis
from tollens.kb.backends.cdcl.database cimport Database
from tollens.kb.backends.cdcl.decisions cimport Decisions
from tollens.kb.backends.cdcl.linears cimport Linears
from tollens.kb.backends.cdcl.propagation cimport Propagator
from tollens.kb.backends.cdcl.last_model cimport LastModel
from tollens.kb.backends.cdcl.phases cimport Phases
from tollens.kb.backends.cdcl.restarts cimport Restarts
from tollens.kb.backends.cdcl.shrinking cimport Shrinking
from tollens.kb.backends.cdcl.simplification cimport Simplification
from tollens.kb.backends.cdcl.tiers cimport Tiers

cdef int NO_LITERAL, NONE, SIMPLIFICATION_DUE
cdef int STRUCTURED_WALK_SHARE, ROUND_COST, EARLY_ROUND_COST
cdef int SEARCHING, SATISFIABLE, UNSATISFIABLE, WALK_DUE, MENDING_CONFLICTS, WALK_SHARE

@cython.final
cdef class Search:
    cdef Propagator state
    cdef Linears linears
    cdef Decisions decisions
    cdef Analysis analysis
    cdef Database database
    cdef LastModel last_model
    cdef Shrinking shrinking
    cdef Tiers tiers
    cdef Phases phases
    cdef Restarts restarts
    cdef Simplification simplification
    cdef object tracer
    cdef list failed
    cdef bint tracing, incremental, simplifies
    cdef int[::1] assumptions
    cdef Py_ssize_t assumption_count, next_assumption, assumed_level
    cdef long long restart_interval, reduce_interval, conflicts, decided, rounds, reductions
    cdef long long walks, walked_at, next_walk, mending_ends
    cdef long long next_round, simplified_at, next_reduction

    cdef object run(self, object control, long long work)
    cdef int keep_model(self) except -1
    cdef int advance(self, long long work) except -1
    cdef int step(self) except -1 nogil
    cdef int learn(self, int conflict) except -1 nogil
    cdef int analyze_final(self, int assumption) except -1 with gil
    cdef int backjump(self, int level) except -1 nogil
    cdef inline bint is_searching(self) noexcept nogil
    @cython.locals(early=bint)
    cdef bint is_round_due(self) noexcept nogil
    cdef int restore(self) except -1
    cdef int restart(self) except -1 nogil
    cdef int reduce(self) except -1 nogil
    cdef long long walk_share(self) noexcept nogil
    cdef int pause_for_walk(self) except -1 nogil
    cdef int begin(self, int assumptions) except -1
    cdef int reserve(self, int variables) except -1
    cdef dict statistics(self)
    cdef int report_learnt(self, int conflict, int clause) except -1 with gil
    cdef int report_restart(self) except -1 with gil
