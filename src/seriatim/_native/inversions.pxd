cimport cython

from seriatim._native.kernel cimport Kernel


@cython.final
cdef class Inversions(Kernel):
    cdef const double[::1] values
    cdef const int[::1] starts
    cdef double[::1] room
    cdef readonly long long count

    cdef int merge(self, int source, int target, int low, int middle, int high) except -1 nogil
