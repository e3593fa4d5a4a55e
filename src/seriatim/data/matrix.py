"""The validated form of a 0/1 matrix."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import Any, Literal, TypeAlias

import numpy as np
from numpy.typing import NDArray

from seriatim._errors import InputError, counted
from seriatim._native.csr import Csr
from seriatim._native.memory import Floats
from seriatim._optional import require
from seriatim.data.arrays import CellRule
from seriatim.data.counts import Counts, has_numbers
from seriatim.data.labelled import Labelled, read_only, warned
from seriatim.data.labels import Labels, as_labels, kept_apart
from seriatim.data.levels import LevelList, Levels
from seriatim.data.matrix_adapters import matrix_parts, parts_of_pairs, parts_of_sets
from seriatim.data.missing import Missing, check_missing, filled, settled
from seriatim.data.protocols import WeightsLike
from seriatim.data.table import (
    Numbers,
    Table,
    as_table,
    check_settled,
    masked,
    trusted_table,
    with_nans,
)
from seriatim.data.weights import as_weights


class Matrix(Labelled):
    """An immutable, labelled 0/1 matrix in compressed sparse rows.

    Every function converts its input to this. Convert once to ask several questions.

    Parameters
    ----------
    data : MatrixLike
        A NumPy array, a SciPy sparse matrix, a data frame, equal-length lists of 0 and 1, an
        iterable of sets of columns, or a mapping from row name to columns. Non-zero is 1.
    row_labels, column_labels : iterable, optional
        Names, in order, in place of those in `data`.
    weights : WeightsLike, optional
        What deleting each row would cost a repair: a sequence, or a mapping by row label.
    above : float, optional
        A cell is a 1 if it is greater than this. Without it, negative cells are ones, with a
        `ReadingWarning`.
    missing : {"absent", "present", "unknown"}, optional
        How to take NaN, None, masked cells and "?", which are otherwise an error. An unknown cell
        is never a gap and never stretches its row. Only a repair of consecutive ones allows any.

    Raises
    ------
    InputError
        If the data or the labels are not valid. The message says where and why.

    Examples
    --------
    >>> Matrix({"grave 1": ["pin", "ring"], "grave 2": ["ring", "sword"]})
    <Matrix: 2 rows x 3 columns, 4 ones>
    """

    __slots__ = (
        "_column_weights",
        "_columns",
        "_dropped_counts",
        "_levels",
        "_levels_are_columns",
        "_nouns",
        "_rows",
        "_unknown",
        "_weights",
    )
    _rows: Labels
    _columns: Labels
    _weights: Floats | None
    _column_weights: Floats | None  # the row weights of the matrix that this one transposes
    _levels: Levels | None  # if it holds the levels of a table
    _levels_are_columns: bool
    _dropped_counts: bool  # whether its file had counts
    _unknown: Csr | None  # None if every cell is known
    _nouns: tuple[str, str] | None  # what a row and a column are, if the file's format says

    def __init__(
        self,
        data: MatrixLike,
        *,
        row_labels: Iterable[Any] | None = None,
        column_labels: Iterable[Any] | None = None,
        weights: WeightsLike | None = None,
        above: float | None = None,
        missing: Missing | None = None,
    ) -> None:
        source = converted(data, above, missing)
        for slot in (*Labelled.__slots__, *Matrix.__slots__):
            setattr(self, slot, getattr(source, slot))
        if row_labels is not None or column_labels is not None:
            self._levels = None
        if row_labels is not None:
            self._rows = as_labels(row_labels, self._csr.height, "row")
        if column_labels is not None:
            self._columns = as_labels(column_labels, self._csr.width, "column")
        if weights is not None:
            self._weights = as_weights(weights, self._rows, "row")

    @staticmethod
    def from_sets(
        rows: Iterable[Iterable[Any]] | Mapping[Any, Iterable[Any]],
        columns: Iterable[Any] | None = None,
    ) -> Matrix:
        """Build a matrix from the columns that each row holds.

        Parameters
        ----------
        rows : iterable or mapping
            A collection of column labels for each row. A mapping's keys label the rows.
        columns : iterable, optional
            All the column labels in order, those of empty columns too.

        Returns
        -------
        Matrix
            It has a 1 where a row holds a column.
        """
        rule = CellRule()
        return trusted_matrix(*parts_of_sets(rows, columns, rule), notes=warned(rule))

    @staticmethod
    def from_pairs(pairs: Iterable[Iterable[Any]]) -> Matrix:
        """Build a matrix from the places of its ones.

        Parameters
        ----------
        pairs : iterable
            A (row label, column label) pair for each 1.

        Returns
        -------
        Matrix
            It has the rows and columns that the pairs name.
        """
        return trusted_matrix(*parts_of_pairs(pairs))

    @staticmethod
    def from_levels(
        data: MatrixLike,
        *,
        shares: bool = False,
        transpose: bool = False,
        missing: Literal["absent", "unknown"] | None = None,
    ) -> Matrix:
        """Build the matrix that has consecutive ones exactly if every row can rise and then fall.

        Each row becomes one row for each of its distinct positive values. That holds the cells
        which are at least so high, is labelled `(row, value)`, and weighs the step from the value
        below. A repair by gaps then costs the least that must be added to the cells.

        Parameters
        ----------
        data : MatrixLike
            Numbers, none negative: a `Table`, an array, a sparse matrix, a data frame, equal-length
            lists, or a mapping from row name to `{column: count}`.
        shares : bool, default False
            First scale each row of `data` to sum to 1.
        transpose : bool, default False
            Then exchange rows and columns, so that it is the rows of `data` that get ordered.
        missing : {"absent", "unknown"}, optional
            As for `Matrix`. A share is one of the sum of its row's known cells.

        Returns
        -------
        Matrix
            A row for each level. `draw` shows it as a Ford diagram.

        Raises
        ------
        InputError
            If a cell is negative or no number, or the levels would hold over 100 million ones.

        Examples
        --------
        >>> levels = Matrix.from_levels({"urns": {"A": 5, "B": 2, "C": 5}})
        >>> levels.row_labels, levels.weights.tolist()
        ((('urns', 2), ('urns', 5)), [2.0, 3.0])
        """
        if missing not in (None, "absent", "unknown"):
            check_missing(missing)
            raise InputError('levels need a number, which missing="present" does not give')
        if not (isinstance(data, Table) or has_numbers(data)):
            raise InputError(
                f"this {type(data).__name__} holds no counts: pass a Table, an array, a data "
                "frame, lists of numbers, or a mapping from row name to {column: count}"
            )
        return matrix_of_levels(Levels.of(as_table(data, missing), bool(transpose), bool(shares)))

    def __setstate__(self, state: tuple[None, dict[str, Any]]) -> None:
        """Fill in the slots that earlier releases lacked."""
        levels = state[1].get("_levels")
        newer = {"_levels": None, "_nouns": None, "_unknown": None, "_dropped_counts": False}
        if "_levels_are_columns" not in state[1]:
            self._levels_are_columns = bool(levels and state[1]["_columns"] != levels.column_labels)
        for slot, value in (newer | state[1]).items():
            setattr(self, slot, value)

    @property
    def shape(self) -> tuple[int, int]:
        """The number of rows and the number of columns."""
        return self._csr.height, self._csr.width

    @property
    def ones(self) -> int:
        """The number of cells that are 1."""
        return len(self._csr.indices)

    @property
    def unknowns(self) -> int:
        """The number of cells that are unknown."""
        return 0 if self._unknown is None else len(self._unknown.indices)

    @property
    def row_labels(self) -> Labels:
        """The names of the rows, in order."""
        return self._rows

    @property
    def column_labels(self) -> Labels:
        """The names of the columns, in order."""
        return self._columns

    @property
    def weights(self) -> Floats | None:
        """The row weights, if any were given or read."""
        return None if self._weights is None else read_only(self._weights)

    def transpose(self) -> Matrix:
        """Exchange rows and columns.

        Returns
        -------
        Matrix
            A new matrix. Labels and weights stay with what they belong to.
        """
        flipped = trusted_matrix(
            self._csr.transposed(), self._columns, self._rows, self._column_weights, self._notes
        )
        flipped._column_weights, flipped._levels = self._weights, self._levels
        flipped._levels_are_columns = not self._levels_are_columns
        flipped._dropped_counts = self._dropped_counts
        flipped._unknown = self._unknown and self._unknown.transposed()
        flipped._nouns = self._nouns and (self._nouns[1], self._nouns[0])
        return flipped

    def to_numpy(self) -> NDArray[np.int8]:
        """Convert to a dense array.

        Returns
        -------
        numpy.ndarray
            Cells of 0 and 1, without the labels. If some are unknown, it is a masked array.
        """
        return masked(super().to_numpy(), self._unknown)

    def to_scipy(self) -> Any:
        """Convert to a sparse array.

        Returns
        -------
        scipy.sparse.csr_array
            The ones, without the labels; and NaN for each unknown cell.
        """
        return with_nans(super().to_scipy(), self._unknown)

    def to_pandas(self) -> Any:
        """Convert to a dense pandas frame.

        Returns
        -------
        pandas.DataFrame
            Cells of 0 and 1, under the labels. An unknown one is NaN.
        """
        frame = require("pandas").DataFrame
        return frame(self.to_numpy(), index=list(self._rows), columns=list(self._columns))

    def to_polars(self) -> Any:
        """Convert to a dense Polars frame.

        Returns
        -------
        polars.DataFrame
            Cells of 0 and 1, after a first column that has the row labels as text. An unknown one
            is null.
        """
        *names, heading = kept_apart([*map(str, self._columns), "row"])
        cells = self.to_numpy().T
        values = dict(zip(names, cells if self._unknown is None else cells.tolist(), strict=True))
        return require("polars").DataFrame({heading: list(map(str, self._rows)), **values})

    def __repr__(self) -> str:
        return f"<Matrix: {describe_matrix(self)}>"

    def _as_table(self) -> Table:
        """Its own cells; or the table whose levels it holds."""
        if self._levels is not None:
            return self._levels.table
        table = trusted_table(Counts.of_ones(self._csr, self._rows, self._columns), self._unknown)
        table._notes, table._nouns = self._notes, self._nouns
        return table


MatrixLike: TypeAlias = Matrix | Table | Numbers


def describe_matrix(matrix: Matrix) -> str:
    height, width = matrix.shape
    size = f"{counted(height, 'row')} x {counted(width, 'column')}, {counted(matrix.ones, 'one')}"
    return size + f", {matrix.unknowns} unknown" * bool(matrix.unknowns)


def levels_in_rows(asked: object) -> Levels | None:
    """The levels that a question is about, if it is about any."""
    if isinstance(asked, Matrix):
        return None if asked._levels_are_columns else asked._levels
    return asked if isinstance(asked, Levels) else None


def unknown_cells(asked: object) -> int:
    """Of the user's own table, where one cell can be unknown in many levels."""
    if isinstance(asked, Levels):
        return asked.table.unknowns
    return asked._as_table().unknowns if isinstance(asked, Matrix) else 0


