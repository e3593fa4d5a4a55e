"""R's .rda, .RData and .rds: a matrix, a table, one of the Matrix package's, or a data frame."""

import re
from typing import Any, NamedTuple

import numpy as np

from seriatim._errors import brief
from seriatim._optional import require
from seriatim.data.graph import Graph
from seriatim.data.labels import Labels
from seriatim.data.matrix import Matrix
from seriatim.formats.building import distinct_labels, graph_of_matrix
from seriatim.formats.deciding.suspects import doubt_named_measures
from seriatim.formats.deciding.totals import doubt_totals
from seriatim.formats.matrices.r_frames import frame_of, frame_of_columns
from seriatim.formats.matrices.r_objects import RValue, named_objects
from seriatim.formats.matrices.stored_numbers import matrix_of_numbers, with_nan_for_missing
from seriatim.formats.text.source import Source

_FAULT = "not a readable R file"
# Doubles, truth values or a pattern; general, symmetric or triangular; and how it is stored.
_MATRIX_CLASS = re.compile(r"[dln](?:([gst])([CRT])|(g)(e))Matrix")


class _Cells(NamedTuple):
    array: Any
    rows: Labels
    columns: Labels


def open_r_file(source: Source) -> None:
    """Leave the chosen object in `source.frame` if it has columns of text, or else in `stored`."""
    source.text = b""
    is_binary = re.match(rb"(RDX.\n)?X", source.content) is not None
    advice = "; if R can load it, save the table alone with saveRDS" * (not is_binary)
    with source.blaming(_FAULT + advice):
        objects = named_objects(source)
    with source.blaming(_FAULT):
        names = [
            name
            for name, value in objects.items()
            if _is_table(value) or (source.kind == "distances" and _is_dist(value))
        ]
        if not names:
            raise source.error("the file holds no matrix, two-way table or data frame")
        if name := source.choose(names, "objects"):
            source.notes.append(f"object {brief(name)}")
        if (value := objects[name]).type == "VEC":
            source.frame = frame_of(source, value)
        elif _is_dist(value):
            size = int(value.attributes["Size"].numbers()[0])
            labels = _labels(source, value.attributes.get("Labels"), size, "point")
            source.stored = _Cells(value.numbers(), labels, labels)
            if 2 * len(source.stored.array) != size * (size - 1):
                raise source.error(f"{_FAULT}: the distances are not those of {size} points")
        elif value.is_text:
            texts, rows, columns = _cells(source, value)
            row_names = None if isinstance(rows, range) else list(rows)
            headings = list(map(str, columns))
            source.frame = frame_of_columns(headings, texts.T.tolist(), row_names, len(rows))
        else:
            source.stored = _cells(source, value)
    if source.frame is not None and source.frame.cells.shape[1] <= source.frame.has_row_names:
        raise source.error("the data frame has no column")


def read_matrix(source: Source) -> Matrix:
    if source.stored is None:
        raise source.error("not an R file, as save() or saveRDS() writes one")
    array, rows, columns = source.stored
    if dropped := source.options.get("drop"):
        source.check_columns(dropped, set(map(str, columns)))
        kept = [place for place, label in enumerate(columns) if str(label) not in dropped]
        array, columns = array[:, kept], tuple(columns[place] for place in kept)
    if isinstance(array, np.ndarray) and array.dtype != np.bool_:
        doubt_totals(source, known := with_nan_for_missing(source, array), rows, columns)
        doubt_named_measures(source, known, rows, columns)
    return matrix_of_numbers(source, array, rows, columns)


def read_graph(source: Source) -> Graph:
    return graph_of_matrix(source, read_matrix(source))


def _is_table(value: RValue) -> bool:
    if value.type == "S4":
        return any(map(_MATRIX_CLASS.fullmatch, value.texts("class")[:1]))
    if value.type == "VEC":
        return "data.frame" in value.texts("class")
    if not (value.is_numeric or value.is_text):
        return False
    return "dim" in value.attributes and len(value.attributes["dim"].numbers()) == 2


def _is_dist(value: RValue) -> bool:
    """R's own class for distances holds what SciPy calls the condensed vector."""
    return value.is_numeric and "dist" in value.texts("class") and "dim" not in value.attributes


def _cells(source: Source, value: RValue) -> _Cells:
    has_slots = value.type == "S4"
    height, width = (
        source.limit(int(size), "rows or columns")
        for size in value.attributes["Dim" if has_slots else "dim"].numbers()
    )
    if min(height, width) < 0:
        raise source.error(f"{_FAULT}: a matrix is {height} x {width}")
    margins = value.attributes.get("Dimnames" if has_slots else "dimnames")
    sides = margins.items() if margins and margins.type == "VEC" else [None, None]
    rows, columns = (
        _labels(source, side, count, what)
        for side, count, what in zip(sides, (height, width), ("row", "column"), strict=True)
    )
    if has_slots:
        return _Cells(_from_slots(value, (height, width)), rows, columns)
    cells = np.array(value.strings(), object) if value.is_text else value.numbers()
    return _Cells(cells.reshape((height, width), order="F"), rows, columns)


def _labels(source: Source, side: RValue | None, count: int, what: str) -> Labels:
    if side is None or side.type != "STR":
        source.notes.append(f"{what}s numbered from 1")
        return range(1, count + 1)
    names = ["NA" if name is None else name for name in side.strings()]
    if len(names) != count:
        raise source.error(f"{_FAULT}: {count} {what}s have {len(names)} names")
    return distinct_labels(source, names, count, what)


def _from_slots(value: RValue, shape: tuple[int, int]) -> Any:
    match = _MATRIX_CLASS.fullmatch(value.texts("class")[0])
    assert match is not None
    form, storage = filter(None, match.groups())
    slots = {name: value.attributes[name].numbers() for name in "ijpx" if name in value.attributes}
    if storage == "e":
        return slots["x"].reshape(shape, order="F")
    places = slots["j" if storage == "R" else "i"]
    cells, sparse = slots.get("x", np.ones(len(places), np.bool_)), require("scipy.sparse")
    if storage == "T":
        array = sparse.coo_array((cells, (places, slots["j"])), shape=shape).tocsc()
    else:
        kind = sparse.csr_array if storage == "R" else sparse.csc_array
        (array := kind((cells, places, slots["p"]), shape=shape)).check_format(full_check=True)
    if form == "s":  # only one triangle is stored
        return array + sparse.triu(array, 1).T + sparse.tril(array, -1).T
    if value.texts("diag") == ["U"]:  # the diagonal is ones, and is not stored
        return array + sparse.eye_array(shape[0], dtype=array.dtype)
    return array
