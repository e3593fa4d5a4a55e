"""The stretches of an order that no row joins to each other."""

from collections import Counter
from collections.abc import Iterator

from seriatim.view.view import View

_MOST_SIZES = 12  # which fit on a line


def blocks_report(view: View) -> Iterator[str]:
    if view.asked is None or view.conditions.known_pairs or len(sizes := view.block_sizes()) < 2:
        return
    column = view.terms.column
    yield f"{len(sizes)} independent blocks, which may stand in any order and either way round:"
    if len(sizes) <= _MOST_SIZES:
        yield f"  {' + '.join(map(str, sizes))} {column}s, from the top"
        return
    tally = sorted(Counter(sizes).items(), reverse=True)
    parts = [f"{times} of {size}" for size, times in tally[:_MOST_SIZES]]
    if smaller := sum(times for _, times in tally[_MOST_SIZES:]):
        parts.append(f"{smaller} smaller")
    yield f"  by their number of {column}s: {', '.join(parts)}"
