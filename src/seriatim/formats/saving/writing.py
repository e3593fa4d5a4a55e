"""Write a table or a graph so that it can be read back, and opened safely in a spreadsheet."""

import re
from collections.abc import Iterator, Sequence

from seriatim._errors import InputError
from seriatim._native.csr import flagged
from seriatim._output import check_writable, write_whole
from seriatim._text import shortest
from seriatim.data.counts import Counts
from seriatim.data.graph import Graph
from seriatim.data.labels import Labels, kept_apart
from seriatim.data.matrix import Matrix
from seriatim.data.table import Table
from seriatim.formats.saving.rows import delimited, suffix_of
from seriatim.formats.text.escapes import CORNER, EDGE_HEADINGS, PAIR_HEADINGS, escaped

_SUFFIXES = {"matrix": (".csv", ".tsv", ".pairs"), "graph": (".csv", ".tsv", ".edges")}
_MOST_CELLS = 200_000_000


def check_output(path: str, data: Table | Graph) -> None:
    suffixes = _SUFFIXES["graph" if isinstance(data, Graph) else "matrix"]
    if suffix_of(path) not in suffixes:
        raise InputError(
            f"{path}: the name must end in {', '.join(suffixes[:-1])} or {suffixes[-1]}"
        )
    if isinstance(data, Table) and suffix_of(path) != ".pairs":
        if data.shape[0] * data.shape[1] > _MOST_CELLS:
            raise InputError(f"{path}: too many cells for a table; name a .pairs file instead")
    if isinstance(data, Table) and data.unknowns and suffix_of(path) == ".pairs":
        raise InputError(f"{path}: pairs cannot show the unknown cells; name a .csv file instead")
    check_writable(path)


def write_data(path: str, data: Matrix | Table | Graph) -> None:
    if isinstance(data, Graph):
        lines = _edges(data)
    else:
        lines = (_pairs if suffix_of(path) == ".pairs" else _table)(data._as_table())
    write_whole(path, delimited(path, lines))


def _texts(labels: Labels) -> tuple[str, ...]:
    return kept_apart(list(map(str, labels)))


def _listed(
    labels: Sequence[str], headings: Sequence[tuple[str, str]]
) -> tuple[list[str], list[str]]:
    """The header and the cells of a list of pairs, such that neither passes for the other."""
    taken = set(labels)
    heading = next((each for each in headings if taken.isdisjoint(each)), headings[0])
    # Beside whole numbers, 2.0 may be read as 2.
    decimals = [label for label in taken if re.fullmatch(r"\d+\.0", label)]
    reserved = {*heading, *(decimals if any(map(str.isdigit, taken)) else ())}
    return list(heading), escaped(labels, reserved)


def _numbers(counts: Counts, row: int) -> Iterator[tuple[int, str]]:
    """Each column that is not 0 in the row, with its number."""
    values = counts.values[counts.pattern.indptr[row] : counts.pattern.indptr[row + 1]].tolist()
    return zip(counts.pattern.row(row).tolist(), map(_spelt, values), strict=True)


def _spelt(value: float) -> str:
    """With three decimals, a number could be read as one with a mark for thousands."""
    text = shortest(value)
    return text + "0" if text[-4:-3] == "." and text[-3:].isdigit() else text


def _table(table: Table) -> Iterator[list[str]]:
    height, width = table.shape
    names = escaped(_texts(table.row_labels) + _texts(table.column_labels))
    yield [CORNER, *names[height:]]
    for row, name in enumerate(names[:height]):
        cells = ["0"] * width
        for column, number in _numbers(table._counts, row):
            cells[column] = number
        for column in table._unknown.row(row).tolist() if table._unknown else ():
            cells[column] = "?"
        yield [name, *cells]


def _pairs(table: Table) -> Iterator[list[str]]:
    """Column by column, so that the columns first appear in their order."""
    heading, names = _listed(_texts(table.row_labels) + _texts(table.column_labels), PAIR_HEADINGS)
    fields = 2 if table._counts.are_ones else 3
    yield [*heading, "count"][:fields]
    by_column = table._counts.transposed()
    for column, name in enumerate(names[table.shape[0] :]):
        yield from (
            [names[row], name, count][:fields] for row, count in _numbers(by_column, column)
        )


def _edges(graph: Graph) -> Iterator[list[str]]:
    heading, names = _listed(_texts(graph.vertices), EDGE_HEADINGS)
    yield heading
    yield from map(list, Graph(graph, labels=names).edges())
    yield from ([names[vertex], ""] for vertex in flagged(graph._csr.lengths() == 0))
