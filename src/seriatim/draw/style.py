"""Colours, text and panels that all pictures share."""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from matplotlib.collections import PolyCollection

from seriatim._text import clipped

# From the Okabe-Ito palette. They also differ in lightness, and marks differ in shape.
BLUE, SKY, VERMILION, ORANGE = "#0072B2", "#BFE0F5", "#D55E00", "#F5C66B"
INK, GREY, PURPLE = "#1A1A1A", "#8C8C8C", "#CC79A7"

# Keeps a label from being read as mathematics or TeX.
LITERAL: dict[str, Any] = {"parse_math": False, "usetex": False}


class Picture(NamedTuple):
    size: tuple[float, float]  # in inches
    paint: Callable[[Any], object]
    box: tuple[float, float, float, float] = (0.12, 0.2, 0.76, 0.68)


class Verbatim(str):
    """A label that is short enough already, and whose end must not be cut."""


def label(name: object, width: int = 22) -> str:
    return name if isinstance(name, Verbatim) else clipped(name, width)


def title(ax: Any, text: str) -> None:
    ax.set_title(text, fontsize=10, color=INK, **LITERAL)


def annotate(ax: Any, text: str, place: Any, away: Any, is_slanted: bool) -> None:
    across = "left" if away[0] > 0.3 else "right" if away[0] < -0.3 else "center"
    upward = "bottom" if away[1] > 0.3 else "top" if away[1] < -0.3 else "center"
    where = (
        {"ha": "right", "va": "center", "rotation": 50, "rotation_mode": "anchor"}
        if is_slanted
        else {"ha": across, "va": upward}
    )
    ax.annotate(
        text,
        tuple(place),
        tuple(9 * away),
        textcoords="offset points",
        size=9,
        color=INK,
        **where,
        **LITERAL,
    )


def side_by_side(ax: Any, share: float = 0.5) -> tuple[Any, Any]:
    """Divide `ax`. The right panel has its row labels on the right, clear of the left one."""
    ax.set_axis_off()
    left = ax.inset_axes((0, 0, share - 0.025, 1))
    right = ax.inset_axes((share + 0.025, 0, 0.975 - share, 1))
    right.yaxis.tick_right()
    return left, right


def bars(ax: Any, left: Any, right: Any, middle: Any, half_height: Any, **style: Any) -> Any:
    low, high = middle - half_height, middle + half_height
    corners = np.stack((left, low, right, low, right, high, left, high), 1).reshape(-1, 4, 2)
    return ax.add_collection(PolyCollection(list(corners), zorder=2, **style))


def points(ax: Any) -> tuple[float, float]:
    """The width and height of `ax`."""
    locator = ax.get_axes_locator()
    box = locator(ax, None).transformed(ax.figure.transSubfigure) if locator else ax.bbox
    return box.width * 72 / ax.figure.dpi, box.height * 72 / ax.figure.dpi
