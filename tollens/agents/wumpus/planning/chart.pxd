import cython

cdef int VISITED, FRONTIER, PIT_FREE, WUMPUS_FREE, BREEZE, STENCH, ROCK, ON_TRAIL, FAR
cdef int RIVAL_DEPTH


@cython.final
cdef class Chart:
    cdef int stride, rows, move_cost, turn_cost
    cdef bint lone, all_dead
    cdef unsigned char[::1] marks, real_marks
    cdef int[::1] steps, trail, home, queue, cost, stamps
    cdef int trail_length, real_trail_length, stenches, real_stenches, stamp, queue_length

    @cython.locals(x=int, y=int, breeze=bint)
    cpdef void note_walk(self, dict breezes, set stenches, set vacant)
    cdef void note_visited(self, int cell, bint breeze, bint stench)
    cpdef void note_frontier(self, int cell, bint pit_free, bint wumpus_free)
    cdef void note_no_wumpus(self, int cell)
    @cython.locals(cell=int, heading=int, index=int, pose=int)
    cpdef void fix(self, int exit_cell)
    @cython.locals(index=int, cell=int)
    cdef void wipe(self, bint all_dead) noexcept
    cdef void mark(self, int cell, int marks) noexcept
    @cython.locals(heading=int, way=int, neighbour=int, onward=int, turns=int, pose=int)
    cdef void visit(self, int cell, bint breeze, bint stench) noexcept
    @cython.locals(y=int)
    cdef void wall_column(self, int x) noexcept
    @cython.locals(x=int)
    cdef void wall_row(self, int y) noexcept
    cdef bint is_rock(self, int cell) noexcept
    cdef bint is_frontier(self, int cell) noexcept
    cdef bint is_breezy(self, int cell) noexcept
    cdef bint stinks(self, int cell) noexcept
    cdef bint may_hold_pit(self, int cell) noexcept
    cdef bint may_hold_wumpus(self, int cell) noexcept
    cdef double pit_risk(self, int cell, double prior) noexcept
    @cython.locals(count=int, calm=double, heading=int, neighbour=int)
    cdef double openings(self, int cell, double prior) noexcept
    cdef int approach(self, int pose, int target) noexcept
    @cython.locals(otherwise=double, no_rival=double, heading=int, way=int, clue=int, rival=int)
    cdef double _pit_risk(self, int cell, double prior, int ignored, int depth) noexcept
    @cython.locals(count=int, heading=int)
    cdef int _stenches_beside(self, int cell) noexcept
    cdef void _begin_search(self) noexcept
    cdef void _reach(self, int pose, int cost) noexcept
    @cython.locals(index=int, pose=int, heading=int, ahead=int)
    cdef int _search(self, int target) noexcept
    cdef bint _is_safe(self, int cell) noexcept
