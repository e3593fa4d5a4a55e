cimport cython

from seriatim._native cimport intrinsics
from seriatim._native.kernel cimport Kernel


@cython.final
cdef class Falls(Kernel):
    cdef const double[::1] values
    cdef const int[::1] order
    cdef unsigned long long state
    cdef int[::1] position
    cdef double[::1] row, lows  # the current row, by place; the lesser distance at each of its falls
    cdef readonly int[::1] centres
    cdef readonly double[::1] radii

    cdef int scan(self, int place, int stop, int step, int found) except -1 nogil
