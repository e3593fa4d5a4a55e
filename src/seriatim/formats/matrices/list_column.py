"""A table in which one column lists, in each cell, the columns of that row."""

from seriatim._errors import brief
from seriatim.data.matrix import Matrix, trusted_matrix
from seriatim.data.matrix_adapters import parts_of_sets
from seriatim.formats.building import distinct_labels
from seriatim.formats.deciding.rules import LISTS, decided, new_plan
from seriatim.formats.plan import Plan
from seriatim.formats.text.list_cells import is_missing, members_of
from seriatim.formats.text.missing_cells import missing_words
from seriatim.formats.text.source import Remedy, Source


def read_matrix(source: Source) -> Matrix:
    plan = decided(new_plan(source), LISTS)
    place = int(plan.value_columns[0])
    if not (cells := plan.column(place).words):
        raise source.error("there is a header but no rows")
    members = {cell: members_of(cell, plan.separator) for cell in set(cells)}
    _settle_missing(plan, cells, members)
    pattern, _, columns = parts_of_sets([members[cell] for cell in cells], None)
    source.limit(max(pattern.height, len(columns)), "rows or columns")
    name = brief(plan.headings()[place]) if plan.header_height else place + 1
    numbering = "; rows numbered from 0" * (not plan.label_columns)
    source.notes.insert(0, f"column {name} lists each row's columns{numbering}")
    rows = distinct_labels(source, plan.row_names(), pattern.height, "row")
    return trusted_matrix(pattern, rows, columns)


def _settle_missing(plan: Plan, cells: list[str], members: dict[str, list[str]]) -> None:
    """A cell such as NA is a list that is not known, unless other lists have it as a member."""
    listed = {member for cell, each in members.items() if each != [cell] for member in each}
    unknown = {cell for cell in set(cells) if is_missing(cell) and cell not in listed}
    given = {word.casefold() for word in missing_words(plan.source)}
    unknown |= {cell for cell in set(cells) if cell.casefold() in given}
    if not unknown:
        return
    if plan.source.options.get("missing") != "absent":
        row = next(row for row, cell in enumerate(cells) if cell in unknown)
        raise plan.source.error(
            f"{brief(cells[row])} marks a missing list, which can only be read as empty",
            int(plan.body.lines[row]),
            Remedy("--missing absent", {"missing": "absent"}),
        )
    plan.source.notes.append("missing values read as absent")
    members.update({cell: [] for cell in unknown})
