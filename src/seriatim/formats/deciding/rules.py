"""Every rule, in the order in which it applies. docs/formats.md lists the same.

A rule fills in a part of the plan, or says why the file does not fit. The first line of its
docstring states it. When it is unsure it warns, or refuses and names the flags that decide.
"""

from collections.abc import Callable, Iterable
from typing import TypeAlias

from seriatim.formats.deciding import (
    borders,
    columns,
    edge_objections,
    footers,
    indexes,
    lines,
    lists,
    objections,
    pairs,
    sizes,
    suspects,
    tiers,
    totals,
)
from seriatim.formats.plan import Plan
from seriatim.formats.text.source import Source

Rule: TypeAlias = Callable[[Plan], None]

TABLE: tuple[Rule, ...] = (
    *(lines.delimiter, lines.comments, lines.marks, sizes.sizes, lines.digits),
    *(lines.titles, footers.footers, lines.rectangle, lines.empty_columns),
    *(columns.estimated_places, borders.borders, tiers.header_tiers, tiers.label_tiers),
    *(columns.labels_elsewhere, columns.remarks, sizes.declared_sizes),
    *(totals.totals, suspects.measures, footers.empty_last_row, suspects.commented_rows),
)
_TWO_NAMES: tuple[Rule, ...] = (
    *(pairs.name_fields, pairs.hash_names, pairs.header, indexes.index, footers.footers),
    *(pairs.whole_numbers, objections.brackets, objections.missing_names, footers.odd_last_line),
)
PAIRS: tuple[Rule, ...] = (*_TWO_NAMES, objections.values_for_names, objections.uneven_pairs)
EDGES: tuple[Rule, ...] = (
    *_TWO_NAMES,
    pairs.two_modes,
    edge_objections.lone_names,
    edge_objections.lists_of_neighbours,
    edge_objections.lists_of_vertices,
    edge_objections.third_vertices,
    edge_objections.further_fields,
)
LISTS: tuple[Rule, ...] = (
    lists.list_lines,
    lists.list_column,
    lists.list_header,
    lists.list_labels,
)
SETS: tuple[Rule, ...] = (objections.brackets, objections.bare_sets)
NEIGHBOURS: tuple[Rule, ...] = (objections.brackets, objections.bare_neighbours)


def new_plan(source: Source) -> Plan:
    """With the fields that the flags fix. An R frame fixes its header and row names too."""
    header, labels = source.options.get("header"), source.options.get("row_labels")
    if source.frame is not None:
        header, labels = True, source.frame.has_row_names or labels
    plan = source.plan = Plan(source, has_header=header, has_labels=labels)
    return plan


def decided(plan: Plan, rules: Iterable[Rule]) -> Plan:
    for rule in rules:
        rule(plan)
    return plan
