cimport cython

from tollens.kb.counting.circuit.gates cimport Circuit
from tollens.kb.counting.meter cimport Meter

@cython.final
cdef class Grader:
    cdef Circuit target
    cdef int most
    cdef long long memory
    cdef Meter meter

    @cython.locals(gate=int, at=int, row=dict)
    cpdef object grade(self, Circuit source, list rows)
    @cython.locals(lowest=int, grade=int, gate=int, factor=dict, row=dict)
    cdef dict product(self, list factors)
    @cython.locals(grade=int, more=int, gate=int, factor=int)
    cdef dict times(self, dict one, dict other)
    cdef int add(self, dict row, int grade, int gate) except -1
    cdef bint is_full(self) noexcept
