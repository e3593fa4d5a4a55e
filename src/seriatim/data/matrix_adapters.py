"""Read the Python objects that can stand for a matrix."""

import os
from collections.abc import Iterable, Mapping, Set
from itertools import chain, repeat
from operator import gt, itemgetter
from typing import Any, NamedTuple

import numpy as np

from seriatim._errors import InputError, brief
from seriatim._native.csr import Csr, running_total
from seriatim._native.numbering import DICTS, OTHERS, SEQUENCES, SETS, are_pairs, find_ones
from seriatim.data.arrays import CellRule, is_array, is_instance, is_number, raw_pattern
from seriatim.data.frames import frame_parts, is_frame, pairs_of_frame
from seriatim.data.labels import Labels, all_plain, hashed, kept_apart, listed, plain
from seriatim.data.networkx_views import is_networkx, shown_pairs
from seriatim.data.numbered import Numbered, Rows, keeping_size
from seriatim.data.patterns import clean_matrix, matrix_of_pairs

_ROWS_OR_SETS = (
    "If the lists are rows of values, pass numpy.array(rows), in which any non-zero is a 1. "
    "If they are sets of columns, pass [set(row) for row in rows] or Matrix.from_sets(rows)"
)


class MatrixParts(NamedTuple):
    pattern: Csr
    rows: Labels
    columns: Labels


@keeping_size
def matrix_parts(data: Any, rule: CellRule) -> MatrixParts:
    if is_array(data):
        return _unlabelled(clean_matrix(raw_pattern(data, rule)))
    if is_instance(data, "pandas", "Series"):
        data = dict(zip(kept_apart(data.index.tolist()), data, strict=True))
    if is_frame(data):
        return MatrixParts(*frame_parts(data, rule))
    if isinstance(data, str | bytes | os.PathLike):
        raise InputError(f"{brief(data)} is not a matrix; to read a file, use read_matrix(path)")
    if is_networkx(data) or not isinstance(data, Iterable):
        raise InputError(
            f"a {type(data).__name__} is not a matrix: pass an array, a data frame, lists of 0 "
            "and 1, sets of columns, or a mapping from row name to columns"
        )
    if isinstance(data, Mapping):
        if data and all(map(are_cells, data.values())):
            raise InputError(
                "the mapping's rows look like 0/1 values, not column labels. If they are values, "
                "pass Matrix(list(data.values()), row_labels=data); if not, Matrix.from_sets(data)"
            )
        return parts_of_sets(data, None, rule)
    rows = Rows(list(data) if type(data) is list else listed(data, "a matrix"))
    if rows.kinds == SETS or all(isinstance(row, Set) for row in rows.rows):
        return _parts_of_rows(rows, range(len(rows.rows)), None, rule)
    return _parts_of_lists(rows, rule)


@keeping_size
def parts_of_sets(
    data: Any, columns: Iterable[Any] | None, rule: CellRule | None = None
) -> MatrixParts:
    """Rows given as collections of column labels, alone or under their names."""
    rule = rule or CellRule()
    if is_networkx(data):
        data = shown_pairs(data, "a collection of sets")
    if isinstance(data, Mapping):
        return _parts_of_rows(Rows(list(data.values())), tuple(all_plain(data)), columns, rule)
    rows = Rows(listed(data, "the rows"))
    return _parts_of_rows(rows, range(len(rows.rows)), columns, rule)


def _parts_of_rows(
    given: Rows, names: Labels, columns: Iterable[Any] | None, rule: CellRule
) -> MatrixParts:
    rows, has_sets = given, bool(given.kinds & SETS)
    if (
        given.kinds == OTHERS
        or rule.above is not None
        or (given.kinds & DICTS and not are_positive(given.values()))
    ):
        rows = Rows(
            [
                list(row_members(row, name, rule))
                for row, name in zip(given.rows, names, strict=True)
            ]
        )
        has_sets = any(isinstance(row, set | frozenset) for row in given.rows)
    if rule.is_one(0):
        rule.check_sparse(len(set(map(frozenset, given.rows))) > 1)
    if columns is not None:
        labels = tuple(hashed(listed(columns, "columns")))
        numbered = Numbered.among(labels, rows.rows, rows.total, "columns")
    else:
        numbered = Numbered.of(rows.rows, rows.total)
        numbered = numbered.sorted() if has_sets else numbered
    return MatrixParts(clean_matrix(rows.pattern(numbered), in_place=True), names, numbered.labels)


def are_positive(cells: Iterable[Any]) -> bool:
    """Whether they are all plain numbers above 0, so that each is a 1."""
    cells = list(cells)
    return set(map(type, cells)) <= {int, float, bool} and all(map(gt, cells, repeat(0)))


