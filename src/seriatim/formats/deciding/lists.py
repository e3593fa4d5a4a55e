"""A table in which one column lists, in each cell, the columns of that row."""

import re

import numpy as np

from seriatim._errors import brief, counted
from seriatim.formats.deciding import words
from seriatim.formats.deciding.footers import footers
from seriatim.formats.deciding.lines import check_widths, comments, usual_length
from seriatim.formats.deciding.list_evidence import Strength, evidence_of_lists, is_list_heading
from seriatim.formats.deciding.sample import (
    MARKS,
    SAMPLE_LINES,
    Sample,
    best_delimiter,
    sample,
    usual_width,
)
from seriatim.formats.grid import Grid
from seriatim.formats.plan import Plan
from seriatim.formats.text.list_cells import is_missing, members_of, separator_of
from seriatim.formats.text.source import Source
from seriatim.formats.text.tokens import split

_EVEN_SHARE = 0.8  # of a sample's lines: one faulty line in five still gets this reader's error


def holds_lists(source: Source) -> bool:
    rows = _even_rows(source, _delimiter(source))
    if len(rows) < 2 or not re.search(r"[,;|\[{(]", "".join(map("".join, rows))):
        return False  # as for most tables, without a look at each cell
    return any(evidence_of_lists(list(zip(*rows[_header_row(rows) :], strict=True))))


def _delimiter(source: Source) -> str:
    """The one that gives the first lines one width. In "g1,a;b" the label comes first."""

    def score(mark: str) -> float:
        rows = _even_rows(source, mark)
        if usual_width(rows) < 2:
            return usual_width(sample(source, mark)[:1]) / 1e6 + (mark == ",") / 1e7
        opens_with_list = all(re.search("[,;|]", row[0]) for row in rows[1:])
        return np.inf if mark == "\t" else len(rows) + 0.5 * (not opens_with_list)

    return best_delimiter(source, score, MARKS)


def _even_rows(source: Source, delimiter: str) -> Sample:
    """The lines of the usual width, if nearly all have it."""
    rows = sample(source, delimiter)
    if all(len(row) == 1 for mark in MARKS for row in sample(source, mark)):
        return rows
    width = usual_width(rows)
    titles = next((row for row, cells in enumerate(rows) if len(cells) > 1), 0)
    even = [row for row in rows if len(row) == width]
    return even if width > 1 and titles < len(even) >= _EVEN_SHARE * (len(rows) - titles) else []


def _header_row(rows: Sample) -> int:
    """The place of a header below titles that are padded to the table's width, or 0."""
    found = [0]
    for column in zip(*rows, strict=True):
        first = next((row for row, cell in enumerate(column) if re.search("[,;|]", cell)), 0)
        below = "\n".join(column[first:])
        found += (
            row
            for row, cell in enumerate(column[:first])
            if cell.lower() in words.LISTS and cell not in below and not any(column[1:row])
        )
    return max(found)


def list_lines(plan: Plan) -> None:
    """Comments and footers are as in a table; lines above the header are skipped with a warning."""
    plan.delimiter = _delimiter(plan.source)
    plan.lines = split(plan.source, plan.delimiter).without_blank_rows()
    comments(plan)
    width = usual_length(plan.lines)
    titles = int((plan.lines.fields.lengths() > 1).argmax())
    plan.lines = plan.lines.after(titles)
    if width > 1 and not any(plan.lines.row(plan.lines.height - 1)[1:]):
        footers(plan)
    check_widths(plan, plan.lines, width)
    padded = _header_row(plan.lines.head(SAMPLE_LINES).rows()) * (plan.has_header is not False)
    if titles + padded:
        plan.source.leave_out(f"{counted(titles + padded, 'line')} above the table skipped", True)
    plan.grid = Grid.of(plan.lines.after(padded))


def list_column(plan: Plan) -> None:
    """The column of lists is the one whose members come up again, in changing places."""
    place = _likeliest_column(plan)
    cells = plan.column(place).words
    plan.value_columns = np.array([place], np.int32)
    plan.separator = separator_of(set(cells[1:])) or separator_of(cells[:1]) or ","


def _likeliest_column(plan: Plan) -> int:
    source, dropped = plan.source, plan.source.options.get("drop") or ()
    columns = list(map(plan.grid.spell, plan.grid.cells[:SAMPLE_LINES].T))
    headings, evidence = plan.grid.spell(plan.grid.cells[0]), evidence_of_lists(columns)
    source.check_columns(dropped, headings)
    kept = [place for place, heading in enumerate(headings) if heading not in dropped]
    best = max(map(evidence.__getitem__, kept), default=Strength.NONE)
    if not kept or (source.is_guessed and not best):
        raise source.error("no column holds lists")
    if not best:
        return max(kept, key=lambda place: (bool(separator_of(columns[place])), place))
    place, *rivals = (place for place in kept if evidence[place] == best)
    if rivals:
        pair = headings[place], headings[rivals[0]]
        cause = f"the columns {brief(pair[0])} and {brief(pair[1])} both hold lists"
        raise source.error(cause, None, *(source.dropping([name], "") for name in pair))
    if best is Strength.SLIGHT and source.is_guessed:
        example = next(cell for cell in reversed(columns[place]) if separator_of([cell]))
        source.doubt(f"cells like {brief(example)} are read as lists, not as one number or name")
    return place


def list_header(plan: Plan) -> None:
    """The first line is a header if its list is one name that no other list holds."""
    if plan.has_header is None:
        plan.has_header = _has_header(plan)
    plan.header_height = int(plan.has_header)


def _has_header(plan: Plan) -> bool:
    place = int(plan.value_columns[0])
    first, *cells = plan.column(place).words
    members = {cell: members_of(cell, plan.separator) for cell in {first, *cells}}
    if members[first] != [first] or any(first in members[cell] for cell in set(cells)):
        return False
    others = [
        plan.grid.spell(each) for each in np.delete(plan.grid.cells[:SAMPLE_LINES], place, 1).T
    ]
    listed = [first, *(member for cell in cells[:8] for member in members[cell])]
    if is_list_heading(first) or any(
        not heading.isdigit() and all(map(str.isdigit, below))
        for heading, *below in (*others, listed)
    ):
        return True
    if first.isdigit() or is_missing(first) or any(column[0].isdigit() for column in others):
        return False
    if any(members[cell] == [cell] for cell in cells):
        plan.source.doubt(
            f"{brief(first)} is taken for a heading; --no-header reads its line as a row"
        )
    else:
        plan.source.notes.append("the first line is a header")
    return True


def list_labels(plan: Plan) -> None:
    """The labels are in the first other column that tells the rows apart."""
    headings, dropped = plan.grid.spell(plan.grid.cells[0]), plan.source.options.get("drop") or ()
    others = [column for column in range(plan.grid.width) if column != plan.value_columns[0]]
    kept = [column for column in others if headings[column] not in dropped]
    keys = [column for column in kept[:2] if plan.column(column).is_distinct]
    if len(keys) == 2 and not headings[keys[0]] and not plan.column(keys[1]).are_naturals:
        del keys[0]  # pandas' unnamed index
    if plan.has_labels is None:
        plan.label_columns = keys[:1] or kept * (len(kept) == 1)
    else:
        plan.label_columns = others[: int(plan.has_labels)]
    if unused := [headings[column] for column in others if column not in plan.label_columns]:
        listing = f" ({', '.join(brief(name, 20) for name in unused[:5])})" * plan.header_height
        plan.source.leave_out(f"{counted(len(unused), 'other column')} left out{listing}")
        plan.source.columns_left_out += unused
