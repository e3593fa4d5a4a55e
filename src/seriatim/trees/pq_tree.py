"""The public PQ-tree."""

from __future__ import annotations

from array import array
from collections.abc import Iterable, Iterator
from numbers import Integral
from typing import Any

import numpy as np

from seriatim._errors import InputError, brief, counted
from seriatim._native.csr import Csr, count_up, flags
from seriatim._native.intervals import row_spans
from seriatim._native.memory import view
from seriatim._text import clipped
from seriatim.certificates.matrices import TuckerSubmatrix
from seriatim.data.labels import Labels, Selection, hashed, kept_apart, listed, number, pick
from seriatim.data.matrix import Matrix, MatrixLike, as_matrix, trusted_matrix
from seriatim.data.matrix_adapters import are_cells, row_members
from seriatim.data.patterns import check_size
from seriatim.kernels.overlap.misfit import Misfit
from seriatim.kernels.pq_tree.flat_tree import FlatTree
from seriatim.kernels.pq_tree.reduction import Reduction
from seriatim.kernels.tucker.narrowing import tucker_in
from seriatim.trees.node import PQNode


class PQTree:
    """All orders of the columns that keep each row added so far consecutive.

    The leaves are the columns. The children of a *P-node*, printed (a b), may stand in any order,
    and those of a *Q-node*, printed [a b c], only as given or reversed.

    `order in tree` says whether a sequence of the labels is one of those orders, in time linear in
    the rows kept.

    Parameters
    ----------
    columns : int or iterable
        Their number, or their labels.

    Raises
    ------
    InputError
        If the number is negative, or a label is repeated.

    References
    ----------
    K. S. Booth and G. S. Lueker, Testing for the Consecutive Ones Property, Interval Graphs, and
    Graph Planarity Using PQ-Tree Algorithms, 1976.

    Examples
    --------
    >>> tree = PQTree("a b c d".split())
    >>> tree.add({"a", "c"}), tree.add({"c", "b"}), tree.add({"a", "b"})
    (True, True, False)
    >>> print(tree, tree.count())
    ([a c b] d) 4
    >>> ["d", "b", "c", "a"] in tree, ["a", "b", "c", "d"] in tree
    (True, False)
    """

    def __init__(self, columns: int | Iterable[Any]) -> None:
        if isinstance(columns, Integral):
            if int(columns) < 0:
                raise InputError(f"there cannot be {columns} columns")
            check_size(0, int(columns), 0)
            columns = range(int(columns))
        labels = columns if isinstance(columns, range) else tuple(listed(columns, "columns"))
        check_size(0, len(labels), 0)
        if isinstance(labels, tuple) and len(hashed(labels)) < len(labels):
            raise InputError("a column is listed twice")
        self._columns: Labels = labels
        self._place: dict[Any, int] | None = None
        self._names: list[Any] = []
        self._indptr, self._indices = array("i", [0]), array("i")
        self._reduction = Reduction(len(labels))
        self._flat: FlatTree | None = None

    @staticmethod
    def from_matrix(matrix: MatrixLike) -> PQTree:
        """Build the tree of all the rows of a matrix.

        Parameters
        ----------
        matrix : MatrixLike
            A `Matrix`, or anything that converts to one.

        Returns
        -------
        PQTree
            It allows exactly the orders that keep every row consecutive.

        Raises
        ------
        InputError
            If there is no such order.
        """
        data = as_matrix(matrix)
        tree = PQTree(data.column_labels)
        fitting = tree._reduction.add_rows(data.indptr.data, data.indices.data)
        if fitting < data.shape[0]:
            raise InputError(
                f"row {brief(data.row_labels[fitting])} fits no order of the rows before it; "
                "check_consecutive_ones says why"
            )
        tree._names = list(data.row_labels)
        tree._indptr, tree._indices = (
            array("i", data.indptr.tobytes()),
            array("i", data.indices.tobytes()),
        )
        return tree

    @property
    def columns(self) -> Labels:
        """The labels of the columns, as they were given."""
        return self._columns

    @property
    def root(self) -> PQNode:
        """The top `PQNode` of the tree as it is now."""
        return PQNode(self._flattened(), self._columns, 0)

    def add(self, row: Iterable[Any], name: Any = None) -> bool:
        """Keep the columns in `row` together, if that can be done.

        Parameters
        ----------
        row : iterable
            The labels of the row's columns.
        name : label, optional
            Labels the row in `explain` and `to_matrix`; by default, its number among those kept.

        Returns
        -------
        bool
            Whether the row was kept. If not, nothing changes.

        Raises
        ------
        InputError
            If the tree lacks one of the columns.
        """
        hashed([name])
        members = self._members(row)
        check_size(len(self._names) + 1, 0, len(self._indices) + len(members))
        if not self._offer(members, keep=True):
            return False
        self._names.append(len(self._names) if name is None else name)
        self._indices.extend(members)
        self._indptr.append(len(self._indices))
        self._flat = None
        return True

    def explain(self, row: Iterable[Any], name: Any = None) -> TuckerSubmatrix | None:
        """Say why `add` refuses `row`.

        This takes time linear in all the rows kept, and changes nothing.

        Parameters
        ----------
        row : iterable
            The labels of the row's columns.
        name : label, optional
            Labels the row in the result; by default, the number of rows kept.

        Returns
        -------
        TuckerSubmatrix or None
            An obstruction made of `row` and rows kept; None if `row` fits.

        Raises
        ------
        InputError
            If the tree lacks one of the columns.
        """
        members = self._members(row)
        if self._offer(members, keep=False):
            return None
        flat, kept = self._flattened(), len(self._names)
        left, right, width = row_spans(self._rows(), flat.order)
        misfit = Misfit(left.data, right.data, width)
        misfit.name(
            count_up(kept + 1).data, view(flat.order), view(flat.position[np.array(members)])
        )
        family, rows, columns = tucker_in(misfit)
        names = kept_apart([*self._names, kept if name is None else name])
        chosen = Selection(names, rows), Selection(self._columns, columns)
        return TuckerSubmatrix("consecutive-ones", False, family, *chosen)

    def order(self) -> tuple[Any, ...]:
        """Give one order that the tree allows.

        Returns
        -------
        tuple
            The column labels, as they stand in `str(tree)`.
        """
        return self.root.columns

    def orders(self) -> Iterator[tuple[Any, ...]]:
        """Go through every order that the tree allows, lazily.

        Returns
        -------
        iterator of tuple
            Each order once; an order and its reverse are two.
        """
        return (tuple(pick(self._columns, order)) for order in self._flattened().orders())

    def count(self) -> int:
        """Count the orders that the tree allows, without listing them.

        Returns
        -------
        int
            The exact number; an order and its reverse are two.
        """
        return self._flattened().count()

    def sample(self, seed: int | np.random.Generator | None = None) -> tuple[Any, ...]:
        """Draw one of the allowed orders uniformly at random.

        Parameters
        ----------
        seed : int or numpy.random.Generator, optional
            By default, each call draws afresh.

        Returns
        -------
        tuple
            The column labels in that order.
        """
        try:
            rng = np.random.default_rng(seed)
        except (TypeError, ValueError):
            raise InputError(
                f"the seed is a whole number from 0, a NumPy Generator or None, not {brief(seed)}"
            ) from None
        return tuple(pick(self._columns, self._flattened().sample(rng)))

    def to_matrix(self) -> Matrix:
        """Build the matrix of the rows that were kept.

        Returns
        -------
        Matrix
            Its rows are in the order in which they were added.
        """
        return trusted_matrix(self._rows(), kept_apart(self._names), self._columns)

    def copy(self) -> PQTree:
        """Copy the tree.

        Returns
        -------
        PQTree
            Rows added to one do not change the other.
        """
        return PQTree.from_matrix(self.to_matrix())

    def __contains__(self, order: Iterable[Any]) -> bool:
        if isinstance(order, set | frozenset):
            raise InputError("the order is a set, which has no order")
        labels = listed(order, "the order")
        try:
            columns = number(labels, self._columns, "columns")
        except InputError:
            return False
        if len(columns) != len(self._columns) or not flags(columns, len(columns)).all():
            return False
        rows = self._rows()
        return bool((row_spans(rows, columns).lengths() == rows.lengths()).all())

    def __reduce__(self) -> tuple[Any, ...]:
        return PQTree.from_matrix, (self.to_matrix(),)

    def __str__(self) -> str:
        """Canonical: equal for trees that allow the same orders of the same list of columns."""
        return str(self.root)

    def __repr__(self) -> str:
        return f"<PQTree: {counted(len(self._columns), 'column')}, {clipped(self, 60)}>"

    def _members(self, row: Iterable[Any]) -> array[int]:
        if self._place is None:
            self._place = {label: place for place, label in enumerate(self._columns)}
        if are_cells(row):
            raise InputError(
                f"a row is the labels of its columns, not 0/1 values like {brief(row)}"
            )
        labels = hashed(listed(row_members(row, len(self._names)), "a row"))
        try:
            return array("i", [self._place[label] for label in labels])
        except KeyError as error:
            raise InputError(f"the tree has no column {brief(error.args[0])}") from None

    def _offer(self, members: array[int], keep: bool) -> bool:
        self._reduction.only_testing = not keep
        indptr = array("i", [0, len(members)])
        return self._reduction.add_rows(memoryview(indptr), memoryview(members)) == 1

    def _rows(self) -> Csr:
        indptr, indices = np.array(self._indptr, np.int32), np.array(self._indices, np.int32)
        return Csr(indptr, indices, len(self._columns))

    def _flattened(self) -> FlatTree:
        if self._flat is None:
            self._flat = FlatTree(self._reduction.tree)
        return self._flat
