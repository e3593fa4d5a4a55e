"""The consecutive-ones property."""

from __future__ import annotations

from typing import Any

from seriatim._errors import InputError
from seriatim.certificates import costs, derived
from seriatim.certificates.components import OverlapComponent
from seriatim.certificates.matrices import ConsecutiveOrder, TuckerSubmatrix
from seriatim.data.labels import Selection
from seriatim.data.matrix import Matrix, MatrixLike, as_matrix
from seriatim.kernels.overlap.structure import overlap_structure
from seriatim.kernels.pq_tree.ordering import prefix_length
from seriatim.kernels.smallest.matrices import smallest_tucker
from seriatim.kernels.tucker.naming import Tucker
from seriatim.kernels.tucker.narrowing import order_or_tucker
from seriatim.properties.record import Property, Words, labelled_tucker


def check_consecutive_ones(
    matrix: MatrixLike, *, transpose: bool = False, smallest: bool = False
) -> ConsecutiveOrder | TuckerSubmatrix:
    """Order the columns so that each row's ones are consecutive, or prove that no order does.

    A 0/1 matrix has the *consecutive-ones property* if its columns can be put in an order in which
    no row has a 0 between two of its ones. It lacks the property exactly if some of its rows and
    columns form a *Tucker matrix*, a member of one of five families. This takes linear time.

    Parameters
    ----------
    matrix : MatrixLike
        A `Matrix`, or anything that converts to one.
    transpose : bool
        Ask about the transposed matrix, and so order the rows instead.
    smallest : bool
        With a no, find a Tucker submatrix with the fewest rows, and among those the fewest
        columns. This takes polynomial time, not linear.

    Returns
    -------
    ConsecutiveOrder or TuckerSubmatrix
        True or false as the verdict is. The Tucker submatrix is row-minimal in the whole matrix:
        without any one of its rows, the others have an order of all the columns.

    References
    ----------
    N. Lindzey and R. M. McConnell, Linear-Time Algorithms for Finding Tucker Submatrices and
    Lekkerkerker-Boland Subgraphs, 2013.

    Examples
    --------
    >>> check_consecutive_ones([[1, 0, 1], [0, 1, 1]]).order
    (0, 2, 1)
    >>> check_consecutive_ones([[1, 0, 1], [0, 1, 1], [1, 1, 0]]).family
    'M_I'
    """
    data = as_matrix(matrix, transpose)
    found = order_or_tucker(data._csr)
    if isinstance(found, Tucker):
        if smallest:
            found = smallest_tucker(data._csr, found)
        return labelled_tucker(PROPERTY.name, data, transpose, found)
    order = Selection(data.column_labels, found)
    return ConsecutiveOrder(PROPERTY.name, bool(transpose), order, _source=data)


def is_consecutive_ones(matrix: MatrixLike, *, transpose: bool = False) -> bool:
    """Say whether a matrix has the consecutive-ones property, without the proof.

    Parameters
    ----------
    matrix : MatrixLike
        A `Matrix`, or anything that converts to one.
    transpose : bool
        Ask about the transposed matrix, and so order the rows instead.

    Returns
    -------
    bool
        The verdict of `check_consecutive_ones`.

    See Also
    --------
    check_consecutive_ones : Defines the property, cites its sources, and proves the answer.

    Examples
    --------
    >>> is_consecutive_ones([[1, 0, 1], [0, 1, 1]])
    True
    """
    data = as_matrix(matrix, transpose)
    return prefix_length(data._csr) == data.shape[0]


def consecutive_prefix(matrix: MatrixLike, *, transpose: bool = False) -> int:
    """Count the leading rows that have the consecutive-ones property together.

    Parameters
    ----------
    matrix : MatrixLike
        A `Matrix`, or anything that converts to one.
    transpose : bool
        Ask about the transposed matrix, and so order the rows instead.

    Returns
    -------
    int
        The position of the first row that fits no order of those before it, or else the height.

    References
    ----------
    K. S. Booth and G. S. Lueker, Testing for the Consecutive Ones Property, Interval Graphs, and
    Graph Planarity Using PQ-Tree Algorithms, 1976.

    Examples
    --------
    >>> consecutive_prefix([{"a", "b"}, {"b", "c"}, {"a", "c"}, {"a"}])
    2
    """
    return prefix_length(as_matrix(matrix, transpose)._csr)


def overlap_components(
    matrix: MatrixLike, *, transpose: bool = False
) -> tuple[OverlapComponent, ...]:
    """Find the groups of rows linked by overlaps, and the order that each forces.

    Two rows *overlap* if they share a column and neither contains the other. A *Venn class* is the
    columns that lie in the same rows of a group. An empty row is in no group.

    Parameters
    ----------
    matrix : MatrixLike
        A `Matrix`, or anything that converts to one.
    transpose : bool
        Ask about the transposed matrix, and so order the rows instead.

    Returns
    -------
    tuple of OverlapComponent
        Each with its Venn classes, in the order that they must have, or its reverse.

    Raises
    ------
    InputError
        If the matrix lacks the consecutive-ones property.

    References
    ----------
    N. Lindzey and R. M. McConnell, Linear-Time Algorithms for Finding Tucker Submatrices and
    Lekkerkerker-Boland Subgraphs, 2013.

    Examples
    --------
    >>> overlap_components({"r": ["a", "b", "c"], "s": ["c", "d"]})
    (OverlapComponent(rows=('r', 's'), classes=(('a', 'b'), ('c',), ('d',))),)
    """
    result = check_consecutive_ones(matrix, transpose=transpose)
    if not result:
        raise InputError(f"the matrix has no order, so its rows force none: {result!r}")
    return result.components


@derived.tree.supplied_by
def _tree(matrix: Matrix) -> Any:
    from seriatim.trees.pq_tree import PQTree  # seldom needed, so not at start-up

    return PQTree.from_matrix(matrix)


derived.overlap_structure.supplied_by(overlap_structure)

PROPERTY = Property(
    "consecutive-ones",
    "matrix",
    check_consecutive_ones,
    is_consecutive_ones,
    order_or_tucker,
    Words(
        yes="the {column}s can be ordered so that every {row}'s {ones} are consecutive",
        no="no order of the {column}s makes every {row}'s {ones} consecutive",
        heading="order",
        caption="ordered",
        of_levels=(
            "the {column}s can be ordered so that every {curve} rises and then falls",
            "no order of the {column}s makes every {curve} rise and then fall",
        ),
    ),
    extras=("tree", "components", "odd_cycle"),
    repairs=(
        costs.ROWS,
        costs.WHOLE_ROWS,
        costs.COLUMNS,
        costs.FLIPS,
        costs.GAPS,
        costs.SWAPS,
        costs.TRIPLES,
    ),
    aliases=("c1p",),
    has_smallest=True,
)
