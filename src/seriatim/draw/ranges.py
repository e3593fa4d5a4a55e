"""The ranges of an order's places, beside its picture."""

from typing import Any

import numpy as np
from matplotlib.ticker import MaxNLocator

from seriatim._errors import counted
from seriatim.draw.grids import name_ticks
from seriatim.draw.style import GREY, INK, SKY, Picture, bars, points, title
from seriatim.view.view import View

_WIDTH, _MARGIN = 3.0, 1.3  # inches: of the panel, and for the names on its left
_MOST_APART, _MOST_BARS = 200, 2000  # rows: with a space between their bars, and each with a bar


def with_ranges(picture: Picture, view: View) -> Picture:
    """Both panels have a line for each row, in the same order."""
    width, height = picture.size
    whole = width + _MARGIN + _WIDTH

    def paint(ax: Any) -> None:
        ax.set_axis_off()
        picture.paint(left := ax.inset_axes((0, 0, width / whole, 1)))
        right = ax.inset_axes((1 - _WIDTH / whole, 0, _WIDTH / whole, 1))
        resamples = counted(view.result.resamples, "resample")
        title(right, f"90% ranges in {resamples}:\nan estimate, and no proof")
        # A Ford diagram keeps room for its key above the first row.
        paint_ranges(right, view, -0.5 if left.child_axes else left.get_ylim()[1])
        name_ticks(right.yaxis, view.order, points(right)[1], upright=True)

    return Picture((whole, height), paint)


def paint_ranges(ax: Any, view: View, top: float) -> None:
    """Places are counted from 1. `top` is the upper limit of the axis of rows."""
    assert view.ranges is not None
    last = max(len(view.ranges), 1)
    step = 1 + last // _MOST_BARS
    places, (low, high) = np.arange(len(view.ranges))[::step], view.ranges[::step].T + 1
    half = 0.42 if last <= _MOST_APART else step / 2
    bars(ax, low - 0.5, high + 0.5, places, half, color=SKY, linewidths=0, antialiased=False)
    ax.scatter(places + 1, places, float(np.clip(600 / last, 0.5, 12)), INK, linewidths=0, zorder=3)
    ax.set(xlim=(0.5, last + 0.5), ylim=(last - 0.5, top))
    ax.set_xlabel("place", fontsize=8, color=INK)
    ax.xaxis.set_major_locator(MaxNLocator(5, integer=True, min_n_ticks=1))
    ax.xaxis.set_tick_params(labelsize=8)
    ax.spines[:].set_color(GREY)
