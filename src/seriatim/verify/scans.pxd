cimport cython

from seriatim._native cimport intrinsics
from seriatim._native.kernel cimport Kernel


cdef class Scan(Kernel):
    cdef const int[::1] indptr, indices
    cdef int offender

    @cython.final
    cdef inline int blame(self, int offender) except -1 nogil
    @cython.final
    cdef inline int spend_on(self, int row) except -1 nogil


@cython.final
cdef class RowWithGap(Scan):
    cdef const int[::1] position


@cython.final
cdef class RowWithTwoArcs(Scan):
    cdef const int[::1] position
    cdef int[::1] held_by


@cython.final
cdef class RowOffTemplate(Scan):
    cdef const int[::1] rows, place, template_indptr, template_indices
    cdef int width, pivot
    cdef int[::1] wanted_by

    @cython.locals(is_flipped=bint)
    cdef bint matches(self, int position) except -1 nogil


@cython.final
cdef class EntryApart(Scan):
    cdef const int[::1] left, right


@cython.final
cdef class EntryOfArcsApart(Scan):
    cdef const int[::1] arcs
    cdef int size
    cdef int[::1] held


@cython.final
cdef class VertexNotSimplicial(Scan):
    cdef const int[::1] order, position
    cdef int[::1] first_waiting, next_waiting, seen_from

    cdef inline int fetch_ahead(self, int step) except -1 nogil