def ordered_noun(asked: Matrix | Levels, transpose: bool) -> str:
    """Whether its columns are the rows or the columns of the user's own table."""
    levels = levels_in_rows(asked)
    return "row" if (levels.transpose if levels else transpose) else "column"


def trusted_matrix(
    pattern: Csr,
    rows: Labels,
    columns: Labels,
    weights: Floats | None = None,
    notes: tuple[str, ...] = (),
    unknown: Csr | None = None,
) -> Matrix:
    """A Matrix from parts that are valid already."""
    matrix = object.__new__(Matrix)
    matrix._csr, matrix._rows, matrix._columns = pattern, rows, columns
    matrix._weights, matrix._column_weights, matrix._notes = weights, None, notes
    matrix._levels, matrix._unknown = None, unknown if unknown and len(unknown.indices) else None
    matrix._nouns, matrix._levels_are_columns, matrix._dropped_counts = None, False, False
    return matrix


def matrix_of_levels(levels: Levels, weights: Floats | None = None) -> Matrix:
    """`weights` are those of the table's rows. A level weighs its step times its curve's weight."""
    own, listed = None if levels.transpose else weights, levels.listed()
    matrix = matrix_of_listed(listed)
    if own is not None:
        with np.errstate(over="ignore"):
            matrix._weights = as_weights(listed.steps * own[listed.curves], matrix._rows, "level")
    matrix._levels, matrix._notes = levels._replace(weights=own), levels.table.notes
    matrix._column_weights = weights if levels.transpose else None
    return matrix


