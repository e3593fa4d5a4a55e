"""Orders of distances beside R's ARSA and spectral method, and SciPy's optimal leaf ordering."""

import shutil
import subprocess
from functools import partial

import numpy as np
from scipy.cluster.hierarchy import leaves_list, linkage, optimal_leaf_ordering
from scipy.spatial.distance import squareform

import peers
import planted
import seriatim
from measure import best_times, timed
from public_data import DATA

R_PROGRAM = """
words <- commandArgs(TRUE)
size <- as.integer(words[2])
d <- structure(readBin(words[1], "double", size * (size - 1) / 2), Size = size, class = "dist")
suppressMessages(library(seriation))
set.seed(0)
seconds <- system.time(found <- seriate(d, words[3]))[["elapsed"]]
cat(seconds, get_order(found) - 1)
"""
MOST_FOR_ARSA = 400  # points; it takes about half a minute there


def by_r(method, vector, size):
    """Its own time, without starting R; and the order."""
    vector.tofile(path := peers.SCRATCH / "distances.bin")
    words = "Rscript", "-e", R_PROGRAM.strip().replace("\n", "; "), path, size, method
    seconds, *order = subprocess.check_output(list(map(str, words)), text=True).split()
    return float(seconds), np.array(order, int)


def by_leaves(vector):
    return leaves_list(optimal_leaf_ordering(linkage(vector, "average"), vector))


def judged(square, order):
    """The spread, the events, and the length of the path through all neighbours."""
    table, places = square[np.ix_(order, order)], np.arange(len(order))
    spread = (table * np.abs(places[:, np.newaxis] - places)).sum() / 2
    events = ""
    if len(order) <= MOST_FOR_ARSA:
        sides = (side for k, row in enumerate(table) for side in (row[k:], row[k::-1]))
        events = sum(int(np.triu(side[:, np.newaxis] > side).sum()) for side in sides)
    return {"spread": spread, "events": events, "path": table.diagonal(1).sum()}


def _compared(name, vector, places=None):
    square = squareform(vector)
    runs = {
        "seriatim": timed(lambda: seriatim.estimate_order(seriatim.Distances(vector)).order),
        "leaves": timed(partial(by_leaves, vector)),
        "spectral": by_r("Spectral", vector, len(square)),
    }
    if len(square) <= MOST_FOR_ARSA:
        runs["ARSA"] = by_r("ARSA", vector, len(square))
    for method, (seconds, order) in runs.items():
        row = {"input": name, "points": len(square), "method": method, "seconds": seconds}
        if places is not None:
            row["tau"] = planted.agreement(np.argsort(order), places)
        print(row := row | judged(square, np.array(order)), flush=True)
        yield row


def orders():
    if not shutil.which("Rscript"):
        return []
    rows = []
    for path in sorted((DATA / "distances").glob("*.csv")):
        rows += _compared(path.stem, squareform(seriatim.read_distances(path).to_numpy()))
    for points, levels_off in ((400, False), (3000, False), (3000, True)):
        places, vector = planted.distances(points, levels_off)
        rows += _compared(
            "a line that levels off" if levels_off else "a noisy line", vector, places
        )
    return rows


def _shapes(size):
    rng, k = np.random.default_rng(0), np.arange(size)
    line = np.abs(np.subtract.outer(*[np.sort(rng.random(size))] * 2))
    steps = np.abs(np.subtract.outer(k, k))
    yield "line", line
    yield "ties", np.ceil(10 * line)
    yield "ultrametric", np.frexp(np.bitwise_xor.outer(k, k))[1]
    yield "staircase", steps > 20
    yield (
        "max(i, j), less for neighbours",
        (np.maximum.outer(k, k) - (steps == 1) / 2) * (steps > 0),
    )
    line[size // 4, size // 4 + 3] = line[size // 4 + 3, size // 4] = 0
    yield "line with one flaw", line


def checks():
    """No other library has this check, so it stands beside the clustering that users would run."""
    rows = []
    for size in (400, 4000, 10_000):
        shuffle = np.random.default_rng(1).permutation(size)
        for name, square in _shapes(size):
            square = square[np.ix_(shuffle, shuffle)].astype(float)
            seriatim.verify(square, seriatim.check_robinson(square))
            calls = (
                partial(seriatim.check_robinson, square),
                partial(linkage, squareform(square), "average"),
            )
            ours, theirs = best_times(*calls, least=1 if size > 4000 else 2)
            rows.append(
                (f"`check_robinson`, {size:,} points: {name}", ours, "SciPy's `linkage`", theirs)
            )
    return rows
