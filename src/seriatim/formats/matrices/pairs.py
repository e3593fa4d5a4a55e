"""A 1 a line: the row's name, then the column's. A third field of 0 makes it a 0."""

import numpy as np

from seriatim._errors import brief, counted
from seriatim._native.csr import flagged, flags
from seriatim._native.memory import Flags, Floats
from seriatim.data.arrays import cell_pattern
from seriatim.data.counts import Counts, counts_of_cells
from seriatim.data.matrix import Matrix, trusted_matrix
from seriatim.data.patterns import matrix_of_pairs
from seriatim.formats.deciding.rules import PAIRS, decided, new_plan
from seriatim.formats.text.cells import PRESENT, Kind, decimal_marks, kinds_of, values_of
from seriatim.formats.text.missing_cells import with_missing
from seriatim.formats.text.options import wants_levels
from seriatim.formats.text.source import AS_UNKNOWN, Remedy, Source, as_format
from seriatim.formats.text.tokens import Tokens


def read_matrix(source: Source) -> Matrix:
    plan = decided(new_plan(source), PAIRS)
    tokens = plan.lines
    if not tokens.height:
        raise source.error("the file holds no pairs")
    short, empty = tokens.fields.lengths() < 2, tokens.number_of("")
    if not short.any():
        short = (tokens.column(0) == empty) | (tokens.column(1) == empty)
    if short.any():
        cause = "expected a row's name and a column's"
        raise source.error(cause, tokens.line(short.argmax()), as_format("sets"))
    (row_of, rows), (column_of, columns) = (tokens.renumbered(tokens.column(k)) for k in (0, 1))
    if source.frame is not None:  # each of its two columns is numbered by itself
        (row_of, rows), (column_of, columns) = (tokens.as_they_appear(k) for k in (0, 1))
    source.limit(max(len(rows), len(columns)), "rows or columns")
    source.notes.insert(0, "a (row, column) pair a line")
    present, values, is_missing = _presence(source, tokens, plan.delimiter)
    if wants_levels(source.options) and (widest := int(tokens.widths().max())) > 3:
        source.doubt(f"of {widest} fields, the third is taken for the count")
    is_unknown = is_missing & (source.options.get("missing") == "unknown")
    if zeros := int((~present & ~is_unknown).sum()):
        source.notes.append(f"{counted(zeros, 'pair')} with the value 0 left out")
    pattern = matrix_of_pairs(row_of[present], column_of[present], len(rows), len(columns))

    def counts() -> Counts:
        if (is_unsure := np.isnan(values) & ~is_missing).any():
            cause = "the third field is not a number of a sure size"
            raise source.error(cause, tokens.line(is_unsure.argmax()))
        return counts_of_cells(row_of, column_of, np.where(is_missing, 0, values), rows, columns)

    source.missing_cells = row_of[is_missing], column_of[is_missing]
    source.counts, source.has_counts = counts, bool((present & (values > 0) & (values != 1)).any())
    return trusted_matrix(pattern, rows, columns)


def _presence(source: Source, tokens: Tokens, delimiter: str) -> tuple[Flags, Floats, Flags]:
    """Whether each pair is a 1, its value, and whether that is missing."""
    present, sizes = np.ones(tokens.height, np.bool_), np.ones(tokens.height)
    is_missing = np.zeros(tokens.height, np.bool_)
    valued = flagged(tokens.fields.lengths() > 2)
    cells, words = tokens.renumbered(tokens.fields.indices[tokens.fields.indptr[valued] + 2])
    kinds = with_missing(source, words, kinds_of(words), delimiter)
    missing, above = source.options.get("missing"), source.options.get("above")

    def line_of(is_wrong: Flags) -> int:
        return tokens.line(valued[is_wrong[cells].argmax()])

    if missing is None and Kind.MISSING in kinds:
        remedy = Remedy("--missing absent or --missing present", {"missing": "absent"})
        cause = "the third field marks a missing value"
        raise source.error(cause, line_of(kinds == Kind.MISSING), remedy, AS_UNKNOWN)
    # As in a table, an empty cell is a 0; unless the field is never a value.
    if not np.isin(kinds, (*PRESENT, Kind.ZERO, Kind.NO, Kind.MISSING)).any():
        if above is not None:
            raise source.error("--above needs a third field with a number for each pair")
        return present, sizes, is_missing
    if Kind.TEXT in kinds:
        word = brief(words[(kinds == Kind.TEXT).argmax()])
        source.object_to_format(
            f"{word} stands among the values in the third field", line_of(kinds == Kind.TEXT)
        )
    marks = decimal_marks(words, delimiter, source.is_sheet)
    values = values_of(list(words), marks)
    values[kinds == Kind.MISSING] = np.nan
    unsure = np.isnan(values) & (kinds != Kind.MISSING)
    if above is not None and (unsure.any() or above < 0):
        if above < 0:
            raise source.error("--above cannot be negative, since pairs leave their zeros out")
        raise source.error(
            f"the size of {brief(words[unsure.argmax()])} is unsure", line_of(unsure)
        )
    ones = cell_pattern(np.nan_to_num(values, nan=1)[np.newaxis], above, source.doubt)
    is_one = flags(ones.indices, len(words))
    is_one[kinds == Kind.MISSING] = missing == "present"
    if not np.isin(kinds, PRESENT).any():
        is_one[kinds == Kind.EMPTY] = values[kinds == Kind.EMPTY] = True
    present[valued], sizes[valued] = is_one[cells], values[cells]
    is_missing[valued] = (kinds == Kind.MISSING)[cells]
    return present, sizes, is_missing
