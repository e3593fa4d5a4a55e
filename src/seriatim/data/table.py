"""The validated form of a table of counts."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from seriatim._errors import InputError, counted
from seriatim._native.csr import Csr
from seriatim._optional import require
from seriatim.data.arrays import CellRule
from seriatim.data.counts import Counts, as_counts, has_numbers
from seriatim.data.labelled import Labelled
from seriatim.data.labels import Labels, as_labels
from seriatim.data.matrix_adapters import matrix_parts
from seriatim.data.missing import Filled, Missing, check_missing, filled, settled
from seriatim.data.protocols import Frame, SparseArray


class Table(Labelled):
    """An immutable, labelled table of counts, the way round that it came.

    `seriate` converts its input to this. A function that needs 0 and 1 takes each number that is
    not zero as a 1.

    Parameters
    ----------
    data : MatrixLike
        Numbers, none negative: an array, a sparse matrix, a data frame, equal-length lists, or a
        mapping from row name to `{column: count}`. Sets of columns, or a `Matrix`, give 0 and 1.
    row_labels, column_labels : iterable, optional
        Names, in order, in place of those in `data`.
    missing : {"absent", "present", "unknown"}, optional
        How to take NaN, None, masked cells and "?", which are otherwise an error. "present" is
        only for a table of 0 and 1, since it gives no count.

    Raises
    ------
    InputError
        If the data or the labels are not valid. The message says where and why.

    Examples
    --------
    >>> Table({"pit 1": {"plain": 30, "glazed": 2}, "pit 2": {"glazed": None}}, missing="unknown")
    <Table: 2 rows x 2 columns, 1 unknown>
    """

    __slots__ = ("_counts", "_missing", "_nouns", "_unknown")
    _counts: Counts
    _missing: Missing | None  # how it was told to take missing cells
    _unknown: Csr | None  # None if every cell is known
    _nouns: tuple[str, str] | None  # what a row and a column are, if the file's format says

    def __init__(
        self,
        data: Labelled | Numbers,
        *,
        row_labels: Iterable[Any] | None = None,
        column_labels: Iterable[Any] | None = None,
        missing: Missing | None = None,
    ) -> None:
        source = as_table(data, missing)
        for slot in (*Labelled.__slots__, *Table.__slots__):
            setattr(self, slot, getattr(source, slot))
        height, width = source.shape
        if row_labels is not None:
            self._counts = self._counts._replace(rows=as_labels(row_labels, height, "row"))
        if column_labels is not None:
            self._counts = self._counts._replace(columns=as_labels(column_labels, width, "column"))

    @property
    def shape(self) -> tuple[int, int]:
        """The number of rows and the number of columns."""
        return self._csr.height, self._csr.width

    @property
    def unknowns(self) -> int:
        """The number of cells that are unknown."""
        return 0 if self._unknown is None else len(self._unknown.indices)

    @property
    def row_labels(self) -> Labels:
        """The names of the rows, in order."""
        return self._counts.rows

    @property
    def column_labels(self) -> Labels:
        """The names of the columns, in order."""
        return self._counts.columns

    def transpose(self) -> Table:
        """Exchange rows and columns.

        Returns
        -------
        Table
            A new table. Labels stay with what they belong to.
        """
        unknown = self._unknown and self._unknown.transposed()
        flipped = self._with(self._counts.transposed(), unknown)
        flipped._nouns = self._nouns and (self._nouns[1], self._nouns[0])
        return flipped

    def to_numpy(self) -> NDArray[Any]:
        """Convert to a dense array.

        Returns
        -------
        numpy.ndarray
            The numbers as floats, without the labels. If some are unknown, it is a masked array.
        """
        dense = np.zeros(self.shape)
        dense[self._csr.entry_rows(), self._csr.indices] = self._counts.values
        return masked(dense, self._unknown)

    def to_scipy(self) -> Any:
        """Convert to a sparse array.

        Returns
        -------
        scipy.sparse.csr_array
            The numbers, without the labels; and NaN for each unknown cell.
        """
        cells = super().to_scipy()
        cells.data = np.array(self._counts.values)
        return with_nans(cells, self._unknown)

    def to_pandas(self) -> Any:
        """Convert to a dense pandas frame.

        Returns
        -------
        pandas.DataFrame
            The numbers as floats, under the labels. An unknown one is NaN.
        """
        labels = {"index": list(self.row_labels), "columns": list(self.column_labels)}
        return require("pandas").DataFrame(self.to_numpy(), **labels)

    def __repr__(self) -> str:
        return f"<Table: {describe_table(self)}>"

    def _as_table(self) -> Table:
        return self

    def _with(self, counts: Counts, unknown: Csr | None) -> Table:
        """Other cells from the same source."""
        table = trusted_table(counts, unknown, self._missing)
        table._notes, table._nouns = self._notes, self._nouns
        return table


Numbers: TypeAlias = (
    NDArray[Any] | SparseArray | Frame | Mapping[Any, Iterable[Any]] | Iterable[Iterable[Any]]
)


def masked(dense: NDArray[Any], unknown: Csr | None) -> NDArray[Any]:
    if unknown is None:
        return dense
    mask = np.zeros(dense.shape, np.bool_)
    mask[unknown.entry_rows(), unknown.indices] = True
    return np.ma.MaskedArray(dense, mask)


def with_nans(sparse: Any, unknown: Csr | None) -> Any:
    if unknown is None:
        return sparse
    nans = np.full(len(unknown.indices), np.nan), unknown.indices.copy(), unknown.indptr.copy()
    return sparse + type(sparse)(nans, shape=sparse.shape)


def describe_table(table: Table) -> str:
    height, width = table.shape
    size = f"{counted(height, 'row')} x {counted(width, 'column')}"
    return f"{size}, {table.unknowns} unknown" if table.unknowns else size


def trusted_table(counts: Counts, unknown: Csr | None, missing: Missing | None = None) -> Table:
    """A Table from parts that are valid already."""
    table = object.__new__(Table)
    table._csr, table._counts, table._missing = counts.pattern, counts, missing
    table._unknown = unknown if unknown and len(unknown.indices) else None
    table._notes, table._nouns = (), None
    return table


def check_settled(data: Any, missing: Missing | None) -> None:
    """A Matrix or a Table has no missing cells left, to be taken another way."""
    taken = "unknown" if data._unknown is not None else getattr(data, "_missing", None)
    if missing is not None and taken not in (None, missing):
        raise InputError(
            f"this {type(data).__name__} has kept its missing cells as {taken}; convert its source"
        )


def as_table(data: Any, missing: Missing | None = None) -> Table:
    check_missing(missing)
    if isinstance(data, Labelled):
        table: Table = data._as_table()
        check_settled(data, missing)
        return table
    if not has_numbers(data):
        return trusted_table(Counts.of_ones(*matrix_parts(data, CellRule())), None, missing)
    whole = filled(data) if missing else Filled(data)
    counts = as_counts(whole.data)
    counts.check_range()
    cells = whole.cells(len(counts.rows), counts.columns)
    if missing == "present":
        if not counts.are_ones:
            raise InputError('missing="present" gives no count; pass presence=True with it')
        counts = Counts.of_ones(settled(counts.pattern, cells, missing)[0], *counts[2:])
    return trusted_table(counts, cells if missing == "unknown" else None, missing)
