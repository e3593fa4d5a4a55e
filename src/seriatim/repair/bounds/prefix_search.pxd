cimport cython

from seriatim._native.kernel cimport Kernel

cdef int PAUSED, FOUND, FINISHED

cdef struct RunRecord:  # one row, after some columns are placed
    int row
    int seen    # its ones so far
    int inside  # the fewest flips so far, if its run of ones is still open
    int closed  # the fewest flips in all, if that run has ended

@cython.final
cdef class PrefixSearch(Kernel):
    cdef const int[::1] masks, zeros, lengths, whole_rows  # by row
    cdef const int[::1] needs                         # by column
    cdef const double[::1] weights
    cdef bint deletes
    cdef int width, depth, placed
    cdef public double limit
    cdef public long long budget
    cdef readonly int[::1] order
    cdef RunRecord[::1] runs  # by depth, then for each row that is not deleted
    cdef int[::1] counts      # by depth: how many those are
    cdef double[::1] lost     # by depth: the weight of the others

    @cython.locals(cost=double, seen=int, inside=int, closed=int, row=int, gone=int, at=int)
    cdef bint extend(self, int column) except -1 nogil
