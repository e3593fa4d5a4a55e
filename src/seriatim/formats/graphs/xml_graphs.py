"""What GraphML and GEXF share: one <graph> of <node> and <edge> elements."""

import io

from seriatim._errors import brief
from seriatim.data.graph import Graph
from seriatim.formats.building import NamedGraph
from seriatim.formats.text.safe_xml import XmlWalk
from seriatim.formats.text.source import Source


class GraphWalk(XmlWalk):
    def __init__(self, source: Source) -> None:
        super().__init__(source, "utf-8")
        self.graph = NamedGraph(source)
        self.has_graph = False
        self.nodes: set[str] = set()
        self.repeated: str | None = None

    def read(self) -> Graph:
        self.walk(io.BytesIO(self.source.text).read)
        if not self.has_graph:
            raise self.source.error("there is no <graph> element")
        graph = self.graph.build()
        if self.repeated is not None:
            self.source.doubt(f"nodes of one id merged, as with {brief(self.repeated)}")
        if strays := graph.vertex_count - len(self.nodes):
            self.source.doubt(f"no <node> declares {strays} of the vertices that edges name")
        return graph

    def check_root(self, root: str) -> None:
        if self.path[0] != root:
            cause = f"the outermost element is {brief(self.path[0])}, not {brief(root)}"
            self.source.object_to_format(cause, self.parser.CurrentLineNumber)

    def open_graph(self) -> None:
        if self.has_graph:
            raise self.error("a second graph; save each in a file of its own")
        self.has_graph = True

    def add_node(self, attributes: dict[str, str]) -> str:
        node = self.needed(attributes, "id")
        if node in self.nodes:
            self.repeated = node
        self.nodes.add(node)
        self.graph.add_vertex(node)
        return node

    def add_edge(self, attributes: dict[str, str]) -> None:
        self.graph.add_edge(self.needed(attributes, "source"), self.needed(attributes, "target"))

    def needed(self, attributes: dict[str, str], key: str) -> str:
        if key not in attributes:
            raise self.error(f'<{self.path[-1]}> has no "{key}"')
        return attributes[key]
