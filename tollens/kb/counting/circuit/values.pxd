cimport cython

from tollens.kb.counting.circuit.gates cimport Circuit
from tollens.kb.counting.meter cimport Meter

cdef object NOTHING, ONE

@cython.final
cdef class Values:
    cdef readonly Circuit circuit
    cdef readonly list values
    cdef signed char[::1] changed

    cpdef set_leaf(self, int leaf, object weight)
    @cython.locals(gate=int)
    cpdef object update(self, Meter meter)
    cdef object evaluate(self, int gate)
    @cython.locals(gate=int, flows=list)
    cpdef list marginals(self, Meter meter)
    cdef object share(self, object flow, int part, int whole)
    cdef inline int pass_on(self, list flows, int gate, object flow) except -1

cdef int charge(Meter meter, int gate, object number) except -1
