cimport cython

@cython.locals(inferences=dict, assignment=dict, total=Py_ssize_t, tests=Py_ssize_t, revised=bint)
cpdef forward_checking(problem, variable)

@cython.locals(x_values=tuple, y_values=tuple, kept=list, tests=Py_ssize_t)
cdef tuple _revise(problem, x, y, shared, inferences)

cdef list _related(predicate, x, tuple x_values, y_value)

@cython.locals(assignment=dict, kept=list, tests=Py_ssize_t)
cdef tuple _fitting(problem, x, tuple x_values, shared)

@cython.locals(assignment=dict, kept=list, tests=Py_ssize_t)
cdef tuple _supported(problem, x, tuple x_values, y, tuple y_values, shared)
