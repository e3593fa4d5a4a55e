cimport cython

from seriatim._native.kernel cimport Kernel
from seriatim._native.heap cimport Heap

cdef int NONE


@cython.final
cdef class Sweep(Kernel):
    cdef const int[::1] indptr, indices, roots
    cdef const double[::1] bias
    cdef int[::1] unbegun  # among a vertex and its neighbours
    cdef int[::1] is_begun, is_placed
    cdef int placed
    cdef Heap heap
    cdef readonly int[::1] order

    cdef inline int begin(self, int vertex) except -1 nogil
    cdef inline int lower(self, int vertex) except -1 nogil


@cython.final
cdef class BreadthFirst(Kernel):
    cdef const int[::1] indptr, indices, roots
    cdef readonly int[::1] distance, queue
