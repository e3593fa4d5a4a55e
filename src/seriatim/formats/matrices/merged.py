"""A sheet's merged cells, once the layout of its table is known."""

from collections.abc import Iterator

import numpy as np

from seriatim._errors import counted
from seriatim._native.csr import flags
from seriatim.formats.plan import Plan
from seriatim.formats.text.cells import Kind
from seriatim.formats.text.sheet_cells import Merged


def spread_merged(plan: Plan) -> None:
    """One among the values counts in each row and column that it covers."""
    grid, source, is_value = plan.grid, plan.source, flags(plan.value_columns, plan.grid.width)
    cells, spread, nameless, has_counts = grid.cells.copy(), [], [], False
    for merged, rows, columns in _within_grid(plan):
        block, is_in_body = cells[rows, columns], rows.start >= plan.header_height
        if is_in_body and is_value[columns.start]:
            block[(grid.kinds[block] == Kind.EMPTY) & is_value[columns]] = block[0, 0]
            spread.append(merged)
            has_counts |= grid.kinds[block[0, 0]] == Kind.COUNT
        elif is_in_body and plan.label_columns == [columns.start] and len(block) > 1:
            nameless.append(merged)
        elif not is_in_body and plan.header_height == 1 and is_value[columns].sum() > 1:
            nameless.append(merged)
    if nameless:
        source.doubt(f"the merged label {nameless[0].name} names only its first row or column")
    if spread:
        plan.grid = grid._replace(cells=cells)
        count = counted(len(spread), "merged cell")
        note = f"{count}, such as {spread[0].name}, read in each cell that is covered"
        if has_counts:
            source.doubt(f"{note}; a count is repeated there, and not shared out")
        else:
            source.notes.append(note)


def _within_grid(plan: Plan) -> Iterator[tuple[Merged, slice, slice]]:
    """Those that begin in the grid and cover several of its cells. It has no titles or margins."""
    lines, fields = plan.grid.lines, plan.grid.fields
    corners = np.add(plan.source.merged, (1, 1, 2, 2))
    rows, columns = lines.searchsorted(corners[:, ::2]), fields.searchsorted(corners[:, 1::2])
    for merged, (top, down), (left, past) in zip(plan.source.merged, rows, columns, strict=True):
        is_several = (down - top) * (past - left) > 1
        if is_several and (lines[top], fields[left]) == (merged.top + 1, merged.left + 1):
            yield merged, slice(top, down), slice(left, past)
