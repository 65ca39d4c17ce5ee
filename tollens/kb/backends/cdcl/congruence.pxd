cimport cython

from tollens.kb.backends.cdcl.budget cimport Budget
from tollens.kb.backends.cdcl.elimination cimport Elimination
from tollens.kb.backends.cdcl.gates cimport Gates
from tollens.kb.backends.cdcl.occurrences cimport Occurrences
from tollens.kb.backends.cdcl.propagation cimport Propagator

cdef int GLUE, HEADER, NO_LITERAL, NONE, TOLD, MOST_OCCURRENCES

@cython.final
cdef class Congruence:
    cdef Elimination elimination
    cdef Occurrences clauses
    cdef Budget budget
    cdef Propagator state
    cdef Gates gate, twin
    cdef long long gates_seen, twins, merged

    @cython.locals(clause=int)
    cdef int run(self) except -1 nogil
    cdef int try_base(self, int base, int output) except -1 nogil
    cdef int find_twin(self, int base, int output) except -1 nogil
    @cython.locals(odd=int)
    cdef int odd_one_out(self, int clause, int base, int output) except -1 nogil
    cdef bint is_twin(self, int base, int other, int output) except -1 nogil
    cdef int derive_implication(self, Gates gate, Gates twin) except -1 nogil
    @cython.locals(position=int)
    cdef int resolve(self, int first, int second) except -1 nogil
    cdef bint are_both_frozen(self, int first, int second) except -1 nogil
    cdef int merge(self, int first, int second) except -1 nogil
