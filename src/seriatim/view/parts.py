"""The parts of a result that need no input, in the packed form that the outputs use."""

from typing import NamedTuple

from seriatim._native.csr import Csr
from seriatim._native.memory import Integers
from seriatim.certificates.arcs import ArcModel
from seriatim.certificates.estimates import Estimate
from seriatim.certificates.families import tucker_template
from seriatim.certificates.graphs import ForbiddenSubgraph, IntervalModel
from seriatim.certificates.matrices import TuckerSubmatrix
from seriatim.certificates.repairs import Repair
from seriatim.certificates.robinson import RobinsonObstruction, RobinsonOrder
from seriatim.data.labels import Selection
from seriatim.data.missing import Missing


def orders_rows(result: object) -> bool:
    """An estimate orders the rows unless it is transposed, and any other result only if it is."""
    return bool(getattr(result, "transpose", False)) != isinstance(result, Estimate)


class Model(NamedTuple):
    """An interval or an arc for each vertex."""

    vertices: Selection
    starts: Integers
    ends: Integers
    circumference: int | None  # None for intervals

    @staticmethod
    def of(proof: object) -> "Model | None":
        if isinstance(proof, IntervalModel):
            return Model(proof._vertices, proof._left, proof._right, None)
        if isinstance(proof, ArcModel):
            return Model(proof._vertices, proof._start, proof._end, proof.circumference)
        return None

    def by_start(self) -> Integers:
        return self.starts.argsort(kind="stable")


class Conditions(NamedTuple):
    """How a question differs from the plain one about 0 and 1, and how its search ended."""

    cells: str | None = None  # "shares", "counts", "presence", "distances" or "similarities"
    missing: Missing | None = None
    unknowns: int = 0
    known_pairs: int = 0
    has_no_weight: bool = False  # whether its own weights are all 0
    stood_still: bool = False

    @property
    def are_distances(self) -> bool:
        return self.cells in ("distances", "similarities")

    @staticmethod
    def of(result: object) -> "Conditions":
        if isinstance(result, Estimate):
            pairs = result._before[0].size if result._before else 0
            return Conditions(result._cells, result._missing, result._unknowns, pairs)
        if isinstance(result, RobinsonOrder | RobinsonObstruction):
            return Conditions("similarities" if result.similarities else "distances")
        if not isinstance(result, Repair):
            return Conditions()
        weights = result._weights
        return Conditions(
            cells=result._seriated,
            missing=result._missing,
            unknowns=result._unknowns,
            known_pairs=result._before[0].size if result._before else 0,
            has_no_weight=weights is not None and len(weights) > 0 and not weights.any(),
            stood_still=result._stood_still,
        )


class Obstruction(NamedTuple):
    """A Tucker submatrix; or a forbidden subgraph, whose vertices are both rows and columns."""

    rows: Selection
    columns: Selection
    pattern: Csr
    is_cut: bool  # whether the rows that hold the pivot are complemented

    @staticmethod
    def of(no: TuckerSubmatrix | ForbiddenSubgraph) -> "Obstruction":
        if isinstance(no, ForbiddenSubgraph):
            return Obstruction(no._vertices, no._vertices, no._pattern(), False)
        pattern = tucker_template(no.family, no._rows.size)
        return Obstruction(no._rows, no._columns, pattern, no._is_cut)
