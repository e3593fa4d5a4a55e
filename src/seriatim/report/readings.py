"""How a file was read, for `seriatim show`."""

import shlex
from collections.abc import Iterator

from seriatim._errors import brief, counted
from seriatim._text import clipped, printable
from seriatim.data.graph import Graph
from seriatim.data.matrix import Matrix
from seriatim.data.table import Table
from seriatim.formats.pinning import pinning_flags
from seriatim.formats.plan import Plan
from seriatim.formats.reading import Reading
from seriatim.report.listing import aligned
from seriatim.report.wording import size_of

_ROWS, _COLUMNS, _LABEL = 8, 8, 14  # of the corner, so that it fits a screen
_DELIMITERS = {"\t": "tab", " ": "blanks"}


def reading_lines(reading: Reading) -> Iterator[str]:
    data, source, format = reading
    yield printable(f"{source.name}: a {source.kind} of {size_of(data)}")
    plan = [("format", format + " (an R data frame)" * (source.frame is not None))]
    plan += [("encoding", source.encoding)] if source.encoding else []
    plan += [("part", brief(source.part))] if source.part else []
    plan += _decisions(source.plan, format) if source.plan else []
    told = {*source.left_out, *source.doubts}
    dropped = [*source.dropped, *(source.options.get("drop") or ())]
    left_out = [*source.left_out, *(f"the column {brief(name)}, by --drop" for name in dropped)]
    sections = {
        "plan": aligned(plan),
        "notes": [note for note in data.notes if note not in told],
        "top left corner, as read": (
            _neighbours(data) if isinstance(data, Graph) else _corner(data)
        ),
        "left out": left_out or ["nothing"],
        "warnings": source.doubts,
        "flags that pin this reading": [shlex.join(pinning_flags(reading))],
    }
    for heading, lines in sections.items():
        if lines:
            yield f"{heading}:"
            yield from (f"  {printable(line)}" for line in lines)


def _decisions(plan: Plan, format: str) -> Iterator[tuple[str, str]]:
    if not plan.source.is_sheet and format != "adjlist":
        yield "delimiter", _DELIMITERS.get(plan.delimiter, plan.delimiter)
    if format in ("pairs", "edges"):
        yield "header", "yes" if plan.header_height else "none"
        yield "names", "fields {} and {}".format(*(field + 1 for field in plan.label_columns))
    elif format in ("table", "lists"):
        fields, headings = plan.grid.fields, plan.headings()
        labels = [
            f"column {fields[each]}" + f" ({brief(headings[each])})" * bool(headings[each])
            for each in plan.label_columns
        ]
        yield "header", counted(plan.header_height, "row") if plan.header_height else "none"
        yield "row labels", " and ".join(labels) or "none"
        yield "values", counted(len(plan.value_columns), "column")


def _corner(data: Matrix | Table) -> list[str]:
    """What the question will see: 0 and 1, or the numbers behind its levels."""
    table, levels = data._as_table(), getattr(data, "_levels", None)
    pattern, values, rows, columns = levels.counts if levels else table._counts
    grid = [["", *(clipped(name, _LABEL) for name in columns[:_COLUMNS])]]
    for row, name in enumerate(rows[:_ROWS]):
        own = values[pattern.indptr[row] : pattern.indptr[row + 1]].tolist()
        cells = dict(zip(pattern.row(row).tolist(), map("{:.4g}".format, own), strict=True))
        cells |= dict.fromkeys(table._unknown.row(row).tolist() if table._unknown else (), "?")
        grid.append([clipped(name, _LABEL), *(cells.get(k, ".") for k in range(len(grid[0]) - 1))])
    if len(columns) > _COLUMNS:
        grid = [[*row, "..."] for row in grid]
    return aligned(grid) + ["..."] * (len(rows) > _ROWS)


def _neighbours(graph: Graph) -> list[str]:
    lines = []
    for vertex, name in enumerate(graph.vertices[:_ROWS]):
        others = graph._csr.row(vertex)
        names = [clipped(graph.vertices[each], _LABEL) for each in others[:_COLUMNS].tolist()]
        lines.append(
            (f"{clipped(name, _LABEL)}:", ", ".join(names + ["..."] * (len(others) > _COLUMNS)))
        )
    return aligned(lines) + ["..."] * (graph.vertex_count > _ROWS)
