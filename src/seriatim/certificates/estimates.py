"""An estimate of the true order. It is a result, but no certificate."""

from dataclasses import dataclass, fields
from functools import cached_property
from typing import Any

import numpy as np

from seriatim._errors import counted
from seriatim._native.memory import Floats, Ints
from seriatim._optional import require
from seriatim.certificates import derived
from seriatim.certificates.base import FORMAT, FrozenDict, preview
from seriatim.certificates.fields import stored
from seriatim.data.labels import Selection
from seriatim.data.matrix import MatrixLike
from seriatim.data.missing import Missing


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Estimate:
    """A statistical guess at the true order, from `estimate_order`.

    It is no `Certificate`: it proves nothing, and `verify` does not take it. It is immutable and
    picklable. Without a known order, its mirror is as good.

    Attributes
    ----------
    transpose : bool
        Whether the table's rows and columns were exchanged first, so that `order` has its columns.
    fits_exactly : bool
        Whether a table of presence has no gap in `order`.
    agreement : float or None
        Kendall's tau between `order` and `scores`, in the largest group of connected rows.
    blocks : tuple of int
        The sizes of the groups of rows that share no type, the largest first. A type that is the
        same in every row is left aside. The table says nothing about the order of these groups.
    warnings : tuple of str
        The text of each `EstimateWarning`.

    Examples
    --------
    >>> from seriatim import estimate_order
    >>> estimate = estimate_order({"B": {"urn", "pin"}, "A": {"urn"}, "C": {"pin"}})
    >>> estimate.order[1], estimate.fits_exactly
    ('B', True)
    """

    transpose: bool
    fits_exactly: bool
    agreement: float | None = None
    blocks: tuple[int, ...] = ()
    warnings: tuple[str, ...] = ()
    _order: Selection
    _source: Any  # the Matrix or Levels whose columns are ordered
    _cells: str  # "shares" or "presence"
    _ranges: Ints | None = None  # along `order`, as are the scores
    _scores: Floats | None = None
    _before: tuple[Selection, Selection] | None = None
    _missing: Missing | None = None  # "absent" or "present", if it was told so
    _unknowns: int = 0

    @cached_property
    def order(self) -> tuple[Any, ...]:
        """Every row's label, once."""
        return tuple(self._order.names())

    @cached_property
    def ranges(self) -> Any:
        """`{row: (lowest, highest)}`: places in `order`, counted from 0.

        On real tables they held about nine in ten of the true places, on average. They take the
        order of the `blocks` as given, but a row that is a block by itself may stand anywhere.
        """
        if self._ranges is None:
            return None
        return FrozenDict(zip(self.order, map(tuple, self._ranges.tolist()), strict=True))

    @cached_property
    def scores(self) -> Any:
        """`{row: score}` on the first axis of the table's own correspondence analysis.

        They are standard coordinates, and rise along `order`. Each group of connected rows has an
        axis of its own, and a row by itself has NaN. This is None if the axis did not converge,
        as happens on some tables of tens of thousands of rows.
        """
        if self._scores is None:
            return None
        return FrozenDict(zip(self.order, self._scores.tolist(), strict=True))

    def reorder(self, data: MatrixLike, *, both: bool = False) -> Any:
        """Put the rows of `data` in `order`; its columns, if the estimate was transposed.

        Parameters
        ----------
        data : MatrixLike
            The table as it was given.
        both : bool, default False
            Also sort the other side, by its mean place in `order`, as the picture does.

        Returns
        -------
        MatrixLike
            A `Table`, an array, a sparse matrix, a frame or lists come back as such, with their
            values. Anything else comes back as a `Matrix`.

        Raises
        ------
        InputError
            If `data` does not have the labels of `order`.
        """
        return derived.reordered(self, data, bool(both))

    def to_frame(self) -> Any:
        """Convert to a pandas frame, with a row for each label of `order`.

        Returns
        -------
        pandas.DataFrame
            Its columns are "place", "lowest" and "highest", all counted from 0, and "score".
        """
        columns: dict[str, Any] = {"place": np.arange(self._order.size)}
        if self._ranges is not None:
            columns["lowest"], columns["highest"] = self._ranges.T.astype(np.int64)
            columns["score"] = np.nan if self._scores is None else self._scores
        pandas = require("pandas")
        return pandas.DataFrame(columns, pandas.Index(list(self.order), tupleize_cols=False))

    def to_dict(self) -> dict[str, Any]:
        """Give the plain form, which `seriatim estimate --json` prints.

        Returns
        -------
        dict
            Ready for `json.dumps`. Its ranges and scores are lists along "order".
        """
        body = {"format": FORMAT, "estimate": self._cells, "transpose": self.transpose}
        body |= {"order": stored(self._order), "fits_exactly": self.fits_exactly}
        if self._ranges is not None:
            scores = None
            if self._scores is not None:
                scores = [each if each == each else None for each in self._scores.tolist()]
            body |= {"ranges": self._ranges.tolist(), "scores": scores}
            body |= {"agreement": self.agreement, "blocks": list(self.blocks)}
        if self._before is not None:
            body["before"] = list(map(list, zip(*map(stored, self._before), strict=True)))
        if self._unknowns:
            body["unknown_cells"] = self._unknowns
        if self._missing is not None:
            body["missing"] = self._missing
        return body | {"warnings": list(self.warnings)}

    def __repr__(self) -> str:
        members = counted(self._order.size, "column" if self.transpose else "row")
        return f"<Estimate: {members} by {self._cells}, {preview(self._order)}>"

    def _repr_html_(self) -> str:
        text: str = derived.html(self)
        return text

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Estimate) and self.to_dict() == other.to_dict()

    def __hash__(self) -> int:
        return hash(self.order)

    def __getstate__(self) -> dict[str, Any]:
        return {each.name: getattr(self, each.name) for each in fields(self)}
