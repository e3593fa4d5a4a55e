"""Noisy tables whose true order is known."""

from typing import NamedTuple

import numpy as np
import scipy.sparse as sp
from scipy.spatial.distance import pdist
from scipy.stats import kendalltau


class Planted(NamedTuple):
    matrix: sp.csr_array
    order: np.ndarray  # the true one

    def tau(self, order):
        return agreement(np.argsort(order), np.argsort(self.order))


def agreement(places, dates):
    """Kendall's tau, without its sign."""
    return abs(kendalltau(places, dates).statistic)


def table(columns, stretch=80, density=0.4, strays=0.02, rows=None, seed=0):
    """Each row is a random stretch of the true order, with a 1 in a share `density` of its cells.

    `stretch` is a length, or one for each row. There are `strays` more ones a row, anywhere.
    """
    rng, rows = np.random.default_rng(seed), rows or columns
    lengths = np.minimum(np.broadcast_to(stretch, rows), columns)
    owners = np.repeat(np.arange(rows), lengths)
    offsets = np.cumsum(lengths) - lengths - rng.integers(0, columns - lengths + 1)
    places = np.arange(len(owners)) - offsets[owners]
    is_one, count = rng.random(len(owners)) < density, round(strays * rows)
    owners = np.append(owners[is_one], np.resize(rng.permutation(rows), count))
    places = np.append(places[is_one], rng.integers(columns, size=count))
    order = rng.permutation(columns)
    cells = np.ones(len(owners), np.bool_), (owners, order[places])
    return Planted(sp.csr_array(cells, shape=(rows, columns)), order)


def counts(rows, types, most=20, spread=0.08, seed=0):
    """Each type rises and falls around its own peak. Returns the counts, and each row's age."""
    rng = np.random.default_rng(seed)
    ages, peaks = rng.random(rows), rng.random(types)
    return rng.poisson(most * np.exp(-(((ages[:, np.newaxis] - peaks) / spread) ** 2))), ages


def distances(points, levels_off, seed=0):
    """Of points on a line, with noise. Returns each one's place, and the condensed vector."""
    rng = np.random.default_rng(seed)
    places = rng.random(points)
    apart = pdist(places[:, np.newaxis])
    noise = rng.random(len(apart))
    return places, 1 - np.exp(-20 * apart) + 0.2 * noise if levels_off else apart + 0.5 * noise
