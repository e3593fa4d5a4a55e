"""Validate weights for rows, columns or vertices."""

import math
from collections.abc import Mapping
from typing import Any

import numpy as np

from seriatim._errors import InputError, brief
from seriatim._native.memory import Floats, Integers
from seriatim.data.arrays import is_instance, is_number
from seriatim.data.labels import Labels, kept_apart, listed

MAX_WEIGHT = 1e290  # so that any sum is finite


def as_weights(weights: Any, labels: Labels, what: str) -> Floats:
    """One finite, non-negative weight for each label: from a sequence, or by label."""
    if is_instance(weights, "pandas", "Series"):
        weights = _of_series(weights, labels, what)
    values = _by_label(weights, labels, what) if isinstance(weights, Mapping) else weights
    if not (isinstance(values, np.ndarray) and values.ndim == 1 and values.dtype.kind in "biuf"):
        values = listed(values, "weights")
    if len(values) != len(labels):
        raise InputError(f"expected {len(labels)} weights, one for each {what}, got {len(values)}")
    if is_instance(values, "numpy.ma", "MaskedArray") and np.any(masked := weights.mask):
        raise InputError(
            f"the weight of {what} {brief(labels[masked.argmax()])} is masked, so it is missing"
        )
    numbers = values if isinstance(values, np.ndarray) else [_real(value) for value in values]
    array = np.array(numbers, np.float64)
    wrong = (~(np.isfinite(array) & (array >= 0))).nonzero()[0]
    if len(wrong):
        value = array[wrong[0]].item() if isinstance(values, np.ndarray) else values[wrong[0]]
        raise InputError(
            f"the weight of {what} {brief(labels[wrong[0]])} is {brief(value)}; "
            "a weight is a finite number, zero or more"
        )
    if array.max(initial=0) > MAX_WEIGHT:
        raise InputError("the weights are too large to add up; scale them down")
    return array


def vertex_attribute(graph: Any, name: str) -> list[Any]:
    """Its value at each vertex, in the order of the graph's conversion."""
    if is_instance(graph, "networkx", "Graph"):
        records = list(graph.nodes(data=True))
    elif is_instance(graph, "igraph", "Graph"):
        records = [(vertex.index, vertex.attributes()) for vertex in graph.vs]
    elif is_instance(graph, "rustworkx", "PyGraph"):
        records = list(zip(graph.node_indices(), graph.nodes(), strict=True))
    else:
        raise InputError(
            f"weights={brief(name)} names a vertex attribute, and a {type(graph).__name__} has "
            "none; pass a sequence, or a mapping by vertex"
        )
    for vertex, record in records:
        if not isinstance(record, Mapping) or record.get(name) is None:
            raise InputError(f"vertex {brief(vertex)} has no attribute {brief(name)}")
    return [record[name] for _, record in records]


def _of_series(series: Any, labels: Labels, what: str) -> dict[Any, Any] | list[Any]:
    """By label, unless the index is the default one and so names nothing."""
    index = series.index
    names, known = kept_apart(index.tolist()), set(labels)
    values: list[Any] = series.tolist()
    if set(names) != known:
        if is_instance(index, "pandas", "RangeIndex") and names == tuple(range(len(names))):
            return values
        if not index.is_unique:
            repeated = index[index.duplicated()].tolist()[0]
            raise InputError(f"more than one weight is given for {what} {brief(repeated)}")
    return dict(zip(names, values, strict=True))


def _real(value: Any) -> float:
    try:
        return float(value) if is_number(value) else np.nan
    except (TypeError, OverflowError):
        return np.nan


def _by_label(weights: Mapping[Any, Any], labels: Labels, what: str) -> list[Any]:
    for label in labels:
        if label not in weights:
            raise InputError(f"no weight is given for {what} {brief(label)}")
    if len(weights) > len(labels):
        known = set(labels)
        stranger = next(label for label in weights if label not in known)
        raise InputError(f"a weight is given for {brief(stranger)}, which is no {what}")
    return [weights[label] for label in labels]


def tidy(total: float) -> float:
    """A sum of weights, as an int if it is whole and exact."""
    return int(total) if total == int(total) and total < 2**53 else float(total)


def exact_total(weights: Floats, times: Integers) -> float:
    """The sum of each weight so many times, rounded only once."""
    due = times.nonzero()[0]
    weights, times = weights[due], times[due].astype(np.int64)
    # A product of 27 bits of a weight and 21 bits of a count is exact.
    high = (weights.view(np.int64) >> 26 << 26).view(np.float64)
    counts = (times & (((1 << 21) - 1) << shift) for shift in (0, 21, 42))
    parts = [part * count for count in counts if count.any() for part in (high, weights - high)]
    return tidy(math.fsum(np.concatenate([np.zeros(0), *parts]).tolist()))
