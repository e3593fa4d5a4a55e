"""The circular-ones property."""

from __future__ import annotations

from dataclasses import replace

from seriatim._native.csr import Csr
from seriatim._native.memory import Ints
from seriatim.certificates import costs
from seriatim.certificates.matrices import ColumnOrder, TuckerSubmatrix
from seriatim.data.labels import Selection
from seriatim.data.matrix import MatrixLike, as_matrix
from seriatim.kernels.circular.cutting import cut_open, with_pivot
from seriatim.kernels.pq_tree.ordering import prefix_length
from seriatim.kernels.tucker.naming import Tucker
from seriatim.kernels.tucker.narrowing import order_or_tucker
from seriatim.properties.record import Property, Words, labelled_tucker


def check_circular_ones(
    matrix: MatrixLike, *, transpose: bool = False
) -> ColumnOrder | TuckerSubmatrix:
    """Put the columns on a circle so that each row's ones are an arc, or prove that none will do.

    A 0/1 matrix has the *circular-ones property* if its columns have an order in which, in each
    row, either the ones or the zeros are consecutive. This takes linear time.

    Parameters
    ----------
    matrix : MatrixLike
        A `Matrix`, or anything that converts to one.
    transpose : bool
        Ask about the transposed matrix, and so order the rows instead.

    Returns
    -------
    ColumnOrder or TuckerSubmatrix
        True or false as the verdict is. The submatrix appears once every row that holds the column
        `pivot` is complemented. Its `minimal` is a submatrix that needs no pivot.

    References
    ----------
    A. Tucker, Matrix Characterizations of Circular-Arc Graphs, 1971.

    Examples
    --------
    >>> check_circular_ones([{"a", "c"}, {"c", "b"}, {"b", "d"}, {"d", "a"}]).order
    ('a', 'c', 'b', 'd')
    """
    data = as_matrix(matrix, transpose)
    opened, pivot = cut_open(data._csr)
    found = order_or_tucker(opened)
    if isinstance(found, Tucker):
        result = labelled_tucker(PROPERTY.name, data, transpose, found, data.column_labels[pivot])
        return replace(result, _source=data)
    order = Selection(data.column_labels, found)
    return ColumnOrder(PROPERTY.name, bool(transpose), order, _source=data)


def is_circular_ones(matrix: MatrixLike, *, transpose: bool = False) -> bool:
    """Say whether a matrix has the circular-ones property, without the proof.

    Parameters
    ----------
    matrix : MatrixLike
        A `Matrix`, or anything that converts to one.
    transpose : bool
        Ask about the transposed matrix, and so order the rows instead.

    Returns
    -------
    bool
        The verdict of `check_circular_ones`.

    See Also
    --------
    check_circular_ones : Defines the property, cites its sources, and proves the answer.

    Examples
    --------
    >>> is_circular_ones([[1, 1, 0], [0, 1, 1], [1, 0, 1]])
    True
    """
    opened, _ = cut_open(as_matrix(matrix, transpose)._csr)
    return prefix_length(opened) == opened.height


def _solve(matrix: Csr) -> Ints | Tucker:
    opened, pivot = cut_open(matrix)
    found = order_or_tucker(opened)
    return with_pivot(found, pivot) if isinstance(found, Tucker) else found


PROPERTY = Property(
    "circular-ones",
    "matrix",
    check_circular_ones,
    is_circular_ones,
    _solve,
    Words(
        yes="the {column}s can be put on a circle so that every {row}'s {ones} are an arc",
        no="no circle of the {column}s makes every {row}'s {ones} an arc",
        heading="order, around the circle",
        caption="ordered; the last {column} is next to the first",
        of_levels=(
            "the {column}s can be put on a circle so that every {curve} rises and falls once",
            "no circle of the {column}s makes every {curve} rise and fall only once",
        ),
    ),
    extras=("odd_cycle", "minimal"),
    repairs=(costs.ROWS, costs.COLUMNS),
    is_circular=True,
)
