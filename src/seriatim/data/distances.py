"""The validated form of a table of distances, or of similarities."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import Any, NoReturn, TypeAlias

import numpy as np
from numpy.typing import NDArray

from seriatim._errors import InputError, brief, counted, warn
from seriatim._native.memory import Flags, Floats, Integers
from seriatim._optional import require
from seriatim.data.counts import ROUNDING
from seriatim.data.labels import Labels, as_labels, pick
from seriatim.data.protocols import Frame
from seriatim.data.squares import is_condensed, square_of
from seriatim.data.table import Table
from seriatim.data.weights import MAX_WEIGHT

_BAND = 128  # rows that are compared with their columns at a time, so that both stay in the cache


class Distances:
    """An immutable, labelled, symmetric table of the distances between up to 10,000 points.

    They need not obey the triangle inequality. A millionth of the greatest number is taken for
    rounding: two cells that differ by less get their mean, and so small a diagonal is 0.

    Parameters
    ----------
    data : array or data frame or lists
        The whole square; or SciPy's condensed vector, as `pdist` gives it.
    labels : iterable, optional
        Names, in order, in place of those in `data`.

    Raises
    ------
    InputError
        If the table is not square and symmetric, a cell is NaN or negative, the diagonal is not 0,
        or the two sides have different labels. The message names the cell.

    Examples
    --------
    >>> Distances([3, 1, 2], labels=["a", "b", "c"])
    <Distances: 3 points>
    """

    # The lesser of two `_values` is the nearer pair, and the diagonal has the least. Similarities
    # are negated, which is exact, and their own diagonal is kept apart.
    __slots__ = ("_diagonal", "_labels", "_notes", "_values")
    _diagonal: Floats | None
    _labels: Labels
    _notes: tuple[str, ...]
    _values: Floats

    def __init__(self, data: DistancesLike, *, labels: Iterable[Any] | None = None) -> None:
        source = as_distances(data, labels=labels)
        for slot in Distances.__slots__:
            setattr(self, slot, getattr(source, slot))

    @staticmethod
    def from_similarities(data: DistancesLike, *, labels: Iterable[Any] | None = None) -> Distances:
        """Take numbers that are greater for nearer points, such as correlations.

        Parameters
        ----------
        data : array or data frame or lists
            As for `Distances`, but the numbers may be negative, and the diagonal plays no part.
        labels : iterable, optional
            Names, in order, in place of those in `data`.

        Returns
        -------
        Distances
            Each is the greatest number less the similarity, so 1 - r for correlations. Text,
            pictures and certificates still speak of the similarities.
        """
        return as_distances(data, True, labels)

    @property
    def labels(self) -> Labels:
        """The names of the points, in order."""
        return self._labels

    @property
    def are_similarities(self) -> bool:
        """Whether it was made from similarities."""
        return self._diagonal is not None

    @property
    def notes(self) -> tuple[str, ...]:
        """How the file was read, if this came from one, and any doubts about the data."""
        return self._notes

    def to_numpy(self) -> NDArray[np.float64]:
        """Convert to a square array.

        Returns
        -------
        numpy.ndarray
            The distances, without the labels.
        """
        distances: Floats = self._values - self._values.diagonal()[:1]
        return distances

    def to_pandas(self) -> Any:
        """Convert to a pandas frame.

        Returns
        -------
        pandas.DataFrame
            The distances, with the labels on both sides.
        """
        return require("pandas").DataFrame(self.to_numpy(), list(self._labels), list(self._labels))

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> NDArray[Any]:
        if copy is False:
            raise ValueError("the distances are immutable, so an array is always a copy")
        return np.asarray(self.to_numpy(), dtype)

    def __repr__(self) -> str:
        return f"<Distances: {describe_distances(self)}>"

    def _given(self, points: Integers) -> Floats:
        """The user's own numbers among these points."""
        numbers: Floats = self._values[np.ix_(points, points)]
        if self._diagonal is not None:
            np.subtract(0, numbers, out=numbers)
            np.fill_diagonal(numbers, self._diagonal[points])
        return numbers

    def _take(self, points: Integers) -> Distances:
        diagonal = None if self._diagonal is None else self._diagonal[points]
        labels = tuple(pick(self._labels, points))
        return _trusted(self._values[np.ix_(points, points)], labels, diagonal, self._notes)


DistancesLike: TypeAlias = Distances | Table | NDArray[Any] | Frame | Iterable[Any]


