"""The first axis again, on tables that could as well have been found."""

import numpy as np

from seriatim._native.csr import count_up
from seriatim._native.memory import Floats, Integers
from seriatim.data.counts import Counts, counts_of_cells
from seriatim.estimation.axis import cells_of, row_scores
from seriatim.repair.search import ENTRY, Search
from seriatim.repair.spectral.multilevel import nearby_places


def roots_of(table: Counts, has_counts: bool, likely: Counts | None = None) -> Counts:
    """The square roots of the shares, so that a few common types do not decide the order.

    `likely` has values for the unknown cells.
    """
    if likely is not None:
        table = _added(table, likely.pattern.entry_rows(), likely.pattern.indices, likely.values)
    if not has_counts:
        return table
    return table._replace(
        values=np.sqrt(table.values / table.row_sums()[table.pattern.entry_rows()])
    )


def resampled_order(
    table: Counts,
    has_counts: bool,
    likely: Counts | None,
    places: Integers,
    by_axis: bool,
    search: Search,
) -> Integers:
    """Each type gets a random weight. If the cells are numbers of finds, those vary too.

    Without `by_axis`, or if the axis is slow, the rows are only moved locally from their `places`.
    """
    rng = search.rng
    if has_counts and not (table.values % 1).any():
        table = _found_again(table, rng)
    roots = roots_of(table, has_counts, likely)
    weights = rng.exponential(size=roots.pattern.width)
    roots = roots._replace(values=roots.values * weights[roots.pattern.indices])
    search.tick(3 * ENTRY * len(roots.values))
    scores: Floats | None = row_scores(roots, places, search) if by_axis else None
    if scores is None:
        scores = nearby_places(cells_of(roots.transposed()), places.astype(np.float64), search)
    return np.lexsort((rng.random(len(scores)), scores))


def _found_again(table: Counts, rng: np.random.Generator) -> Counts:
    """Each count varies as it would by chance, and each row gets one more find of any type.

    That find moves a row of few finds far, and a rich one hardly at all.
    """
    pattern, rows = table.pattern, table.pattern.entry_rows()
    mean_shares = np.bincount(pattern.indices, table.values / table.row_sums()[rows])
    types = rng.choice(pattern.width, pattern.height, p=mean_shares / mean_shares.sum())
    varied = table._replace(values=rng.gamma(table.values))
    return _added(varied, count_up(pattern.height), types, rng.exponential(size=pattern.height))


def _added(table: Counts, rows: Integers, types: Integers, values: Floats) -> Counts:
    rows, types = (
        np.append(table.pattern.entry_rows(), rows),
        np.append(table.pattern.indices, types),
    )
    return counts_of_cells(rows, types, np.append(table.values, values), *table[2:])
