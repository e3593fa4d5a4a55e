cimport cython

from seriatim._native cimport intrinsics
from seriatim._native.kernel cimport Kernel
from seriatim.repair.ordering.row_costs cimport RowCosts

cdef int NONE, ANY_GAP, FEWEST_FLIPS, DISCOUNT

@cython.final
cdef class Sliding(Kernel):
    cdef RowCosts rows
    cdef const int[::1] column_starts, column_rows
    cdef const int[::1] unknown_starts, unknown_rows, partner_starts, partners, whole_rows
    cdef unsigned char[::1] is_unknown  # by row: in one of the two columns that are being swapped
    cdef int[::1] gapped                # by whole row: how many of its rows have a gap
    cdef const double[::1] weights
    cdef int[::1] slot      # by entry of a column: where it stands in `rows.places`
    cdef int[::1] entry_in  # by row: the entry of the column that is being passed
    cdef unsigned long long state
    cdef public int reach
    cdef public long long moves
    cdef public double temperature, cooling
    cdef readonly double cost, best_cost
    cdef readonly int[::1] order, best_order

    @cython.locals(change=double, least=double, score=double)
    cdef int move(self) except -1 nogil
    @cython.locals(change=double)
    cdef double swap(self, int place) except? -1 nogil
    @cython.locals(change="long long")
    cdef double shift(self, int entry, int step) except? -1 nogil
    @cython.locals(has_gap=int)
    cdef int recount_whole_row(self, int row) except -2 nogil
    cdef inline bint may_pass(self, int column, int other) except -1 nogil
    cdef inline int mark_unknown(self, int column, int mark) except -1 nogil
    cdef inline double noise(self) except? -1 nogil
    cdef inline int below(self, int bound) except -1 nogil
