"""Pick rows and columns of a matrix, keeping the type that the user has."""

from typing import Any

import numpy as np

from seriatim._native.csr import cell_keys, from_keys
from seriatim._native.memory import Integers
from seriatim.data.arrays import is_array
from seriatim.data.frames import is_frame, is_polars, label_columns
from seriatim.data.graph import Graph, trusted_graph
from seriatim.data.labels import pick
from seriatim.data.matrix import Matrix, trusted_matrix
from seriatim.data.patterns import graph_of_edges
from seriatim.data.table import Table


def select(data: Any, rows: Integers, columns: Integers) -> Any:
    """None for sets, mappings and the like, which have no order to show."""
    if isinstance(data, Table):
        return subtable(data, rows, columns)
    if is_polars(data):
        skipped = label_columns(data)
        return data[rows][:, [*range(skipped), *(columns + skipped).tolist()]]
    if is_frame(data):
        return data.iloc[rows, columns]
    if isinstance(data, np.ndarray):
        return data[np.ix_(rows, columns)]
    if is_array(data):
        return data.tocsr()[rows][:, columns].asformat(data.format)
    if isinstance(data, list | tuple) and all(
        isinstance(row, list | tuple | np.ndarray) for row in data
    ):
        return [[data[row][column] for column in columns.tolist()] for row in rows.tolist()]
    return None


def submatrix(matrix: Matrix, rows: Integers, columns: Integers) -> Matrix:
    return trusted_matrix(
        matrix._csr.take(rows).restrict(columns),
        tuple(pick(matrix.row_labels, rows)),
        tuple(pick(matrix.column_labels, columns)),
        None if matrix.weights is None else matrix.weights[rows],
        unknown=matrix._unknown and matrix._unknown.take(rows).restrict(columns),
    )


def subtable(table: Table, rows: Integers, columns: Integers) -> Table:
    counts = table._counts.take(rows).transposed().take(columns).transposed()
    return table._with(counts, table._unknown and table._unknown.take(rows).restrict(columns))


def subgraph(graph: Graph, vertices: Integers) -> Graph:
    pattern = graph._csr.induced(vertices)
    return trusted_graph(pattern, tuple(pick(graph.vertices, vertices)))


def completed(graph: Graph, edges: Integers) -> Graph:
    """With these edges added, as an (m, 2) array of positions."""
    tails, heads = graph._csr.entry_rows(), graph._csr.indices
    ends = np.concatenate((np.column_stack((tails, heads))[tails < heads], edges))
    return trusted_graph(graph_of_edges(ends, graph.vertex_count), graph.vertices)


def flipped(matrix: Matrix, rows: Integers, columns: Integers) -> Matrix:
    """With those cells changed, from 0 to 1 or back."""
    height, width = matrix.shape
    keys = np.setxor1d(cell_keys(matrix._csr), rows.astype(np.int64) * width + columns)
    labels = matrix.row_labels, matrix.column_labels
    pattern = from_keys(keys, height, width)
    return trusted_matrix(pattern, *labels, matrix._weights, unknown=matrix._unknown)
