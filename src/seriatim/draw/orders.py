"""A 0/1 matrix or a graph in order, with what a repair deletes, adds or changes."""

from typing import Any

from seriatim._errors import counted
from seriatim._native.csr import flagged
from seriatim.certificates.costs import Change
from seriatim.draw.grids import CellAxes, figure_size
from seriatim.draw.matrices import paint_given, paint_table
from seriatim.draw.style import BLUE, ORANGE, VERMILION, Picture, side_by_side
from seriatim.report.trust import amount
from seriatim.report.wording import words_of
from seriatim.view.view import View

_MOST_CROSSED = 100


def order_picture(view: View) -> Picture:
    """Deleted members are set apart at the end, and their ones crossed out."""

    def paint(ax: Any) -> None:
        left, right = (
            CellAxes(each, view.shape, view.terms.transpose) for each in side_by_side(ax)
        )
        paint_given(left, view)
        paint_table(right, view, _heading(view), view.curves, view.places, BLUE)
        changes = view.changes_by_curve()
        added, gone = (changes.take(flagged(sign * changes.amounts > 0)) for sign in (1, -1))
        if len(added.curves):
            right.runs(added.curves, added.first, added.last, ORANGE)
        if len(gone.curves):
            right.cells(gone.curves, gone.first, VERMILION)
            if max(view.shape) <= _MOST_CROSSED:
                size = min(900 / max(view.shape) ** 1.2, 50)
                right.marks(gone.curves, gone.first, size, "white", marker="x", linewidths=0.9)
        right.rules(*view.kept)

    return Picture(figure_size(*view.terms.as_given(*view.shape)), paint)


def _heading(view: View) -> str:
    if view.repair is None or view.by is None:
        return words_of(view).caption
    by, cost = view.by, view.repair.cost
    if by.change is Change.FLIPS:
        return f"ordered; crosses to empty and shaded cells to fill cost {amount(cost)}"
    if by.change is Change.ADDS:
        return f"ordered, with {counted(int(cost), 'edge')} added in orange"
    if by.change is Change.FILLS:
        unit = "" if by.counts_gaps else f" in {by.name}"
        return f"ordered; the gaps, shaded, cost {amount(cost)}{unit}"
    return f"ordered, with {counted(view.removed.size, *view.terms.nouns(by.weighs))} deleted"
