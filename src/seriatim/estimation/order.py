"""`estimate_order`: the true order of a table's rows, as near as the table tells it."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Any, Literal

import numpy as np

from seriatim._errors import EstimateWarning, InputError, warn
from seriatim._native.csr import Csr, inverse
from seriatim._native.memory import Floats, Ints
from seriatim._native.watch import notify
from seriatim.certificates.estimates import Estimate
from seriatim.data.counts import Counts
from seriatim.data.distances import Distances
from seriatim.data.known_order import known_pairs
from seriatim.data.labels import Selection
from seriatim.data.levels import Levels
from seriatim.data.matrix import Matrix, MatrixLike, unknown_cells
from seriatim.data.seriated import cells_used, estimated, missing_taken, question
from seriatim.estimation.axis import kendall_tau, row_scores
from seriatim.estimation.blocks import Blocks
from seriatim.estimation.gap_free import gap_free_order
from seriatim.estimation.placing import placing_of
from seriatim.estimation.spread import estimate_of_distances
from seriatim.repair.search import Search, Seed

_VAGUE = 0.75  # of the rows; the mean range was wider on 96 of 100 tables of noise
_PATIENCE = 5  # for the axis that is shown, against one that only starts a search


def estimate_order(
    table: MatrixLike | Distances,
    *,
    presence: bool = False,
    missing: Literal["absent", "present", "unknown"] | None = None,
    before: Iterable[Sequence[Any]] | None = None,
    transpose: bool = False,
    seed: Seed = 0,
) -> Estimate:
    """Estimate the true order of a table's rows, with a range of places for each.

    Use this to date graves or layers, or to place sites along a gradient. It starts from
    correspondence analysis, and averages orders in which each type has few gaps. For the order
    with the fewest gaps, and a proof, use `seriate`.

    For `Distances` it gives a Robinson order if there is one, and otherwise the order of greatest
    spread that it finds, which suits a heat map. There are then no ranges.

    Parameters
    ----------
    table : MatrixLike or Distances
        A `Table`, or anything that converts to one: a row for each grave, site or layer, and a
        column for each type. Give numbers of finds and not percentages if you have them, so that a
        poor row gets a wide range.
    presence : bool, default False
        Use only whether a cell is non-zero, even if the table has counts.
    missing : {"absent", "present", "unknown"}, optional
        How to take NaN, None, masked cells and "?", which are otherwise an error.
    before : iterable of pairs, optional
        `(a, b)` keeps row a before row b, and a longer sequence keeps all its members in order.
    transpose : bool, default False
        Exchange rows and columns first, for a table that has a column for each grave.
    seed : int or numpy.random.Generator or None, default 0
        For the random choices; None for new ones each time.

    Returns
    -------
    Estimate
        If a table of presence has an order with no gap, this is such an order.

    Raises
    ------
    InputError
        If the table, the known order or an option is not valid.
    MissingDependency
        If both sides of the table are longer than 64, and SciPy is not installed.

    Warns
    -----
    EstimateWarning
        If the ranges are nearly as wide as the table, or it falls into unconnected blocks.

    Examples
    --------
    >>> pits = {"B": {"plain": 60, "combed": 40}, "C": {"combed": 70, "glazed": 30},
    ...         "A": {"plain": 90, "combed": 5}, "D": {"combed": 10, "glazed": 80}}
    >>> estimate = estimate_order(pits, before=[("A", "D")])
    >>> estimate.order, estimate.ranges["A"]
    (('A', 'B', 'C', 'D'), (0, 1))
    """
    search, noun = Search(None, seed), "column" if transpose else "row"
    if isinstance(table, Distances):
        if presence or missing is not None or before is not None:
            raise InputError(
                "presence, missing and before are for tables of finds, not for distances"
            )
        return estimate_of_distances(table, search)
    asked = estimated(question(table, bool(presence), missing), bool(transpose))
    labels, has_counts = asked.column_labels, isinstance(asked, Levels)
    pairs = known_pairs(() if before is None else before, labels, noun)
    cells, unknown = _by_row(asked)
    blocks = Blocks(_telling(cells), unknown, pairs)
    places, ranges = np.zeros(len(labels), np.int32), np.zeros((len(labels), 2), np.int32)
    for block in blocks:
        share = len(block.rows) / len(labels)
        places[block.rows], ranges[block.rows] = placing_of(block, has_counts, share, search)
    order, exact = blocks.joined(places), None
    if isinstance(asked, Matrix):
        exact = gap_free_order(asked, order, pairs, search.state())
    order = (order if exact is None else exact).astype(np.int32)
    ranges = blocks.ranges_in(order, places, ranges)
    notify("correspondence analysis, to compare")
    scores, agreement = _own_axis(cells, order, search)
    doubts = tuple(_doubts(ranges, blocks, noun, bool(len(pairs))))
    for doubt in doubts:
        warn(doubt, EstimateWarning)
    return Estimate(
        transpose=bool(transpose),
        fits_exactly=exact is not None,
        agreement=agreement,
        blocks=blocks.sizes,
        warnings=doubts,
        _order=Selection(labels, order),
        _source=asked,
        _cells=cells_used(asked),
        _ranges=ranges[order],
        _scores=None if scores is None else scores[order],
        _before=(Selection(labels, pairs[:, 0]), Selection(labels, pairs[:, 1]))
        if len(pairs)
        else None,
        _missing=missing_taken(table, missing),
        _unknowns=unknown_cells(asked),
    )


def _by_row(asked: Matrix | Levels) -> tuple[Counts, Csr | None]:
    """The user's own numbers and the unknown cells, with a row for each thing to be ordered."""
    table = asked.table if isinstance(asked, Levels) else asked._as_table()
    if not (isinstance(asked, Levels) and asked.transpose):
        table = table.transpose()
    return table._counts, table._unknown


def _telling(cells: Counts) -> Counts:
    """Without the types that have the same share in every row, and so fit any order."""
    pattern = cells.pattern
    shares = cells.values if cells.are_ones else cells.shares().values
    one_share = np.zeros(pattern.width)
    one_share[pattern.indices] = shares
    alike = np.bincount(pattern.indices, shares == one_share[pattern.indices], pattern.width)
    is_kept = (alike < np.count_nonzero(pattern.lengths()))[pattern.indices]
    return cells._replace(pattern=pattern.where(is_kept), values=cells.values[is_kept])


def _own_axis(cells: Counts, order: Ints, search: Search) -> tuple[Floats | None, float | None]:
    """Correspondence analysis as a user would run it, and how far `order` agrees."""
    places, scores, agreement = inverse(order, len(order)), np.full(len(order), np.nan), None
    for number, block in enumerate(Blocks(cells)):
        own = row_scores(block.table, places[block.rows], search, _PATIENCE)
        if own is None:
            return None, None
        scores[block.rows] = own
        if not number:
            agreement = kendall_tau(own[places[block.rows].argsort()])
    return scores, agreement


def _doubts(ranges: Ints, blocks: Blocks, noun: str, has_pairs: bool) -> Iterable[str]:
    if len(ranges) > 2 and (width := blocks.mean_width(ranges)) > _VAGUE:
        yield f"the data hardly fixes an order: the mean range covers {width:.0%} of the {noun}s"
    if len(blocks.sizes) > 1:
        alone = blocks.sizes.count(1)
        parts = f", {alone} of them a single {noun} that may stand anywhere" if alone else ""
        but = ", but for the known order" if has_pairs else ""
        yield (
            f"the {noun}s fall into {len(blocks.sizes)} unconnected blocks{parts}; the order of "
            f"the blocks, and which way round each stands, is arbitrary{but}"
        )
