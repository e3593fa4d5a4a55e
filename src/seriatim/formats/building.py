"""The last step of every reader: from positions and names to a Matrix or a Graph."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from seriatim._errors import brief, counted
from seriatim._native.csr import inverse
from seriatim._native.memory import Integers, Ints
from seriatim.data.graph import Graph, trusted_graph
from seriatim.data.labels import Labels, kept_apart, number, pick
from seriatim.data.matrix import Matrix
from seriatim.data.patterns import graph_of_edges
from seriatim.formats.respelling import respelt, without_marks
from seriatim.formats.text.source import Remedy, Source
from seriatim.formats.text.tokens import Tokens


def distinct_labels(source: Source, names: Sequence[Any] | None, count: int, what: str) -> Labels:
    if names is None:
        return range(count)
    labels = kept_apart(names)
    renamed = [label for label, name in zip(labels, names, strict=True) if label is not name]
    if renamed:
        source.doubt(f"repeated {what} names kept apart, as in {brief(renamed[0])}")
    return labels


def build_graph(
    source: Source,
    edges: Integers,
    vertices: Labels,
    directed: bool = False,
    both_ways: bool = False,
) -> Graph:
    """The simple graph of an (m, 2) array of positions, noting what had to be ignored.

    `both_ways` is for formats that list each edge from both its ends.
    """
    source.limit(len(vertices), "vertices")
    graph = trusted_graph(graph_of_edges(edges, len(vertices)), vertices)
    loops = int(np.count_nonzero(edges[:, 0] == edges[:, 1]))
    repeats = len(edges) - loops - graph.edge_count * (1 + both_ways)
    if directed or repeats < 0:
        source.notes.append("directions ignored")
    if loops:
        source.notes.append(f"{counted(loops, 'loop')} ignored")
    if repeats > 0:
        source.notes.append(f"{counted(repeats, 'repeated or reversed edge')} ignored")
    return graph


def graph_of_matrix(source: Source, matrix: Matrix) -> Graph:
    """The graph of an adjacency matrix, whose rows may be in another order than its columns."""
    (height, width), rows, columns = matrix.shape, matrix.row_labels, matrix.column_labels
    if height != width:
        as_edges = Remedy("--format edges for a list of edges", format="edges")
        cause = f"an adjacency matrix is square, not {height} x {width}"
        raise source.error(cause, None, *[as_edges] * (source.plan is not None))
    tails = matrix._csr.entry_rows()
    if isinstance(columns, range):
        columns = rows
    elif not isinstance(rows, range):
        if set(rows) == set(columns):
            tails = number(rows, columns, "columns")[tails]
        elif (places := respelt(rows, columns)) is not None:
            row = next(row for row, place in enumerate(places) if rows[row] != columns[place])
            source.notes.append(
                f"the heading {brief(columns[places[row]])} read as {brief(rows[row])}, and so on"
            )
            tails, columns = places[tails], tuple(pick(rows, inverse(places, height)))
        elif {str(name).casefold() for name in rows} & {str(name).casefold() for name in columns}:
            # One that is only respelt is not the fault.
            bare = {without_marks(name).casefold() for name in columns}
            strays = set(rows) - set(columns)
            stray = min(strays, key=lambda row: (without_marks(row).casefold() in bare, str(row)))
            raise source.error(f"the row {brief(stray)} has no column of that name")
        else:
            source.doubt("row and column names differ, so they are matched by position")
            columns = rows
    return build_graph(source, np.column_stack((tails, matrix.indices)), columns, both_ways=True)


class NamedGraph:
    """Collects vertices by identifier. They go by "name" or "label" if every one has that."""

    def __init__(self, source: Source) -> None:
        self.source = source
        self.directed = False
        self.ends: list[int] = []
        self._places: dict[Any, int] = {}
        self._names: dict[str, dict[Any, str]] = {"name": {}, "label": {}}

    def add_vertex(self, identifier: Any) -> int:
        return self._places.setdefault(identifier, len(self._places))

    def add_edge(self, tail: Any, head: Any) -> None:
        self.ends += self.add_vertex(tail), self.add_vertex(head)

    def name(self, identifier: Any, name: str, attribute: str) -> None:
        if name:
            self._names[attribute][identifier] = name

    def build(self) -> Graph:
        labels = list(self._places)
        for attribute, names in self._names.items():
            if labels and len(names) == len(labels):
                labels = [names[identifier] for identifier in labels]
                self.source.notes.append(f'vertices named by their "{attribute}"')
                break
        vertices = distinct_labels(self.source, labels, len(labels), "vertex")
        edges = np.array(self.ends, np.int32).reshape(-1, 2)
        return build_graph(self.source, edges, vertices, self.directed)


def numbered(source: Source, tokens: Tokens, field: int, count: int, what: str) -> Ints:
    """One field of every line, a number from 1 to `count`, as a position from 0."""
    short = tokens.fields.lengths() <= field
    if short.any():
        raise source.error(f"a {what} number is missing", tokens.line(short.argmax()))
    return positions(source, tokens, tokens.column(field), tokens.line_numbers, count, what)


def positions(
    source: Source, tokens: Tokens, words: Ints, lines: Ints, count: int, what: str
) -> Ints:
    """Words that are numbers from 1 to `count`, as positions from 0."""
    naturals = tokens.naturals()
    is_within = (naturals >= 1) & (naturals <= count)
    places = np.where(is_within, naturals - 1, -1).astype(np.int32)[words]
    if places.min(initial=0) < 0:
        wrong = places.argmin()
        raise source.error(
            f"{brief(tokens.words[words[wrong]])} is not a {what} number from 1 to {count}",
            int(lines[wrong]),
        )
    return places


def check_total(source: Source, found: int, declared: int, what: str, line: int) -> None:
    """Fewer lines than declared mean a file cut short; more are harmless."""
    if found < declared:
        raise source.error(f"{declared} {what} are declared here, but the file has {found}", line)
    if found > declared:
        source.doubt(f"{declared} {what} declared but {found} found")
