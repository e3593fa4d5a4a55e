"""The user's own table back: in the order found, or with a repair made."""

from typing import Any

import numpy as np

from seriatim._errors import InputError
from seriatim._native.csr import cell_keys, count_up
from seriatim.certificates import derived
from seriatim.certificates.estimates import Estimate
from seriatim.data.counts import as_counts, counts_of_cells, has_numbers
from seriatim.data.distances import Distances
from seriatim.data.labelled import Labelled
from seriatim.data.labels import pick
from seriatim.data.levels import Levels
from seriatim.data.matrix import Matrix, converted, levels_in_rows, presence_of, trusted_matrix
from seriatim.data.missing import filled
from seriatim.data.selecting import select, submatrix, subtable
from seriatim.data.squares import is_condensed, labels_of
from seriatim.data.table import Table, trusted_table
from seriatim.verify.pricing import positions_of
from seriatim.view.changes import single_cells
from seriatim.view.parts import Conditions, orders_rows
from seriatim.view.view import View

_DIGITS = 12  # of a changed cell; later ones come from rounding the shares


@derived.reordered.supplied_by
def _reordered(result: Any, data: Any, both: bool) -> Any:
    """`data` need only have the labels that were ordered. Its other side follows its own cells."""
    if Conditions.of(result).are_distances:
        return _square_in_order(data, result.order)
    asked: Levels | Matrix | None = _as_levels(result, data)
    if isinstance(asked, Levels):
        matrix, transpose = converted(asked.table), asked.transpose
    else:
        missing = Conditions.of(result).missing or "unknown"
        matrix = presence_of(data, None if isinstance(data, Labelled) else missing)
        transpose = _is_transposed(result, matrix)
        asked = trusted_matrix(matrix._csr, matrix.row_labels, matrix.column_labels)
        asked = asked.transpose() if transpose else asked
    count, others = matrix.shape if transpose else matrix.shape[::-1]
    if count != result._order.size:
        raise InputError(f"the order has {result._order.size} labels and the data {count}")
    view = View(result, asked)
    curves = view.curves if both else count_up(others)
    rows, columns = (view.places, curves) if transpose else (curves, view.places)
    own = select(data, rows, columns)
    return submatrix(matrix, rows, columns) if own is None else own


def _square_in_order(data: Any, order: tuple[Any, ...]) -> Any:
    labels = data.labels if isinstance(data, Distances) else labels_of(data)
    points = positions_of(order, labels, "point")
    if isinstance(data, Distances):
        return data._take(points)
    if not is_condensed(data):
        return select(data, points, points)
    low, high = np.sort(points[np.array(np.triu_indices(len(points), 1))].astype(np.int64), axis=0)
    cells = low * (2 * len(points) - low - 1) // 2 + high - low - 1
    return data[cells] if isinstance(data, np.ndarray) else pick(data, cells)


def _as_levels(result: Any, data: Any) -> Levels | None:
    """`data` as the table of counts that the result speaks of, if it is one."""
    source, cells = result._source, Conditions.of(result).cells
    if levels := levels_in_rows(source):
        transpose, are_shares = levels.transpose, levels.are_shares
    elif source is None and cells in ("shares", "counts"):
        transpose, are_shares = True, cells == "shares"
    else:
        return None
    if not (isinstance(data, Table) or has_numbers(data)):
        return None
    table = data if isinstance(data, Table) else trusted_table(as_counts(filled(data).data), None)
    if isinstance(result, Estimate) and result.transpose:
        return Levels.of_column_shares(table)
    if isinstance(source, Matrix) and table.shape != source._as_table().shape:
        if table.shape == (source.shape[::-1] if result.transpose else source.shape):
            return None  # it is an array of the levels themselves
    return Levels.of(table, transpose, are_shares)


def _is_transposed(result: Any, matrix: Matrix) -> bool:
    """Whether the result orders the rows of `matrix`."""
    levels = levels_in_rows(result._source)
    if levels is None or matrix._levels is None:
        return orders_rows(result)
    if matrix._levels.transpose != levels.transpose:
        raise InputError(
            "this Matrix holds the levels of the side that was ordered; reorder the table of "
            "counts that it was built from"
        )
    return matrix._levels_are_columns


def repaired_table(view: View) -> Table:
    """A table of counts with the changes made, both sides in order, and nothing that is deleted.

    A change to a share is scaled back by the sum that its row had.
    """
    levels = view.terms.levels
    assert levels is not None
    table, changes = levels.table, single_cells(view.changes)
    given, width = table._counts, np.int64(max(table.shape[1], 1))
    down, across = view.terms.as_given(changes.curves, view.places[changes.first])
    sums = given.row_sums() if levels.are_shares else np.ones(table.shape[0])
    amounts = changes.amounts * np.where(sums > 0, sums, 1)[down]
    keys, slots = np.unique(
        np.append(cell_keys(given.pattern), down * width + across), return_inverse=True
    )
    values, changed = np.zeros(len(keys)), slots[len(given.values) :]
    values[slots[: len(given.values)]] = given.values
    # What is left of an emptied cell is rounding too.
    new = np.where(
        values[changed] + amounts > -amounts / 10 ** (_DIGITS - 1), values[changed] + amounts, 0
    )
    values[changed] = [float(f"{value:.{_DIGITS}g}") for value in new.tolist()]
    whole = table._with(
        counts_of_cells(*np.divmod(keys, width), values, *given[2:]), table._unknown
    )
    return subtable(
        whole, *view.terms.as_given(view.curves[: view.kept[0]], view.places[: view.kept[1]])
    )
