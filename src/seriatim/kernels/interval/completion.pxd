cimport cython

from seriatim._native cimport intrinsics
from seriatim._native.kernel cimport Kernel

cdef int LOOKAHEAD, NONE, M_I, M_II, M_III, M_IV, M_V, G_I, G_II, G_IV, G_V


@cython.final
cdef class SubgraphOfTucker(Kernel):
    cdef const int[::1] indptr, indices
    cdef int[::1] rows
    cdef int count, family
    cdef int[::1] seen  # how many Tucker rows each vertex is adjacent to
    cdef readonly int[::1] vertices

    cdef int net(self) except -1 nogil
    cdef int tent(self) except -1 nogil
    cdef int umbrella(self) except -1 nogil
    cdef int long_claw(self) except -1 nogil
    cdef bint straighten(self) except -1 nogil
    cdef int lay_out(self, int path, int first, int last, int apex) except -1 nogil
    cdef int swap(self, int one, int other) except -1 nogil
    cdef int tip(self, int one, int other) except -1 nogil
    cdef int count_neighbours(self, int vertex, int step) except -1 nogil
