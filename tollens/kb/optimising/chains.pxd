cimport cython

cdef int NOTHING, DEAD_END

@cython.final
cdef class Rows:
    cdef int count
    cdef int[::1] starts, literals, firsts, rows
    cdef long long[::1] numbers, weights

    @cython.locals(end=int, row=int)
    cdef int index(self, int[::1] codes) except -1

@cython.final
cdef class Chains:
    cdef Rows rules, tallies
    cdef int variables, quantiles, most_choices, sampled
    cdef int length, broken_count, loss_count, strayed_count
    cdef long long step, largest_step, excess, ticks
    cdef unsigned long long random_state
    cdef int[::1] values, best, counts, chain, in_chain, strayed, has_strayed
    cdef int[::1] broken, losses, candidates
    cdef long long[::1] slacks
    cdef double[::1] rises

    cdef int count_true(self, long long[::1] needs) except -1
    cpdef int advance(self, double temperature, long long work) except -1
    @cython.locals(_=int)
    cdef bint try_chain(self, double limit) except -1 nogil
    @cython.locals(shortest=int, length=int, fewest=int, kept=int, index=int)
    cdef int mend_forced(self) except -3 nogil
    @cython.locals(count=int)
    cdef inline int list_false(self, int rule) except -1 nogil
    @cython.locals(worst=int, greatest=cython.longlong, count=int, tally=int, has_grown=int, place=int)
    cdef int list_winning_back(self) except -1 nogil
    @cython.locals(choice=int, least=cython.longlong, left=int)
    cdef int choose(self, int count) except -1 nogil
    @cython.locals(breaks=int, cost=cython.longlong)
    cdef inline long long harm(self, int variable) noexcept nogil
    cdef inline int extend(self, int variable) except -1 nogil
    cdef inline int flip(self, int variable, bint noting) except -1 nogil
    @cython.locals(start=int, change=int)
    cdef inline int recount(self, int tally, int grows, bint noting) except -1 nogil
    cdef int undo_chain(self) except -1 nogil
    cdef int keep_chain(self) except -1 nogil
    cdef inline int is_true(self, int literal) except -1 nogil
    cdef inline int random_below(self, int bound) noexcept nogil
