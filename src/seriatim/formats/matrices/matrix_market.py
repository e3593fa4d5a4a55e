"""Matrix Market, read by SciPy. Rows and columns keep the file's numbers, from 1."""

import io
import re
from inspect import signature

from seriatim._errors import brief
from seriatim._optional import require
from seriatim.data.graph import Graph
from seriatim.data.matrix import Matrix
from seriatim.formats.building import graph_of_matrix
from seriatim.formats.matrices.stored_numbers import matrix_of_numbers
from seriatim.formats.text.source import Source
from seriatim.formats.text.tokens import declared_count, declared_entries

_NUMBER = rb"[-+]?(?:(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?|(?i:inf(?:inity)?|nan))"
_FIELDS = {"pattern": 0, "integer": 1, "unsigned-integer": 1, "real": 1, "double": 1, "complex": 2}


def read_matrix(source: Source) -> Matrix:
    text = _checked_text(source)
    scipy_io = require("scipy.io")
    # SciPy 1.15 added this option, and 1.18 warns if it is left out.
    options = {"spmatrix": False} if "spmatrix" in signature(scipy_io.mmread).parameters else {}
    with source.blaming("not valid Matrix Market"):
        array = scipy_io.mmread(io.BytesIO(text), **options)
    height, width = array.shape
    source.notes.append("numbered from 1")
    return matrix_of_numbers(source, array, range(1, height + 1), range(1, width + 1))


def read_graph(source: Source) -> Graph:
    return graph_of_matrix(source, read_matrix(source))


def _checked_text(source: Source) -> bytes:
    """SciPy allocates whatever is declared, and reads "0,5" as 0, so look first."""
    lines = source.lines()
    number, banner = next(lines, (1, ""))
    words = banner.lower().split()
    if len(words) != 5 or words[:2] != ["%%matrixmarket", "matrix"] or words[3] not in _FIELDS:
        raise source.error(f'expected "%%MatrixMarket matrix ...", not {brief(banner)}', number)
    number, line = next((each for each in lines if not each[1].startswith("%")), (number, ""))
    sizes, sparse = line.split(), words[2] == "coordinate"
    if len(sizes) != 2 + sparse:
        raise source.error(f"expected {2 + sparse} sizes, not {brief(line)}", number)
    height = declared_count(source, sizes[0], "rows", number)
    width = declared_count(source, sizes[1], "columns", number)
    if words[4] != "general" and height != width:
        raise source.error(f"a {brief(words[4])} matrix must be square", number)
    entries = declared_entries(
        source, sizes[2] if sparse else str(height * width), "entries", number
    )
    body = source.text.split(b"\n", number)[-1]
    if not sparse and words[4] != "general":
        entries = height * (height + (-1 if words[4] == "skew-symmetric" else 1)) // 2
    fields = [rb"\d+"] * 2 * sparse + [_NUMBER] * _FIELDS[words[3]]
    entry = rb"[ \t]*+" + rb"[ \t]++".join(fields) + rb"[ \t]*+\n"
    valid = re.match(rb"(?:%s|[ \t]*+(?:%%[^\n]*+)?\n)*+" % entry, body)
    assert valid is not None
    if valid.end() < len(body):
        wrong = body[valid.end() : body.index(b"\n", valid.end())].decode()
        place = number + body.count(b"\n", 0, valid.end()) + 1
        raise source.error(f"expected {len(fields)} numbers, not {brief(wrong)}", place)
    body = re.sub(rb"%[^\n]*|\+", b"", body)
    found = body.count(b"\n") - sum(1 for _ in re.finditer(rb"\n[ \t]*+(?=\n)", b"\n" + body))
    if found != entries:
        fault = f"is cut short after {found}" if found < entries else f"has {found}"
        raise source.error(f"{entries} entries are declared here, but the file {fault}", number)
    # As reals, so that no value is cut to an integer; and with every line in its place.
    words[3] = "real" if words[3].endswith("integer") else words[3]
    head = f"%%MatrixMarket {' '.join(words[1:])}\n" + "%\n" * (number - 2) + line + "\n"
    return head.encode() + body
