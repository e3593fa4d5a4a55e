"""Check that `help()` is complete for every public name, and for the members of public classes."""

import inspect
import sys
from collections.abc import Iterator
from functools import cached_property

from numpydoc.validate import validate

import seriatim

# Only numpydoc's checks of content. Those of layout and wording are left out, as are the demands
# for an extended summary and a See Also, which would pad short entries.
EVERYWHERE = {
    "GL06",  # an unknown section, which is usually a misspelt one
    "GL07",  # sections out of order
    "GL08",  # no docstring
    "SS01",  # no summary
}
PARAMETERS = {
    "PR01",  # undocumented
    "PR02",  # unknown
    "PR03",  # out of order
    "PR04",  # without a type
    "PR07",  # without a description
}
RESULTS = {
    "RT01",  # no Returns
    "RT03",  # Returns without a description
    "YD01",  # no Yields
}
EXAMPLES = {"EX01"}  # asked of top-level names only: a class's example serves its members

# Users build these. Other classes are handed to them, and list Attributes in place of Parameters.
CONSTRUCTED = (seriatim.Distances, seriatim.Graph, seriatim.Matrix, seriatim.PQTree, seriatim.Table)


def public_objects() -> Iterator[tuple[str, object, set[str]]]:
    """Each dotted name, with its object and the checks that apply besides `EVERYWHERE`."""
    for name in seriatim.__all__:
        value, path = getattr(seriatim, name), f"seriatim.{name}"
        if inspect.isclass(value):
            yield path, value, EXAMPLES | (PARAMETERS if value in CONSTRUCTED else set())
            yield from members(path, value)
        elif inspect.isfunction(value):
            yield path, value, EXAMPLES | PARAMETERS | RESULTS


def members(path: str, owner: type) -> Iterator[tuple[str, object, set[str]]]:
    for name, member in inspect.getmembers(owner):
        if name.startswith("_"):
            continue
        if isinstance(member, property | cached_property):
            yield f"{path}.{name}", member, set()
        elif inspect.isfunction(member) or inspect.ismethod(member):
            yield f"{path}.{name}", member, PARAMETERS | RESULTS


def faults() -> Iterator[str]:
    for path, value, checks in public_objects():
        # numpydoc would accept a docstring that is only inherited.
        if not value.__doc__:
            yield f"{path}: GL08 There is no docstring"
            continue
        report = validate(path)
        wanted = EVERYWHERE | checks
        if "Yields\n------" in report["docstring"]:  # a function may return its generator
            wanted -= {"RT01"}
        yield from (f"{path}: {code} {text}" for code, text in report["errors"] if code in wanted)


if __name__ == "__main__":
    sys.exit("\n".join(faults()) or 0)
