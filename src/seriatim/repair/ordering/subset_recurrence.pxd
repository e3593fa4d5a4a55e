cimport cython

from seriatim._native cimport intrinsics
from seriatim._native.kernel cimport Kernel

cdef int EACH_GAP, NEARER_SIDE, BOTH_SIDES, ROW_STEPS
cdef long long UNREACHED

@cython.final
cdef class SubsetRecurrence(Kernel):
    cdef const int[::1] masks, zeros, lengths, widths, needs
    cdef bint is_summed
    cdef const long long[::1] weights
    cdef int kind, everything, placed
    cdef public long long budget
    cdef long long[::1] within         # for gaps, by subset: the weight of the rows inside it
    cdef unsigned char[::1] sizes      # by subset
    cdef readonly long long[::1] cost  # by subset: the least cost of putting it first
    cdef readonly long long[::1] step  # by column: what it costs as the next one

    cdef int sum_over_subsets(self) except -1 nogil
    @cython.locals(due="long long", left=int, right=int, zeros=int)
    cpdef int fill_steps(self, int placed) except -1 nogil
