"""What `Matrix`, `Table` and `Graph` share."""

from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

from seriatim._errors import InputError, warn
from seriatim._native.csr import Csr
from seriatim._native.memory import Ints
from seriatim._optional import require
from seriatim.data.arrays import CellRule

Array = TypeVar("Array", bound=NDArray[Any])


def read_only(array: Array) -> Array:
    view = array.view()
    view.flags.writeable = False
    return view


def warned(rule: CellRule) -> tuple[str, ...]:
    """Warn of each of the rule's doubts, and return them."""
    doubts = rule.doubts()
    for doubt in doubts:
        warn(doubt)
    return doubts


class Labelled:
    __slots__ = ("_csr", "_notes")
    _csr: Csr
    _notes: tuple[str, ...]

    @property
    def indptr(self) -> Ints:
        """Where each row, or each vertex's neighbours, begin in `indices`. Read-only."""
        return read_only(self._csr.indptr)

    @property
    def indices(self) -> Ints:
        """Positions of columns or neighbours: once each in a row, in any order. Read-only."""
        return read_only(self._csr.indices)

    @property
    def notes(self) -> tuple[str, ...]:
        """How the file was read, if this came from one, and any doubts about the data."""
        return self._notes

    def to_numpy(self) -> NDArray[np.int8]:
        """Convert to a dense array; a graph gives its adjacency matrix.

        Returns
        -------
        numpy.ndarray
            Cells of 0 and 1, without the labels.
        """
        dense = np.zeros((self._csr.height, self._csr.width), np.int8)
        dense[self._csr.entry_rows(), self._csr.indices] = 1
        return dense

    def _as_table(self) -> Any:
        raise InputError("expected a matrix, got a Graph; its adjacency matrix is graph.to_scipy()")

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> NDArray[Any]:
        """For `numpy.asarray`, which would drop a mask. So an unknown cell is NaN."""
        if copy is False:
            raise ValueError("the cells are stored sparsely, so a dense array is always a copy")
        dense: NDArray[Any] = self.to_numpy()
        if np.ma.isMaskedArray(dense):
            if dtype is not None and np.dtype(dtype).kind in "biu":
                raise InputError(f"an array of {np.dtype(dtype)} cannot hold an unknown cell")
            dense = np.ma.filled(dense.astype(np.float64), np.nan)
        return np.asarray(dense, dtype)

    def to_scipy(self) -> Any:
        """Convert to a sparse array; a graph gives its adjacency matrix.

        Returns
        -------
        scipy.sparse.csr_array
            The ones, without the labels.
        """
        indptr, indices, width = self._csr
        parts = (np.ones(len(indices), np.int8), indices.copy(), indptr.copy())
        return require("scipy.sparse").csr_array(parts, shape=(self._csr.height, width))
