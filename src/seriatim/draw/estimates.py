"""An estimate for a paper: the ordered table, with each row's range beside it."""

from typing import Any

import numpy as np

from seriatim.draw.ford import paint_ford
from seriatim.draw.grids import CellAxes
from seriatim.draw.matrices import paint_table
from seriatim.draw.ranges import paint_ranges
from seriatim.draw.style import BLUE, Picture
from seriatim.view.view import View

_PITCH, _LEAST_PITCH = 0.2, 0.1  # inches for a name: where there is room, and for one of 7 points
_MOST_NAMED = 200  # rows or columns
_MOST_BARS = 600, 60  # rows and types; beyond, the cells are shaded
_RANGES, _GAP, _MARGIN = 2.2, 0.25, 1.3  # inches: of that panel, before it, and for names


def estimate_picture(view: View) -> Picture:
    """What is ordered runs down the side, whichever way round the table came."""
    curves, places = view.shape
    has_bars = view.has_counts and places <= _MOST_BARS[0] and curves <= _MOST_BARS[1]
    width = float(np.clip(0.45 * curves, 4, 11)) if has_bars else _length(curves)
    height, whole = _length(places) + 0.4 * has_bars, width + _GAP + _RANGES

    def paint(ax: Any) -> None:
        ax.set_axis_off()
        left = ax.inset_axes((0, 0, width / whole, 1))
        right = ax.inset_axes((1 - _RANGES / whole, 0, _RANGES / whole, 1))
        if has_bars:
            paint_ford(left, view)
        else:
            key = "" if view.unknown is None else "pink cells are unknown"
            paint_table(CellAxes(left, view.shape, True), view, key, view.curves, view.places, BLUE)
        paint_ranges(right, view, left.get_ylim()[1])
        right.set_xlabel("estimated place and range")
        right.set_yticks([])

    size = whole + _MARGIN + 0.3, height + _MARGIN + 0.3
    return Picture(
        size, paint, (_MARGIN / size[0], _MARGIN / size[1], whole / size[0], height / size[1])
    )


def _length(names: int) -> float:
    """In inches."""
    if names > _MOST_NAMED:
        return 8
    return max(min(_PITCH * names, 6), _LEAST_PITCH * names, 1)