def describe_distances(distances: Distances) -> str:
    points = counted(len(distances.labels), "point")
    return f"{points}, by their similarities" if distances.are_similarities else points


def as_distances(
    data: Any, similarities: bool = False, labels: Iterable[Any] | None = None
) -> Distances:
    """A Distances has settled whether it holds similarities."""
    if isinstance(data, Distances):
        if similarities and not data.are_similarities:
            raise InputError("this Distances holds distances, and not similarities")
        names = data._labels if labels is None else as_labels(labels, len(data._labels), "point")
        return _trusted(data._values, names, data._diagonal, data._notes)
    values, names = square_of(data)
    if similarities and is_condensed(data):  # which has no diagonal
        np.fill_diagonal(values, np.nan)
    return checked(
        values, names if labels is None else as_labels(labels, len(values), "point"), similarities
    )


def checked(
    values: Floats, labels: Labels, similarities: bool, doubt: Callable[[str], object] | None = None
) -> Distances:
    """`values` is a square of our own, which is changed in place. `doubt` takes any warning."""

    def refuse(is_wrong: Flags, cause: str) -> NoReturn:
        row, column = divmod(int(is_wrong.argmax()), len(values))
        raise InputError(f"{_cell(labels, row, column)} is {values[row, column]:g}; {cause}")

    diagonal = values.diagonal().copy()
    if similarities:
        np.fill_diagonal(values, 0)
    least, most = values.min(initial=0), values.max(initial=0)
    if not -MAX_WEIGHT <= least <= most <= MAX_WEIGHT:  # also if either is NaN
        refuse(
            ~(np.abs(values) <= MAX_WEIGHT), f"each pair needs a number, of at most {MAX_WEIGHT:g}"
        )
    slack = ROUNDING * max(most, -least)
    if not similarities:
        advice = "for correlations and the like, use Distances.from_similarities or --similarities"
        if (np.abs(diagonal) > slack).any():
            refuse(
                np.diag(np.abs(diagonal) > slack), f"a point's distance to itself is 0; {advice}"
            )
        if least < -slack:
            refuse(values < -slack, f"a distance is never negative; {advice}")
    notes: tuple[str, ...] = (
        ("cells that differ only by rounding take their mean",)
        if _symmetrise(values, labels, slack)
        else ()
    )
    if similarities:
        np.fill_diagonal(values, np.inf)
        if len(values) > 2 and not diagonal.any() and values.min() > 0:
            text = "these similarities are positive and their diagonal is 0, as distances would be"
            (doubt or warn)(text)
            notes += () if doubt else (text,)
        return _of_similarities(values, labels, diagonal, notes)
    np.fill_diagonal(values, 0)
    return _trusted(np.maximum(values, 0, out=values) if least < 0 else values, labels, None, notes)


def _of_similarities(
    values: Floats, labels: Labels, diagonal: Floats, notes: tuple[str, ...]
) -> Distances:
    np.subtract(0, values, out=values)
    is_given = np.abs(diagonal) <= MAX_WEIGHT
    np.fill_diagonal(values, np.where(is_given, -diagonal, np.inf))
    least = float(values.min(initial=np.inf))
    least = least if least < np.inf else 0
    np.fill_diagonal(values, least)
    return _trusted(values, labels, np.where(is_given, diagonal, 0 - least), notes)


def _symmetrise(values: Floats, labels: Labels, slack: float) -> bool:
    """Whether any cell had to change."""
    has_changed = False
    for top in range(0, len(values), _BAND):
        rows, columns = values[top : top + _BAND, top:], values[top:, top : top + _BAND].T
        if np.array_equal(rows, columns):
            continue
        if (is_wrong := np.abs(rows - columns) > slack).any():
            row, column = (top + np.argwhere(is_wrong)[0]).tolist()
            raise InputError(
                f"{_cell(labels, row, column)} is {values[row, column]:.10g}, but the other way "
                f"round it is {values[column, row]:.10g}; the table must be symmetric"
            )
        rows[:] = columns[:] = (rows + columns) / 2
        has_changed = True
    return has_changed


def _cell(labels: Labels, row: int, column: int) -> str:
    return f"the cell at row {brief(labels[row])}, column {brief(labels[column])}"


def _trusted(
    values: Floats, labels: Labels, diagonal: Floats | None, notes: tuple[str, ...]
) -> Distances:
    distances = object.__new__(Distances)
    distances._values, distances._labels = values, labels
    distances._diagonal, distances._notes = diagonal, notes
    return distances
