"""The kinds of member that a repair can weigh or delete."""

from enum import Enum
from typing import Any

import numpy as np

from seriatim._native.csr import count_up, group
from seriatim._native.memory import Floats, Integers, Ints
from seriatim.data.labels import Labels
from seriatim.data.levels import Levels
from seriatim.data.matrix import Matrix, levels_in_rows
from seriatim.data.selecting import subgraph, submatrix


class Member(Enum):
    """The value is the noun. `data` is a Graph for vertices, and otherwise a Matrix."""

    ROW = "row"
    WHOLE_ROW = "whole row"  # a curve of a table with all its levels; in any other matrix, a row
    COLUMN = "column"
    VERTEX = "vertex"

    @property
    def is_row(self) -> bool:
        return self in (Member.ROW, Member.WHOLE_ROW)

    def levels(self, data: Any) -> Levels | None:
        """None unless each member stands for several rows of `data`."""
        return levels_in_rows(data) if self is Member.WHOLE_ROW else None

    def labels(self, data: Any) -> Labels:
        if levels := self.levels(data):
            return levels.curves
        labels: Labels = data.row_labels if self.is_row else getattr(data, _LABELS[self])
        return labels

    def of_rows(self, data: Any) -> Ints:
        """The member that each row of `data` belongs to."""
        levels = self.levels(data)
        return levels.curve_of(data.row_labels) if levels else count_up(data.shape[0])

    def weights(self, data: Any) -> Floats:
        """The input's own, or ones."""
        if levels := self.levels(data):
            return _curve_weights(data, levels)
        weights = getattr(data, "_column_weights" if self is Member.COLUMN else "_weights", None)
        return np.ones(len(self.labels(data))) if weights is None else weights

    def remainder(self, data: Any, kept: Integers) -> Any:
        """The input with only these members. The rows of the last one come last."""
        if self is Member.VERTEX:
            return subgraph(data, kept)
        height, width = data.shape
        if self is Member.COLUMN:
            return submatrix(data, count_up(height), kept)
        if levels := self.levels(data):
            rows = group(self.of_rows(data), count_up(height), len(levels.curves), height)
            kept = rows.take(kept).indices
        return submatrix(data, kept, count_up(width))


_LABELS = {Member.COLUMN: "column_labels", Member.VERTEX: "vertices"}


def _curve_weights(matrix: Matrix, levels: Levels) -> Floats:
    """Where they are not stored, they follow from the lowest level: its value times the weight."""
    if levels.weights is not None:
        return levels.weights
    weights = np.ones(len(levels.curves))
    if matrix._weights is not None:
        curves, lowest = np.unique(levels.curve_of(matrix.row_labels), return_index=True)
        values = np.array([matrix.row_labels[level][1] for level in lowest.tolist()], np.float64)
        weights[curves] = matrix._weights[lowest] / values
    return weights