def matrix_of_listed(levels: LevelList) -> Matrix:
    """These may be only some of a table's levels, so the matrix does not stand for the table."""
    ones, unknown = levels.expanded()
    columns = levels.cells.columns
    return trusted_matrix(ones, levels.labels(), columns, levels.steps, unknown=unknown)


def as_matrix(data: Any, transpose: bool = False) -> Matrix:
    """For the functions that need every cell to be known."""
    matrix = converted(data)
    if matrix._unknown is not None:
        raise InputError(
            f"the matrix has {counted(unknown_cells(matrix), 'unknown cell')}, which only a "
            "repair of consecutive ones can allow for: use seriatim repair c1p, or "
            "repair_consecutive_ones, where a cost of 0 means yes"
        )
    return matrix.transpose() if transpose else matrix


def presence_of(table: Any, missing: Missing | None) -> Matrix:
    """As `converted`, but lists may hold counts too, since they are known to be a table."""
    are_lists = isinstance(table, list | tuple) and has_numbers(table)
    return converted(table, 0 if are_lists else None, missing)


def converted(data: Any, above: float | None = None, missing: Missing | None = None) -> Matrix:
    rule = CellRule(above)
    check_missing(missing)
    if isinstance(data, Matrix):
        rule.check_no_cells("a Matrix, which holds only its ones,")
        check_settled(data, missing)
        return data
    if isinstance(data, Labelled):
        table = as_table(data, missing)
        rule.check_sparse(True)
        ones, rows, columns = table._csr.where(rule.ones(table._counts.values)), *table._counts[2:]
        matrix = trusted_matrix(ones, rows, columns, None, table.notes, table._unknown)
        matrix._nouns = table._nouns
        return matrix
    if missing is None:
        return trusted_matrix(*matrix_parts(data, rule), notes=warned(rule))
    whole = filled(data, in_mappings=np.inf)
    ones, rows, columns = matrix_parts(whole.data, rule)
    ones, unknown = settled(ones, whole.cells(len(rows), columns), missing)
    return trusted_matrix(ones, rows, columns, notes=warned(rule), unknown=unknown)
