cimport cython

from tollens.kb.counting.meter cimport Meter

cdef int WORTH, NEXT, HEADER

@cython.final
cdef class Propagator:
    cdef readonly Meter meter
    cdef readonly int variables, items, quotas_end, assigned, level
    cdef int propagated, clash, learnt_end
    cdef signed char[::1] values
    cdef int[::1] trail, places, levels, reasons, level_starts, watchers, learnt
    cdef int[::1] starts, literals, lacks, spare, firsts, occurrences, implied_starts, implied

    cdef int code(self, long long literal) except -1
    @cython.locals(clause=int, end=int)
    cdef int store(self, list clauses, object needs) except -1
    cdef int index_clauses(self) except -1
    cdef int index_pairs(self, list pairs) except -1
    cdef bint start(self) noexcept
    cdef inline bint is_alive(self, int item) noexcept
    cdef inline void assign(self, int literal, int reason) noexcept
    cdef void decide(self, int literal) noexcept
    @cython.locals(conflict=int)
    cdef int propagate(self) noexcept
    cdef inline int follow_implications(self, int literal) noexcept
    @cython.locals(conflict=int)
    cdef inline int tally(self, int literal) noexcept
    cdef inline void assign_the_rest(self, int clause) noexcept
    @cython.locals(link=int, clause=int, side=int)
    cdef inline int visit_watchers(self, int false) noexcept
    cdef inline bint move_watch(self, int clause, int side) noexcept
    cdef inline void watch(self, int clause, int side) noexcept
    cdef int learn(self, int[::1] literals, int size, int worth) except -1
    @cython.locals(clause=int, end=int, kept=int, length=int)
    cdef void forget(self) noexcept
    cdef bint move_reason(self, int clause, int place) noexcept
    cdef void backjump(self, int level) noexcept

cdef void accumulate(int[::1] counts) noexcept
