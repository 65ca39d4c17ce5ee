cimport cython

from tollens.kb.backends.indexed_clauses cimport IndexedClauses

@cython.final
cdef class Walk:
    cdef IndexedClauses formula
    cdef object listener
    cdef bint tracing
    cdef int walk_threshold
    cdef unsigned long long random_state
    cdef readonly long long flips, ticks, unsatisfied
    cdef int[::1] values, true_literals, false_clauses, places

    cpdef bint advance(self, long long last_flip, long long work) except -1
    @cython.locals(at_random=bint)
    cdef int step(self) except -1 nogil
    @cython.locals(best=int, best_gain=int, ties=int)
    cdef inline int best_literal(self, int start, int end) except -1 nogil
    @cython.locals(count=int)
    cdef inline int clauses_with(self, int literal, int true_literals) except? -1 nogil
    cdef inline int flip(self, int literal) except -1 nogil
    cdef inline int note_false(self, int clause) except -1 nogil
    cdef inline int note_true(self, int clause) except -1 nogil
    @cython.locals(count=int)
    cdef int count_true_literals(self) except -1 nogil
    cdef inline int random_below(self, int bound) noexcept nogil
    cdef int report(self, int literal, bint at_random, int clause) except -1 with gil
