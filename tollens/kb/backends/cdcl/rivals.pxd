cimport cython

from tollens.kb.backends.cdcl.cutting cimport Cutting
from tollens.kb.backends.cdcl.search cimport Search

cdef int NONE, SATISFIABLE, UNSATISFIABLE

@cython.final
cdef class Rivals:
    cdef Search main, clausal
    cdef Cutting cutting
    cdef object clausal_cost
    cdef dict turns

    @cython.locals(turn=cython.longlong, spent=cython.longlong)
    cdef object run(self, object control)
    @cython.locals(rival=Search, share=cython.longlong)
    cdef bint refutes(self, object control, long long turn, long long spent) except -1
    cdef object cut(self, object control, long long work)
    cdef int follow(self, Search rival) except -1
    @cython.locals(rival=Search)
    cdef Search copy(self, bint as_clauses)
    cdef list linears(self)
    cdef long long size(self) noexcept
    cdef object scaled(self, object ticks)
