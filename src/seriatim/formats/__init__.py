"""Read matrices, tables, distances and graphs from files."""

import warnings
from typing import Any, Unpack

from seriatim._errors import InputError, ReadingWarning
from seriatim.data.distances import Distances
from seriatim.data.graph import Graph
from seriatim.data.matrix import Matrix
from seriatim.data.table import Table
from seriatim.formats.reading import read
from seriatim.formats.text.options import ReadOptions
from seriatim.formats.text.source import File


def read_matrix(
    path: File,
    format: str | None = None,
    *,
    transpose: bool = False,
    **options: Unpack[ReadOptions],
) -> Matrix:
    r"""Read a 0/1 matrix from a file. To keep its counts, use `read_table`.

    Parameters
    ----------
    path : str or path-like or file
        A file's name, "-" for standard input, or a file that is open as text or as bytes, which is
        read to its end and left open. It may be compressed.
    format : str, optional
        One of the names in docs/formats.md. By default, the name and the content decide.
    transpose : bool, default False
        Exchange rows and columns: after `shares` and before `levels`, as in `Matrix.from_levels`.
    **options
        `header`, `row_labels`, `delimiter`, `drop`, `missing`, `na`, `above`, `levels`, `shares`,
        `weights_column`, `sheet`, `encoding`, `max_size` and `max_bytes`, as the command line's
        flags of those names; and `progress`, which is called with a stage, the bytes done and the
        total. `na` is a further spelling of a missing cell, such as -999, or a list of them.

    Returns
    -------
    Matrix
        Its `notes` say how the file was understood.

    Raises
    ------
    InputError
        If the file is unreadable, malformed or ambiguous. It names the file, line and cause. If
        the file does not exist, this is a `FileNotFoundError` too.

    Warns
    -----
    ReadingWarning
        If the file was read, but perhaps not as it was meant.

    Examples
    --------
    >>> import pathlib, tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     path = pathlib.Path(folder, "graves.csv")
    ...     _ = path.write_text("grave,pin,ring\nA,1,0\nB,1,1\n")
    ...     read_matrix(path)
    <Matrix: 2 rows x 2 columns, 3 ones>
    """
    matrix: Matrix = _read(path, "matrix", format, options, transpose)
    return matrix.transpose() if transpose else matrix


def read_table(path: File, format: str | None = None, **options: Unpack[ReadOptions]) -> Table:
    r"""Read a table of counts from a file, as `seriatim seriate` does.

    Parameters
    ----------
    path : str or path-like or file
        As for `read_matrix`.
    format : str, optional
        One of the names in docs/formats.md. By default, the name and the content decide.
    **options
        As for `read_matrix`, but for `levels`, `shares` and `weights_column`. With `above` or
        `missing="present"`, and in a format that has no numbers, each cell is 0 or 1.

    Returns
    -------
    Table
        The file's own numbers. Its `notes` say how the file was understood.

    Raises
    ------
    InputError
        If the file is unreadable, malformed or ambiguous, or has a negative count.

    Warns
    -----
    ReadingWarning
        If the file was read, but perhaps not as it was meant.

    Examples
    --------
    >>> import io
    >>> read_table(io.StringIO("pit,plain,glazed\nA,30,0\nB,4,12\n")).to_numpy().tolist()
    [[30.0, 0.0], [4.0, 12.0]]
    """
    for name in ("levels", "shares", "weights_column"):
        if options.get(name) not in (None, False):
            raise InputError(f"a Table holds the file's own numbers; {name} is for read_matrix")
    table: Table = _read(path, "table", format, options)
    return table


def read_distances(
    path: File,
    format: str | None = None,
    *,
    similarities: bool = False,
    **options: Unpack[ReadOptions],
) -> Distances:
    r"""Read a table of distances from a file: the whole square, or one triangle.

    Parameters
    ----------
    path : str or path-like or file
        As for `read_matrix`.
    format : str, optional
        "table" for text or a workbook, "npy" or "rdata". By default, the content decides.
    similarities : bool, default False
        Take the numbers as `Distances.from_similarities` does.
    **options
        `header`, `row_labels`, `delimiter`, `sheet`, `encoding`, `max_bytes` and `progress`, as for
        `read_matrix`.

    Returns
    -------
    Distances
        Its `notes` say how the file was understood.

    Raises
    ------
    InputError
        If the file is unreadable, malformed or ambiguous, or does not hold distances.

    Examples
    --------
    >>> import io
    >>> read_distances(io.StringIO("Bern\nChur 160\nGenf 130 280\n")).labels
    ('Bern', 'Chur', 'Genf')
    """
    distances: Distances = _read(
        path, "similarities" if similarities else "distances", format, options
    )
    return distances


def read_graph(path: File, format: str | None = None, **options: Unpack[ReadOptions]) -> Graph:
    r"""Read a graph from a file, ignoring directions, loops and repeated edges.

    Parameters
    ----------
    path : str or path-like or file
        A file's name, "-" for standard input, or a file that is open as text or as bytes, which is
        read to its end and left open. It may be compressed.
    format : str, optional
        One of the names in docs/formats.md. By default, the name and the content decide.
    **options
        As for `read_matrix`.

    Returns
    -------
    Graph
        Its `notes` say how the file was understood.

    Raises
    ------
    InputError
        If the file is unreadable, malformed or ambiguous. It names the file, line and cause. If
        the file does not exist, this is a `FileNotFoundError` too.

    Warns
    -----
    ReadingWarning
        If the file was read, but perhaps not as it was meant.

    Examples
    --------
    >>> import pathlib, tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     path = pathlib.Path(folder, "path.edges")
    ...     _ = path.write_text("a b\nb c\n")
    ...     read_graph(path)
    <Graph: 3 vertices, 2 edges>
    """
    graph: Graph = _read(path, "graph", format, options)
    return graph


def _read(
    path: File, kind: str, format: str | None, options: ReadOptions, transpose: bool = False
) -> Any:
    if unknown := options.keys() - ReadOptions.__annotations__.keys():
        name = "distances" if kind == "similarities" else kind
        raise TypeError(f"read_{name}() got an unexpected keyword argument {min(unknown)!r}")
    data, source, _ = read(path, kind, format, options, transpose)
    for doubt in source.doubts:
        warnings.warn(f"{source.name}: {doubt}", ReadingWarning, stacklevel=3)
    return data
