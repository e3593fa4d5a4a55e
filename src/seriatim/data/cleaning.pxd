cimport cython

from seriatim._native cimport intrinsics
from seriatim._native.kernel cimport Kernel

cdef int BYTES_A_STORE, DENSE


@cython.final
cdef class Cleaning(Kernel):
    cdef const int[::1] raw_indptr, raw_indices
    cdef bint drop_loops, is_dense
    cdef const unsigned long long[::1] factors  # x and y in turn
    cdef unsigned long long key
    cdef int width
    cdef unsigned char[::1] in_row              # by column
    cdef int[::1] indptr, indices
    cdef readonly unsigned long long imbalance  # 0 for a symmetric matrix

    @cython.locals(xs=cython.ulonglong, ys=cython.ulonglong)
    cdef inline unsigned long long weigh(self, int row) noexcept nogil
