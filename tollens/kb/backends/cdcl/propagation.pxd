cimport cython

cdef int DELETED, NONE, GLUE, USES, RESUME, HEADER

@cython.final
cdef class Propagator:
    cdef readonly Py_ssize_t room, assigned, propagated, level, arena_end, watches_end
    cdef readonly long long propagations, ticks
    cdef signed char[::1] values, is_eliminated
    cdef readonly int[::1] levels, reasons, trail
    cdef int[::1] positions, level_starts, arena, watches, watch_starts, watch_ends, watch_limits

    cdef inline int assign(self, int literal, int reason) except -1 nogil
    cdef int decide(self, int literal) except -1 nogil
    cdef int decision(self, int level) except -1 nogil
    cdef int propagate(self) except -1 nogil
    @cython.locals(read=Py_ssize_t, write=Py_ssize_t, end=Py_ssize_t, other=Py_ssize_t)
    @cython.locals(clause=Py_ssize_t, position=Py_ssize_t, unread=Py_ssize_t)
    cdef inline int visit_watches(self, int falsified) except -1 nogil
    @cython.locals(position=Py_ssize_t)
    cdef inline Py_ssize_t find_watch(self, Py_ssize_t clause) except -1 nogil
    cdef inline int watch(self, int literal, int blocker, int clause) except -1 nogil
    cdef int move_watches(self, int literal) except -1 nogil
    cdef int claim_watches(self, int literal, Py_ssize_t room) except -1 nogil
    cdef int attach(self, int clause) except -1 nogil
    cdef int allocate(self, int size, int glue) except -1 nogil
    cdef int after(self, int clause) except -1 nogil
    cdef int grow_arena(self, Py_ssize_t size) except -1 with gil
    cdef int grow_watches(self, Py_ssize_t size) except -1 with gil
    cpdef tuple literals(self, int clause)
