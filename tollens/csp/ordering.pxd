cimport cython

cdef class Agenda:
    cdef object _problem, _ordering
    cdef dict _ranks
    cdef list _heap

    @cython.locals(ranks=dict, assignment=dict, positions=dict, costly=bint)
    cdef _rank(self, variables)
