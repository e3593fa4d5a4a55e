"""An order of any number of columns, in time that is about linear in the ones.

An eigensolver needs more steps the longer and thinner a table is, and a few stray ones can give far
columns the same score. So merge linked columns until few are left, order those, and undo the merges
one by one.
"""

import numpy as np

from seriatim._native.memory import Floats, Ints
from seriatim.repair.search import CALL, ENTRY, Search
from seriatim.repair.spectral.axis import MOST_DENSE, dense_axis, dense_links
from seriatim.repair.spectral.cells import Cells
from seriatim.repair.spectral.links import column_groups

# These were set on planted tables of many shapes, with several kinds of noise.
_LINK_POWER = 4  # with 2, strays still disordered thin tables; 8 was no better
_WEAKEST_LINK = 1e-9  # of its plain value, so that the power cuts no link altogether
_SWEEPS = 5  # of averaging, at each size; 8 were no better
_NEAR = 4  # in median distances from a row's centre; 2 left rougher orders
_SAMPLE = 1000  # cells, for that median


def multilevel_places(table: Cells, guide: Cells, search: Search) -> Floats:
    """`guide` has the same cells, and its values decide all but the last averaging."""
    tables, groups = [guide], list[Ints]()
    while tables[-1].width > MOST_DENSE:
        groups.append(column_groups(tables[-1], search))
        search.tick(CALL + ENTRY * len(tables[-1].values))
        tables.append(tables[-1].merged(groups[-1]))
    place = finest = _coarsest_places(tables.pop(), search)
    for group_of in reversed(groups):
        finest = finest[group_of]
    centres = np.zeros(table.height)
    _move_centres(guide, guide.values, finest[guide.columns], centres)
    while groups:
        finer = tables.pop()
        place = _averaged(finer if tables else table, place[groups.pop()], centres, search)
    return place


def nearby_places(table: Cells, place: Floats, search: Search) -> Floats:
    """The last step alone, which improves `place` locally."""
    centres = np.zeros(table.height)
    _move_centres(table, table.values, place[table.columns], centres)
    return _averaged(table, place, centres, search)


def _coarsest_places(table: Cells, search: Search) -> Floats:
    """Between large groups true links are many and stray ones few, and a power widens that gap."""
    if table.width == 1:
        return table.sizes / 2
    links = dense_links(table, search)
    root = np.sqrt(links.sum(axis=1))
    links *= (links / np.outer(root, root)) ** (_LINK_POWER - 1) + _WEAKEST_LINK
    return _places(dense_axis(links, table.sizes), table.sizes)


def _averaged(table: Cells, place: Floats, centres: Floats, search: Search) -> Floats:
    """Move each row's centre to its columns, and each column to its rows' centres, a few times.

    A cell further off than `near` counts in inverse proportion to its distance (Huber's weights).
    """
    for _ in range(_SWEEPS):
        search.tick(CALL + ENTRY / 2 * len(table.values))
        at = place[table.columns]
        distance = np.abs(at - centres[table.rows])
        typical = float(np.median(distance[:: 1 + len(distance) // _SAMPLE]))
        near = _NEAR * max(typical, float(table.sizes.mean()))
        pull = table.values / np.maximum(distance, near)
        _move_centres(table, pull, at, centres)
        place = table.column_sums(pull * centres[table.rows]) / table.column_sums(pull)
    return _places(place, table.sizes)


def _move_centres(table: Cells, pull: Floats, at: Floats, centres: Floats) -> None:
    """A row that has no cells at this size keeps its centre."""
    total = table.row_sums(pull)
    np.divide(table.row_sums(pull * at), total, out=centres, where=total > 0)


def _places(scores: Floats, sizes: Floats) -> Floats:
    """The middle of each group, when all stand side by side in the order of their scores."""
    order, place = np.argsort(scores, kind="stable"), np.empty(len(scores))
    place[order] = np.cumsum(sizes[order]) - sizes[order] / 2
    return place
