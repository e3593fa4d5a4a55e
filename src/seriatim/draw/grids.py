"""A 0/1 pattern as a grid of cells, at any size."""

from typing import Any, NamedTuple

import numpy as np
from matplotlib.colors import to_rgb
from matplotlib.ticker import MaxNLocator

from seriatim._native.memory import Floats, Integers
from seriatim.data.labels import Selection
from seriatim.draw.style import GREY, INK, LITERAL, label, points, title

_PIXELS = 320
_SMALLEST_FONT = 4.5


def figure_size(height: int, width: int) -> tuple[float, float]:
    """For two panels: room to label up to about 80 rows and columns."""
    return (
        float(np.clip(0.25 * width + 5, 7.5, 17)) if width <= 80 else 11,
        float(np.clip(0.13 * height + 2.6, 3.6, 11)) if height <= 90 else 6,
    )


class CellAxes(NamedTuple):
    """Takes a result's rows and columns, and if `transpose` draws the rows as columns."""

    ax: Any
    shape: tuple[int, int]
    transpose: bool = False

    def frame(self, rows: Selection, columns: Selection, heading: str) -> None:
        height, width = (max(size, 1) for size in self._drawn(*self.shape))
        self.ax.set(xlim=(-0.5, width - 0.5), ylim=(height - 0.5, -0.5))
        _paint_frame(self.ax, *self._drawn(rows, columns), heading)

    def cells(
        self, rows: Integers, columns: Integers, colour: str, amounts: Floats | None = None
    ) -> None:
        _paint_cells(
            self.ax, *self._drawn(rows, columns), self._drawn(*self.shape), colour, amounts
        )

    def marks(
        self, rows: Integers, columns: Integers, area: float, colour: str, **style: Any
    ) -> None:
        down, across = self._drawn(rows, columns)
        self.ax.scatter(across, down, area, colour, zorder=5, **style)

    def bands(self, rows: Integers, columns: Integers, **style: Any) -> None:
        spans = self.ax.axhspan, self.ax.axvspan
        for span, places in zip(spans, self._drawn(rows, columns), strict=True):
            for place in places:
                span(place - 0.5, place + 0.5, zorder=1, **style)

    def rules(self, rows: int, columns: int) -> None:
        """Dashed lines after so many rows and so many columns, where more follow."""
        lines = self._drawn(self.ax.axhline, self.ax.axvline)
        for line, edge, count in zip(lines, (rows, columns), self.shape, strict=True):
            if edge < count:
                line(edge - 0.5, color=INK, linewidth=1, linestyle="--", zorder=6)

    def runs(self, rows: Integers, first: Integers, last: Integers, colour: str) -> None:
        """Stretches of rows, under the cells. A pixel is coloured if any of them touches it."""
        down, across = (min(max(size, 1), _PIXELS) for size in self.shape)
        starts = rows.astype(np.int64) * down // self.shape[0] * (across + 1)
        begins, ends = (
            starts + side.astype(np.int64) * across // self.shape[1] for side in (first, last)
        )
        size = down * (across + 1)
        opened = np.bincount(begins, minlength=size) - np.bincount(ends + 1, minlength=size)
        is_touched = opened.cumsum().reshape(down, across + 1)[:, :-1] > 0
        opacity = is_touched.T if self.transpose else is_touched
        _paint_pixels(self.ax, opacity, self._drawn(*self.shape), colour, zorder=1)

    def _drawn(self, of_rows: Any, of_columns: Any) -> tuple[Any, Any]:
        return (of_columns, of_rows) if self.transpose else (of_rows, of_columns)


def _paint_frame(ax: Any, rows: Selection, columns: Selection, heading: str) -> None:
    title(ax, heading)
    width, height = points(ax)
    name_ticks(ax.xaxis, columns, width, upright=False)
    name_ticks(ax.yaxis, rows, height, upright=True)
    if max(rows.size, columns.size) <= 100:
        lines = {
            "color": "white",
            "linewidth": min(1.5, 25 / max(rows.size, columns.size, 1)),
            "zorder": 3,
        }
        ax.hlines(np.arange(rows.size - 1) + 0.5, -0.5, columns.size - 0.5, **lines)
        ax.vlines(np.arange(columns.size - 1) + 0.5, -0.5, rows.size - 0.5, **lines)
    for spine in ax.spines.values():
        spine.set(color=GREY, zorder=4)


def _paint_cells(
    ax: Any,
    rows: Integers,
    columns: Integers,
    shape: tuple[int, int],
    colour: str,
    amounts: Floats | None,
) -> None:
    """Where many cells share a pixel it is shaded by their sum; even one stays visible."""
    height, width = max(shape[0], 1), max(shape[1], 1)
    down, across = min(height, _PIXELS), min(width, _PIXELS)
    pixels = (
        rows.astype(np.int64) * down // height * across + columns.astype(np.int64) * across // width
    )
    counts = np.bincount(pixels, amounts, down * across).reshape(down, across)
    full = np.percentile(counts[counts > 0], 90) if len(pixels) else 1
    opacity = np.where(counts > 0, 0.3 + 0.7 * np.minimum(counts / full, 1), 0)
    _paint_pixels(ax, opacity, (height, width), colour, zorder=2)


def _paint_pixels(ax: Any, opacity: Any, shape: tuple[int, int], colour: str, zorder: int) -> None:
    image = np.empty((*opacity.shape, 4))
    image[..., :3], image[..., 3] = to_rgb(colour), opacity
    extent = (-0.5, shape[1] - 0.5, shape[0] - 0.5, -0.5)
    ax.imshow(image, extent=extent, aspect="auto", interpolation="nearest", zorder=zorder)


def name_ticks(axis: Any, names: Selection, room: float, upright: bool) -> None:
    size = min(9, 0.95 * room / max(names.size, 1))
    if size < _SMALLEST_FONT:
        axis.set_major_locator(MaxNLocator(4, integer=True))
        axis.set_major_formatter("{x:,.0f}")
        axis.set_tick_params(labelsize=8, colors=GREY)
        return
    texts = [label(name) for name in names.names()]
    fits = max(map(len, texts), default=0) * size * 0.65 < room / max(names.size, 1)
    turn = 0 if upright or fits else 90
    axis.set_ticks(range(names.size), texts, fontsize=size, rotation=turn, **LITERAL)
    axis.set_tick_params(length=0)
