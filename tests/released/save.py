"""Save what users store, with a release installed: `python save.py > VERSION.json`."""

import base64
import json
import pickle
from itertools import chain

import numpy as np

import seriatim

CHAIN = {"r": ["a", "b"], "s": ["b", "c"], "t": ["c", "d"]}
RING = {**CHAIN, "u": ["d", "a"]}
STAR = {"r": ["a", "b"], "s": ["a", "c"], "t": ["a", "d"]}
PATH = [(0, 1), (1, 2), (2, 3)]
HOLE = [*PATH, (3, 0)]
NET = [(0, 1), (1, 2), (2, 0), (0, 3), (1, 4), (2, 5)]
EXTRAS = "tree components odd_cycle asteroidal_triple clique_tree colouring".split()
# Each is read from every object that has it, and must read the same for ever.
ATTRIBUTES = """holds order intervals family rows columns vertices pivot transpose tree components
odd_cycle asteroidal_triple maximal_cliques colouring removed cost optimal gaps ranking shape
row_labels column_labels weights notes indptr indices kind children args
arcs circumference minimal anchor walk flips ties all_ties lower_bound proved_bound proof
added clique_size before ranges resamples unknowns""".split()


def results():
    """Pairs of an input and a result about it."""
    for data in (CHAIN, RING, STAR):
        yield data, seriatim.check_consecutive_ones(data)
        yield data, seriatim.check_consecutive_ones(data, transpose=True).including(*EXTRAS)
        yield data, seriatim.check_circular_ones(data)
        yield data, seriatim.conflicts(data)
        for by in ("rows", "columns", "gaps"):
            yield data, seriatim.repair_consecutive_ones(data, by)
    for data in (PATH, HOLE, NET):
        for name in ("chordal", "interval", "unit_interval"):
            yield data, getattr(seriatim, f"check_{name}")(data)
            yield (
                data,
                getattr(seriatim, f"repair_{name}")(data, [2] * len(seriatim.Graph(data).vertices)),
            )
        yield data, seriatim.check_interval(data).including(*EXTRAS)


def results_since_0_2():
    yield STAR, seriatim.check_circular_ones(STAR).including("minimal")
    yield STAR, seriatim.repair_circular_ones(STAR, prove=True)
    for by in ("rows", "columns", "flips", "gaps", "swaps", "triples"):
        yield RING, seriatim.repair_consecutive_ones(RING, by, [0.5, 1, 2, 3], prove=True, ties=3)
    for data in (HOLE, NET, [*HOLE, (4, 5)]):
        for name in ("circular_arc", "normal_helly_circular_arc", "proper_circular_arc"):
            yield data, getattr(seriatim, f"check_{name}")(data)
            yield data, getattr(seriatim, f"repair_{name}")(data, prove=True)


def others_since_0_2():
    counts = {"r": {"a": 5, "b": 1, "c": 4}, "s": {"a": 1, "b": 3}, "t": {"b": 2, "c": 1}}
    for transpose in (False, True):
        yield (levels := seriatim.Matrix.from_levels(counts, shares=True, transpose=transpose))
        yield seriatim.repair_consecutive_ones(levels, "gaps")
    yield from (seriatim.check_circular_ones(STAR).minimal, seriatim.ReadingWarning("z"))


def results_since_0_3():
    counts = [[5, 1, 4], [1, 3, 0], [0, 2, 1], [4, 0, 7], [1, 6, 1]]
    unknown = [[5, None, 4], *counts[1:]]
    yield counts, seriatim.seriate(counts, prove=True, ties=3)
    yield counts, seriatim.seriate(counts, presence=True, resamples=3)
    yield unknown, seriatim.seriate(unknown, missing="unknown", before=[(3, 0)])
    yield RING, seriatim.seriate(RING)
    for name in ("chordal", "interval"):
        yield HOLE, getattr(seriatim, f"repair_{name}")(HOLE, by="edges", prove=True)


def others_since_0_3():
    levels = seriatim.Matrix.from_levels([[3, 2, 1], [1, 3, 2], [2, 1, 3]], transpose=True)
    yield levels.transpose()
    yield seriatim.seriate(levels)
    yield seriatim.repair_consecutive_ones(levels, "whole-rows")
    yield seriatim.Matrix([[1, None], [0, 1]], missing="unknown")


def others():
    tree = seriatim.PQTree.from_matrix(CHAIN)
    yield from (tree, tree.root, seriatim.Graph(NET), seriatim.Matrix(np.eye(3)))
    yield seriatim.Matrix(RING, weights=[1, 2, 3, 4]).transpose()
    yield seriatim.check_consecutive_ones(RING).odd_cycle
    yield seriatim.check_interval(NET).asteroidal_triple
    yield seriatim.check_interval(PATH).intervals
    yield seriatim.overlap_components(CHAIN)[0]
    yield from (seriatim.InputError("x"), seriatim.MissingDependency("y"))


def described(thing, names=ATTRIBUTES):
    found = {name: str(getattr(thing, name)) for name in names if hasattr(thing, name)}
    if isinstance(thing, seriatim.Repair):
        found["repaired"] = repr(thing.repaired())
        found["explained"] = [thing.explain(member).family for member in thing.removed]
    return found | {"repr": repr(thing)}


def packed(thing):
    return base64.b64encode(pickle.dumps(thing)).decode()


if __name__ == "__main__":
    release = int(seriatim.__version__.split(".")[1])
    pairs = results(), results_since_0_2(), results_since_0_3()
    saved = [
        {
            "pickle": packed(result),
            "reads": described(result),
            "input": data,
            "json": result.to_dict(),
        }
        for data, result in chain(*pairs[:release])
    ]
    things = chain(*(others(), others_since_0_2(), others_since_0_3())[:release])
    saved += [{"pickle": packed(thing), "reads": described(thing)} for thing in things]
    public = [name for name in seriatim.__all__ if not name.endswith(("__", "Like"))]
    names = {name: packed(getattr(seriatim, name)) for name in public}
    print(json.dumps({"objects": saved, "names": names}))
