"""The formats that we do not read, recognised so that none passes for a list or a table."""

import re

from seriatim.formats.text.cells import is_number
from seriatim.formats.text.source import Source

_AS_FRAME = "read it with pandas or Polars and pass the frame"
_BINARY = {
    rb"PK\x03\x04": "a zip archive but no workbook or .npz; unpack it, or save it as .xlsx or CSV",
    rb"PAR1": f"Parquet; {_AS_FRAME}",
    rb"ARROW1": f"Arrow or Feather; {_AS_FRAME}",
    rb"SQLite format 3": f"an SQLite database; {_AS_FRAME}",
    rb"\x89HDF|MATLAB \d": "HDF5 or a MATLAB file; load the array in Python and pass that",
    rb"\x28\xb5\x2f\xfd": "compressed with zstd; pipe it through zstdcat",
    rb"7z\xbc\xaf|Rar!\x1a|(?s:.{257})ustar[ \0]": "an archive of files; unpack it",
    rb"%PDF-|\x89PNG|\xff\xd8\xff": "a PDF or a picture, and not a text file",
    rb"\x80[\x02-\x05]": "a pickle, which is never loaded",
}
_COMMENTS = rb"(?:\s*+(?:[#%]|//)[^\n]*+\n)*+\s*+"
_LINE = rb"[^\n]*+\n"
_TEXT = {
    "JSON": rb'\s*(?:\{\s*"[^"\n]*"\s*:|\[\s*[\[{]|\[[ \t]*\n)',
    "XML or HTML other than GraphML and GEXF": rb"\s*<(?:\?xml|!doctype|!--|\w+(?: [^>]*)?>\s*<)",
    "RDF": _COMMENTS + rb"(?:@prefix |<\w+:[^>\s]*>\s+<)",
    "YAML": rb"%YAML|---[ \t]*\n",
    "UCINET's DL": rb"\s*dl[\s,]+(?:n[rcm]?\s*=|n[rcm]?\s+\d+\s+(?:format|data|labels)|format)",
    "GraphStream's DGS": rb"\s*DGS\d{3}\s*\n",
    "Rutherford-Boeing or Harwell-Boeing": _LINE * 2 + rb"[rcpiq][suhzr][ae](?: +\d+){3,4} *\n *\(",
    "LEDA": _COMMENTS + rb"LEDA\.GRAPH",
    "Tulip's TLP": rb"\s*\(tlp\b",
    "GUESS's GDF": rb"\s*nodedef>",
    "NetDraw's VNA": rb"\s*\*(?:node|tie) (?:data|properties)",
    "Mermaid": rb"\s*(?:graph|flowchart) +(?:td|tb|bt|lr|rl)\b",
    "a Bayesian network in BIF": _COMMENTS + rb"network\s+[^\n{]*\s*\{",
    "a Bayesian network in Hugin's NET": _COMMENTS + rb"net\s*\{",
    "a graphical model in UAI": rb"\s*(?:BAYES|MARKOV)\s*\n\s*\d",
    "TSPLIB": rb"\s*(?:[A-Z_]+ *:%s){1,8}?DIMENSION *: *\d" % _LINE,
    "SteinLib's STP": rb"\s*(?:33D32945|SECTION (?:comment|graph))",
    "a tree decomposition": rb"(?:c%s|\s)*+s +td +\d" % _LINE,
    "nauty's dreadnaut": rb"\s*(?:\$=\d\s+)?n *= *\d+\s+(?:\$=\d\s+)?g\b",
    "digraph6 or planar_code": rb">>(?:digraph6|planar_code)",
    "Weka's ARFF": _COMMENTS + rb"@relation\s",
    "NEXUS": rb"\s*#NEXUS",
    "MPS": rb"(?:\*%s)*+NAME\b%s\s*ROWS\s" % (_LINE, _LINE),
}


def refuse_foreign_bytes(source: Source) -> None:
    for magic, what in _BINARY.items():
        if re.match(magic, source.content[:300]):
            raise source.error(f"this is {what}")


def refuse_foreign_text(source: Source, start: bytes) -> None:
    """`start` is the first whole lines of the text."""
    name = next((name for name, sign in _TEXT.items() if re.match(sign, start, re.I)), None)
    if name is None:
        lines = [line.split() for line in start.decode().split("\n") if line.strip()]
        name = next((name for name, fits in _UNSIGNED.items() if fits(lines, source.suffix)), None)
    if name is not None:
        raise source.error(
            f"this is {name}, which is not read; save it as CSV or GraphML, or load it in Python "
            "and pass the object"
        )


def _is_lgl(lines: list[list[str]], suffix: str) -> bool:
    """A vertex after "#", then a line for each neighbour, perhaps with a weight."""
    heads = [line[1] for line in lines if line[0] == "#" and len(line) == 2]
    rest = [line for line in lines if line[0] != "#"]
    if not rest or lines[0][0] != "#" or len(heads) + len(rest) < len(lines):
        return False
    if any(len(line) > 2 or not all(map(is_number, line[1:])) for line in rest):
        return False
    if any(re.search("[,;|]", line[0]) for line in rest):
        return False
    is_numbered = all(line[0].isdigit() for line in rest)
    if suffix == ".lgl" or not is_numbered:
        return True
    # Comments of one word can also stand among numbered edges.
    are_edges = all(len(line) == 2 and line[1].isdigit() for line in rest)
    return all(map(str.isdigit, heads)) and (len(heads) > 1 or not are_edges)


def _is_tgf(lines: list[list[str]], _: str) -> bool:
    """A line for each vertex, then "#" alone, then the edges."""
    marks = [place for place, line in enumerate(lines) if line[0].startswith("#")]
    if len(marks) != 1 or lines[marks[0]] != ["#"]:
        return False
    vertices, edges = {line[0] for line in lines[: marks[0]]}, lines[marks[0] + 1 :]
    is_listed = all(len(line) > 1 and vertices.issuperset(line[:2]) for line in edges)
    return 0 < len(vertices) == marks[0] and bool(edges) and is_listed


_UNSIGNED = {"LGL": _is_lgl, "the Trivial Graph Format": _is_tgf}
