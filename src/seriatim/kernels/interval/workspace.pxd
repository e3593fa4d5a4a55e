cimport cython

from seriatim._native.kernel cimport Kernel
from seriatim.kernels.chordal.cardinality_search cimport CardinalitySearch
from seriatim.kernels.chordal.clique_matrix cimport CliqueMatrix
from seriatim.kernels.tucker.column_patterns cimport ColumnPatterns
from seriatim.kernels.interval.completion cimport SubgraphOfTucker
from seriatim.kernels.chordal.elimination cimport Elimination
from seriatim.kernels.pq_tree.frontier cimport Frontier
from seriatim.kernels.chordal.hole cimport Hole
from seriatim.kernels.pq_tree.reduction cimport Reduction
from seriatim._native.spans cimport Spans
from seriatim.kernels.tucker.tucker_rows cimport TuckerRows


@cython.final
cdef class Workspace(Kernel):
    cdef int[::1] indptr, indices  # the graph, whose size is search.count
    cdef readonly CardinalitySearch search
    cdef Elimination elimination
    cdef readonly Hole hole
    cdef readonly CliqueMatrix cliques
    cdef readonly Reduction reduction
    cdef readonly Frontier frontier
    cdef Spans spans
    cdef readonly int[::1] left, right
    cdef readonly TuckerRows needed
    cdef ColumnPatterns patterns
    cdef readonly SubgraphOfTucker completion

    cpdef int load(self, const int[::1] indptr, const int[::1] indices) except -1
    cpdef bint is_chordal(self) except -1 nogil
    cpdef int find_hole(self) except -1 nogil
    cpdef int fitting_vertices(self) except -1 nogil
    cpdef int find_model(self) except -1 nogil
    cpdef int needed_rows(self, int z_row) except -1 nogil
    cpdef int column_patterns(self, int count) except -1 nogil
    cpdef int complete(self, int family, const int[::1] row_order) except -1
