cimport cython

from tollens.kb.counting.circuit.gates cimport Circuit
from tollens.kb.counting.circuit.values cimport Values
from tollens.kb.counting.compiler.branching cimport Brancher
from tollens.kb.counting.compiler.cache cimport Cache
from tollens.kb.counting.compiler.lone_clause cimport LoneClauses
from tollens.kb.counting.solving.propagation cimport Propagator
from tollens.kb.counting.compiler.splitting cimport Splitter
from tollens.kb.counting.solving.witness cimport Witness

cdef int FOUND
cdef long long FOR_EVER

@cython.final
cdef class Search:
    cdef readonly Witness witness
    cdef Propagator formula
    cdef readonly Circuit circuit
    cdef Splitter splitter
    cdef Brancher brancher
    cdef Cache cache
    cdef LoneClauses lone_clauses
    cdef int[::1] components, firsts, bases, parts, nexts

    cpdef bint run(self, long long steps, long long memory) except -1
    cdef int take_component(self) except -1
    cdef int start_branch(self) except -1
    cdef int finish_branch(self) except -1
    cdef int finish_component(self, int component, int gate) except -1
    cpdef long long memory(self) noexcept
    @cython.locals(new=Circuit, weights=list)
    cpdef list fold(self, Values values)
