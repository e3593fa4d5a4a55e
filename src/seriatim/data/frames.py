"""pandas and Polars frames, column by column, without importing either."""

import re
import sys
from typing import Any, NoReturn

import numpy as np

from seriatim._errors import InputError, brief
from seriatim._native.csr import Csr, running_total
from seriatim._native.memory import Integers
from seriatim.data.arrays import CellRule, is_instance, is_number, raw_pattern
from seriatim.data.labels import Labels, as_labels, series_values
from seriatim.data.patterns import check_size

_FEWEST_COLUMNS = 12  # that are read faster as one array than one by one


def is_frame(data: object) -> bool:
    return is_instance(data, "pandas", "DataFrame") or is_polars(data)


def is_polars(data: object) -> bool:
    return is_instance(data, "polars", "DataFrame")


def label_columns(frame: Any) -> int:
    """Polars has no index, so a first column of text names the rows: 1 if there is one."""
    text = ("String", "Categorical", "Enum")
    return int(is_polars(frame) and frame.width > 0 and str(frame.dtypes[0]).startswith(text))


def frame_columns(frame: Any) -> list[Any]:
    """Those that hold values."""
    if is_polars(frame):
        return list(frame.get_columns()[label_columns(frame) :])
    return [column for _, column in frame.items()]


def frame_labels(frame: Any) -> tuple[Labels, Labels]:
    height, skipped = frame.shape[0], label_columns(frame)
    if is_polars(frame):
        names = frame.to_series(0).to_list() if skipped else None
    else:
        index = frame.index
        ranged = is_instance(index, "pandas", "RangeIndex")
        names = range(index.start, index.stop, index.step) if ranged else index.tolist()
    rows, headings = as_labels(names, height, "row"), list(frame.columns)[skipped:]
    return rows, as_labels(headings, len(headings), "column")


def plain_array(frame: Any) -> Any:
    """Its cells, if all are numbers of one of NumPy's types and none is missing; or else None."""
    if frame.shape[1] < _FEWEST_COLUMNS:
        return None
    skipped = label_columns(frame)
    kinds = set(frame.dtypes[skipped:] if is_polars(frame) else frame.dtypes.tolist())
    if len(kinds) != 1 or not re.fullmatch(
        r"(?i)bool(ean)?|(u?int|float)(8|16|32|64)", str(kind := kinds.pop())
    ):
        return None
    if not (is_polars(frame) or isinstance(kind, np.dtype)):
        return None
    array = (frame[:, skipped:] if skipped else frame).to_numpy()
    is_whole = array.dtype.kind in "biu" or (
        array.dtype.kind == "f" and not np.isnan(array.min(initial=0))
    )
    return array if is_whole else None


def frame_parts(frame: Any, rule: CellRule) -> tuple[Csr, Labels, Labels]:
    height, (rows, columns) = frame.shape[0], frame_labels(frame)
    if (array := plain_array(frame)) is not None:
        by_column = array.flags.f_contiguous  # as a frame keeps its cells
        pattern = raw_pattern(array.T, rule).transposed() if by_column else raw_pattern(array, rule)
        return pattern, rows, columns
    series = frame_columns(frame)
    held = [_rows_held(column, rows, rule) for column in series]
    check_size(height, len(held), sum(map(len, held)))
    indptr = running_total(np.array([len(each) for each in held], np.int32))
    indices = np.concatenate([np.zeros(0, np.int32), *held], dtype=np.int32)
    return Csr(indptr, indices, height).transposed(), rows, columns


def pairs_of_frame(frame: Any) -> Any:
    if frame.shape[1] != 2:
        raise InputError(f"a table of pairs has two columns, not {frame.shape[1]}; select them")
    if is_polars(frame):
        sides = frame.get_columns()
        is_missing = any(side.null_count() for side in sides)
    else:
        sides = [side for _, side in frame.items()]
        is_missing = any(np.asarray(side.isna()).any() for side in sides)
    if is_missing:
        raise InputError("a name is missing from the table of pairs")
    first, second = (str(side.dtype) for side in sides)
    if first == second and re.fullmatch("(?i)u?int(8|16|32|64)", first):
        return frame.to_numpy()
    # Column by column, so that neither is converted to the other's type, or to NumPy's.
    return np.column_stack(list(map(_names_in, sides)))


def _names_in(series: Any) -> Any:
    """Polars makes an object for each cell of text, so it is asked for the distinct ones only."""
    if not (is_instance(series, "polars", "Series") and str(series.dtype) == "String"):
        return _objects(series_values(series))
    names = series.unique()
    codes = series.cast(sys.modules["polars"].Enum(names)).to_physical().to_numpy()
    return _objects(names.to_list())[codes]


def _objects(values: list[Any]) -> Any:
    return np.fromiter(values, object, len(values))


def column_cells(column: Any, rule: CellRule) -> tuple[Any, Integers | None]:
    """A column's values, and their rows if its zeros are left out."""
    if is_instance(column.dtype, "pandas", "SparseDtype"):
        fill = column.dtype.fill_value
        if is_number(fill) and fill == 0 and not rule.is_one(0):
            return column.array.sp_values, column.array.sp_index.to_int_index().indices
        return np.asarray(column.array), None
    # Polars panics when asked for a type that NumPy lacks.
    if is_instance(column, "polars", "Series") and "Int128" in str(column.dtype):
        return _objects(column.to_list()), None
    return column.to_numpy(), None


def _rows_held(column: Any, rows: Labels, rule: CellRule) -> Integers:
    values, places = column_cells(column, rule)

    def refuse(place: int) -> NoReturn:
        row = rows[place if places is None else places[place]]
        is_text = isinstance(values[place], str)
        advice = "drop the column, or make it the row labels" if is_text else "make it 0 or 1"
        value = brief(str(values[place])) if is_text else f"missing or no number ({values[place]})"
        raise InputError(
            f"the cell at row {brief(row)}, column {brief(column.name)} is {value}: {advice}"
        )

    if values.ndim != 1 or values.dtype.kind not in "biufc":
        for place, cell in enumerate(values):
            if not is_number(cell) or isinstance(cell, np.timedelta64):
                refuse(place)
    if values.dtype.kind not in "biu" and (values != values).any():
        refuse(int((values != values).argmax()))
    held: Integers = rule.ones(values).nonzero()[0]
    return held if places is None else places[held]
