"""What a result works out on request, by an algorithm that lies in a layer above it.

Results must import no algorithm, or the verifier, which reads them, would depend on what it checks.
So each need is declared here, and the layer that can meet it does so when the package is imported.
"""

from collections.abc import Callable
from typing import Any, TypeVar

Function = TypeVar("Function", bound=Callable[..., Any])


class Derivation:
    _function: Callable[..., Any]

    def supplied_by(self, function: Function) -> Function:
        self._function = function
        return function

    def __call__(self, *arguments: Any) -> Any:
        return self._function(*arguments)


tree = Derivation()  # (Matrix) -> PQTree
overlap_structure = Derivation()  # (Csr, order) -> the rows and the cuts of each component
chordal_structure = Derivation()  # (Csr) -> ChordalStructure
answer = Derivation()  # (a property's name, Matrix or Graph[, order]) -> Certificate, or None
cost_of = Derivation()  # (Repair, the labels in some order) -> float
reordered = Derivation()  # (a result, the user's data, whether both sides move) -> data
html = Derivation()  # (Certificate) -> str
