"""What is suspicious about a matrix or a graph, whatever format it came in."""

import re
import string
import unicodedata

from seriatim._errors import brief
from seriatim.data.graph import Graph
from seriatim.data.labels import Labels
from seriatim.data.matrix import Matrix
from seriatim.data.table import Table
from seriatim.formats.text.source import Source

_DIGITS = string.digits.encode()
_MARKS = (string.punctuation + " \t").encode()
# "1-12" is not "11-2", nor "-1" "1".
_MEANINGFUL = re.compile(r"(?<=\d)[\W_]+(?=\d)|^-(?=\d)")


def doubt_result(source: Source, data: Matrix | Table | Graph, are_names_typed: bool) -> None:
    """In other formats a name is an identifier, in which every character counts."""
    if isinstance(data, Graph):
        _doubt_near_names(source, data.vertices if are_names_typed else (), "vertices")
        if not data.edge_count:
            source.doubt("there is no edge, so every property holds")
        return
    rows, columns = data._as_table()._counts[2:] if are_names_typed else ((), ())
    _doubt_near_names(source, rows, "rows")
    _doubt_near_names(source, columns, "columns")
    height, width = data.shape
    if not len(data.indices):
        source.doubt("no cell is a 1, so every order fits")
    elif len(data.indices) == height * width and (
        isinstance(data, Matrix) or data._counts.are_ones
    ):
        source.doubt("no cell is a 0, so every order fits")


def _doubt_near_names(source: Source, labels: Labels, what: str) -> None:
    if isinstance(labels, range) or not _may_collide(labels):
        return
    first: dict[str, str] = {}
    near = []
    for name in labels:
        if (key := _skeleton(name)) and first.setdefault(key, name) is not name:
            near.append((first[key], name))
    if near:
        more = f" (and {len(near) - 1} more such)" * (len(near) > 1)
        source.doubt(
            f"{brief(near[0][0])} and {brief(near[0][1])}{more} differ only in case, width or "
            f"punctuation, and are read as two {what}"
        )


def _may_collide(labels: Labels) -> bool:
    """A quick way out for the million plain names of a large file."""
    try:
        joined = "\0".join(labels)
    except TypeError:  # numbers
        return False
    if not joined.isascii():
        return True
    spelled = joined.encode()
    bare = spelled.lower().translate(None, _MARKS)
    if bare in (spelled, spelled.swapcase()):
        return False
    # Names that all have the same marks and capitals, as in "N_12", stay distinct without them.
    series = spelled.translate(None, _DIGITS)
    stem = series[: series.find(b"\0") + 1]
    if (
        stem
        and series + b"\0" == stem * len(labels)
        and spelled.count(b"\0" + stem[:-1]) == len(labels) - 1
    ):
        return not spelled.startswith(stem[:-1])
    return len(set(bare.split(b"\0"))) < len(labels)


def _skeleton(name: str) -> str:
    parts = _MEANINGFUL.split(unicodedata.normalize("NFKC", name).casefold())
    return ".".join(
        "".join(char for char in part if unicodedata.category(char)[0] not in "PZC")
        for part in parts
    )
