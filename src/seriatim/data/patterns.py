"""Build validated patterns from arrays of positions."""

import os

import numpy as np

from seriatim._errors import InputError
from seriatim._native.csr import Csr, flagged, flags, group
from seriatim._native.memory import Integers, view
from seriatim.data.cleaning import Cleaning

MAX_ENTRIES = 2**31 - 1
MAX_DIMENSION = 2**30 - 8  # a tree has two nodes a column, numbered in 32 bits

# Secret, so that no input can be built to pass for symmetric. It affects no result.
_FINGERPRINT_KEY = int.from_bytes(os.urandom(8)) | 1


def check_size(height: int, width: int, entries: int) -> None:
    if height > MAX_DIMENSION or width > MAX_DIMENSION:
        raise InputError(f"{height} x {width} is too large: the limit is {MAX_DIMENSION} each way")
    if entries > MAX_ENTRIES:
        raise InputError(
            f"{entries} entries are too many: the limit is {MAX_ENTRIES}, and an edge counts twice"
        )


def clean_matrix(raw: Csr, in_place: bool = False) -> Csr:
    """A private copy of `raw` without repeated entries; or with `in_place`, its own arrays."""
    return _clean(raw, in_place=in_place)[0]


def clean_graph(raw: Csr, in_place: bool = False) -> Csr:
    """A private copy of the adjacency matrix `raw` without loops or repeated entries."""
    graph, cleaning = _clean(raw, drop_loops=True, key=_FINGERPRINT_KEY, in_place=in_place)
    if cleaning.imbalance:
        row, column = _unmatched_entry(graph)
        raise InputError(
            f"the adjacency matrix is not symmetric: entry ({row}, {column}) is non-zero and "
            f"({column}, {row}) is zero. For the undirected graph, pass abs(A) + abs(A.T)"
        )
    return graph


def without_loops(symmetric: Csr) -> Csr:
    """And without repeated entries. The arrays must be the caller's own, and are reused."""
    return _clean(symmetric, drop_loops=True, in_place=True)[0]


def matrix_of_pairs(rows: Integers, columns: Integers, height: int, width: int) -> Csr:
    check_size(height, width, len(rows))
    return _clean(group(rows, columns, height, width), in_place=True)[0]


def graph_of_edges(edges: Integers, count: int) -> Csr:
    """From an (m, 2) array of positions, or the same flattened."""
    check_size(count, count, edges.size)
    ends = np.ascontiguousarray(edges, np.int32).ravel()
    return _clean(group(ends, ends, count, count, flip=1), drop_loops=True, in_place=True)[0]


def _clean(
    raw: Csr, *, drop_loops: bool = False, key: int = 0, in_place: bool = False
) -> tuple[Csr, Cleaning]:
    height, indices = raw.height, np.ascontiguousarray(raw.indices, np.int32)
    check_size(height, raw.width, len(indices))
    indptr = np.empty(height + 1, np.int32)
    out = indices if in_place else np.empty_like(indices)
    cleaning = Cleaning(
        view(raw.indptr), indices.data, raw.width, indptr.data, out.data, drop_loops, key
    )
    row = cleaning.run()
    if row < height:
        raise InputError(f"the sparse matrix is corrupt: row {row} has an index out of range")
    return Csr(indptr, out[: indptr.item(height)], raw.width), cleaning


def _unmatched_entry(graph: Csr) -> tuple[int, int]:
    mirror = graph.transposed()
    in_order = mirror.transposed()
    differ = flagged(in_order.lengths() != mirror.lengths())
    if not len(differ):
        differ = in_order.entry_rows()[in_order.indices != mirror.indices]
    row = int(differ[0])
    held = flags(graph.row(row), graph.width)
    column = int((held != flags(mirror.row(row), graph.width)).argmax())
    return (row, column) if held[column] else (column, row)
