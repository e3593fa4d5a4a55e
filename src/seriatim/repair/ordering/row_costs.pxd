cimport cython

from seriatim._native.kernel cimport Kernel

cdef int ANY_GAP, FEWEST_FLIPS, EACH_GAP, NEARER_SIDE, BOTH_SIDES

@cython.final
cdef class RowCosts(Kernel):
    cdef const int[::1] indptr
    cdef int[::1] places                # each row's ones, rising
    cdef int kind
    cdef readonly long long[::1] paid
    cdef readonly int[::1] first, last  # for flips: the places at which each row's best run ends

    @cython.locals(total="long long")
    cdef Py_ssize_t cost_of(self, int row) except -1 nogil
    cdef inline Py_ssize_t gap_charge(self, long long left, long long right) except -1 nogil
    @cython.locals(fewest=int, cost=int, start=int)
    cdef int fewest_flips(self, int row) except -1 nogil
