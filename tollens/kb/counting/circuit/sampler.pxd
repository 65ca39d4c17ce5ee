cimport cython

from tollens.kb.counting.circuit.gates cimport Circuit
from tollens.kb.counting.circuit.values cimport Values
from tollens.kb.counting.meter cimport Meter

cdef int BYTES_AT_ONCE

@cython.final
cdef class Sampler:
    cdef Values values
    cdef Circuit circuit
    cdef object random
    cdef short[::1] first_bytes
    cdef int[::1] pending
    cdef const unsigned char[::1] noise
    cdef int left

    @cython.locals(size=int)
    cpdef draw(self, object model, list names, Meter meter)
    @cython.locals(byte=int)
    cdef int choose(self, int gate) except -1
