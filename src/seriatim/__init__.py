"""Consecutive ones and interval graphs in linear time, with a proof for yes and for no.

The names in `__all__` are the public interface. The modules behind them are private.
"""

from seriatim import _startup  # noqa: F401

# isort: split
import importlib as _importlib
import typing as _typing

from seriatim import _moved  # noqa: F401
from seriatim._errors import (
    EstimateWarning,
    InputError,
    InvalidCertificate,
    ReadingWarning,
    SeriatimError,
    UncompiledWarning,
)
from seriatim._optional import MissingDependency
from seriatim._version import __version__
from seriatim.certificates.arcs import ArcModel, CircularArcObstruction
from seriatim.certificates.asteroidal_triple import AsteroidalTriple
from seriatim.certificates.base import Certificate
from seriatim.certificates.components import OverlapComponent
from seriatim.certificates.conflicts import Conflicts
from seriatim.certificates.estimates import Estimate
from seriatim.certificates.graphs import EliminationOrder, ForbiddenSubgraph, IntervalModel
from seriatim.certificates.matrices import ColumnOrder, ConsecutiveOrder, TuckerSubmatrix
from seriatim.certificates.minimal import MinimalSubmatrix
from seriatim.certificates.odd_cycle import OddCycle
from seriatim.certificates.repairs import Repair
from seriatim.certificates.robinson import RobinsonObstruction, RobinsonOrder
from seriatim.data.distances import Distances
from seriatim.data.graph import Graph, GraphLike
from seriatim.data.matrix import Matrix, MatrixLike
from seriatim.data.protocols import WeightsLike
from seriatim.data.table import Table
from seriatim.draw import draw
from seriatim.formats import read_distances, read_graph, read_matrix, read_table
from seriatim.properties.chordal import check_chordal, is_chordal
from seriatim.properties.circular_arc import check_circular_arc, is_circular_arc
from seriatim.properties.circular_ones import check_circular_ones, is_circular_ones
from seriatim.properties.consecutive_ones import (
    check_consecutive_ones,
    consecutive_prefix,
    is_consecutive_ones,
    overlap_components,
)
from seriatim.properties.interval import check_interval, is_interval
from seriatim.properties.normal_helly_circular_arc import (
    check_normal_helly_circular_arc,
    is_normal_helly_circular_arc,
)
from seriatim.properties.proper_circular_arc import (
    check_proper_circular_arc,
    is_proper_circular_arc,
)
from seriatim.properties.robinson import check_robinson, is_robinson
from seriatim.properties.unit_interval import check_unit_interval, is_unit_interval
from seriatim.report import text as _text_report  # noqa: F401  (it gives results their HTML)
from seriatim.verify import from_dict, verify
from seriatim.view import reordering as _reordering  # noqa: F401  (it gives results `reorder`)

if _typing.TYPE_CHECKING:
    from seriatim.census.many import check_many
    from seriatim.estimation.order import estimate_order
    from seriatim.repair.conflict_ranking import conflicts
    from seriatim.repair.graphs import (
        repair_chordal,
        repair_circular_arc,
        repair_interval,
        repair_normal_helly_circular_arc,
        repair_proper_circular_arc,
        repair_unit_interval,
    )
    from seriatim.repair.matrices import repair_circular_ones, repair_consecutive_ones
    from seriatim.repair.order_cost import order_cost
    from seriatim.repair.seriation import seriate
    from seriatim.report.html import write_report
    from seriatim.trees.node import PQNode
    from seriatim.trees.pq_tree import PQTree

# Loaded at first use, so that a plain check starts sooner.
_LAZY = {
    "check_many": "seriatim.census.many",
    "conflicts": "seriatim.repair.conflict_ranking",
    "estimate_order": "seriatim.estimation.order",
    "repair_circular_arc": "seriatim.repair.graphs",
    "repair_normal_helly_circular_arc": "seriatim.repair.graphs",
    "repair_proper_circular_arc": "seriatim.repair.graphs",
    "repair_chordal": "seriatim.repair.graphs",
    "repair_interval": "seriatim.repair.graphs",
    "repair_unit_interval": "seriatim.repair.graphs",
    "repair_circular_ones": "seriatim.repair.matrices",
    "repair_consecutive_ones": "seriatim.repair.matrices",
    "order_cost": "seriatim.repair.order_cost",
    "seriate": "seriatim.repair.seriation",
    "PQNode": "seriatim.trees.node",
    "PQTree": "seriatim.trees.pq_tree",
    "write_report": "seriatim.report.html",
}

__all__ = [
    "ArcModel",
    "AsteroidalTriple",
    "Certificate",
    "CircularArcObstruction",
    "ColumnOrder",
    "Conflicts",
    "ConsecutiveOrder",
    "Distances",
    "EliminationOrder",
    "Estimate",
    "EstimateWarning",
    "ForbiddenSubgraph",
    "Graph",
    "GraphLike",
    "InputError",
    "IntervalModel",
    "InvalidCertificate",
    "Matrix",
    "MatrixLike",
    "MinimalSubmatrix",
    "MissingDependency",
    "OddCycle",
    "OverlapComponent",
    "PQNode",
    "PQTree",
    "ReadingWarning",
    "Repair",
    "RobinsonObstruction",
    "RobinsonOrder",
    "SeriatimError",
    "Table",
    "TuckerSubmatrix",
    "UncompiledWarning",
    "WeightsLike",
    "__version__",
    "check_chordal",
    "check_circular_arc",
    "check_circular_ones",
    "check_consecutive_ones",
    "check_interval",
    "check_many",
    "check_normal_helly_circular_arc",
    "check_proper_circular_arc",
    "check_robinson",
    "check_unit_interval",
    "conflicts",
    "consecutive_prefix",
    "draw",
    "estimate_order",
    "from_dict",
    "is_chordal",
    "is_circular_arc",
    "is_circular_ones",
    "is_consecutive_ones",
    "is_interval",
    "is_normal_helly_circular_arc",
    "is_proper_circular_arc",
    "is_robinson",
    "is_unit_interval",
    "order_cost",
    "overlap_components",
    "read_distances",
    "read_graph",
    "read_matrix",
    "read_table",
    "repair_chordal",
    "repair_circular_arc",
    "repair_circular_ones",
    "repair_consecutive_ones",
    "repair_interval",
    "repair_normal_helly_circular_arc",
    "repair_proper_circular_arc",
    "repair_unit_interval",
    "seriate",
    "verify",
    "write_report",
]


def __dir__() -> list[str]:
    return list(__all__)


if not _typing.TYPE_CHECKING:  # so that type checkers still report a misspelt name

    def __getattr__(name: str) -> object:
        if name not in _LAZY:
            raise AttributeError(f"module 'seriatim' has no attribute {name!r}")
        return getattr(_importlib.import_module(_LAZY[name]), name)
