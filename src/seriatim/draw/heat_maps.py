"""A table of distances as a heat map, in which the nearest pairs are the brightest."""

from typing import Any

import numpy as np

from seriatim._native.memory import Ints
from seriatim.data.labels import Selection
from seriatim.draw.grids import name_ticks
from seriatim.draw.matrices import paint_tucker
from seriatim.draw.style import INK, Picture, points, title
from seriatim.view.view import View

_PIXELS = 1000
_PITCH, _MOST_NAMED = 0.1, 200  # inches for a name of 7 points; and how many get so much


def heat_picture(view: View) -> Picture:
    count = len(view.places)
    side = max(5, _PITCH * count) if count <= _MOST_NAMED else 7

    def paint(ax: Any) -> None:
        _paint_heat(ax, view, view.places)

    size = side + 2.6, side + 1.6
    return Picture(size, paint, (1.3 / size[0], 1.3 / size[1], side / size[0], side / size[1]))


def balls_picture(view: View) -> Picture:
    """The Tucker submatrix, beside the distances among its points and the balls' centres."""
    found = view.obstruction
    involved = np.append(found.columns.within(view.place_labels), view.curves_of(found.rows))
    involved = np.array(list(dict.fromkeys(involved.tolist())), np.int32)

    def paint(ax: Any) -> None:
        ax.set_axis_off()
        paint_tucker(ax.inset_axes((0.12, 0, 0.33, 1)), view)
        title(right := ax.inset_axes((0.58, 0, 0.42, 1)), "among the points concerned")
        _paint_heat(right, view, involved)

    return Picture((11, 5), paint)


def _paint_heat(ax: Any, view: View, chosen: Ints) -> None:
    similarities, last = view.conditions.cells == "similarities", max(len(chosen), 1) - 0.5
    image = ax.imshow(
        view.heat(chosen, _PIXELS) if len(chosen) else np.zeros((1, 1)),
        "viridis" if similarities else "viridis_r",
        extent=(-0.5, last, last, -0.5),
        aspect="auto",
        interpolation="nearest",
    )
    names, (width, height) = Selection(view.place_labels, chosen), points(ax)
    name_ticks(ax.xaxis, names, width, upright=False)
    name_ticks(ax.yaxis, names, height, upright=True)
    bar = ax.figure.colorbar(
        image, ax.inset_axes((1 + 10 / width, 0, 12 / width, min(300 / height, 1)))
    )
    bar.set_label("similarity" if similarities else "distance", fontsize=9, color=INK)
    bar.ax.tick_params(labelsize=8)
