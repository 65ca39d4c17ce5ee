cimport cython

cdef int FEW

@cython.final
cdef class Ranking:
    cdef Py_ssize_t size
    cdef int[::1] items, spare_items
    cdef long long[::1] keys, spare_keys

    cdef int add(self, int item, long long key) except -1 nogil
    cdef int sort(self) except -1 nogil
    @cython.locals(middle=Py_ssize_t, left=Py_ssize_t, right=Py_ssize_t)
    cdef int merge_sort(self, Py_ssize_t start, Py_ssize_t end) except -1 nogil
    @cython.locals(place=Py_ssize_t)
    cdef inline int insertion_sort(self, Py_ssize_t start, Py_ssize_t end) except -1 nogil
    cdef int grow(self, Py_ssize_t room) except -1 with gil
