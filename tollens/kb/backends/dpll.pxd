cimport cython

from tollens.kb.backends.indexed_clauses cimport IndexedClauses

cdef int NONE, SEARCHING, SATISFIABLE, UNSATISFIABLE
cdef int DECISION, OTHER_BRANCH, PURE_SYMBOL, UNIT_CLAUSE

@cython.final
cdef class Tree:
    cdef IndexedClauses formula
    cdef object listener
    cdef bint tracing
    cdef readonly long long calls, decisions, ticks
    cdef Py_ssize_t assigned, branch_count, pure_count, unit_count, open_clauses
    cdef Py_ssize_t false_clause, first_place
    cdef int[::1] is_true, open_occurrences, true_literals, literals_left
    cdef int[::1] pure_literals, unit_clauses, trail, depths, branches, symbols, first_places

    cpdef int advance(self, long long work) except -1
    cdef int call(self) except -1 nogil
    cdef inline int find_pure_symbol(self) except -2 nogil
    cdef inline int find_unit_clause(self) except -2 nogil
    cdef int branch(self) except -1 nogil
    cdef int backtrack(self) except -1 nogil
    cdef int assign(self, int literal, int rule, int reason) except -1 nogil
    cdef inline int unassign(self) except -1 nogil
    cdef inline int close(self, int clause) except -1 nogil
    cdef inline int reopen(self, int clause) except -1 nogil
    cdef inline int note_if_gone(self, int literal) except -1 nogil
    cdef inline int note_if_short(self, int clause) except -1 nogil
    cdef inline bint is_undecided(self, int literal) except -1 nogil
    cdef inline int last_literal(self, int clause) except -1 nogil
    cdef int count_at_root(self) except -1 nogil
    cdef int report_assignment(self, int literal, int rule, int reason) except -1 with gil
    cdef int report_conflict(self) except -1 with gil
