cimport cython

from seriatim._native cimport intrinsics
from seriatim._native.kernel cimport Kernel


@cython.final
cdef class Spreading(Kernel):
    cdef const double[::1] values
    cdef int size
    cdef unsigned long long state
    cdef public double temperature, cooling, least_gain
    cdef public int sweeps
    cdef readonly int[::1] order
    cdef int[::1] position
    cdef double[::1] balance      # by place
    cdef double[::1] twice, gain  # by place: to the moving point, twice the distance; its gain there

    cpdef double start(self, const int[::1] order) except? -1
    cdef int move(self, int point) except -1 nogil
    cdef int draw(self, int best) except -1 nogil
    cdef int shift(self, int point, int goal) except -1 nogil
