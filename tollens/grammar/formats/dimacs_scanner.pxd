cimport cython

@cython.locals(
    written=Py_ssize_t, zeros=Py_ssize_t, room=Py_ssize_t,
    largest=int, value=int, digits=int, sign=int, byte=cython.uchar,
)
cpdef tuple scan(bytes data, int[::1] numbers, int limit)
