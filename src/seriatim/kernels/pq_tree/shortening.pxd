cimport cython

from seriatim._native.kernel cimport Kernel

cdef int FEWEST_BLOCKS


@cython.final
cdef class ForcedBlocks(Kernel):
    cdef readonly const int[::1] order, preorder
    cdef int[::1] block_of  # by column
    cdef int[::1] starts    # by block: its first place in the order
    cdef int[::1] owner     # by block: its Q-node


@cython.final
cdef class Shortening(Kernel):
    cdef ForcedBlocks blocks
    cdef const int[::1] old_indptr, old_indices
    cdef readonly int[::1] indptr, indices
    cdef int stored
    cdef int first, last    # the current row's end blocks
    cdef int[::1] ends      # its columns in them

    cdef int find_ends(self, int begin, int end) except -1 nogil
    cdef int write_end(self, int count, int outer, int inner) except -1 nogil
    cdef inline int write(self, int column) except -1 nogil
