"""An interval model, packed into lanes."""

from typing import Any

import numpy as np
from matplotlib.ticker import MaxNLocator

from seriatim._errors import counted
from seriatim._native.memory import Floats, Ints
from seriatim.data.labels import Selection
from seriatim.draw.style import (
    BLUE,
    INK,
    LITERAL,
    SKY,
    VERMILION,
    Picture,
    bars,
    label,
    points,
    title,
)
from seriatim.draw.sweep import lanes
from seriatim.view.parts import Model

_MOST_IN_ONE_VIEW = 90
_IN_DETAIL = 40


def model_picture(model: Model, heading: str) -> Picture:
    lane = lanes(model.starts, model.ends)
    count, depth = len(lane), int(lane.max(initial=0)) + 1
    # Closed intervals that share an end must be seen to overlap.
    left, right = model.starts.astype(np.float64) - 0.42, model.ends.astype(np.float64) + 0.42
    heading = f"{heading}: {counted(count, 'interval')} in {counted(depth, 'lane')}"

    def paint(ax: Any) -> None:
        if count <= _MOST_IN_ONE_VIEW:
            title(ax, heading)
            _paint_bars(ax, left, right, lane, model.vertices)
            return
        ax.set_axis_off()
        whole, detail = ax.inset_axes((0, 0.62, 1, 0.38)), ax.inset_axes((0, 0, 1, 0.42))
        title(whole, heading)
        _paint_overview(whole, left, right, lane)
        starts = np.sort(left)
        low, high = starts[(count - _IN_DETAIL) // 2], starts[(count + _IN_DETAIL) // 2] + 0.84
        whole.axvspan(low, high, facecolor="none", edgecolor=VERMILION, linewidth=2, zorder=5)
        shown = ((left < high) & (right > low)).nonzero()[0][: 4 * _MOST_IN_ONE_VIEW]
        title(detail, "the marked stretch")
        cut = np.maximum(left[shown], low), np.minimum(right[shown], high)
        _paint_bars(detail, *cut, lane[shown], model.vertices.take(shown))

    height = float(np.clip(0.42 * depth + 1.2, 2.2, 7)) * (1 if count <= _MOST_IN_ONE_VIEW else 1.7)
    return Picture(
        (float(np.clip(0.4 * count + 4, 6, 14)), min(height, 9)), paint, (0.05, 0.14, 0.9, 0.72)
    )


def _paint_bars(ax: Any, left: Floats, right: Floats, lane: Ints, names: Selection) -> None:
    bars(ax, left, right, lane, 0.38, facecolors=SKY, edgecolors=BLUE)
    span, depth = _frame(ax, left, right, lane)
    width, height = points(ax)
    size = min(9, 0.7 * height / depth)
    if size < 4:
        return
    for name, begin, end, row in zip(names.names(), left, right, lane, strict=True):
        room, text = (end - begin) / span * width, label(name, 30)
        fitted = float(np.clip(room / (0.62 * max(len(text), 1)), min(size, 5.5), size))
        text = label(name, max(int(room / (0.58 * fitted)), 4))
        ax.text(
            (begin + end) / 2,
            row,
            text,
            size=fitted,
            color=INK,
            ha="center",
            va="center",
            **LITERAL,
        )


def _paint_overview(ax: Any, left: Floats, right: Floats, lane: Ints) -> None:
    """Too many bars to tell apart: show how many lie over each stretch."""
    edges = np.linspace(left.min(), right.max(), 501)
    begun = np.searchsorted(np.sort(left), left, "right")
    deep = begun - np.searchsorted(np.sort(right), left)
    middles = (edges[:-1] + edges[1:]) / 2
    deepest = np.searchsorted(np.sort(left), middles) - np.searchsorted(np.sort(right), middles)
    np.maximum.at(deepest, np.clip(np.searchsorted(edges, left) - 1, 0, 499), deep)
    ax.stairs(deepest, edges, fill=True, facecolor=SKY, edgecolor=BLUE, linewidth=0.6)
    _frame(ax, left, right, lane)
    ax.set_ylim(0, 1.05 * deepest.max())
    ax.yaxis.set_major_locator(MaxNLocator(4, integer=True))
    ax.set_ylabel("lanes in use", fontsize=8)


def _frame(ax: Any, left: Floats, right: Floats, lane: Ints) -> tuple[float, int]:
    low, high = (left.min(), right.max()) if len(left) else (0, 1)
    margin, depth = 0.01 * (high - low), int(lane.max(initial=0)) + 1
    ax.set(xlim=(low - margin, high + margin), ylim=(-0.6, depth - 0.4), yticks=[])
    ax.xaxis.set_major_locator(MaxNLocator(integer=True, min_n_ticks=1))
    ax.xaxis.set_major_formatter("{x:,.0f}")
    ax.tick_params(labelsize=8)
    ax.spines[["top", "right", "left"]].set_visible(False)
    return float(high - low + 2 * margin), depth
