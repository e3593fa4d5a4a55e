cimport cython

from seriatim._native.kernel cimport Kernel
from seriatim.kernels.pq_tree.reduction cimport Reduction


@cython.final
cdef class GreedyRows(Kernel):
    cdef Reduction reduction
    cdef readonly int[::1] order
    cdef readonly unsigned char[::1] refused


@cython.final
cdef class GreedyWholeRows(Kernel):
    cdef Reduction reduction
    cdef const int[::1] indptr, starts
    cdef int[::1] saved
    cdef readonly int[::1] order
    cdef readonly unsigned char[::1] refused

    cdef bint take(self, int whole, bint only_testing) except -1 nogil
