"""A table as a grid of shaded cells, and a Tucker submatrix in its place."""

from functools import partial
from typing import Any

import numpy as np

from seriatim._native.csr import count_up, inverse
from seriatim._native.memory import Flags, Ints
from seriatim.data.labels import Selection
from seriatim.draw.grids import CellAxes, figure_size
from seriatim.draw.style import (
    GREY,
    INK,
    ORANGE,
    PURPLE,
    VERMILION,
    Picture,
    Verbatim,
    label,
    side_by_side,
)
from seriatim.report.wording import submatrix_name
from seriatim.view.view import View

_MOST_MARKED = 40
_CURVE_WIDTH = 12  # of a curve's name in that of a level, which leaves room for the level's value


def paint_table(
    grid: CellAxes,
    view: View,
    heading: str,
    curves: Ints,
    places: Ints,
    colour: str,
    is_cut: Flags | None = None,
) -> None:
    """With both sides in these orders. `is_cut` flags the cells that get the colour of a loss."""
    pattern, values, curve_labels, place_labels = view.cells
    down = inverse(curves, len(curves))[pattern.entry_rows()]
    across = inverse(places, len(places))[pattern.indices]
    layers = [(slice(None), colour)] if is_cut is None else [(~is_cut, colour), (is_cut, VERMILION)]
    for cells, shade in layers:
        grid.cells(down[cells], across[cells], shade, values[cells] if view.has_counts else None)
    if view.unknown is not None:
        unknown = view.unknown.take(curves).restrict(places)
        grid.cells(unknown.entry_rows(), unknown.indices, PURPLE)
    grid.frame(Selection(curve_labels, curves), Selection(place_labels, places), heading)


def paint_given(grid: CellAxes, view: View, heading: str | None = None) -> None:
    usual = "as given" if view.unknown is None else "as given; pink cells are unknown"
    paint_table(
        grid, view, heading or usual, count_up(view.shape[0]), count_up(view.shape[1]), GREY
    )


def paint_tucker(ax: Any, view: View) -> None:
    rows, columns, pattern, is_cut = view.obstruction
    heading, terms = submatrix_name(view), view.terms
    if is_cut:
        heading += f"\n{terms.row}s with {label(view.result.pivot)} complemented"
    if view.has_counts or view.is_distances:
        short = partial(label, width=_CURVE_WIDTH)
        rows = Selection.of([Verbatim(terms.row_name(row, short)) for row in rows.names()])
    grid = CellAxes(ax, (pattern.height, pattern.width), terms.transpose)
    grid.cells(pattern.entry_rows(), pattern.indices, VERMILION)
    grid.frame(rows, columns, heading)


def tucker_picture(view: View) -> Picture:
    """Levels are marked in the table of counts that they come from."""
    terms, shape = view.terms, view.shape
    curves, places = (
        view.curves_of(view.obstruction.rows),
        view.obstruction.columns.within(view.cells.columns),
    )
    found = view.ones_in_obstruction()
    down, across = curves[found.entry_rows()], places[found.indices]
    width, height = figure_size(*terms.as_given(*shape))

    def paint(ax: Any) -> None:
        tall, wide = terms.as_given(len(curves), len(places))
        is_small = 3 * wide < terms.as_given(*shape)[1] and tall <= 10
        left, right = side_by_side(ax, 0.3 if is_small else 0.5)
        paint_tucker(left, view)
        if is_small:
            left.set_aspect("equal", anchor="N")
        grid = CellAxes(right, shape, terms.transpose)
        paint_given(grid, view, "where it lies in the input")
        if len(curves) > _MOST_MARKED:
            grid.cells(down, across, VERMILION)
            return
        grid.bands(np.unique(curves), places, color=ORANGE, alpha=0.45, linewidth=0.8)
        area = float(np.clip(1500 / max(shape), 28, 110))
        grid.marks(down, across, area, VERMILION, edgecolors=INK, linewidths=0.7, clip_on=False)

    return Picture((max(width * 0.75, 8), height), paint)
