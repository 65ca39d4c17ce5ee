cimport cython

@cython.final
cdef class Order:
    cdef Py_ssize_t size
    cdef double increment
    cdef double[::1] activities
    cdef int[::1] heap, places

    cdef int bump(self, int variable) except -1 nogil
    cdef int decay(self, double factor) except -1 nogil
    cdef int insert(self, int variable) except -1 nogil
    cdef int pop(self) except -1 nogil
    cdef inline int sift_up(self, int variable, Py_ssize_t index) except -1 nogil
    @cython.locals(index=Py_ssize_t, child=Py_ssize_t)
    cdef inline int sift_down(self, int variable) except -1 nogil
    cdef inline int put(self, int variable, Py_ssize_t index) except -1 nogil
