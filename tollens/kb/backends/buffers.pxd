cimport cython

cdef int HIGHEST

cpdef int literal_of(int code) noexcept nogil
cpdef int code_of(long long literal) except -1

@cython.locals(codes="int[::1]", end=int, room=Py_ssize_t, size=Py_ssize_t)
cdef object encode_each(object clauses)

@cython.locals(codes="int[::1]", end=int)
cdef object encode_packed(const int[::1] literals)

# As a plain object, the table takes negative indices and checks its bounds.
@cython.locals(literal_for=object)
cpdef list renumber(object clauses, object variables)

cpdef object encode(object clauses)

cpdef tuple sorted_by_kind(object constraints)

cpdef tuple numbered(object cnf, dict numbers, Py_ssize_t fresh)

@cython.locals(highest=int)
cpdef int highest_variable(const int[::1] codes) noexcept

@cython.locals(is_true=bint, value=bint, literal=Py_ssize_t)
cpdef bint is_model(bytes model, const int[::1] literals) except -1
