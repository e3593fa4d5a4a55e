"""Tables of values with or without labels: delimited text, a sheet or an R frame."""

from functools import partial

import numpy as np

from seriatim._errors import brief
from seriatim.data.arrays import raw_pattern
from seriatim.data.graph import Graph
from seriatim.data.labels import Labels
from seriatim.data.matrix import Matrix, trusted_matrix
from seriatim.formats.building import distinct_labels, graph_of_matrix
from seriatim.formats.deciding.rules import TABLE, decided, new_plan
from seriatim.formats.matrices.merged import spread_merged
from seriatim.formats.matrices.presence import cell_counts, column_weights, presence
from seriatim.formats.plan import Plan
from seriatim.formats.text.missing_cells import missing_words, with_missing
from seriatim.formats.text.source import Remedy, Source

_LABELS_FROM = {
    (True, True): "labels from the first row and column",
    (True, False): "row labels from the first column; columns numbered from 0",
    (False, False): "no labels, so rows and columns are numbered from 0",
}


def read_matrix(source: Source) -> Matrix:
    plan = decided(new_plan(source), TABLE)
    first = int(source.frame is not None)  # R numbers its rows from 1
    source.notes.insert(0, _describe(plan, first))
    if not (height := len(plan.body.cells)):
        remedy = Remedy("--no-header to read it as one", {"header": False})
        raise source.error("there is a header but no rows", None, remedy)
    rows: Labels = range(first, first + height)
    if plan.label_columns:
        rows = distinct_labels(source, plan.row_names(), height, "row")
    columns = _columns(plan)
    if source.merged:
        spread_merged(plan)
    if "" in missing_words(source):
        grid = plan.grid
        plan.grid = grid._replace(
            kinds=with_missing(source, grid.words, grid.kinds, plan.delimiter)
        )
    ones, weights = raw_pattern(presence(plan)), column_weights(plan)
    source.counts = partial(cell_counts, plan, rows, columns)
    return trusted_matrix(ones, rows, columns, weights)


def read_graph(source: Source) -> Graph:
    graph = graph_of_matrix(source, read_matrix(source))
    source.notes.insert(0, "an adjacency table")
    return graph


def _columns(plan: Plan) -> Labels:
    """Columns keep the names or numbers that they would have if none were left out."""
    others = np.delete(np.arange(plan.grid.width), plan.label_columns)
    places = np.searchsorted(others, plan.value_columns).tolist()
    if not plan.header_height:
        return range(len(places)) if places[-1:] == [len(places) - 1] else tuple(places)
    headings = plan.headings()
    labels = distinct_labels(plan.source, [headings[at] for at in others.tolist()], 0, "column")
    return tuple(labels[place] for place in places)


def _describe(plan: Plan, first: int) -> str:
    labels, height = plan.label_columns, plan.header_height
    if labels in ([], [0]) and height < 2 and (labels or not height):
        return _LABELS_FROM[bool(labels), bool(height)]
    headings, fields = plan.headings(), plan.grid.fields
    names = [brief(headings[at]) if headings[at] else f"cell {fields[at]}" for at in labels]
    top = f"{height} rows" if height > 1 else "row"
    columns = f"column labels from the first {top}" if height else "columns numbered from 0"
    if not names:
        return f"{columns}; rows numbered from {first}"
    return f"row labels from {' and '.join(names)}; {columns}"
