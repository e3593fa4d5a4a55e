"""The formats.

A format is a module with `read_matrix(source)`, `read_graph(source)` or both, and a line in
FORMATS. It is imported when a file needs it.
"""

from typing import NamedTuple


class Format(NamedTuple):
    module: str
    holds: tuple[str, ...]
    suffixes: str = ""
    opening: bytes | None = None  # a pattern that the start of the text matches, in any case
    takes: str = ""  # those of CELL_OPTIONS, and --sheet, that it honours
    nouns: tuple[str, str] | None = None  # what its rows and its columns are

    @property
    def is_loose(self) -> bool:
        """Whether it is typed by hand, so that almost any text passes for it."""
        return self.module.rpartition(".")[2] in _LOOSE


_LOOSE = ("table", "sets", "pairs", "list_column", "edges", "adjacency_lists")
CELL_OPTIONS = ("drop", "missing", "na", "above", "weights_column")
MATRIX, GRAPH, BOTH = ("matrix",), ("graph",), ("matrix", "graph")


def _after(comment: bytes, pattern: bytes) -> bytes:
    return rb"(?:\s*+%s[^\n]*+\n)*+\s*+%s" % (comment, pattern)


def _root(element: bytes) -> bytes:
    return rb"(?s)\s*(<[?!].{0,4000}?)?<(\w+:)?%s" % element


_NUMBER = rb"[ \t]+\d+"
FORMATS = {
    "table": Format("matrices.table", BOTH, takes="drop missing na above weights_column"),
    "mtx": Format(
        "matrices.matrix_market", BOTH, ".mtx .mm", rb"\s*%%MatrixMarket", "missing na above"
    ),
    "npy": Format("matrices.numpy_files", BOTH, ".npy .npz", takes="missing na above sheet"),
    "rdata": Format(
        "matrices.r_data", BOTH, ".rda .rdata .rds", takes="drop missing na above sheet"
    ),
    "sets": Format("matrices.sets", MATRIX, ".sets"),
    "pairs": Format("matrices.pairs", MATRIX, ".pairs", takes="missing na above"),
    "lists": Format("matrices.list_column", MATRIX, takes="drop missing na"),
    "cat": Format(
        "matrices.preflib",
        MATRIX,
        ".cat .soc .soi .toc .toi",
        rb"(?:\s*+#[^\n]*+\n){0,20}?\s*# DATA TYPE:",
        "missing",
        ("ballot", "candidate"),
    ),
    "pb": Format(
        "matrices.pabulib",
        MATRIX,
        ".pb",
        rb'\s*"?META"?[; \t]*\n\s*"?key"?\s*;',
        nouns=("ballot", "project"),
    ),
    "acs": Format(
        "matrices.anges", MATRIX, ".acs", _after(b"#", rb"\w+\|(?:[\d.e+-]+;)?[^:|\n]*:"), "missing"
    ),
    "edges": Format("graphs.edges", GRAPH, ".edges .edgelist .el"),
    "adjlist": Format("graphs.adjacency_lists", GRAPH, ".adjlist"),
    "dimacs": Format(
        "graphs.dimacs",
        GRAPH,
        ".col .clq .dimacs .gr .dgf",
        _after(
            rb"(?:[c#%]|x [a-z]+ \d)",
            rb"p(?:[ \t]+[a-z]{2,}%s|%s\s*\n\s*[cenx]\s)" % (_NUMBER * 2, _NUMBER * 2),
        ),
    ),
    "metis": Format("graphs.metis", GRAPH, ".graph .metis"),
    "graph6": Format("graphs.graph6", GRAPH, ".g6 .s6 .graph6 .sparse6", rb">>(graph|sparse)6<<"),
    "graphml": Format("graphs.graphml", GRAPH, ".graphml", _root(b"graphml")),
    "gexf": Format("graphs.gexf", GRAPH, ".gexf", _root(b"gexf")),
    "gml": Format("graphs.gml", GRAPH, ".gml", _after(rb"(?:#|creator|version)", rb"graph\s*\[")),
    "pajek": Format(
        "graphs.pajek",
        GRAPH,
        ".net .paj",
        _after(b"%", rb"\*(vertices|network|partition|vector|permutation|cluster|hierarchy)\b")
        + rb"|(?:[^\n]*+\n){1,100}?[ \t]*\*vertices[ \t]+\d",  # below a title
        "sheet",
    ),
    "dot": Format(
        "graphs.dot",
        GRAPH,
        ".dot .gv",
        _after(rb"(?://|#|/?\*)", rb'(strict\s+)?(di)?graph\s*+("[^"]*"|\w*)\s*\{'),
    ),
}

ALIASES = {
    **dict.fromkeys(("csv", "tsv", "adjacency", "xlsx", "xls", "ods"), "table"),
    **dict.fromkeys(("sparse6", "g6", "s6"), "graph6"),
    **dict.fromkeys(("col", "gr", "pace"), "dimacs"),
    **dict.fromkeys(("edgelist", "snap"), "edges"),
    **dict.fromkeys(("matrix-market", "matrixmarket"), "mtx"),
    **dict.fromkeys(("rda", "rds"), "rdata"),
    "npz": "npy",
    "pabulib": "pb",
    "dgf": "dimacs",
    "paj": "pajek",
    **dict.fromkeys(("preflib", "soc", "soi", "toc", "toi"), "cat"),
    "anges": "acs",
    "net": "pajek",
    "gv": "dot",
}
