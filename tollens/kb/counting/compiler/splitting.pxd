cimport cython

from tollens.kb.counting.circuit.gates cimport Circuit
from tollens.kb.counting.solving.propagation cimport Propagator
from tollens.kb.counting.ordering.tree cimport Tree

cdef int COMPONENT_HEADER

@cython.final
cdef class Splitter:
    cdef Propagator formula
    cdef Tree tree
    cdef Circuit circuit
    cdef const unsigned char[::1] shown
    cdef int[::1] stack, leaders, piece_starts, piece_ends, changed_quotas
    cdef int[::1] lengths, last_ends, cursors, needs, next_shown
    cdef long long[::1] broken
    cdef long long round
    cdef int top, pieces, quotas

    cdef void push_everything(self) noexcept
    cdef int split(self, int parent) except -1
    cdef void mark_changes(self, int parent) noexcept
    cdef inline void mark(self, int position, int first) noexcept
    cdef inline int cut(self, int position, int end) except -1
    @cython.locals(leader=int, other=int)
    cdef inline void add_piece(self, int position, int end, int links_end) noexcept
    cdef inline int find(self, int position) noexcept
    cdef void measure(self) noexcept
    cdef int write(self) except -1
    cdef inline int begin(self, int leader) except -1
    cdef inline void write_run(self, int component, int start, int end) noexcept
