"""Many small Tucker submatrices, and the rows that they point to."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import partial

import numpy as np

from seriatim._native.csr import Csr
from seriatim._native.twins import equal_rows
from seriatim.certificates.conflicts import Conflicts
from seriatim.data.arrays import whole_number
from seriatim.data.matrix import MatrixLike, as_matrix
from seriatim.kernels.tucker.naming import Tucker
from seriatim.properties.consecutive_ones import check_consecutive_ones
from seriatim.properties.record import labelled_tucker
from seriatim.repair.deletion.greedy import refused_rows
from seriatim.repair.deletion.rows import RowDeletion
from seriatim.repair.pieces import Piece, faulty_components
from seriatim.repair.search import Search, Seed
from seriatim.repair.weights import Weights

_FRUITLESS_PASSES = 20  # collecting ends after so many passes in a row find nothing new
# First a quick repair finds the rows that are probably wrong. It ends after so many passes in a row
# without a better answer, or so many in all, which leaves most of the time for collecting.
_STALE_PASSES, _MOST_PASSES = 4, 30
_BLAME_A_PASS = 1500  # one of its passes ends once its conflicts hold so many rows
_TRIES = 2  # conflicts for each refused row in a pass; later passes find others


def conflicts(
    matrix: MatrixLike,
    *,
    limit: int = 1000,
    time_limit: float | None = 10,
    seed: Seed = 0,
    transpose: bool = False,
) -> Conflicts:
    """Find many small Tucker submatrices, and rank the rows by how many they are in.

    A *Tucker submatrix* is a minimal set of rows and columns that no column order gives consecutive
    ones. A wrong row conflicts with many different others, so it rises to the top. The search
    stops at either limit, when it finds no more, or at Ctrl-C.

    Parameters
    ----------
    matrix : MatrixLike
        A `Matrix`, or anything that converts to one.
    limit : int, default 1000
        The most submatrices to find.
    time_limit : float or None, default 10
        In seconds; None for no limit.
    seed : int or numpy.random.Generator or None, default 0
        For the random choices; None for new ones each time. A search that the clock cuts short can
        vary between runs even with a seed.
    transpose : bool, default False
        Exchange rows and columns first.

    Returns
    -------
    Conflicts
        The submatrices and the ranking. It is true only if the matrix has consecutive ones.

    Raises
    ------
    InputError
        If the matrix or an option is not valid.

    References
    ----------
    A. Tucker, A Structure Theorem for the Consecutive 1's Property, 1972.

    Examples
    --------
    >>> rows = {"ab": "ab", "bc": "bc", "cd": "cd", "abc": "abc", "bcd": "bcd", "odd": "ad"}
    >>> conflicts({name: set(row) for name, row in rows.items()}).ranking[0][0]
    'odd'
    """
    limit = whole_number(1 if limit is True else limit, "the limit", 1)  # as released
    search, data = Search(time_limit, seed), as_matrix(matrix, transpose)
    first = check_consecutive_ones(data)
    if first:
        return Conflicts("consecutive-ones", bool(transpose), (), (), first._order)
    found: dict[frozenset[int], Tucker] = {}
    with search.anytime():
        _collect(data._csr, found, limit, search)
    tuckers = list(found.values()) or [
        Tucker(first.family, first._rows.positions, first._columns.positions)
    ]
    tuckers.sort(key=lambda tucker: (len(tucker.rows), sorted(tucker.rows.tolist())))
    submatrices = tuple(
        labelled_tucker("consecutive-ones", data, transpose, each) for each in tuckers
    )
    return Conflicts(
        "consecutive-ones",
        bool(transpose),
        submatrices,
        _disjoint(tuckers),
        None,
        search.interrupted,
    )


def _collect(matrix: Csr, found: dict[frozenset[int], Tucker], limit: int, search: Search) -> None:
    # A row that is repeated is seldom an error, so it is added to the tree first.
    twins = equal_rows(matrix)
    trust = twins.sizes()[twins.group_of].astype(np.float64)
    refused = refused_rows(matrix, trust, search)
    rows = np.sort(np.concatenate([*faulty_components(matrix, refused)]))
    piece, columns = Piece.whole(matrix, Weights.of(trust)).around(rows)
    problem = RowDeletion(piece, refused[rows], search)
    probe = partial(problem.probe, np.zeros(len(rows), np.bool_), _TRIES)
    _learn(problem, probe, search)
    # First the conflicts of each row that the quick repair deletes, and then those of any row.
    for sample in (partial(problem.obstructions_of_deleted, _TRIES), probe):
        fruitless = 0
        while fruitless < _FRUITLESS_PASSES:
            fruitless += 1
            for family, members, places in sample():
                if (key := frozenset(members.tolist())) not in found:
                    found[key] = Tucker(family, rows[members].astype(np.int32), columns[places])
                    problem.record(members)
                    fruitless = 0
                    if len(found) == limit:
                        return


def _learn(problem: RowDeletion, probe: Callable[[], Iterator[Tucker]], search: Search) -> None:
    """Repair quickly. A wrong row that is kept would put many correct rows into conflicts."""
    halfway, stale = search.remaining() / 2, 0
    for _ in range(_MOST_PASSES):
        cost, blamed = problem.cost, 0
        for tucker in probe():
            if search.remaining() < halfway:
                return
            problem.record(tucker.rows)
            # Long conflicts are slow to find, and a few of them are enough to show a wrong row.
            blamed += len(tucker.rows)
            if blamed > _BLAME_A_PASS:
                break
        stale = 0 if problem.cost < cost else stale + 1
        if stale == _STALE_PASSES:
            return


def _disjoint(tuckers: list[Tucker]) -> tuple[int, ...]:
    """Greedily, those first whose rows are in the fewest others."""
    counts = np.bincount(np.concatenate([tucker.rows for tucker in tuckers]))
    taken = np.zeros(len(counts), np.bool_)
    chosen = []
    for place in sorted(range(len(tuckers)), key=lambda place: counts[tuckers[place].rows].sum()):
        if not taken[tuckers[place].rows].any():
            taken[tuckers[place].rows] = True
            chosen.append(place)
    return tuple(sorted(chosen))
