"""A table as a list of cells with values, which is what correspondence analysis works on."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from seriatim._native.csr import Csr, count_up, group, sort_by
from seriatim._native.memory import Floats, Integers

# Against the heaviest row. Lighter ones would be lost in rounding, and the table would fall apart.
_LEAST_WEIGHT = 1e-6


class Cells(NamedTuple):
    """A connected table. The cells are listed row by row, and every value is above 0."""

    rows: NDArray[np.intp]
    columns: NDArray[np.intp]
    values: Floats
    height: int
    sizes: Floats  # how many of the input's columns each one stands for

    @staticmethod
    def of(matrix: Csr, weights: Floats, widths: Integers) -> "Cells":
        rows, columns = matrix.entry_rows().astype(np.intp), matrix.indices.astype(np.intp)
        weights = np.maximum(weights / weights.max(), _LEAST_WEIGHT)
        sizes = widths.astype(np.float64)
        return Cells(rows, columns, weights[rows] * sizes[columns], matrix.height, sizes)

    @staticmethod
    def of_values(matrix: Csr, values: Floats, widths: Integers) -> "Cells":
        """With a value for each entry of `matrix`."""
        cells = Cells.of(matrix, np.ones(matrix.height), widths)
        return cells._replace(
            values=cells.values * np.maximum(values / values.max(), _LEAST_WEIGHT)
        )

    @property
    def width(self) -> int:
        return len(self.sizes)

    def row_sums(self, values: Floats | None = None) -> Floats:
        """Of a value for each cell, by default its own."""
        return _sums(self.rows, self.values if values is None else values, self.height)

    def column_sums(self, values: Floats | None = None) -> Floats:
        return _sums(self.columns, self.values if values is None else values, self.width)

    def linking(self) -> "Cells":
        """Without the rows of one cell, which link no columns."""
        cells = np.bincount(self.rows)[self.rows] > 1
        return self._replace(
            rows=self.rows[cells], columns=self.columns[cells], values=self.values[cells]
        )

    def by_column(self) -> Csr:
        """The numbers of each column's cells."""
        return group(self.columns, count_up(len(self.columns)), self.width, len(self.columns))

    def by_row(self, place: Integers) -> Csr:
        """The numbers of each row's cells, in the order of their columns' `place`."""
        cells = sort_by(place[self.columns], self.width)
        return group(self.rows[cells], cells, self.height, len(cells))

    def merged(self, group_of: Integers) -> "Cells":
        """With each group of columns added up, and without the rows that lie within one group."""
        cells = self.by_row(group_of).indices
        rows, columns = self.rows[cells], group_of.astype(np.intp)[self.columns[cells]]
        firsts = (np.diff(rows, prepend=-1) | np.diff(columns, prepend=-1)).nonzero()[0]
        values = np.add.reduceat(self.values[cells], firsts)
        sizes = _sums(group_of, self.sizes, 0)
        return Cells(rows[firsts], columns[firsts], values, self.height, sizes).linking()


def _sums(keys: Integers, values: Floats, count: int) -> Floats:
    return np.bincount(keys, values, count).astype(np.float64, copy=False)
