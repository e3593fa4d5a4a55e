"""Arcs round a circle, and any small graph on one."""

from typing import Any

import numpy as np
from matplotlib.collections import LineCollection, PolyCollection

from seriatim._errors import counted
from seriatim._native.memory import Floats, Ints
from seriatim.draw.style import BLUE, GREY, INK, LITERAL, SKY, Picture, annotate, label, title
from seriatim.draw.sweep import lanes
from seriatim.report.wording import subgraph_name
from seriatim.view.parts import Model
from seriatim.view.view import View

_MOST_ARCS = 1500  # beyond, an even sample is drawn
_MOST_NAMED = 60
_POINTS = 60  # along each arc
_OVERHANG = 0.3  # so that closed arcs that share an end are seen to overlap


def arc_picture(model: Model, heading: str) -> Picture:
    count = model.vertices.size
    shown = np.argsort(model.starts, kind="stable")[:: 1 + count // _MOST_ARCS]
    # Only the order of the ends matters, so they are spaced evenly.
    points, ranks = np.unique([model.starts[shown], model.ends[shown]], return_inverse=True)
    (start, end), size = ranks.reshape(2, -1), max(len(points), 1)
    stop = start + (end - start) % size
    lane = _circular_lanes(start, stop, size)
    depth = int(lane.max(initial=0)) + 1
    pitch = min(0.16, 1.3 / depth)
    radius = 1 + (lane + 1) * pitch
    places = np.linspace(start - _OVERHANG, stop + _OVERHANG, _POINTS).T
    inner, curves, outer = (
        _on_circle(places / size) * (radius + side * pitch)[:, np.newaxis, np.newaxis]
        for side in (-0.4, 0, 0.4)
    )
    bands = list(np.concatenate((inner, outer[:, ::-1]), 1))
    sample = f", {len(shown):,} of them drawn" * (len(shown) < count)

    def paint(ax: Any) -> None:
        title(ax, f"{heading}: {counted(count, 'arc')}{sample}")
        ax.plot(*_on_circle(np.linspace(0, 1, 200)).T, color=GREY, linewidth=0.8, linestyle=":")
        ax.add_collection(PolyCollection(bands, facecolors=SKY, edgecolors=BLUE, linewidths=0.6))
        for name, curve in zip(model.vertices.names(shown), curves, strict=True):
            if count <= _MOST_NAMED:
                x, y = curve[_POINTS // 2]
                turn = (np.degrees(np.arctan2(y, x)) % 180) - 90
                style = {"ha": "center", "va": "center", "size": np.clip(50 * pitch, 6, 8)}
                ax.text(x, y, label(name, 16), rotation=turn, color=INK, **style, **LITERAL)
        _frame(ax, float(radius.max(initial=1)) + 0.1)

    return Picture((6, 6), paint, (0.04, 0.03, 0.92, 0.9))


def ring_picture(view: View) -> Picture:
    """A last vertex that sees all the others, or none, goes in the middle."""
    graph = view.obstruction.pattern
    has_centre = int(graph.lengths()[-1] in (0, graph.height - 1))
    ring = _on_circle(np.arange(graph.height - has_centre) / (graph.height - has_centre))
    places = np.vstack((ring, [(0.12, 0.07)] * has_centre)) if has_centre else ring
    forward = graph.where(graph.entry_rows() < graph.indices)
    edges = np.stack((places[forward.entry_rows()], places[forward.indices]), 1)

    def paint(ax: Any) -> None:
        title(ax, subgraph_name(view))
        ax.add_collection(
            LineCollection(list(edges[:: 1 + len(edges) // 10**5]), colors=GREY, zorder=1)
        )
        area = min(110, 4000 / graph.height)
        ax.scatter(*places.T, area, BLUE, edgecolors=INK, linewidths=area / 110, zorder=2)
        if graph.height <= _MOST_NAMED:
            for name, place in zip(view.result.vertices, places, strict=True):
                annotate(ax, label(name), place, place / np.hypot(*place), is_slanted=False)
        _frame(ax, 1.25)

    return Picture((5, 5), paint, (0.08, 0.06, 0.84, 0.84))


def _circular_lanes(start: Any, stop: Any, size: int) -> Ints:
    """Each arc that passes the top has a lane of its own; the others share as intervals do."""
    passes = stop >= size
    lane = np.empty(len(start), np.int32)
    lane[~passes] = lanes(start[~passes], stop[~passes])
    lane[passes] = lane[~passes].max(initial=-1) + 1 + np.arange(np.count_nonzero(passes))
    return lane


def _on_circle(turns: Any) -> Floats:
    """Clockwise from the top."""
    return np.stack((np.sin(2 * np.pi * turns), np.cos(2 * np.pi * turns)), -1)


def _frame(ax: Any, radius: float) -> None:
    ax.set(xlim=(-radius, radius), ylim=(-radius, radius), aspect="equal")
    ax.set_axis_off()
