"""A table of counts in order, as a Ford (battleship) diagram."""

from typing import Any

import numpy as np
from matplotlib.patches import Patch

from seriatim._native.csr import inverse
from seriatim._native.memory import Floats
from seriatim.data.labels import Selection
from seriatim.draw.grids import CellAxes, figure_size, name_ticks
from seriatim.draw.matrices import paint_given, paint_table
from seriatim.draw.style import (
    BLUE,
    GREY,
    INK,
    LITERAL,
    ORANGE,
    PURPLE,
    VERMILION,
    Picture,
    bars,
    label,
    points,
    side_by_side,
    title,
)
from seriatim.report.trust import amount
from seriatim.report.wording import repair_name, words_of
from seriatim.view.changes import single_cells
from seriatim.view.view import View

_MOST_CURVES, _MOST_MEMBERS = 90, 300  # beyond which a bar would be thinner than a printed line
_KEY_POINTS = 26  # of room above the bars, for one line of scale and key


def ford_picture(view: View) -> Picture:
    heading, paid = words_of(view).caption, []
    if view.repair is not None and not view.repair:
        paid = [f"{repair_name(view)}, cost {amount(view.repair.cost)}"]
    curves, places = view.shape

    def paint_shaded(ax: Any) -> None:
        left, right = (
            CellAxes(each, view.shape, view.terms.transpose) for each in side_by_side(ax)
        )
        paint_given(left, view)
        is_cut = view.lowered_cells()
        key = "; orange is lowered or deleted" if is_cut.any() else ""
        above = "\n".join([heading + key, *paid])  # a panel has half the width
        paint_table(right, view, above, view.curves, view.places, BLUE, is_cut)
        right.rules(*view.kept)

    def paint(ax: Any) -> None:
        title(ax, "; ".join([heading, *paid]))
        paint_ford(ax, view)

    if not _fits_bars(view):
        return Picture(figure_size(*view.terms.as_given(*view.shape)), paint_shaded)
    size = np.clip(0.5 * curves + 3, 7, 17), np.clip(0.17 * places + 2.8, 4, 13)
    return Picture((float(size[0]), float(size[1])), paint)


def _fits_bars(view: View) -> bool:
    curves, places = view.shape
    return len(view.cells.values) > 0 and curves <= _MOST_CURVES and places <= _MOST_MEMBERS


def paint_ford(ax: Any, view: View) -> None:
    pattern, values, curve_labels, place_labels = view.cells
    given, change = np.zeros(view.shape), np.zeros(view.shape)
    place = inverse(view.places, len(view.places))
    given[pattern.entry_rows(), place[pattern.indices]] = values
    changes = single_cells(view.changes)
    change[changes.curves, changes.first] = changes.amounts
    if view.unknown is not None:
        change[view.unknown.entry_rows(), place[view.unknown.indices]] = np.nan
    names = Selection(curve_labels, view.curves), Selection(place_labels, view.places)
    _paint_bars(ax, given[view.curves], change[view.curves], *names, view.are_shares)
    if view.kept[1] < len(view.places):
        ax.axhline(view.kept[1] - 0.5, color=INK, linewidth=1, linestyle="--")


def _paint_bars(
    ax: Any, given: Floats, change: Floats, curves: Selection, members: Selection, are_shares: bool
) -> None:
    """All bars have one scale. A curve has room for its widest bar, and at least for its name.

    `change` is NaN where a cell is unknown.
    """
    is_unknown, change = np.isnan(change), np.nan_to_num(change)
    widest = given.max()
    peaks = (given + change.clip(0)).max(axis=1)
    room = np.maximum(peaks, 0.6 * peaks.mean()) + 0.15 * peaks.mean()
    centres = room.cumsum() - room / 2
    key = []
    for widths, shown, colour, meaning in (
        (given + change, change > 0, ORANGE, "added"),
        (given, change < 0, VERMILION, "taken away"),
        (given + change.clip(max=0), given > 0, BLUE, None),
        (np.full(given.shape, 0.5 * peaks.mean()), is_unknown, PURPLE, "unknown"),
    ):
        curve, place = shown.nonzero()
        half = widths[curve, place] / 2
        bars(
            ax,
            centres[curve] - half,
            centres[curve] + half,
            place,
            0.42,
            color=colour,
            linewidths=0,
        )
        if meaning and len(curve):
            key.append(Patch(facecolor=colour, label=meaning))
    ax.vlines(centres, -0.5, members.size - 0.5, color=GREY, linewidth=0.4, alpha=0.6, zorder=1)
    width, height = points(ax)
    margin = _KEY_POINTS * members.size / height
    name_ticks(ax.yaxis, members, height - _KEY_POINTS, upright=True)
    ax.set(xlim=(0, room.sum()), ylim=(members.size - 0.5, -0.5 - margin))
    texts, least = list(map(label, curves.names())), width * room.min() / room.sum()
    size = float(np.clip(0.95 * least, 4.5, 9))
    turn = 0 if max(map(len, texts)) * size * 0.65 < least else 90
    ax.set_xticks(centres, texts, fontsize=size, rotation=turn, **LITERAL)
    ax.tick_params(length=0)
    ax.spines[:].set_visible(False)
    unit = 10 ** np.floor(np.log10(widest))
    unit *= max(step for step in (1, 2, 5) if step == 1 or step * unit <= widest / 2)
    key_at = -0.5 - 0.55 * margin
    bars(
        ax, np.zeros(1), np.full(1, unit), np.full(1, key_at), margin / 12, color=INK, linewidths=0
    )
    scale = f"  {100 * unit:g}%" if are_shares else f"  {unit:g}"
    ax.text(unit, key_at, scale, size=8, va="center", color=INK, **LITERAL)
    if key:
        ax.legend(handles=key, loc="upper right", ncols=3, frameon=False, fontsize=8, borderpad=0)
