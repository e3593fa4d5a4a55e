"""The extras that a result includes, as text for a person."""

import re
from collections.abc import Iterator
from typing import Any

from seriatim._errors import counted
from seriatim._text import clipped
from seriatim.certificates.minimal import minimal_template
from seriatim.data.labels import Selection
from seriatim.report.listing import Listing
from seriatim.report.matrices import GRID_COLUMNS, grid_lines, row_names, set_name
from seriatim.view.terms import Terms
from seriatim.view.view import View

_TREE_WIDTH = 78  # with its indent, a line of a standard terminal
_TREE_WORD = re.compile(
    r'(?:"(?:\\.|[^"\\])*"|[^ ])+'
)  # a label, perhaps quoted, with its brackets


def extras_report(view: View, listing: Listing) -> Iterator[str]:
    for name, value in view.extras.items():
        if name != "tree" or view.asked is not None:
            heading, lines = (
                _tree(view.result, listing)
                if name == "tree"
                else _extra(name, value, listing, view.terms)
            )
            yield f"{heading}:"
            yield from listing.lines(len(lines), lines.__getitem__)


def _tree(result: Any, listing: Listing) -> tuple[str, list[str]]:
    tree = result.tree
    digits = tree._flattened().log10_count()
    count = counted(tree.count(), "order") if digits < 18 else f"about 10^{digits:.1f} orders"
    lines = _wrapped(str(tree), "")
    if tree.root.kind == "P" and len(lines) > 1:
        parts = (line for part in tree.root.children for line in _wrapped(str(part), "  "))
        lines = ["(", *parts, ")"]
    heading = f"tree of {count}, with ( ) in any order and [ ] as given or reversed"
    return heading, [clipped(line, 400) for line in lines] if listing.short else lines


def _wrapped(tree: str, indent: str) -> list[str]:
    """Broken only between labels, with the later lines set in."""
    first, *words = _TREE_WORD.findall(tree) or [""]
    lines = [indent + first]
    for word in words:
        if len(lines[-1]) + 1 + len(word) > _TREE_WIDTH:
            lines.append(f"{indent}  {word}")
        else:
            lines[-1] += f" {word}"
    return lines


def _minimal(value: dict[str, Any], listing: Listing, terms: Terms) -> tuple[str, list[str]]:
    template, columns = minimal_template(value), Selection.of(value["columns"])
    height, width = terms.as_given(template.height, template.width)
    heading = (
        f"minimal submatrix, {height} x {width}, in the input's own cells "
        f"({value['family']} with {counted(sum(value['complemented']), terms.row)} complemented)"
    )
    rows = enumerate(zip(value["rows"], value["complemented"], strict=True))
    if template.width > GRID_COLUMNS:
        return heading, [f"{terms.column}s: {listing.inline(columns)}"] + [
            f"{set_name(name, listing, terms)}: {'all but ' * is_flipped}"
            + listing.inline(columns.take(template.row(row)))
            for row, (name, is_flipped) in rows
        ]
    grid = [["", *map(listing.label, value["columns"])]]
    for row, (name, is_flipped) in rows:
        held = template.row(row).tolist()
        cells = ["." if (column in held) == is_flipped else "1" for column in range(template.width)]
        grid.append([terms.row_name(name, listing.label), *cells])
    return heading, grid_lines(grid, terms)


def _extra(name: str, value: Any, listing: Listing, terms: Terms) -> tuple[str, list[str]]:
    def inline(names: list[Any]) -> str:
        return listing.inline(Selection.of(names))

    if name == "components":
        lines = [
            f"{terms.row}s {row_names(Selection.of(each['rows']), listing, terms)}: "
            + " | ".join(map(inline, each["classes"]))
            for each in value
        ]
        heading = "overlap components, each with its classes of {column}s in their forced order"
        return terms.filled(heading), lines
    if name == "minimal":
        return _minimal(value, listing, terms)
    if name == "odd_cycle":
        steps = zip(value["pairs"], value["rows"], strict=False)  # it may be unverified
        lines = [
            f"{listing.label(a)} before {listing.label(b)}"
            + ("" if row is None else f", by {terms.row} {terms.row_name(row, listing.label)}")
            for (a, b), row in steps
        ]
        return "odd cycle, in which each line is true exactly if the next is false", lines
    if name == "asteroidal_triple":
        routes = zip(value["vertices"], value["paths"], strict=True)
        return "asteroidal triple", [
            f"clear of {listing.label(v)}: {inline(path)}" for v, path in routes
        ]
    if name == "clique_tree":
        return "clique tree", [f"{one} -- {other}" for one, other in value]
    if name in ("maximal_cliques", "colouring"):
        lines = [f"{number}: {inline(members)}" for number, members in enumerate(value)]
        return name.replace("_", " "), lines
    return f"{name.replace('_', ' ')} of {len(value)}", list(map(listing.label, value))
