"""The public repairs of a matrix."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Any, Literal

from seriatim.certificates.repairs import Repair
from seriatim.data.matrix import Matrix, MatrixLike
from seriatim.data.protocols import WeightsLike
from seriatim.repair.decomposition import repair
from seriatim.repair.search import Progress, Search, Seed


def repair_consecutive_ones(
    matrix: MatrixLike,
    by: Literal["rows", "whole-rows", "columns", "flips", "gaps", "swaps", "triples"] = "rows",
    weights: WeightsLike | None = None,
    time_limit: float | None = 60,
    seed: Seed = 0,
    *,
    transpose: bool = False,
    progress: Progress | None = None,
    prove: bool = False,
    ties: int | None = None,
    before: Iterable[Sequence[Any]] | None = None,
) -> Repair[Matrix]:
    """Find the lightest rows or columns to delete, or the order that costs least.

    The aim is a column order in which each row's ones are consecutive. These problems are NP-hard:
    at the time limit, or at Ctrl-C, the best answer so far comes back.

    Parameters
    ----------
    matrix : MatrixLike
        A `Matrix`, or anything that converts to one.
    by : {"rows", "whole-rows", "columns", "flips", "gaps", "swaps", "triples"}, default "rows"
        What to pay for. A *gap* is a zero with l > 0 of its row's ones to its left and r > 0 to
        its right. "rows" and "columns" are deleted. "flips" are the fewest cells to change, either
        way, to leave no gap. Each gap costs 1 by "gaps", min(l, r) by "swaps", and l * r by
        "triples". "whole-rows" is "rows", but in a matrix of levels it deletes the table's own
        rows, each with all its levels and at its own weight.
    weights : WeightsLike, optional
        The weight of each row, or by columns of each column: a sequence, or a mapping by label. A
        row's weight multiplies what it pays.
        By default the matrix's own weights, or else 1.
    time_limit : float or None, default 60
        In seconds; None for no limit.
    seed : int or numpy.random.Generator or None, default 0
        For the random choices; None for new ones each time. A search that the clock cuts short can
        vary between runs even with a seed.
    transpose : bool, default False
        Exchange rows and columns first.
    progress : callable, optional
        Called with the cost and the lower bound when either changes.
    prove : bool, default False
        Also prove the lower bound, in a form that `verify` checks. This takes longer.
    ties : int, optional
        List up to so many orders of the best cost, in `ties`.
    before : iterable of pairs, optional
        `(a, b)` keeps column a before column b, and a longer sequence keeps all its members in
        order. Like unknown cells, it does not go with `by="columns"`.

    Returns
    -------
    Repair
        The best repair found, with a lower bound on the cost of any other.
        Like any `Repair`, it is true only if nothing needed repair.

    Raises
    ------
    InputError
        If the input, a weight or an option is not valid.
    MissingDependency
        If the solver, highspy, is needed and not installed.

    References
    ----------
    M. Dom, J. Guo and R. Niedermeier, Approximation and Fixed-Parameter Algorithms for Consecutive
    Ones Submatrix Problems, 2010.

    T. Delemazure, C. Dong, D. Peters and M. Tydrichová, Comparing Ways of Obtaining Candidate
    Orderings from Approval Ballots, 2024.

    Examples
    --------
    >>> ring = {"r": ["a", "b"], "s": ["b", "c"], "t": ["a", "c"]}
    >>> result = repair_consecutive_ones(ring, weights=[5, 2, 4])
    >>> result.removed, result.cost, result.optimal, result.order
    (('s',), 2, True, ('b', 'a', 'c'))
    >>> result = repair_consecutive_ones(ring, "gaps", prove=True, ties=5)
    >>> result.cost, result.proved_bound, len(result.ties), result.all_ties
    (1, 1, 3, True)
    """
    search = Search(time_limit, seed, progress, prove)
    return repair("consecutive-ones", matrix, by, weights, search, transpose, ties, before)


def repair_circular_ones(
    matrix: MatrixLike,
    by: Literal["rows", "columns"] = "rows",
    weights: WeightsLike | None = None,
    time_limit: float | None = 60,
    seed: Seed = 0,
    *,
    transpose: bool = False,
    progress: Progress | None = None,
    prove: bool = False,
) -> Repair[Matrix]:
    """Find the lightest rows or columns whose deletion leaves circular ones.

    The aim is a circle of the columns on which each row's ones are an arc. These problems are
    NP-hard: at the time limit, or at Ctrl-C, the best answer so far comes back.

    Parameters
    ----------
    matrix : MatrixLike
        A `Matrix`, or anything that converts to one.
    by : {"rows", "columns"}, default "rows"
        What to delete.
    weights : WeightsLike, optional
        The weight of each row or column: a sequence, or a mapping by label.
        By default the matrix's own weights, or else 1.
    time_limit : float or None, default 60
        In seconds; None for no limit.
    seed : int or numpy.random.Generator or None, default 0
        For the random choices; None for new ones each time. A search that the clock cuts short can
        vary between runs even with a seed.
    transpose : bool, default False
        Exchange rows and columns first.
    progress : callable, optional
        Called with the cost and the lower bound when either changes.
    prove : bool, default False
        Also prove the lower bound, in a form that `verify` checks. This takes longer.

    Returns
    -------
    Repair
        The best repair found, with a lower bound on the cost of any other.
        Like any `Repair`, it is true only if nothing needed repair.

    Raises
    ------
    InputError
        If the input, a weight or an option is not valid.
    MissingDependency
        If something must be deleted and the solver, highspy, is not installed.

    References
    ----------
    M. Dom, J. Guo and R. Niedermeier, Approximation and Fixed-Parameter Algorithms for Consecutive
    Ones Submatrix Problems, 2010.

    Examples
    --------
    >>> star = {"r": ["hub", "a"], "s": ["hub", "b"], "t": ["hub", "c"]}
    >>> repair_circular_ones(star, weights=[5, 2, 4]).removed
    ('s',)
    """
    search = Search(time_limit, seed, progress, prove)
    return repair("circular-ones", matrix, by, weights, search, transpose)
