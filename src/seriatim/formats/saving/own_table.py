"""The user's own table as cells of text, so that it can be handed back in another order."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from seriatim._native.csr import count_up
from seriatim._native.memory import Integers
from seriatim._text import shortest
from seriatim.data.counts import Counts
from seriatim.data.distances import Distances
from seriatim.data.table import Table
from seriatim.formats.plan import Plan, carried_on
from seriatim.formats.text.escapes import PLACE_HEADINGS


class OwnTable(NamedTuple):
    cells: NDArray[Any]  # of str
    header_height: int
    label_columns: list[int]
    value_columns: Integers
    moves_rows: bool = False
    moves_columns: bool = False

    def moved(self, rows: Integers | None, columns: Integers | None) -> "OwnTable":
        """A column that is no part of the question keeps its place."""
        cells = self.cells.copy()
        if rows is not None:
            cells[self.header_height :] = cells[self.header_height + rows]
        if columns is not None:
            cells[:, self.value_columns] = cells[:, self.value_columns[columns]]
        return OwnTable(cells, *self[1:4], rows is not None, columns is not None)

    def with_places(self, ranges: Integers, of_rows: bool) -> "OwnTable":
        """Three more columns, or else rows: each one's place and range, counted from 1."""
        numbers = (np.vstack((np.arange(len(ranges)), ranges.T)) + 1).astype(str)
        added = np.full((len(PLACE_HEADINGS), self.cells.shape[0 if of_rows else 1]), "", object)
        if of_rows:
            added[:, 0], added[:, self.header_height :] = PLACE_HEADINGS, numbers
            return self._replace(cells=np.hstack((self.cells, added.T)))
        added[:, self.label_columns[0]], added[:, self.value_columns] = PLACE_HEADINGS, numbers
        return self._replace(cells=np.vstack((self.cells, added)))

    def has_strays(self) -> bool:
        """Whether a moved name with a blank for its group would take on the group before it."""
        sides = [self.cells[self.header_height :, self.label_columns].T] * self.moves_rows
        sides += [self.cells[: self.header_height, self.value_columns]] * self.moves_columns
        named = ([level.tolist() for level in side if any(level)] for side in sides)
        return any(carried_on(level) != level for levels in named for level in levels[:-1])


def of_table(plan: Plan, table: Table, moves_rows: bool, moves_columns: bool) -> OwnTable:
    """What is about to move gets its full name: a number if it has none, and its group's name."""
    grid, height = plan.grid, plan.header_height
    labels, values = plan.label_columns, plan.value_columns
    if plan.marks:
        grid = grid.with_last_column([plan.marks.get(line, "") for line in grid.lines.tolist()])
    cells = np.array(list(grid.words), object)[grid.cells]
    if not height and not labels:  # without a blank corner, the numbers would pass for cells
        moves_rows = moves_columns = True
    if moves_rows and not labels:
        names = [""] * height + list(map(str, table.row_labels))
        cells, labels, values = np.insert(cells, 0, names, axis=1), [0], values + 1
    for column in labels[:-1] if moves_rows else ():
        cells[height:, column] = carried_on(cells[height:, column].tolist())
    if moves_columns and not height:
        cells, height = np.insert(cells, 0, "", axis=0), 1
        cells[0, values] = list(map(str, table.column_labels))
    if moves_columns:
        named = np.delete(np.arange(cells.shape[1]), labels)
        for row in [row for row in cells[:height] if any(row[named])][:-1]:
            row[named] = carried_on(row[named].tolist())
    return OwnTable(cells, height, labels, values)


def of_counts(counts: Counts, missing: tuple[Integers, Integers] | None) -> OwnTable:
    """For a file that is no table."""
    pattern, values, rows, columns = counts
    cells = np.full((len(rows) + 1, len(columns) + 1), "0", object)
    cells[0], cells[1:, 0] = ["", *map(str, columns)], list(map(str, rows))
    if missing is not None:
        cells[missing[0] + 1, missing[1] + 1] = "NA"
    words = [shortest(value) for value in values.tolist()]
    cells[pattern.entry_rows() + 1, pattern.indices + 1] = words
    return OwnTable(cells, 1, [0], np.arange(len(columns)) + 1)


def of_distances(distances: Distances) -> OwnTable:
    """The whole square of the user's own numbers, even if the file had one triangle."""
    size, names = len(distances.labels), list(map(str, distances.labels))
    cells = np.full((size + 1, size + 1), "", object)
    cells[0, 1:] = cells[1:, 0] = names
    for point, row in enumerate(distances._given(count_up(size))):
        words = [shortest(value) for value in row[point:].tolist()]
        cells[point + 1, point + 1 :] = cells[point + 1 :, point + 1] = np.array(words, object)
    return OwnTable(cells, 1, [0], np.arange(size) + 1)
