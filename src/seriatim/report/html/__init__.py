"""A result as one web page that needs no other file and no network."""

import os
from pathlib import PurePath

from seriatim._errors import InputError, brief
from seriatim._output import check_writable, write_whole
from seriatim.certificates.base import Certificate
from seriatim.certificates.estimates import Estimate
from seriatim.data.distances import DistancesLike
from seriatim.data.graph import GraphLike
from seriatim.data.matrix import MatrixLike
from seriatim.report.html.page import page
from seriatim.view.view import View


def write_report(
    data: MatrixLike | GraphLike | DistancesLike,
    result: Certificate | Estimate,
    path: str | os.PathLike[str],
) -> None:
    """Save a result as one web page that works offline. A certificate is verified first.

    The page holds the verdict, how the input was read, the table or model as given and as ordered,
    and the certificate. A table of more than 500 rows or columns is summarised.

    Parameters
    ----------
    data : MatrixLike or GraphLike or Distances
        The matrix, table or graph as it was given to the function that returned `result`.
    result : Certificate or Estimate
        The result of a check, a repair, `conflicts` or `estimate_order`.
    path : str or path-like
        A name that ends in .html or .htm. The file is written whole or not at all.

    Raises
    ------
    InvalidCertificate
        If `result` does not prove its verdict about `data`.
    InputError
        If `result` is no result, or `path` has another ending or cannot be written.

    Examples
    --------
    >>> import pathlib, tempfile
    >>> from seriatim import check_interval
    >>> edges = [("a", "b"), ("b", "c")]
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     path = pathlib.Path(folder, "report.html")
    ...     write_report(edges, check_interval(edges), path)
    ...     "this is an interval graph" in path.read_text("utf-8")
    True
    """
    if not isinstance(result, Certificate | Estimate):
        raise InputError(f"there is no report of {brief(result)}; pass a result, or use from_dict")
    if not isinstance(path, str | os.PathLike):
        raise InputError(f"expected the name of a file for the report, got {brief(path)}")
    name = os.fsdecode(path)
    check_report_path(name)
    save_report(View.of(data, result), name, None)


def check_report_path(path: str | None) -> None:
    if path is None:
        return
    if PurePath(path).suffix.lower() not in (".html", ".htm"):
        raise InputError(f"{path}: a report's name must end in .html or .htm")
    check_writable(path)


def save_report(view: View, path: str, source_name: str | None) -> None:
    write_whole(path, page(view, source_name).encode())
