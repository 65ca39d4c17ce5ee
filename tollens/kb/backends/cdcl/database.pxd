cimport cython

from tollens.kb.backends.cdcl.linears cimport Linears
from tollens.kb.backends.cdcl.propagation cimport Propagator

cdef int END, NONE, GLUE, HEADER, TOLD, DELETED, SWITCH_ON, SWITCH_OFF

@cython.final
cdef class Database:
    cdef Linears linears
    cdef readonly Propagator state
    cdef object tracer
    cdef bint refuted, tracing
    cdef Py_ssize_t told, garbage, compactions, query_start
    cdef int[::1] flags

    cdef int add(self, int[::1] codes, Py_ssize_t clauses, bint switched) except -1
    cdef int add_linear(self, object linear, int[::1] codes, bint switched) except -1
    @cython.locals(size=int, always_true=bint)
    cdef inline int store(self, int[::1] codes, int start, int end, bint switched) except -1 nogil
    cdef int activate_from(self, int clause) except -1 nogil
    cdef inline int bring_forward(self, int clause) except -1 nogil
    cdef int refute(self, int conflict) except -1 with gil
    @cython.locals(clause=int, room=Py_ssize_t)
    cdef int lay_out_watches(self) except -1 nogil
    cdef int propagate_units(self) except -1 nogil
    @cython.locals(clause=int)
    cdef int replace_told(self, int[::1] codes, Py_ssize_t clauses) except -1
    cdef int delete(self, int clause) except -1 nogil
    @cython.locals(clause=int, new=int)
    cdef int compact(self) except -1 with gil
    cdef int put_binaries_first(self, int literal) except -1 nogil
    cdef int drop_query(self) except -1
    cdef int release_switch(self) except -1 nogil
    cdef int sweep_watches_from(self, int start) except -1 nogil
    cdef int sweep(self, int literal) except -1 nogil
    cdef bint is_true(self, int clause) except -1 nogil
    cdef bint holds_switch(self, int clause) except -1 nogil
    @cython.locals(codes="int[::1]", clause=int, size=int)
    cdef object open_codes(self)
