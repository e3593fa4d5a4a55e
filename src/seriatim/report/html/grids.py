"""Tables as the page's script draws them: a letter for each cell, and any numbers."""

from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from seriatim._native.csr import count_up, inverse
from seriatim._native.memory import Floats, Ints
from seriatim._text import printable
from seriatim.certificates.costs import Change
from seriatim.data.labels import Labels, pick
from seriatim.view.changes import single_cells
from seriatim.view.view import View

Panel: TypeAlias = dict[str, Any]
Letters: TypeAlias = NDArray[np.uint8]

MOST_SHOWN = 500  # rows or columns; about the most that half a screen has pixels for
EMPTY, FILLED, GAP, DELETED, ADDED, AT_FAULT, UNKNOWN = b".#gx+!?"  # as in grid.js


def given_grid(view: View) -> Panel:
    curves, places = map(count_up, view.shape)
    return _table_grid(view, "As given", curves, places, shows_changes=False)


def ordered_grid(view: View, heading: str) -> Panel:
    return _table_grid(view, heading, view.curves, view.places, shows_changes=True)


def _table_grid(view: View, heading: str, curves: Ints, places: Ints, shows_changes: bool) -> Panel:
    """Every curve and place, in these orders. Too many are merged into blocks, without marks."""
    if view.is_distances:
        return _heat_map(view, heading, places)
    pattern, values, curve_labels, place_labels = view.cells
    tall, wide = (max(-(-len(each) // MOST_SHOWN), 1) for each in (curves, places))
    height, width = -(-len(curves) // tall), -(-len(places) // wide)
    down = inverse(curves, len(curves))[pattern.entry_rows()]
    across = inverse(places, len(places))[pattern.indices]
    is_merged = tall * wide > 1
    if is_merged and shows_changes and view.added_edges:
        added = view.changes_by_curve()
        down, across = np.append(down, added.curves), np.append(across, added.first)
        values, heading = np.append(values, added.amounts), f"{heading}, with the added edges"
    blocks = down // tall * width + across // wide
    sums: Floats = (
        np.bincount(blocks, values, height * width).astype(np.float64).reshape(height, width)
    )
    letters, raised = np.where(sums > 0, FILLED, EMPTY).astype(np.uint8), sums.copy()
    if shows_changes and view.by and not is_merged:
        down, across, _, amounts = single_cells(view.changes_by_curve())
        more = GAP if view.by.change is Change.FILLS else ADDED
        letters[down, across] = np.where(amounts > 0, more, DELETED)
        raised[down, across] += amounts
    if view.unknown is not None and not is_merged:
        unknown = view.unknown.take(curves).restrict(places)
        letters[unknown.entry_rows(), unknown.indices] = UNKNOWN
    axes = _axis(curve_labels, curves, tall), _axis(place_labels, places, wide)
    panel = _grid(view, heading, axes, letters) | {"merged": is_merged}
    if is_merged or view.has_counts:
        if view.terms.transpose:
            sums, raised, letters = sums.T, raised.T, letters.T
        panel["numbers"], panel["filled"] = _short(sums[sums > 0]), _steps(np.flatnonzero(sums))
        panel["raised"] = _short(raised[letters == GAP])
    return panel


def _heat_map(view: View, heading: str, points: Ints) -> Panel:
    numbers, block = view.heat(points, MOST_SHOWN), max(-(-len(points) // MOST_SHOWN), 1)
    axis = _axis(view.place_labels, points, block)
    heat = [float(f"{each:.7g}") for each in numbers.ravel().tolist()]
    similarities = view.conditions.cells == "similarities"
    return _grid(view, heading, (axis, axis), np.zeros(0, np.uint8)) | {
        "merged": block > 1,
        "heat": heat,
        "least": min(heat, default=0),
        "greatest": max(heat, default=0),
        "areSimilarities": similarities,
        "quantity": "similarity" if similarities else "distance",
    }


def tucker_grid(view: View, heading: str) -> Panel:
    rows, columns, pattern, _ = view.obstruction
    letters = np.full((pattern.height, pattern.width), EMPTY, np.uint8)
    letters[pattern.entry_rows(), pattern.indices] = AT_FAULT
    down = [view.terms.row_name(row, printable) for row in rows.names()]
    across = list(map(printable, columns.names()))
    return _grid(view, heading, ({"names": down}, {"names": across}), letters)


def _grid(view: View, heading: str, axes: tuple[Panel, Panel], letters: Letters) -> Panel:
    rows, columns = view.terms.as_given(*axes)
    return {
        "kind": "grid",
        "heading": heading,
        "rows": rows,
        "columns": columns,
        "cells": (letters.T if view.terms.transpose else letters).tobytes().decode(),
        "numbers": None,
        "filled": None,
    }


def _short(numbers: Floats) -> list[float]:
    return [int(each) if each % 1 == 0 else float(f"{each:.10g}") for each in numbers.tolist()]


def _steps(cells: NDArray[np.intp]) -> list[int]:
    """Each cell as its distance from the one before, which takes fewer digits."""
    steps: list[int] = np.diff(cells, prepend=0).tolist()
    return steps


def _axis(labels: Labels, order: Ints, block: int) -> Panel:
    firsts = list(map(printable, pick(labels, order[::block])))
    if block == 1:
        return {"names": firsts, "ids": order.tolist()}
    starts = np.arange(0, len(order), block)
    stops = np.minimum(starts + block, len(order))
    lasts = map(printable, pick(labels, order[stops - 1]))
    return {
        "names": [
            first if size == 1 else f"{first} … {last} ({size})"
            for first, last, size in zip(firsts, lasts, (stops - starts).tolist(), strict=True)
        ]
    }
