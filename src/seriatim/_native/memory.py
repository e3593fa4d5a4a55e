"""Allocation for kernels.

Kernels index memoryviews, which are C arrays once compiled and yield plain ints when not.
"""

import gc
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from types import SimpleNamespace
from typing import Any, TypeAlias, TypeVar, cast

import numpy as np
from numpy.typing import NDArray

Ints: TypeAlias = NDArray[np.int32]
Longs: TypeAlias = NDArray[np.int64]
Floats: TypeAlias = NDArray[np.float64]
Flags: TypeAlias = NDArray[np.bool_]
Integers: TypeAlias = NDArray[np.integer[Any]]

Record = TypeVar("Record")

_CACHE_LINE = 64
_ALIGNED_FROM = 1 << 18  # bytes; a smaller array stays in the cache anyway


def ints(count: int) -> memoryview:
    """Room for `count` int32 values. Pages that are never written cost no memory."""
    return np.empty(count, np.int32).data


def filled(count: int, value: int) -> memoryview:
    values = np.empty(count, np.int32)
    values.fill(value)  # in a third of the time of `np.full`, when they are few
    return values.data


def floats(count: int) -> "memoryview[float]":
    """`count` zeros of float64."""
    return float_view(np.zeros(count))


def float_view(values: Floats) -> "memoryview[float]":
    return cast("memoryview[float]", values.data)


def view(values: Integers) -> memoryview:
    """`values` as contiguous int32, copied only if it is not that already."""
    return np.ascontiguousarray(values, np.int32).data


def unpack(values: memoryview) -> Ints:
    """The NumPy array over a kernel's output."""
    return np.asarray(values)


def records(kind: type[Record], count: int) -> list[Record]:
    """Room for `count` records whose fields, all int32, are the annotations of `kind`.

    Compiled, this is an array of C structs, and assigning an element to a variable would copy
    it. Kernels therefore always spell out `array[index].field`.
    """
    layout = _layout(cast("type", kind))
    if layout is None:
        zeros = dict.fromkeys(kind.__annotations__, 0)
        return cast("list[Record]", [SimpleNamespace(**zeros) for _ in range(count)])
    # NumPy starts a large array 16 bytes into a cache line, and then records straddle two lines.
    if count * layout.itemsize < _ALIGNED_FROM:
        return cast("list[Record]", np.empty(count, layout))
    room = np.empty(count * layout.itemsize + _CACHE_LINE, np.uint8)
    start = -room.ctypes.data % _CACHE_LINE
    return cast("list[Record]", room[start : start + count * layout.itemsize].view(layout))


@contextmanager
def without_collection() -> Iterator[None]:
    """Around the building of many small containers, none of them garbage.

    Python would look for cycles among them again and again, which takes longer than building them.
    """
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


def is_compiled(module: str) -> bool:
    return not str(sys.modules[module].__file__).endswith(".py")


@cache
def _layout(kind: type) -> np.dtype[np.void] | None:
    if not is_compiled(kind.__module__):
        return None
    return np.dtype([(field, np.int32) for field in kind.__annotations__])
