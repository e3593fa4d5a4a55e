"""METIS: "n m [fmt [ncon]]", then each vertex's neighbours on a line, numbered from 1."""

import re

import numpy as np

from seriatim._errors import brief
from seriatim._native.csr import count_up, flagged
from seriatim._native.memory import Ints, Longs
from seriatim.data.graph import Graph
from seriatim.formats.building import build_graph, check_total, positions
from seriatim.formats.text.source import Source
from seriatim.formats.text.tokens import declared_count, declared_entries, natural, split


def read_graph(source: Source) -> Graph:
    tokens = split(source, comments=b"%#", keep_blank=True)
    filled = tokens.filled().lengths()
    if not filled.any():
        raise source.error("the file is empty")
    top = int((filled > 0).argmax())
    header, line = tokens.row(top), tokens.line(top)
    code = [*header, "0"][2] if len(header) > 1 else ""
    if len(header) > 4 or not re.fullmatch("[01]{1,3}", code) or min(map(natural, header)) < 0:
        raise source.error(
            f'expected "VERTICES EDGES [FMT [NCON]]", not {brief(" ".join(header))}', line
        )
    count = declared_count(source, header[0], "vertices", line)
    declared = declared_entries(source, header[1], "edges", line)
    has_size, has_weights, has_edge_weights = (int(digit) for digit in code.zfill(3))
    weights = natural("".join(header[3:]) or "0") or 1  # METIS takes an NCON of 0 for 1
    skipped = has_size + has_weights * min(weights, 2**30)
    body, filled = tokens.after(top + 1), filled[top + 1 :]
    if filled[count:].any() and np.count_nonzero(filled) == count:
        body, filled = body.take(filled > 0), filled[filled > 0]
    if filled[count:].any():
        extra = count + int((filled[count:] > 0).argmax())
        raise source.error(f"more lines than the {count} vertices declared", body.line(extra))
    uneven = (filled[:count] < skipped) | ((filled[:count] - skipped) % (1 + has_edge_weights) != 0)
    if uneven.any():
        raise source.error("a weight is missing", body.line(uneven.argmax()))
    owners = body.fields.entry_rows()
    place = count_up(len(owners)) - body.fields.indptr[owners] - skipped
    is_neighbour = (place >= 0) & (place % (1 + has_edge_weights) == 0) & (filled[owners] > 0)
    tails = owners[is_neighbour]
    words, lines = body.fields.indices[is_neighbour], body.line_numbers[tails]
    heads = positions(source, body, words, lines, count, "vertex")
    if len(tails) > 2 * declared:
        source.object_to_format(f"{2 * declared} edge ends declared but {len(tails)} found", line)
    else:
        check_total(source, len(tails), 2 * declared, "edge ends", line)
    # A stray blank line would shift every later vertex. It shows as lists that disagree.
    if (vertex := _lopsided(tails, heads, count)) is not None:
        raise source.error(
            f"vertex {vertex + 1} and its neighbours do not all list each other",
            body.line(min(vertex, body.height - 1)),
        )
    if body.height < count:
        cause = f"{count} vertices are declared, but lines follow for only {body.height}"
        if declared and not skipped:  # an editor may have trimmed the blank lines at the end
            source.doubt(f"{cause}; the rest have no neighbours")
        else:
            source.object_to_format(cause, line)
    once = flagged(tails <= heads)
    return build_graph(source, np.column_stack((tails[once], heads[once])), range(1, count + 1))


def _lopsided(tails: Ints, heads: Ints, count: int) -> int | None:
    """The first vertex with an edge that is not listed equally often from its two ends."""
    up, down = (_sorted_pairs(*ends, count) for ends in ((tails, heads), (heads, tails)))
    if np.array_equal(up, down):
        return None
    shared = min(len(up), len(down))
    place = int(np.append(up[:shared] != down[:shared], True).argmax())
    return int(np.concatenate((up[place : place + 1], down[place : place + 1])).min()) // count


def _sorted_pairs(lows: Ints, highs: Ints, count: int) -> Longs:
    rising = flagged(lows < highs)
    keys = lows[rising].astype(np.int64)
    keys *= count
    keys += highs[rising]
    keys.sort()
    return keys
