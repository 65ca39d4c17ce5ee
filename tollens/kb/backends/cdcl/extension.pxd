cimport cython

from tollens.kb.backends.cdcl.propagation cimport Propagator

@cython.final
cdef class Extension:
    cdef Propagator state
    cdef int[::1] stack
    cdef Py_ssize_t size

    cdef int save_clause(self, int clause, int witness) except -1 nogil
    cdef int save_default(self, int literal) except -1 nogil
    @cython.locals(start=Py_ssize_t, end=Py_ssize_t, is_true=bint)
    cdef int extend(self, unsigned char[::1] model) except -1 nogil
    cdef inline int push(self, int number) except -1 nogil
    cdef int grow(self) except -1 with gil
