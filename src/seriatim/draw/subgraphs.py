"""A forbidden subgraph in its textbook layout."""

from typing import Any

import numpy as np

from seriatim._native.memory import Floats
from seriatim.certificates.asteroidal_triple import tips
from seriatim.certificates.families import graph_template
from seriatim.draw.style import BLUE, GREY, INK, VERMILION, Picture, annotate, label, title
from seriatim.report.wording import subgraph_name
from seriatim.view.view import View

LAID_OUT = ("G_I", "G_II", "G_III", "G_IV", "G_V", "claw")
_MOST_SHOWN = 16
_CUT = 6  # a longer path is drawn with a gap after this many vertices


def subgraph_picture(view: View) -> Picture:
    family, count = view.result.family, view.obstruction.rows.size
    shown = min(count, _MOST_SHOWN)
    members = np.arange(shown)
    members[_CUT:] += count - shown
    names = [label(name) for name in view.obstruction.rows.names(members)]
    template = graph_template(family, shown)
    places, outward = _layout(family, shown)
    is_tip = np.zeros(shown, np.bool_)
    is_tip[tips(family, shown)] = True
    crowded = family != "G_III" and shown * max(map(len, names)) > 55

    def paint(ax: Any) -> None:
        gap = f"\n{count - shown:,} of them lie along the dotted edge" * (count > shown)
        title(ax, subgraph_name(view) + gap)
        for tail, head in zip(template.entry_rows(), template.indices, strict=True):
            is_gap = count > shown and (tail, head) == (_CUT - 1, _CUT)
            if tail < head:
                ax.plot(
                    *places[[tail, head]].T, color=GREY, linestyle=":" if is_gap else "-", zorder=1
                )
        ax.scatter(*places[~is_tip].T, 110, BLUE, edgecolors=INK, zorder=2, clip_on=False)
        ax.scatter(
            *places[is_tip].T, 110, VERMILION, marker="s", edgecolors=INK, zorder=2, clip_on=False
        )
        for name, place, away in zip(names, places, outward, strict=True):
            annotate(ax, name, place, away, crowded and away[1] < 0 and away[0] == 0)
        ax.margins(0.1, 0.2)
        ax.set_aspect("equal", adjustable="datalim")
        ax.set_axis_off()

    return Picture((7.5 if shown > 9 else 5, 5), paint, (0.08, 0.08, 0.84, 0.82))


def _layout(family: str, n: int) -> tuple[Floats, Floats]:
    """Each vertex's place, and the direction in which its label has room."""
    if family == "G_III":
        angles = np.pi / 2 + np.pi / n - 2 * np.pi * np.arange(n) / n
        ring = np.column_stack((np.cos(angles), np.sin(angles)))
        return ring, ring
    if family in ("claw", "G_I"):
        legs = np.array([(0, 1), (-0.87, -0.5), (0.87, -0.5)])
        sides = np.array([(1, 0), (-0.5, 0.87), (0.5, 0.87)])
        places = np.vstack(([(0, 0)], legs, 2 * legs))[:n]
        return places, np.vstack(([(0, -1)], sides if n == 7 else legs, legs))[:n]
    length = {"G_II": 5, "G_IV": n - 2, "G_V": n - 3}[family]
    rise = 0.6 + 0.16 * length
    path = [(step - (length - 1) / 2, 0.0) for step in range(length)]
    below = [(0.0, -1.0)] * length
    if family == "G_II":
        below[2] = (0.7, -0.7)
        return np.array([*path, (0, rise), (0, -1.2)]), np.array([*below, (0, 1), (0, -1)])
    if family == "G_IV":
        return np.array([*path, (0, rise), (0, 1.7 * rise)]), np.array([*below, (0.9, 0.4), (0, 1)])
    half, rise = (length - 1) / 4, 0.4 * (length - 1)
    apex = [(-half, rise), (half, rise), (0, 2 * rise if n == 6 else 1.7 * rise)]
    return np.array([*path, *apex]), np.array([*below, (-0.9, 0.4), (0.9, 0.4), (0, 1)])
