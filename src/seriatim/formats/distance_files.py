"""A table of distances from a file: text or a sheet, a NumPy array, or an R object."""

from typing import Any

import numpy as np

from seriatim._errors import InputError, brief
from seriatim._native.memory import Floats
from seriatim.data.distances import Distances, checked
from seriatim.data.labels import Labels
from seriatim.data.squares import is_condensed, same_labels, square_of
from seriatim.formats.deciding.triangles import square_in_text
from seriatim.formats.matrices.numpy_files import load_array
from seriatim.formats.registry import ALIASES
from seriatim.formats.respelling import are_respelt
from seriatim.formats.text.source import Source

_FOR_FINDS = "above", "drop", "levels", "missing", "na", "shares", "weights_column"


def distances_in(source: Source, given: str | None, similarities: bool) -> tuple[Distances, str]:
    """And the name of its format."""
    for option in _FOR_FINDS:
        if (value := source.options.get(option)) is not False and value not in (None, [], ()):
            raise InputError(f"--{option.replace('_', '-')} does not apply to distances")
    format = _format(source)
    if given is not None and ALIASES.get(name := str(given).lower(), name) != format:
        raise InputError(
            f"distances are read as a table, npy or rdata, and this is no {brief(given)}"
        )
    if format == "table" or source.frame is not None:
        values, labels = square_in_text(source, similarities)
    else:
        values, labels = _stored(source, similarities)
    _mirror_triangle(source, values, similarities)
    distances = checked(values, labels, similarities, source.doubt)
    distances._notes = (*source.notes, *distances._notes)
    return distances, format


def _format(source: Source) -> str:
    if source.frame is not None or source.stored is not None:
        return "rdata"
    is_archive = source.content.startswith(b"PK") and not source.is_workbook
    return "npy" if is_archive or source.content.startswith(b"\x93NUMPY") else "table"


def _stored(source: Source, similarities: bool) -> tuple[Floats, Labels]:
    array: Any = load_array(source) if source.stored is None else source.stored.array
    values, labels = square_of(array)
    if is_condensed(array) and similarities:
        np.fill_diagonal(values, np.nan)
    if source.stored is None:
        source.notes.append("numbered from 0")
        return values, labels
    rows, columns = source.stored[1:]
    if isinstance(rows, range) or isinstance(columns, range):  # R has named one side at most
        return values, columns if isinstance(rows, range) else rows
    return values, rows if are_respelt(rows, columns) else same_labels(rows, columns)


def _mirror_triangle(source: Source, values: Floats, similarities: bool) -> None:
    """If the other one is blank, missing or all 0. The diagonal may be blank too."""
    if np.isnan(values.diagonal()).all() and not similarities:
        np.fill_diagonal(values, 0)
    below = np.tri(len(values), k=-1, dtype=np.bool_)
    for name, square in (("lower", values), ("upper", values.T)):
        own, other = square[below], square.T[below]
        if len(other) and (
            np.isnan(other).all() or (len(other) > 1 and not other.any() and own.any())
        ):
            square.T[below] = own
            source.notes.append(f"its {name} triangle")
            return
