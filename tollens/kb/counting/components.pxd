cimport cython

ctypedef long long number

cdef number UNASSIGNED, TRUE, FALSE

cpdef number code(number literal)


@cython.final
cdef class ResidualFormula:
    cdef number variables, labels
    cdef readonly number assigned
    cdef list items
    cdef number[::1] rank, value, trail, lacks, spare, label, queue, score
    cdef number[::1] start, literals, first, occurrences

    @cython.locals(clause=number, end=number, literal=number)
    cdef void _store(self, clauses, needs) except *

    @cython.locals(size=number, at=number, literal=number, clause=number)
    cdef void _index(self) except *

    @cython.locals(at=number, found=list)
    cpdef list unassigned(self, number clause)

    @cython.locals(mark=number, head=number, false=number, at=number, clause=number)
    cpdef list assume(self, number literal)

    @cython.locals(at=number)
    cdef void _assign_the_rest(self, number clause) noexcept

    cdef void _assign(self, number literal) noexcept

    @cython.locals(at=number)
    cdef void _tally(self, number literal, number change) noexcept

    @cython.locals(literal=number)
    cpdef void undo(self, number mark)

    @cython.locals(base=number, item=number, choice=number, at=number, free=list, keys=list,
                   shortened=list, choices=list, clauses=list)
    cpdef tuple split(self, tuple parent)

    cdef tuple _key(self, list variables, list shortened)

    @cython.locals(best=number, head=number, tail=number, clauses=number, last=number,
                   variable=number, at=number, clause=number)
    cdef number _flood(self, number seed, number label, list shortened) except *

    @cython.locals(lacks=number)
    cdef void _list_if_shortened(self, number clause, list shortened) except *

    @cython.locals(at=number, variable=number)
    cdef number _reach(self, number clause, number label, number tail) noexcept

    cdef bint _better(self, number variable, number other) noexcept
