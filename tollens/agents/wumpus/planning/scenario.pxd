import cython

cdef long long MODULUS, MULTIPLIER


@cython.final
cdef class Dice:
    cdef long long state

    cpdef double roll(self) noexcept
    cpdef int below(self, int count) noexcept


@cython.final
cdef class Hazard:
    cdef readonly double density
    cdef readonly bytearray possible, clue, present
    cdef list suspects, clues


@cython.final
cdef class Scenario:
    cdef readonly int stride, width, height
    cdef readonly Hazard pits, wumpuses
    cdef bytearray frontier
    cdef bint lone
    cdef Dice dice
    cdef list sizes, weights, lairs
    cdef int lair

    @cython.locals(total=double, weight=double, width=int, height=int)
    cpdef settle(self, sizes)
    cpdef void draw(self)
    cdef bint inside(self, int cell) noexcept
    @cython.locals(stride=int)
    cdef bint beside(self, Hazard hazard, int cell)
    @cython.locals(cell=int)
    cdef void _list(self, Hazard hazard)
    @cython.locals(count=int, x=int, y=int)
    cdef int _lairs_within(self, int width, int height)
    @cython.locals(width=int, height=int, last=int, index=int, total=double, mark=double)
    cdef void _resize(self)
    @cython.locals(cell=int)
    cdef bint _explained(self, Hazard hazard)
    @cython.locals(cell=int, was_present=int, corner=int, other=int, _=int)
    cdef void _sweep(self, Hazard hazard)
    @cython.locals(present=int)
    cdef void _redraw(self, Hazard hazard, int cell)
    cdef void _shift(self, Hazard hazard, int cell, int other)
    cdef bint _needed(self, Hazard hazard, int cell)
    cdef bint _unexplained(self, Hazard hazard, int cell)
    @cython.locals(y=int, cell=int)
    cdef void _scatter(self, Hazard hazard)
    cdef void _hide_lone_wumpus(self)
