"""What `seriate` and `estimate_order` ask of a table: to order its rows, by counts or presence."""

from typing import Any

import numpy as np

from seriatim._errors import InputError, warn
from seriatim.data.counts import has_numbers
from seriatim.data.distances import Distances
from seriatim.data.labelled import Labelled
from seriatim.data.levels import Levels
from seriatim.data.matrix import Matrix, converted, levels_in_rows, presence_of
from seriatim.data.missing import Missing, check_missing, filled
from seriatim.data.table import Table, as_table


def question(table: Any, presence: bool, missing: Missing | None) -> Matrix | Levels:
    """`seriated`, with advice for the caller who is about to ask it."""
    if isinstance(table, Matrix) and table._dropped_counts and not presence:
        warn(
            "read_matrix keeps only whether a cell is non-zero, so this ignores the file's counts; "
            "read it with read_table to use them, or pass presence=True"
        )
    if isinstance(table, Distances):
        raise InputError(
            "seriate takes counts; to order distances, use estimate_order or check_robinson"
        )
    try:
        asked = seriated(table, "presence" if presence else None, missing)
    except InputError as error:
        # The usual advice for a missing cell, to make it 0 or 1, does not suit a table of counts.
        if missing is None and len(filled(table).rows):
            remedy = 'for cells that are missing, pass missing="unknown" or missing="absent"'
            raise InputError(f"{error}; {remedy}") from None
        raise
    if isinstance(asked, Levels) and (advice := asked.table._counts.advice_if_symmetric()):
        warn(f"read as counts, but {advice}")
    return asked


def seriated(data: Any, cells: str | None, missing: Missing | None) -> Matrix | Levels:
    """The question, whose `column_labels` are the table's rows.

    `cells` is "presence", "shares" or "counts". None is shares, unless every number is 0 or 1. A
    Matrix has settled that already, but can always be used by presence.
    """
    check_missing(missing)
    if isinstance(data, Levels):  # from the command, whose flags have settled it too
        return data
    if isinstance(data, Matrix) and data._levels is not None:
        if cells != "presence":
            return _of_levels(data, data._levels)
        data = data._levels.table
    has_counts = isinstance(data, Table) or (not isinstance(data, Labelled) and has_numbers(data))
    if cells == "presence" or not has_counts:
        return presence_of(data, missing).transpose()
    table = as_table(data, missing)
    # Only the command takes shares of 0 and 1, and it has a Table.
    if table._counts.are_ones and (cells is None or table is not data):
        return converted(table).transpose()
    return Levels.of(table, True, cells != "counts")


def estimated(asked: Matrix | Levels, transpose: bool) -> Matrix | Levels:
    """What `estimate_order` makes of that question. Its shares are those of what it orders."""
    if (levels := levels_in_rows(asked)) is None:
        assert isinstance(asked, Matrix)
        return asked.transpose() if transpose else asked
    if not transpose:
        return (
            asked if asked is levels and levels.are_shares else Levels.of(levels.table, True, True)
        )
    return Levels.of_column_shares(levels.table)


def missing_taken(data: Any, missing: Missing | None) -> Missing | None:
    """What a result must record to convert the same data again. Unknown cells it counts."""
    taken = missing or getattr(data.table if isinstance(data, Levels) else data, "_missing", None)
    return None if taken == "unknown" else taken


def cells_used(asked: Matrix | Levels) -> str:
    """What a certificate calls that choice."""
    if (levels := levels_in_rows(asked)) is None:
        return "presence"
    return "shares" if levels.are_shares else "counts"


def _of_levels(matrix: Matrix, levels: Levels) -> Matrix | Levels:
    """A matrix whose levels were given weights of their own stays a matrix."""
    if levels.transpose:
        matrix = matrix.transpose() if matrix._levels_are_columns else matrix
        if matrix._weights is None or not np.array_equal(matrix._weights, levels.listed().steps):
            return matrix
    return levels._replace(transpose=True, weights=None)
