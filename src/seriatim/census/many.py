"""Check many inputs, in this thread or on an executor."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from contextlib import closing
from functools import partial
from itertools import islice
from numbers import Real
from typing import TYPE_CHECKING, Any, Literal, overload

from seriatim._errors import InputError, brief
from seriatim._ordered import check_executor, ordered_map
from seriatim.certificates.arcs import ArcModel, CircularArcObstruction
from seriatim.certificates.base import Certificate
from seriatim.certificates.graphs import EliminationOrder, ForbiddenSubgraph, IntervalModel
from seriatim.certificates.matrices import ColumnOrder, ConsecutiveOrder, TuckerSubmatrix
from seriatim.certificates.robinson import RobinsonObstruction, RobinsonOrder
from seriatim.data.distances import DistancesLike
from seriatim.data.graph import GraphLike
from seriatim.data.matrix import MatrixLike
from seriatim.formats.graphs.graph6 import graph_of_line
from seriatim.properties.registry import property_named

if TYPE_CHECKING:
    from concurrent.futures import Executor


@overload
def check_many(
    property: Literal["consecutive-ones", "c1p"],
    inputs: Iterable[MatrixLike],
    executor: Executor | None = ...,
    *,
    chunk_size: int = ...,
    max_pending: int = ...,
) -> Iterator[ConsecutiveOrder | TuckerSubmatrix]: ...
@overload
def check_many(
    property: Literal["circular-ones"],
    inputs: Iterable[MatrixLike],
    executor: Executor | None = ...,
    *,
    chunk_size: int = ...,
    max_pending: int = ...,
) -> Iterator[ColumnOrder | TuckerSubmatrix]: ...
@overload
def check_many(
    property: Literal["chordal"],
    inputs: Iterable[GraphLike | str | bytes],
    executor: Executor | None = ...,
    *,
    chunk_size: int = ...,
    max_pending: int = ...,
) -> Iterator[EliminationOrder | ForbiddenSubgraph]: ...
@overload
def check_many(
    property: Literal["interval", "unit-interval", "proper-interval"],
    inputs: Iterable[GraphLike | str | bytes],
    executor: Executor | None = ...,
    *,
    chunk_size: int = ...,
    max_pending: int = ...,
) -> Iterator[IntervalModel | ForbiddenSubgraph]: ...
@overload
def check_many(
    property: Literal["circular-arc"],
    inputs: Iterable[GraphLike | str | bytes],
    executor: Executor | None = ...,
    *,
    chunk_size: int = ...,
    max_pending: int = ...,
) -> Iterator[ArcModel | CircularArcObstruction]: ...
@overload
def check_many(
    property: Literal["normal-helly-circular-arc", "proper-circular-arc"],
    inputs: Iterable[GraphLike | str | bytes],
    executor: Executor | None = ...,
    *,
    chunk_size: int = ...,
    max_pending: int = ...,
) -> Iterator[ArcModel | ForbiddenSubgraph]: ...
@overload
def check_many(
    property: Literal["robinson"],
    inputs: Iterable[DistancesLike],
    executor: Executor | None = ...,
    *,
    chunk_size: int = ...,
    max_pending: int = ...,
) -> Iterator[RobinsonOrder | RobinsonObstruction]: ...
@overload
def check_many(
    property: str,
    inputs: Iterable[MatrixLike | GraphLike | DistancesLike | str | bytes],
    executor: Executor | None = ...,
    *,
    chunk_size: int = ...,
    max_pending: int = ...,
) -> Iterator[Certificate]: ...
def check_many(
    property: str,
    inputs: Iterable[MatrixLike | GraphLike | DistancesLike | str | bytes],
    executor: Executor | None = None,
    *,
    chunk_size: int = 256,
    max_pending: int = 32,
) -> Iterator[Certificate]:
    """Yield a result for each input, lazily and in order.

    Parameters
    ----------
    property : str
        A name that the command line takes, such as "interval" or "c1p".
    inputs : iterable of MatrixLike or GraphLike
        Matrices or graphs. A graph may also be a line of graph6 or sparse6, as str or bytes.
    executor : concurrent.futures.Executor, optional
        Where to do the work; by default, in this thread. It is not shut down.
    chunk_size, max_pending : int, default 256 and 32
        How many inputs make one task, and how many tasks may be ahead of the consumer.

    Yields
    ------
    Certificate
        What the property's `check_*` function gives for each input.

    Raises
    ------
    InputError
        At a bad input, after the results before it. The message gives its position.

    Examples
    --------
    >>> [bool(result) for result in check_many("chordal", ["Cr", [(0, 1), (1, 2)]])]
    [False, True]
    """
    name = property_named(property).name
    if not all(isinstance(each, Real) and each >= 1 for each in (chunk_size, max_pending)):
        raise InputError("chunk_size and max_pending must be at least 1")
    check_executor(executor)
    if isinstance(inputs, str | bytes):
        raise InputError("inputs must be a collection of inputs, not one string")
    try:
        remaining = iter(inputs)
    except TypeError:
        raise InputError(f"inputs must be a collection of inputs, not {brief(inputs)}") from None
    chunks = iter(lambda: list(islice(remaining, 1 if executor is None else chunk_size)), [])
    return _results(name, chunks, executor, max_pending)


def _results(
    name: str, chunks: Iterator[list[Any]], executor: Executor | None, max_pending: int
) -> Iterator[Certificate]:
    done = 0
    with closing(
        ordered_map(partial(_check_chunk, name), chunks, executor, max_pending)
    ) as outcomes:
        for results, failure in outcomes:
            yield from results
            done += len(results)
            if failure is not None:
                raise InputError(f"input {done}: {failure}")


def _check_chunk(name: str, chunk: list[Any]) -> tuple[list[Certificate], str | None]:
    """The results up to the first bad input, and what is wrong with that."""
    asked = property_named(name)
    results = []
    try:
        for data in chunk:
            if asked.kind == "graph" and isinstance(data, str | bytes):
                data = graph_of_line(data.encode() if isinstance(data, str) else data)
            results.append(asked.check(data))
    except InputError as error:
        return results, str(error)
    return results, None
