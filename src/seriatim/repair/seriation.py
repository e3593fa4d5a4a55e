"""`seriate`: order a table's rows, with the choices that suit dating already made."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from contextlib import closing
from dataclasses import replace
from typing import TYPE_CHECKING, Any, Literal

from seriatim._errors import InputError, brief
from seriatim._native.csr import count_up
from seriatim._ordered import check_executor
from seriatim.certificates.costs import GAPS
from seriatim.certificates.repairs import Repair
from seriatim.data.arrays import whole_number
from seriatim.data.known_order import known_pairs
from seriatim.data.levels import Levels
from seriatim.data.matrix import Matrix, MatrixLike, levels_in_rows, matrix_of_levels
from seriatim.data.members import Member
from seriatim.data.seriated import cells_used, missing_taken, question
from seriatim.repair.coarse import is_large, seriate_coarsely
from seriatim.repair.decomposition import repair
from seriatim.repair.early_ending import EarlyEnding
from seriatim.repair.pieces import Piece
from seriatim.repair.resampling import ranges_of, resampled_places
from seriatim.repair.search import Progress, Search, Seed
from seriatim.repair.weights import Weights

if TYPE_CHECKING:
    from concurrent.futures import Executor

_AUTO_LIMIT = 60
_RESAMPLES_SHARE = 0.6  # of the time limit, kept back for them


def seriate(
    table: MatrixLike,
    *,
    presence: bool = False,
    missing: Literal["absent", "present", "unknown"] | None = None,
    before: Iterable[Sequence[Any]] | None = None,
    resamples: int = 0,
    executor: Executor | None = None,
    time_limit: float | Literal["auto"] | None = "auto",
    seed: Seed = 0,
    progress: Progress | None = None,
    on_resample: Callable[[int, int], object] | None = None,
    prove: bool = False,
    ties: int | None = None,
) -> Repair[Matrix]:
    """Order the rows of a table so that each column's entries lie together, or rise and fall.

    This is the repair of the transposed table by gaps. If the table has counts, they are used as
    shares of their row's sum, and the cost is the least that must be added to the shares. The
    true order of real finds is seldom the cheapest one: to date them, use `estimate_order`.

    Parameters
    ----------
    table : MatrixLike
        A `Table`, or anything that converts to one: a row for each grave, site or layer, and a
        column for each type. A `Matrix` has counts only if it was built or read with levels, which
        are then used as they are.
    presence : bool, default False
        Use only whether a cell is non-zero, even if the table has counts.
    missing : {"absent", "present", "unknown"}, optional
        How to take NaN, None, masked cells and "?", which are otherwise an error.
    before : iterable of pairs, optional
        `(a, b)` keeps row a before row b, and a longer sequence keeps all its members in order.
    resamples : int, default 0
        Solve so many times more under random weights of the columns, to estimate `ranges`. They
        get 60% of the time limit or more. `Repair.resamples` says how many were finished in it.
        They ignore how many finds a row has.
    executor : concurrent.futures.Executor, optional
        Where to resample; by default, in a thread for each core. It is not shut down.
    time_limit : float or "auto" or None, default "auto"
        In seconds, for the order and the resamples together; None for no limit. "auto" is 60, but
        without `prove` or `ties` the search ends sooner once the order has long stood still.
    seed : int or numpy.random.Generator or None, default 0
        For the random choices; None for new ones each time. A search that the clock cuts short can
        vary between runs even with a seed.
    progress : callable, optional
        Called with the cost and the lower bound when either changes. For a large table of counts
        that cost is approximate.
    on_resample : callable, optional
        Called after each resample, with the number done and the number asked for.
    prove : bool, default False
        Also prove the lower bound, in a form that `verify` checks. This takes longer.
    ties : int, optional
        List up to so many orders of the best cost, in `ties`.

    Returns
    -------
    Repair
        Its `order` holds the rows. `reorder(table, both=True)` sorts both sides of the table.
        Like any `Repair`, it is true only if nothing needed repair.

    Raises
    ------
    InputError
        If the table, the known order or an option is not valid.
    MissingDependency
        If the solver, highspy, is needed and not installed.

    Warns
    -----
    ReadingWarning
        If `table` is a `Matrix` whose file had counts, which `read_table` would have kept.

    Examples
    --------
    >>> graves = {"A": ["pin"], "B": ["ring", "sword"], "C": ["pin", "ring"], "D": ["sword"]}
    >>> result = seriate(graves, before=[("D", "A")])
    >>> result.order, result.cost
    (('D', 'B', 'C', 'A'), 0)
    """
    resamples = whole_number(resamples, "resamples", 0)
    check_executor(executor)
    if on_resample is not None and not callable(on_resample):
        raise InputError(f"on_resample is a function of two numbers, not {brief(on_resample)}")
    search = _search(time_limit, seed, progress, prove, ties)
    asked, deadline = question(table, bool(presence), missing), search.deadline
    if resamples and time_limit is not None:
        search.reserve(_RESAMPLES_SHARE * search.remaining())
    if isinstance(asked, Levels) and is_large(every := asked.listed()):
        result = seriate_coarsely(asked, every, search, ties, before)
    else:
        given = (matrix_of_levels(asked) if isinstance(asked, Levels) else asked).transpose()
        result = repair("consecutive-ones", given, GAPS.name, None, search, True, ties, before)
    matrix = result._source
    result = replace(
        result,
        _source=asked,
        _seriated=cells_used(asked),
        _missing=missing_taken(table, missing),
        _stood_still=isinstance(search, EarlyEnding) and search.stood_still and not result.optimal,
    )
    if not resamples or search.interrupted:
        return result
    search.deadline = deadline
    return _with_ranges(result, matrix, resamples, search, executor, on_resample)


def _search(
    time_limit: Any, seed: Seed, progress: Progress | None, prove: bool, ties: int | None
) -> Search:
    if not (isinstance(time_limit, str) and time_limit == "auto"):
        return Search(time_limit, seed, progress, prove)
    if prove or ties is not None:
        return Search(_AUTO_LIMIT, seed, progress, prove)
    return EarlyEnding(_AUTO_LIMIT, seed, progress)


def _with_ranges(
    result: Repair[Matrix],
    matrix: Matrix,
    resamples: int,
    search: Search,
    executor: Executor | None,
    on_resample: Callable[[int, int], object] | None,
) -> Repair[Matrix]:
    """`matrix` is what was searched: the table's columns, or their levels."""
    piece = Piece.whole(matrix._csr, Weights.of(Member.ROW.weights(matrix)))._replace(
        unknown=matrix._unknown, before=known_pairs(result.before, matrix.column_labels, "row")
    )
    levels, found = levels_in_rows(result._source), []
    curves = levels.curve_of(matrix.row_labels) if levels else count_up(matrix.shape[0])
    places = resampled_places(piece, curves, resamples, search.seed, search, executor)
    with search.anytime(), closing(places):
        for each in places:
            found.append(each)
            if on_resample:
                on_resample(len(found), resamples)
    ranges = ranges_of(found, result._columns(matrix), not result.before) if found else None
    return replace(result, _ranges=ranges, resamples=len(found), interrupted=search.interrupted)
