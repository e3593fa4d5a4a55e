"""The ranges of an order's places, beside its picture."""

from typing import Any

import numpy as np

from seriatim._errors import counted
from seriatim.draw.grids import name_ticks
from seriatim.draw.style import GREY, INK, SKY, Picture, bars, points, title
from seriatim.view.view import View

_WIDTH, _MARGIN = 3.0, 1.3  # inches: of the panel, and for the names on its left


def with_ranges(picture: Picture, view: View) -> Picture:
    """Both panels have a line for each row, in the same order."""
    assert view.ranges is not None
    low, high = view.ranges.T + 1
    places, (width, height) = np.arange(len(low)), picture.size
    whole = width + _MARGIN + _WIDTH

    def paint(ax: Any) -> None:
        ax.set_axis_off()
        picture.paint(left := ax.inset_axes((0, 0, width / whole, 1)))
        right = ax.inset_axes((1 - _WIDTH / whole, 0, _WIDTH / whole, 1))
        resamples = counted(view.result.resamples, "resample")
        title(right, f"90% ranges in {resamples}:\nan estimate, and no proof")
        bars(right, low - 0.5, high + 0.5, places, 0.42, color=SKY, linewidths=0)
        area = float(np.clip(600 / max(len(places), 1), 0.5, 12))
        right.scatter(places + 1, places, area, INK, linewidths=0, zorder=3)
        last = max(len(places), 1)
        # A Ford diagram keeps room for its key above the first row.
        top = -0.5 if left.child_axes else left.get_ylim()[1]
        right.set(xlim=(0.5, last + 0.5), ylim=(last - 0.5, top))
        right.set_xlabel("place", fontsize=8, color=INK)
        right.xaxis.get_major_locator().set_params(integer=True)
        right.xaxis.set_tick_params(labelsize=8)
        right.spines[:].set_color(GREY)
        name_ticks(right.yaxis, view.order, points(right)[1], upright=True)

    return Picture((whole, height), paint)
