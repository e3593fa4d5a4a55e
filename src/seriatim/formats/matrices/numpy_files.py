"""NumPy's .npy and .npz, the latter dense or as SciPy saves a sparse matrix. Never pickles."""

import io
import math
from typing import IO, Any

import numpy as np
from numpy.lib import format as npy

from seriatim._errors import brief
from seriatim._optional import require
from seriatim.data.graph import Graph
from seriatim.data.matrix import Matrix
from seriatim.formats.building import graph_of_matrix
from seriatim.formats.matrices.stored_numbers import matrix_of_numbers
from seriatim.formats.text.archives import open_archive
from seriatim.formats.text.source import Source


def read_matrix(source: Source) -> Matrix:
    return _matrix(source, load_array(source))


def read_graph(source: Source) -> Graph:
    array = load_array(source)
    if isinstance(array, np.ndarray) and array.shape[1:] == (2,) and len(array) != 2:
        if source.options.get("above") is not None:
            raise source.error("the array lists edges, so it has no cells to hold to a threshold")
        if source.options.get("na"):
            raise source.error("the array lists edges, so it has no cells for --na")
        source.notes.append("an edge a row")
        return Graph.from_edges(array)
    return graph_of_matrix(source, _matrix(source, array))


def _matrix(source: Source, array: Any) -> Matrix:
    if array.ndim != 2:
        raise source.error(f"a matrix has two dimensions, but this array's shape is {array.shape}")
    for size in array.shape:
        source.limit(size, "rows or columns")
    source.notes.append("numbered from 0")
    return matrix_of_numbers(source, array, *map(range, array.shape))


def load_array(source: Source) -> Any:
    content = source.content
    if not content.startswith(b"PK"):
        _check_header(source, io.BytesIO(content), len(content))
        with source.blaming("not a NumPy array"):
            return np.load(io.BytesIO(content), allow_pickle=False)
    archive = open_archive(source)
    names = [name.removesuffix(".npy") for name in archive.namelist()]
    is_sparse = {"format", "shape", "data"} <= set(names)
    chosen = None if is_sparse else source.choose(names, "arrays")
    with source.blaming("not a NumPy archive"):
        for name, member in zip(names, archive.infolist(), strict=True):
            if chosen in (None, name):
                _check_header(source, archive.open(member), member.file_size)
        arrays = np.load(io.BytesIO(content), allow_pickle=False)
        if chosen is not None:
            return arrays[chosen]
        for size in arrays["shape"].tolist():
            source.limit(size, "rows or columns")
        matrix = require("scipy.sparse").load_npz(io.BytesIO(content))
        if hasattr(matrix, "check_format"):
            matrix.check_format(full_check=True)
        return matrix


def _check_header(source: Source, stream: IO[bytes], size: int) -> None:
    """NumPy allocates what the header declares before it reads anything."""
    with source.blaming("not a NumPy array"):
        major, _ = npy.read_magic(stream)
        read = npy.read_array_header_1_0 if major == 1 else npy.read_array_header_2_0
        shape, _, dtype = read(stream)
    if dtype.hasobject:
        raise source.error("the array holds pickled objects, which are never loaded")
    if math.prod(shape) * max(dtype.itemsize, 1) > size:
        raise source.error(
            f"the header declares the shape {brief(shape)}, more than the file holds"
        )
