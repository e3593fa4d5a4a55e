"""Pajek .net and .paj. NetworkX's reader merges vertices of one name and skips list sections."""

import re
from collections.abc import Iterator
from functools import lru_cache

import numpy as np

from seriatim._errors import brief, counted
from seriatim.data.graph import Graph
from seriatim.formats.building import build_graph, distinct_labels
from seriatim.formats.graphs.pajek_projects import Section, chosen_network
from seriatim.formats.text.cells import PRESENT, Kind, kind_of
from seriatim.formats.text.source import Source
from seriatim.formats.text.tokens import declared_count, natural

_NAME = re.compile(r'\d+\s+(?:"([^"]*)"|(\S+))')
_RELATION_HEADING = re.compile(r":\s*(\d+)")
_RELATION_PREFIX = re.compile(r"(\d+)\s*:\s*")
_TIMES = re.compile(rb"\[\d[-\d,* ]*\][ \t]*(?:\n|\Z)")


def read_graph(source: Source) -> Graph:
    vertices, *links = chosen_network(source)
    reader = _Reader(source, vertices)
    for section in links:
        if section.keyword == "matrix":
            reader.read_matrix(section)
        elif section.keyword.endswith("list"):
            reader.read_lists(section)
        else:
            reader.read_pairs(section)
    if any(_TIMES.search(section.body) for section in (vertices, *links)):
        source.doubt("time intervals ignored: what is present at any time is in the graph")
    return reader.build()


@lru_cache(maxsize=1024)
def _is_zero(weight: str) -> bool:
    return weight[0] in "0+-." and not weight.strip("0+-.eE") and kind_of(weight) == Kind.ZERO


class _Reader:
    def __init__(self, source: Source, vertices: Section) -> None:
        self.source = source
        self.number = vertices.line
        sizes = vertices.rest.split()
        self.count = declared_count(source, "".join(sizes[:1]), "vertices", self.number)
        self.first_mode = max(natural("".join(sizes[1:2])), 0)
        if self.first_mode > self.count:
            cause = f"the first mode has {self.first_mode} of only {self.count} vertices"
            raise source.error(cause, self.number)
        self.names: dict[int, str] = {}
        self.ends: list[int] = []
        self.relations: set[str] = set()
        self.zeros = 0
        self.directed = False
        self.read_vertices(vertices)

    def read_vertices(self, section: Section) -> None:
        for self.number, line in section.lines():
            vertex = self.vertex(line.split(None, 1)[0])
            if vertex in self.names:
                self.source.object_to_format(f"vertex {vertex + 1} is listed twice", self.number)
            name = _NAME.match(line)
            self.names[vertex] = (name[2] or name[1]) if name else ""
        if 0 < len(self.names) < self.count:
            self.source.notes.append(f"{self.count} vertices declared, {len(self.names)} listed")

    def rows(self, section: Section) -> Iterator[list[str]]:
        """The words of each line, after the number of its relation if it has one."""
        heading = _RELATION_HEADING.match(section.rest)
        usual = heading[1] if heading else ""
        found = prefixed = 0
        for self.number, line in section.lines():
            found += 1
            if ":" in line and (prefix := _RELATION_PREFIX.match(line)):
                self.relations.add(prefix[1])
                prefixed += 1
                yield line[prefix.end() :].split() or [""]
            else:
                yield line.split()
        if found > prefixed:
            self.relations.add(usual)
        self.directed |= found > 0 and section.keyword.startswith("arcs")
        if found < natural(section.rest) and section.keyword in ("arcs", "edges"):
            self.source.doubt(
                f"line {section.line} declares {section.rest} {section.keyword}, "
                f"but the section has {found}"
            )

    def read_pairs(self, section: Section) -> None:
        for words in self.rows(section):
            self.ends += self.vertex(words[0]), self.vertex(words[1] if len(words) > 1 else "")
            if len(words) > 2:
                self.zeros += _is_zero(words[2])
                if len(words) > 3 and words[3].isdigit() and words[2].isdigit():
                    self.source.doubt(f'numbers after the weight in "*{section.keyword}" ignored')

    def read_lists(self, section: Section) -> None:
        for words in self.rows(section):
            tail = self.vertex(words[0])
            for word in words[1:]:
                self.ends += tail, self.vertex(word)

    def read_matrix(self, section: Section) -> None:
        """In a two-mode network the rows are the first mode, and the columns the second."""
        height, width = self.first_mode or self.count, self.count - self.first_mode
        row = 0
        for words in self.rows(section):
            kinds = [kind_of(word) for word in words]
            if len(kinds) != width or max(kinds) >= Kind.MISSING:
                raise self.source.error(f"a row of the matrix needs {width} numbers", self.number)
            for column, kind in enumerate(kinds):
                if kind in PRESENT:
                    self.ends += row, self.first_mode + column
                    if words[column][0] == "-":
                        self.source.doubt("negative cells of the matrix count as edges")
            row += 1
        if row != height:
            cause = f"the matrix has {counted(row, 'row')}, but {height} are declared"
            raise self.source.error(cause, section.line)

    def vertex(self, word: str) -> int:
        number = natural(word)
        if not 1 <= number <= self.count:
            cause = f"{brief(word)} is not a vertex number from 1 to {self.count}"
            raise self.source.error(cause, self.number)
        return number - 1

    def build(self) -> Graph:
        source, numbers = self.source, range(1, self.count + 1)
        if self.first_mode:
            modes = f"{self.first_mode} and {self.count - self.first_mode}"
            source.notes.append(f"two modes, of {modes} vertices, read as one graph")
        if len(self.relations) > 1:
            source.doubt(f"{len(self.relations)} relations merged into one graph")
        if self.zeros:
            source.doubt(f"{counted(self.zeros, 'edge')} of weight zero kept")
        edges = np.array(self.ends, np.int32).reshape(-1, 2)
        if not any(self.names.values()):
            return build_graph(source, edges, numbers, self.directed)
        names = [self.names.get(number - 1) or str(number) for number in numbers]
        labels = distinct_labels(source, names, self.count, "vertex")
        return build_graph(source, edges, labels, self.directed)
