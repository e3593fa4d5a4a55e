"""What an order of a table of counts costs, from its cells and without building any level."""

from typing import NamedTuple

import numpy as np

from seriatim._native.csr import Csr, inverse, sort_by
from seriatim._native.memory import Floats, Integers, Ints
from seriatim.data.counts import Counts
from seriatim.data.labels import Selection
from seriatim.data.levels import LevelList, Levels
from seriatim.data.matrix import Matrix, matrix_of_listed


class Changes(NamedTuple):
    """Run i adds `amounts[i]` to each cell of `curves[i]`, from place `first[i]` to `last[i]`."""

    curves: Ints
    first: Ints
    last: Ints
    amounts: Floats

    def take(self, runs: Integers) -> "Changes":
        return Changes(self.curves[runs], self.first[runs], self.last[runs], self.amounts[runs])

    def totals(self) -> Floats:
        return self.amounts * (self.last - self.first + 1)


def additions(cells: Counts, unknown: Csr | None, order: Integers) -> Changes:
    """The least to add to the known cells, so that each row rises and then falls along `order`.

    A cell must reach the lower of two numbers: the highest up to it, and the highest from it on.
    That is also enough, since the first never falls along the row and the second never rises. It
    is the cost of the levels, since the cell is a gap in just those between its value and that one.
    """
    pattern, values = cells.pattern, cells.values
    curves, columns = pattern.entry_rows(), pattern.indices
    if unknown is not None:  # each is listed as a 0, to which nothing is added
        curves, columns = (
            np.append(curves, unknown.entry_rows()),
            np.append(columns, unknown.indices),
        )
        values = np.append(values, np.zeros(len(unknown.indices)))
    places = inverse(order, pattern.width)[columns]
    along = sort_by(places, pattern.width)
    along = along[sort_by(curves[along], pattern.height)]
    curves, places, values = curves[along], places[along], values[along]
    up_to = _running_maximum(curves, values)
    from_on = _running_maximum(-curves[::-1], values[::-1])[::-1]
    lacking = np.minimum(up_to, from_on) - values
    dips = ((lacking > 0) & (values > 0)).nonzero()[0]
    # The zeros between two listed cells of a row all need the same.
    between = np.minimum(up_to[:-1], from_on[1:])
    zeros = ((np.diff(curves) == 0) & (np.diff(places) > 1) & (between > 0)).nonzero()[0]
    return Changes(
        np.append(curves[dips], curves[zeros]),
        np.append(places[dips], places[zeros] + 1),
        np.append(places[dips], places[zeros + 1] - 1),
        np.append(lacking[dips], between[zeros]),
    )


def _running_maximum(groups: Ints, values: Floats) -> Floats:
    """Within each of the rising `groups`. NumPy compares complex numbers by the real part first."""
    pairs = np.empty(len(values), np.complex128)
    pairs.real, pairs.imag = groups, values
    return np.maximum.accumulate(pairs).imag


def named_levels(levels: Levels, names: Selection) -> Matrix:
    """A row for each of `names` that is the label of a level: a curve, and one of its values."""
    wanted = {name for name in names.names() if isinstance(name, tuple) and len(name) == 2}
    named = {curve for curve, _ in wanted}
    curves = np.array([at for at, curve in enumerate(levels.curves) if curve in named], np.int32)
    unknown = levels.unknown_by_curve()
    listed = LevelList.of(levels.by_curve().take(curves), unknown and unknown.take(curves))
    chosen = [at for at, label in enumerate(listed.labels()) if label in wanted]
    return matrix_of_listed(listed.take(np.array(chosen, np.int32)))
