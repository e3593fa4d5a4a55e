"""Likely values for unknown cells, since the first axis and the shares would take them as zeros."""

import numpy as np

from seriatim._native.csr import Csr, count_up, inverse
from seriatim._native.memory import Floats, Integers, Ints
from seriatim.data.counts import Counts, counts_of_cells
from seriatim.estimation.axis import row_scores
from seriatim.estimation.blocks import Block
from seriatim.estimation.resamples import roots_of
from seriatim.repair.search import Search

# How far a row's neighbours reach in each round, as shares of the rows. The first needs no order.
_REACHES = 1, 1 / 4, 1 / 8, 1 / 8, 1 / 8
_MOST_UNKNOWN = 0.9  # of a row's finds, so that its sum stays finite


def likely_cells(block: Block, has_counts: bool, search: Search) -> Counts | None:
    """Each unknown cell gets its type's mean among the neighbouring rows in which that is known.

    The neighbours are those along the first axis, which is found again with each set of values.
    """
    table, unknown = block.table, block.unknown
    if unknown is None or not len(unknown.indices):
        return None
    height, rows, likely = len(block.rows), unknown.entry_rows(), None
    places, sums = count_up(height), table.row_sums()
    scales = sums if has_counts else np.ones(height)
    for reach in _REACHES:
        if likely is not None:
            scores = row_scores(roots_of(table, has_counts, likely), places, search)
            if scores is None:
                break
            places = inverse(np.argsort(scores, kind="stable"), height)
        low = np.maximum(places[rows] - int(np.ceil(reach * height)), 0)
        high = np.minimum(places[rows] + int(np.ceil(reach * height)) + 1, height)
        shares = table.values / scales[table.pattern.entry_rows()]
        found = _sums_between(table.pattern, shares, places, unknown.indices, low, high)
        lacking = _sums_between(unknown, np.ones(len(rows)), places, unknown.indices, low, high)
        means = found / np.maximum(high - low - lacking, 1)
        if has_counts:
            scales = sums / (1 - np.minimum(np.bincount(rows, means, height), _MOST_UNKNOWN))
        likely = counts_of_cells(rows, unknown.indices, means * scales[rows], *table[2:])
    return likely


def _sums_between(
    cells: Csr, values: Floats, places: Ints, types: Ints, low: Integers, high: Integers
) -> Floats:
    """For each of `types`, of its values from the place `low` up to, but not at, `high`."""
    height = np.int64(cells.height)
    keys = cells.indices * height + places[cells.entry_rows()]
    order = keys.argsort()
    keys, totals = keys[order], np.append(0, values[order].cumsum())
    sums: Floats = (
        totals[keys.searchsorted(types * height + high)]
        - totals[keys.searchsorted(types * height + low)]
    )
    return sums
