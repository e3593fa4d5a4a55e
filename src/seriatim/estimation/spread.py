"""The order of a table of distances that fits a line best, and how well it fits."""

import math

import numpy as np

from seriatim._native.memory import Floats, Ints, float_view, unpack
from seriatim._native.watch import notify
from seriatim.certificates.estimates import Estimate
from seriatim.data.distances import Distances
from seriatim.data.labels import Selection
from seriatim.estimation.axis import count_inversions
from seriatim.estimation.spreading import Spreading
from seriatim.kernels.robinson.balls import Balls, order_or_balls
from seriatim.repair.ordering.arrangement import along_input
from seriatim.repair.search import Search

# A run cools from s n**2 / 50 to s / 20, where s is the distances' standard deviation. Cooler runs
# stay folded where distances level off.
_SWEEPS, _HOT, _COLD = 60, 1 / 50, 1 / 20
_MOST_RUNS, _FEWEST_RUNS = 64, 2
_WORK = 1_400_000  # cells of the table, times runs: about half a second
_LEAST_GAIN = 1e-11  # of n times the greatest distance; less can come from rounding the balances
_MOST_COUNTED, _SAMPLE = 500, 2_000_000  # points whose triples are all counted; triples beyond that
_BAND = 256  # rows


def estimate_of_distances(distances: Distances, search: Search) -> Estimate:
    values, size = distances._values, len(distances.labels)
    found = order_or_balls(values)
    fits = not isinstance(found, Balls)
    order = along_input(_most_spread(values, search) if isinstance(found, Balls) else found).copy()
    notify("counting the triples that are out of order")
    events = 0 if fits else _count_events(values, order)
    spread = Spreading(float_view(values.reshape(-1)), size, 0).start(order.data)
    floor = float(values[0, 0]) if size else 0  # which is not 0 for similarities
    return Estimate(
        transpose=False,
        fits_exactly=fits,
        spread=spread - floor * (size**3 - size) / 6,
        events=events,
        out_of_order=_share_out_of_order(values, order, events, search.rng) if events else 0.0,
        _order=Selection(distances.labels, order),
        _source=distances,
        _cells="similarities" if distances.are_similarities else "distances",
    )


def _most_spread(values: Floats, search: Search) -> Ints:
    """The best of some runs, each from a random order."""
    size = len(values)
    kernel = Spreading(float_view(values.reshape(-1)), size, search.state())
    sample = values[:: 1 + size // _BAND]
    deviation = float(
        np.ptp(sample) * np.std((sample - sample.min()) / (np.ptp(sample) or 1))
    ) or float(np.ptp(values))
    kernel.least_gain = _LEAST_GAIN * float(np.abs(sample).max()) * size
    kernel.cooling = min(_COLD / (_HOT * size**2), 1) ** (1 / (_SWEEPS - 1))
    runs = int(np.clip(_WORK // size**2, _FEWEST_RUNS, _MOST_RUNS))
    best, most = np.zeros(0, np.int32), -math.inf
    for run in range(runs):
        notify(f"run {run + 1} of {runs}")
        kernel.start(search.rng.permutation(size).astype(np.int32).data)
        kernel.temperature, kernel.sweeps = deviation * max(_HOT * size**2, _COLD), _SWEEPS
        kernel.run()
        kernel.temperature, kernel.sweeps = 0, 1
        kernel.start(unpack(kernel.order).copy().data)
        for _ in range(_SWEEPS):
            if not kernel.run():
                break
        order = unpack(kernel.order).copy()
        if (spread := kernel.start(order.data)) > most:
            best, most = order, spread
    return best


def _count_events(values: Floats, order: Ints) -> int:
    """Pairs of cells on one side of the diagonal in one row, of which the nearer is the greater."""
    size, events = len(order), 0
    for top in range(0, size, _BAND):
        places = np.arange(top, min(top + _BAND, size))
        rows = values[order[places]][:, order]
        for place, row in zip(places.tolist(), rows, strict=True):
            row[:place] = row[:place][::-1].copy()
        events += count_inversions(rows.ravel(), np.column_stack((places, size - places)).ravel())
    return events


def _share_out_of_order(
    values: Floats, order: Ints, events: int, rng: np.random.Generator
) -> float:
    """Of the triples, those whose outer two are nearer than one of them is to the middle one."""
    size = len(order)
    triples = math.comb(size, 3)
    if size <= _MOST_COUNTED:
        table = values[np.ix_(order, order)]
        counts = (
            np.count_nonzero(table[:j, j + 1 :] < np.maximum.outer(table[j, :j], table[j, j + 1 :]))
            for j in range(size)
        )
        return float(sum(counts) / triples)
    places = np.sort(rng.integers(size, size=(_SAMPLE, 3)))
    first, middle, last = order[places[(np.diff(places) > 0).all(axis=1)]].T
    is_out = values[first, last] < np.maximum(values[first, middle], values[middle, last])
    # Such a triple has one event or two, which bounds what the sample can have missed.
    return float(np.clip(is_out.mean(), events / (2 * triples), events / triples))
