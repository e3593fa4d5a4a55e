"""From the numbers that a reader found to their levels, and to the cells that are unknown."""

import numpy as np

from seriatim._errors import InputError, counted
from seriatim._native.csr import cell_keys, from_keys
from seriatim.data.counts import Counts
from seriatim.data.levels import Levels
from seriatim.data.matrix import Matrix, matrix_of_levels
from seriatim.data.table import Table, trusted_table
from seriatim.formats.text.options import ReadOptions, wants_levels
from seriatim.formats.text.source import Source


def check_level_options(kind: str, options: ReadOptions) -> None:
    asked = [name for name in ("levels", "shares") if options.get(name)]
    if kind == "graph" and (asked or options.get("weights_column") is not None):
        raise InputError(f"--{[*asked, 'weights-column'][0]} is for matrices, not for graphs")
    if kind == "graph" and options.get("missing") == "unknown":
        raise InputError("--missing unknown is for a repair of a matrix, and not for graphs")
    if asked and options.get("above") is not None:
        raise InputError(f"--{asked[0]} keeps the numbers and --above drops them; pass only one")
    if asked and options.get("missing") == "present":
        raise InputError(f"--{asked[0]} needs a number, which --missing present does not give")


def counts_read(source: Source, table: Table) -> Counts:
    """The file's own numbers, where `table` may hold only 0 and 1."""
    counts = table._counts
    return counts if source.counts is None else Counts(*source.counts()[:2], *counts[2:])


def keep_unknown(source: Source, matrix: Matrix) -> None:
    """If that is asked for. A cell that the file also gives as a 1 is known."""
    if source.options.get("missing") == "unknown" and source.missing_cells is not None:
        down, across = source.missing_cells
        keys = np.setdiff1d(
            down.astype(np.int64) * matrix.shape[1] + across, cell_keys(matrix._csr)
        )
        matrix._unknown = from_keys(keys, *matrix.shape) if len(keys) else None


def with_counts(source: Source, matrix: Matrix) -> Table:
    """Its numbers; or 0 and 1, if a flag has said which cells are present."""
    options = source.options
    if source.is_ranking:
        raise source.error(
            "rankings are no table of counts, and order their alternatives: use repair c1p"
        )
    is_decided = options.get("above") is not None or options.get("missing") == "present"
    if wants_levels(options) or (source.has_counts and not is_decided):
        return _table(source, matrix)
    _note_dropped_counts(source, matrix)
    table = matrix._as_table()
    table._missing = options.get("missing")
    return table


def with_levels(source: Source, matrix: Matrix, transpose: bool) -> Matrix:
    """The levels, if they are asked for: as columns, if they are those of the columns."""
    as_shares = bool(source.options.get("shares"))
    if source.is_ranking and (transpose or as_shares):
        flag = "--transpose" if transpose else "--shares"
        raise source.error(
            f"{flag} does not apply to rankings, which order their alternatives: use repair c1p"
        )
    if not (wants_levels(source.options) or source.is_ranking):
        _note_dropped_counts(source, matrix)
        return matrix
    levels = Levels.of(_table(source, matrix), transpose, as_shares)
    expanded = matrix_of_levels(levels, matrix._weights)
    if as_shares:
        source.notes.append("each row scaled to sum to 1")
    side = "columns" if transpose else "rows"
    source.notes.append(f"{counted(expanded.shape[0], 'level')} in its {side}")
    return expanded.transpose() if transpose else expanded


def _table(source: Source, matrix: Matrix) -> Table:
    if source.counts is None:
        raise source.error("this format holds no counts to take the levels of")
    counts = counts_read(source, matrix._as_table())
    counts.check_range()
    return trusted_table(counts, matrix._unknown, source.options.get("missing"))


def _note_dropped_counts(source: Source, matrix: Matrix) -> None:
    if source.has_counts and source.options.get("above") is None:
        source.notes.append("any non-zero number counts as a 1, --levels would use the counts")
        matrix._dropped_counts = source.options.get("missing") != "present"
