"""The one view of a result, which the text, the pictures, the report and the files all read."""

from functools import cached_property
from typing import Any

import numpy as np

from seriatim._native.csr import Csr, cell_keys, count_up, flagged, flags, inverse
from seriatim._native.intervals import rows_by_mean
from seriatim._native.memory import Flags, Floats, Ints
from seriatim.certificates.costs import Change, Cost
from seriatim.certificates.estimates import Estimate
from seriatim.certificates.repairs import Repair
from seriatim.data.counts import Counts
from seriatim.data.distances import as_distances
from seriatim.data.graph import Graph
from seriatim.data.labelled import Labelled
from seriatim.data.labels import Labels, Selection
from seriatim.data.levels import Levels
from seriatim.data.members import Member
from seriatim.data.seriated import estimated, seriated
from seriatim.verify import verified
from seriatim.verify.pricing import order_total, positions_of
from seriatim.verify.tables import Changes, additions
from seriatim.view.changes import NO_CHANGES, block_sizes, flips_made, levels_taken, of_cells
from seriatim.view.parts import Conditions, Model, Obstruction, orders_rows
from seriatim.view.terms import BallTerms, Terms

_NOTHING = Selection.of([])


class View:
    """A result beside its input: the user's values, the order of both sides, and what changes.

    A question orders *places*, and asks that each *curve* be consecutive along them, or rise and
    fall. `cells` has a row for each curve, and the user sees it transposed if `terms.transpose`. A
    graph is its adjacency matrix. `asked` is the Matrix, Levels or Graph that the result speaks of,
    in which a curve may be many levels. Without one, only the result's own parts can be read. A
    Distances has `heat` in place of `cells`.
    """

    def __init__(self, result: Any, asked: Any = None) -> None:
        self.asked = result._source if asked is None else asked
        self.is_graph = isinstance(self.asked, Graph)
        self.conditions = Conditions.of(result)
        self.is_distances = self.conditions.are_distances
        self.terms = Terms(self.asked, orders_rows(result))
        if self.is_distances:
            self.terms = BallTerms(self.conditions.cells == "similarities")
        self.has_counts = self.terms.levels is not None
        self.are_shares = bool(self.terms.levels and self.terms.levels.are_shares)
        self.result = result
        self.repair = result if isinstance(result, Repair) else None
        self.estimate = result if isinstance(result, Estimate) else None
        self.by: Cost | None = result._by if isinstance(result, Repair) else None
        self.proof = result._proof if isinstance(result, Repair) else result

    @staticmethod
    def of(data: Any, result: Any) -> "View":
        """Of a certificate once it is verified; of an estimate once its labels are seen to fit."""
        if not isinstance(result, Estimate):
            return View(verified(data, result))
        if Conditions.of(result).are_distances:
            view = View(result, as_distances(data, result._cells == "similarities"))
        else:
            missing = "unknown" if result._unknowns else result._missing
            asked = seriated(data, result._cells, None if isinstance(data, Labelled) else missing)
            view = View(result, estimated(asked, result.transpose))
        positions_of(result.order, view.place_labels, view.terms.column)
        return view

    def about(self, part: Any) -> "View":
        """Of another result about the same input, such as an obstruction within this one."""
        view = View(part, self.asked)
        view.terms = self.terms  # which may have transposed the table already
        return view

    # The input

    @cached_property
    def cells(self) -> Counts:
        if self.has_counts:
            return self.terms.counts
        if isinstance(self.asked, Graph):
            return Counts.of_ones(self.asked._csr, self.asked.vertices, self.asked.vertices)
        return Counts.of_ones(self.asked._csr, self.asked.row_labels, self.asked.column_labels)

    @cached_property
    def unknown(self) -> Csr | None:
        if self.terms.levels:
            return self.terms.levels.unknown_by_curve()
        return getattr(self.asked, "_unknown", None)

    @property
    def place_labels(self) -> Labels:
        labels: Labels = self.asked.labels if self.is_distances else self.cells.columns
        return labels

    @property
    def shape(self) -> tuple[int, int]:
        """The number of curves and the number of places."""
        if self.is_distances:
            return len(self.place_labels), len(self.place_labels)
        return self.cells.pattern.height, self.cells.pattern.width

    @property
    def notes(self) -> tuple[str, ...]:
        notes: tuple[str, ...] = (
            self.asked.table if isinstance(self.asked, Levels) else self.asked
        ).notes
        return notes

    def heat(self, points: Ints, most: int) -> Floats:
        """The user's distances among these points. Beyond `most`, the means of equal blocks."""
        numbers: Floats = self.asked._given(points)
        starts = np.arange(0, len(points), max(-(-len(points) // most), 1))
        if len(starts) == len(points):
            return numbers
        sizes = np.diff(starts, append=len(points))
        means: Floats = np.add.reduceat(np.add.reduceat(numbers, starts, 1), starts) / np.outer(
            sizes, sizes
        )
        return means

    def curves_of(self, rows: Selection) -> Ints:
        """The curve of each of these rows of the question."""
        if self.terms.levels:
            return self.terms.levels.curve_of(rows.names())
        if self.is_distances:
            return Selection.of([point for point, _ in rows.names()]).within(self.place_labels)
        return rows.within(self.cells.rows)

    # The result by itself

    @cached_property
    def model(self) -> Model | None:
        return Model.of(self.proof)

    @cached_property
    def obstruction(self) -> Obstruction:
        return Obstruction.of(self.result)

    @property
    def has_order(self) -> bool:
        return self.model is not None or getattr(self.proof, "_order", None) is not None

    @cached_property
    def order(self) -> Selection:
        """Without what is deleted. A model's vertices go by where they begin."""
        if self.model:
            return self.model.vertices.take(self.model.by_start())
        order: Selection = self.proof._order
        return order

    @property
    def removed(self) -> Selection:
        return _NOTHING if self.repair is None else self.repair._removed

    @property
    def added_edges(self) -> tuple[Selection, Selection] | None:
        return None if self.repair is None else self.repair._added

    @property
    def ties(self) -> tuple[Selection, ...] | None:
        return None if self.repair is None else self.repair._ties

    @property
    def ranges(self) -> Ints | None:
        """The lowest and highest place of each of `order`."""
        return getattr(self.result, "_ranges", None)

    @property
    def extras(self) -> dict[str, Any]:
        extras: dict[str, Any] = getattr(self.result, "_extras", {})
        return extras

    # The result in its input

    @cached_property
    def places(self) -> Ints:
        """All of them in order, with those that are deleted last."""
        places = self.order.within(self.place_labels)
        if self.by and self.by.deletes in (Member.COLUMN, Member.VERTEX):
            return np.append(places, self.removed.within(self.cells.columns))
        return places

    @cached_property
    def curves(self) -> Ints:
        """All of them by their mean place, with those that are deleted last."""
        if self.is_graph or self.is_distances:
            return self.places
        pattern, values = self.cells[:2]
        if self.kept[1] < len(self.places):
            is_kept = flags(self.places[: self.kept[1]], pattern.width)[pattern.indices]
            pattern, values = pattern.where(is_kept), values[is_kept]
        curves = rows_by_mean(pattern, values, self.places)
        return np.append(curves[~self._is_gone[curves]], curves[self._is_gone[curves]])

    @cached_property
    def kept(self) -> tuple[int, int]:
        """How many of `curves` and of `places` remain."""
        height, width = self.shape
        if self.by and self.by.deletes in (Member.COLUMN, Member.VERTEX):
            width -= self.removed.size
        return width if self.is_graph else height - int(self._is_gone.sum()), width

    @cached_property
    def changes(self) -> Changes:
        """What a repair adds to the cells or takes from them, at their places in the order."""
        if self.repair is None or self.by is None:
            return NO_CHANGES
        if self.by.change is Change.FILLS:
            return additions(self.cells, self.unknown, self.places)
        place = inverse(self.places, len(self.places))
        if self.by.change is Change.ADDS:
            ends = self.repair._added_ends(self.asked)
            return of_cells(ends.ravel(), place[ends[:, ::-1].ravel()], np.ones(ends.size))
        if self.by.change is Change.FLIPS:
            return flips_made(self.repair, self.asked, place)
        if self.has_counts and self.by.deletes is Member.ROW:
            return levels_taken(self.repair, self.asked, place)
        pattern, (height, width) = self.cells.pattern, self.kept
        curves, places = pattern.entry_rows(), place[pattern.indices]
        gone = flagged(
            (inverse(self.curves, len(self.curves))[curves] >= height) | (places >= width)
        )
        return of_cells(curves[gone], places[gone], -self.cells.values[gone])

    def ones_in_obstruction(self) -> Csr:
        """As the input has them, where the obstruction may show some rows complemented."""
        rows = self.obstruction.rows.within(self.asked.row_labels)
        ones: Csr = self.asked._csr.take(rows)
        return ones.restrict(self.obstruction.columns.within(self.cells.columns))

    def changes_by_curve(self) -> Changes:
        """`changes`, with each curve as its position in `curves`."""
        down = inverse(self.curves, len(self.curves))[self.changes.curves]
        return self.changes._replace(curves=down)

    def lowered_cells(self) -> Flags:
        """For each of `cells`, whether the repair takes from it."""
        if self.by is None or self.by.change is Change.FILLS:
            return np.zeros(len(self.cells.values), np.bool_)
        lost = self.changes.take(flagged(self.changes.amounts < 0))
        keys = lost.curves * np.int64(self.shape[1]) + self.places[lost.first]
        return np.isin(cell_keys(self.cells.pattern), keys)

    def block_sizes(self) -> list[int]:
        return block_sizes(self.result, self.asked, self.places[: self.kept[1]])

    @cached_property
    def cost_as_it_came(self) -> tuple[float, bool] | None:
        """Of the input's own order, if every order has a cost; and whether it keeps `before`."""
        if self.repair is None or self.asked is None or not self.repair._prices_orders:
            return None
        labels, repair = self.asked.column_labels, self.repair
        earlier, later = (side.within(labels) for side in repair._before or (_NOTHING, _NOTHING))
        cost = order_total(self.asked, count_up(len(labels)), repair.by, repair._weights)
        return cost, not (earlier > later).any()

    @cached_property
    def _is_gone(self) -> Flags:
        """For each curve, whether it is deleted whole."""
        deletes = self.by and self.by.deletes
        if deletes is Member.WHOLE_ROW or (deletes is Member.ROW and not self.has_counts):
            # The data that `reorder` is given may have other curves than the result's input.
            gone = set(self.removed.names())
            return np.fromiter(
                (curve in gone for curve in self.cells.rows), np.bool_, self.shape[0]
            )
        return np.zeros(self.shape[0], np.bool_)
