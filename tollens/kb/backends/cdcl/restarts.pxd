cimport cython

cdef int FIRST_TURN, LEAST_GAP
cdef double RECENT, USUAL, MARGIN

@cython.locals(power=cython.longlong)
cdef long long luby(long long index) noexcept nogil

@cython.final
cdef class Restarts:
    cdef bint alternates, is_focused
    cdef long long interval, count, turns, conflicts, term, last_restart, next_restart
    cdef long long turn_start, first_length, turn_length
    cdef double recent_glue, usual_glue

    cdef int begin(self, long long ticks) noexcept nogil
    cdef int note_conflict(self, int glue) noexcept nogil
    cdef bint is_due(self, long long ticks) noexcept nogil
    cdef inline bint is_turn_over(self, long long ticks) noexcept nogil
    cdef bint restart(self, long long ticks) noexcept nogil
    cdef int change_mode(self, long long ticks) noexcept nogil
