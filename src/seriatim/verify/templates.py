"""Compare part of the input with a family's template."""

from typing import NamedTuple

from seriatim._native.csr import Csr
from seriatim._native.memory import Ints
from seriatim.data.labelled import Labelled
from seriatim.verify import scans


class Cell(NamedTuple):
    """A cell of the template, and whether the input should have a 1 there."""

    row: int
    column: int
    wanted: bool


def first_difference(
    data: Labelled, rows: Ints, place: Ints, template: Csr, pivot: int = -1
) -> Cell | None:
    """Where `rows`, on the columns that have a `place`, differ from `template`."""
    indptr, indices = data.indptr, data.indices
    position = scans.RowOffTemplate(
        indptr, indices, rows, place, template.indptr, template.indices, template.width, pivot
    ).first()
    if position < 0:
        return None
    held = indices[indptr[rows[position]] : indptr[rows[position] + 1]]
    found, wanted = set(place[held].tolist()) - {-1}, set(template.row(position).tolist())
    if pivot in held:
        wanted = set(range(template.width)) - wanted
    column = min(found ^ wanted)
    return Cell(position, column, column in wanted)