@keeping_size
def parts_of_pairs(pairs: Any) -> MatrixParts:
    if is_networkx(pairs):
        pairs = shown_pairs(pairs, "a collection of pairs; pass graph.edges")
    elif is_frame(pairs):
        pairs = pairs_of_frame(pairs)
    elif isinstance(pairs, np.ndarray) and pairs.ndim == 2:
        pairs = whole_pairs(pairs, "pair")
    if isinstance(pairs, np.ndarray) and pairs.shape[1:] == (2,) and pairs.dtype.kind in "iuO":
        sides: Any = pairs.T.tolist()
    else:
        pairs = checked_pairs(pairs, "pair")
        sides = (map(itemgetter(side), pairs) for side in (0, 1))
    (rows, row_of, _), (columns, column_of, _) = (
        Numbered.of((side,), len(pairs)) for side in sides
    )
    return MatrixParts(matrix_of_pairs(row_of, column_of, len(rows), len(columns)), rows, columns)


def whole_pairs(pairs: Any, what: str) -> Any:
    """A plain array of the same pairs, of which no member may be missing."""
    mask, pairs = getattr(pairs, "mask", False), np.asarray(pairs)
    if np.any(mask):
        raise InputError(f"{what} {np.argwhere(mask)[0][0]} has a masked member, so it is missing")
    if pairs.dtype.kind in "mM" and np.isnat(pairs).any():
        raise InputError(f"{what} {np.argwhere(np.isnat(pairs))[0][0]} has NaT for a member")
    return pairs


def checked_pairs(given: Any, what: str, advice: str = "") -> list[Any]:
    """A new list, of tuples or lists of two."""
    pairs = list(given) if type(given) is list else listed(given, f"the {what}s")
    if not are_pairs(pairs):
        for place, pair in enumerate(pairs):
            if type(pair) is not tuple:
                pairs[place] = listed(pair, f"{what} {place}")
            if len(pairs[place]) != 2:
                raise InputError(
                    f"{what} {place} is {brief(plain(pair))}, which is not a pair{advice}"
                )
    return pairs


def are_cells(row: Any) -> bool:
    """Three zeros and ones repeat a label, and truth values are unlikely labels."""
    if not (isinstance(row, list | tuple | np.ndarray) or is_instance(row, "pandas", "Series")):
        return False
    if getattr(row, "ndim", 1) != 1 or not all(is_number(cell) and cell in (0, 1) for cell in row):
        return False
    return len(row) > 2 or any(isinstance(cell, bool | np.bool_) for cell in row)


def row_members(row: Any, name: Any, rule: CellRule | None = None) -> Set[Any] | list[Any]:
    """The labels in a collection, or those whose count in a mapping is a 1."""
    rule = rule or CellRule()
    if isinstance(row, Set):
        rule.check_no_cells("a set of columns")
        return row
    if not isinstance(row, Mapping):
        rule.check_no_cells("a list of columns")
        return listed(row, f"the columns of row {brief(name)}")
    for column, value in row.items():
        if not is_number(value) or value != value:
            raise InputError(
                f"the cell at row {brief(name)}, column {brief(column)} is {brief(value)}: "
                "make it 0 if absent or 1 if present"
            )
    return [column for column, value in row.items() if rule.is_one(value)]


def _parts_of_lists(lists: Rows, rule: CellRule) -> MatrixParts:
    if lists.kinds == SEQUENCES and rule.above is None and (pattern := _of_plain_bits(lists)):
        return _unlabelled(pattern)
    columns: list[list[int]] = []
    width = 0
    for place, given in enumerate(lists.rows):
        if isinstance(given, Set | Mapping):
            raise InputError(f"row {place} is a {type(given).__name__}, but not all rows are sets")
        row = given if type(given) is list else listed(given, f"row {place}")
        if place and len(row) != width:
            raise InputError(
                f"row {place} has {len(row)} entries and row 0 has {width}. {_ROWS_OR_SETS}"
            )
        width = len(row)
        if rule.above is not None:
            columns.append(list(row_members(dict(enumerate(row)), place, rule)))
            continue
        for column, cell in enumerate(row):
            if not ((type(cell) is int or is_number(cell)) and cell in (0, 1)):
                raise InputError(
                    f"row {place}, column {column} is {brief(cell)}, not 0 or 1. {_ROWS_OR_SETS}"
                )
        columns.append([column for column, cell in enumerate(row) if cell])
    indptr = running_total(np.fromiter(map(len, columns), np.int32, len(columns)))
    return _unlabelled(Csr(indptr, np.fromiter(chain.from_iterable(columns), np.int32), width))


def _of_plain_bits(lists: Rows) -> Csr | None:
    """None if the rows differ in length, or hold anything but Python's own 0 and 1."""
    # Only the pages that get a 1 are ever touched.
    width, columns = len(lists.rows[0]), np.empty(lists.total + 1, np.int32)
    if not find_ones(lists.rows, width, lists.starts.data, columns.data):
        return None
    return Csr(lists.starts, columns[: lists.starts[-1]].copy(), width)


def _unlabelled(pattern: Csr) -> MatrixParts:
    return MatrixParts(pattern, range(pattern.height), range(pattern.width))
