"""DIMACS ("p edge n m", then "e u v"), PACE ("p tw n m", then "u v") and TreewidthLIB's .dgf."""

import re
from typing import NamedTuple

import numpy as np

from seriatim._errors import brief, counted
from seriatim._native.csr import flagged, flags
from seriatim._native.memory import Flags, Ints
from seriatim.data.graph import Graph
from seriatim.data.labels import Labels
from seriatim.formats.building import build_graph, check_total, positions
from seriatim.formats.text.source import Source
from seriatim.formats.text.tokens import Tokens, declared_count, declared_entries, natural, split

_EDGE_MARKS = "eaEA"
_OTHER_MARKS = "nvdxtlu"  # weights, coordinates, parameters and bounds on the treewidth
_OTHER_PROBLEMS = {
    **dict.fromkeys(("cnf", "wcnf", "sat"), "a formula"),
    **dict.fromkeys(("hs", "htd"), "a hypergraph"),
}


class _Problem(NamedTuple):
    name: str
    vertices: int
    edges: int
    line: int


def read_graph(source: Source) -> Graph:
    tokens = split(source, comments=b"cC#%", limit=5)
    top = int(_marked(tokens, _OTHER_MARKS).argmin()) if tokens.height else 0
    if not tokens.height or tokens.row(top)[0].lower() != "p":
        return _without_problem(source, tokens)
    problem = _problem(source, tokens.row(top), tokens.line(top))
    body = tokens.after(top + 1)
    is_marked = bool(_marked(body, _EDGE_MARKS).any())
    edges = body.take(~_marked(body, _OTHER_MARKS))
    if is_marked:
        _expect(source, edges, _marked(edges, _EDGE_MARKS), "e U V")
    else:
        _check_bare(source, edges, problem)
    ends, labels = _vertices(source, body, edges, is_marked, problem)
    graph = build_graph(source, ends, labels, bool(_marked(edges, "aA").any()))
    if 0 < problem.edges == 2 * edges.height == 2 * graph.edge_count:
        source.doubt(
            f"{problem.edges} edges are declared but {edges.height} listed: either each is "
            "counted from both its ends, or the file is cut short"
        )
    else:
        check_total(source, edges.height, problem.edges, "edges", problem.line)
    return graph


def _marked(tokens: Tokens, marks: str) -> Flags:
    is_mark = np.zeros(len(tokens.words), bool)
    is_mark[[number for number in map(tokens.number_of, marks) if number >= 0]] = True
    return is_mark[tokens.column(0)]


def _expect(source: Source, tokens: Tokens, fits: Flags, form: str) -> None:
    if not fits.all():
        row = int(fits.argmin())
        cause = f'expected "{form}", not {brief(" ".join(tokens.row(row)))}'
        raise source.error(cause, tokens.line(row))


def _problem(source: Source, words: list[str], line: int) -> _Problem:
    is_nameless = len(words) == 3 and natural(words[1]) >= 0
    name, *counts = ["", *words[1:]] if is_nameless else words[1:] or [""]
    cause = f'expected "p edge VERTICES EDGES", not {brief(" ".join(words))}'
    if len(counts) < 2:
        raise source.error(cause, line)
    if name == "ocr" and len(counts) == 3 and min(map(natural, counts)) >= 0:
        counts = [str(natural(counts[0]) + natural(counts[1])), counts[2]]  # PACE's two sides
    if natural(name) >= 0:
        source.object_to_format(cause, line)
    return _Problem(
        name.lower(),
        declared_count(source, counts[0], "vertices", line),
        declared_entries(source, counts[1], "edges", line),
        line,
    )


def _check_bare(source: Source, edges: Tokens, problem: _Problem) -> None:
    """Lines of bare numbers may as well be clauses, hyperedges or lists of neighbours."""
    if problem.name in _OTHER_PROBLEMS:
        cause = f'"p {problem.name}" opens {_OTHER_PROBLEMS[problem.name]}, not a graph'
        raise source.error(cause, problem.line)
    lengths = edges.fields.lengths()
    longest = lengths.max(initial=0)
    if longest > 2 and (lengths != 3).any():
        row = int(lengths.argmax())
        source.object_to_format(
            f"{brief(' '.join(edges.row(row)))} is more than an edge", edges.line(row)
        )
    elif longest == 3:
        source.doubt("the third field of each line was taken for a weight, and ignored")


def _without_problem(source: Source, tokens: Tokens) -> Graph:
    """Only the marks vouch for the format, so every line must have one."""
    is_edge = _marked(tokens, "e")
    if not is_edge.any() or re.search(rb"(?m)^[ \t]*[cC]\w", source.text):
        raise source.error('there is no "p" line')
    _expect(source, tokens, is_edge | _marked(tokens, "nx"), "e U V")
    source.doubt('there is no "p" line, so the vertices are those that "e" and "n" lines name')
    return build_graph(source, *_vertices(source, tokens, tokens.take(is_edge), True, None))


def _vertices(
    source: Source, body: Tokens, edges: Tokens, is_marked: bool, problem: _Problem | None
) -> tuple[Ints, Labels]:
    """The ends of the edges as positions, and the labels: from 1, from 0, or else by name."""
    short = edges.fields.lengths() < is_marked + 2
    if short.any():
        raise source.error("a vertex number is missing", edges.line(short.argmax()))
    ends = np.column_stack([edges.column(is_marked + end) for end in (0, 1)])
    nodes = body.take(_marked(body, "n") & (body.fields.lengths() > 1))
    is_listed = flags(nodes.column(1), len(body.words))
    used = flagged(flags(ends.ravel(), len(body.words)) | is_listed)
    naturals = body.naturals()
    numbers = naturals[used]
    if problem:
        count = problem.vertices
        for first in (1, 0):
            if ((numbers >= first) & (numbers < first + count)).all():
                if first == 0:
                    source.notes.append("vertices numbered from 0")
                return (naturals - first).astype(np.int32)[ends], range(first, first + count)
        are_words = numbers.max() < 0
        if not (is_marked and (len(used) == count or (are_words and len(used) < count))):
            # Neither numbers nor names fit the count, so one of these raises.
            positions(source, body, ends.ravel(), edges.line_numbers.repeat(2), count, "vertex")
            positions(source, body, nodes.column(1), nodes.line_numbers, count, "vertex")
        if len(used) < count:
            nameless = counted(count - len(used), "declared vertex", "declared vertices")
            source.doubt(f"{nameless} left out, which no line names")
        elif are_words or is_listed[used].all():
            source.notes.append("vertices known by name, not numbered from 1")
        else:
            source.doubt(f"the vertices are not numbered 1 to {count}, so they are known by name")
    names = body.spell(used)
    labels: Labels = tuple(names)
    if names == [str(number) for number in numbers.tolist()] and numbers.min() >= 0:
        used, labels = used[numbers.argsort()], tuple(np.sort(numbers).tolist())
    places = np.zeros(len(body.words), np.int32)
    places[used] = np.arange(len(used))
    return places[ends], labels
