"""The lightest hitting set, by HiGHS."""

import math
import threading
from collections.abc import Callable
from fractions import Fraction
from typing import Any, NamedTuple

import numpy as np

from seriatim._native.csr import Csr
from seriatim._native.memory import Flags, Floats
from seriatim._optional import require
from seriatim.repair.search import CALL, STEP, Search
from seriatim.repair.weights import Weights

# The solver's tolerances are absolute, and about 1e-6. So weights are scaled to _SCALE at most,
# and the solver is trusted only where weights differ by _RESOLUTION of the cost or more.
_SCALE = 1e6
_RESOLUTION = 1e-9
_START = 50 * CALL  # the work of building a model
_POLL, _STOPPING = 0.1, 0.5  # seconds: between two looks at the clock, and for the solver to stop
_PIVOT_STEPS = 3  # what a pivot costs for each member of each set
_LEAST_SECONDS = 5  # for one call; a hard cluster must leave time for others, and for answers


class HittingSet(NamedTuple):
    chosen: Flags
    bound: Fraction
    is_optimal: bool


def can_tell_apart(weights: Weights, known: Flags) -> bool:
    """Whether the weights differ by enough for the solver to be exact. `known` hits all sets."""
    cost = weights.values[known].sum()
    if (
        weights.divisor.denominator == 1
    ):  # two sums of whole weights can differ by as little as this
        return bool(weights.divisor >= _RESOLUTION * cost)
    steps = np.diff(np.unique(np.append(np.minimum(weights.values, 2 * cost), 0)))
    return bool(steps.min(initial=np.inf) >= _RESOLUTION * cost)


def lightest_hitting_set(
    sets: Csr,
    weights: Weights,
    known: Flags,
    nodes: int,
    search: Search,
    on_bound: Callable[[Fraction], None],
) -> HittingSet:
    """Columns that meet every row of `sets`, no heavier than `known`, within `nodes` branchings."""
    values = weights.values
    lightest = int(np.lexsort((~known, -np.bincount(sets.indices), values))[0])
    if np.count_nonzero(sets.indices == lightest) == sets.height:
        return HittingSet(np.arange(sets.width) == lightest, weights.exact(lightest), True)
    if not values[known].any():
        return HittingSet(known, Fraction(0), True)
    capped = np.minimum(values, 2 * values[known].sum())
    unit = max(float(weights.divisor), capped.max() / _SCALE)

    def rounded(bound: float) -> Fraction:
        sure = (bound * (1 - _RESOLUTION) - 1 / _SCALE) * unit if math.isfinite(bound) else 0
        return weights.rounded_up(max(sure, 0))

    highs = _model(sets, capped / unit, known)
    highs.setOptionValue("mip_max_nodes", nodes)
    seconds = min(search.remaining(), _LEAST_SECONDS + search.elapsed() / 2)
    highs.setOptionValue("time_limit", max(seconds, CALL))
    _run(highs, search, lambda bound: on_bound(rounded(bound)))
    solution, info = highs.getSolution(), highs.getInfo()
    search.work += _START + info.simplex_iteration_count * _PIVOT_STEPS * len(sets.indices) * STEP
    chosen = np.array(solution.col_value) > 0.5 if solution.value_valid else known
    chosen = min(chosen, known, key=weights.total)
    if highs.getModelStatus() == require("highspy").HighsModelStatus.kOptimal:
        return HittingSet(chosen, weights.total(chosen), True)
    return HittingSet(chosen, rounded(info.mip_dual_bound), False)


def _model(sets: Csr, costs: Floats, known: Flags) -> Any:
    highspy = require("highspy")
    highs = highspy.Highs()
    options = {
        "output_flag": False,
        "mip_rel_gap": 0.0,
        "mip_abs_gap": 0.0,
        "mip_feasibility_tolerance": 1e-9,
        "mip_pscost_minreliable": 0,
    }
    for name, value in options.items():
        highs.setOptionValue(name, value)
    count, columns = sets.width, np.arange(sets.width, dtype=np.int32)
    highs.addVars(count, np.zeros(count), np.ones(count))
    highs.changeColsCost(count, columns, costs)
    highs.changeColsIntegrality(count, columns, np.ones(count, np.uint8))
    least, most, ones = (
        np.ones(sets.height),
        np.full(sets.height, np.inf),
        np.ones(len(sets.indices)),
    )
    highs.addRows(sets.height, least, most, len(ones), sets.indptr[:-1], sets.indices, ones)
    highs.setSolution(count, columns, known.astype(np.float64))
    return highs


def _release_workers(highs: Any) -> None:
    """On Windows, a thread that ends while it has HiGHS workers can deadlock.

    Under either name, this touches the calling thread's workers alone, and does not wait.
    """
    reset = getattr(highs, "resetThreadScheduler", None) or highs.resetGlobalScheduler
    reset(False)


def _run(highs: Any, search: Search, on_bound: Callable[[float], None]) -> None:
    """In a thread, so that this one can watch the clock and hear Ctrl-C."""
    stop, finished = threading.Event(), threading.Event()
    bound = 0.0

    def on_interrupt_check(event: Any) -> None:
        nonlocal bound
        bound = event.data_out.mip_dual_bound
        if stop.is_set():
            event.interrupt()

    def solve() -> None:
        try:
            highs.run()
            _release_workers(highs)
        finally:
            finished.set()

    highs.cbMipInterrupt.subscribe(on_interrupt_check)
    threading.Thread(target=solve).start()
    try:
        while not finished.wait(_POLL):
            on_bound(bound)
            search.tick(0)
    finally:
        stop.set()
        finished.wait(_STOPPING)
