"""Text speaks of the table's own rows and columns, and of levels."""

import random
import re
from dataclasses import replace

import pytest

import seriatim
from seriatim import Matrix, check_circular_ones, check_consecutive_ones, repair_consecutive_ones
from seriatim.report.listing import Listing
from seriatim.report.text import explanations, proof
from seriatim.report.wording import verdict
from seriatim.verify import verified
from seriatim.view.view import View

WHOLE = Listing(short=False)
STAR = {"hub": "xyz", "a": "x", "b": "y", "c": "z"}  # the hub cannot be next to all three
STAR = {name: set(held) for name, held in STAR.items()}
CYCLE = {
    "A": {"x": 3, "y": 2, "z": 1},
    "B": {"x": 1, "y": 3, "z": 2},
    "C": {"x": 2, "y": 1, "z": 3},
}


def text(result, data=None):
    view = View(result if data is None else verified(data, result))
    return [verdict(view), *proof(view, WHOLE)]


def test_a_transposed_yes_orders_the_rows():
    lines = text(check_consecutive_ones([[1, 0], [1, 1]], transpose=True))
    assert lines[0] == "yes: the rows can be ordered so that every column's ones are consecutive"


def test_a_transposed_obstruction_shows_the_cells_as_they_came():
    result = check_consecutive_ones(STAR, transpose=True)
    _, name, header, *rows, reason = text(result)
    assert name == "Tucker submatrix M_III, 4 x 3:" and reason.startswith("The short columns")
    shown = {
        row: {column for column, cell in zip(header.split(), cells, strict=True) if cell == "1"}
        for row, *cells in map(str.split, rows)
    }
    assert shown == STAR
    assert "every column's ones" in result._repr_html_()


def test_transposed_repairs_and_conflicts_name_the_table_s_own_lines():
    for by, said in (("rows", "columns"), ("columns", "rows")):
        found = repair_consecutive_ones(STAR, by, transpose=True)
        assert text(found)[0].startswith(f"repair by deleting {said}: cost 1")
        assert found.to_dict()["by"] == by
    assert text(repair_consecutive_ones(STAR, "gaps", transpose=True))[2] == "gaps by column:"
    _, _, heading, cell, *_ = text(repair_consecutive_ones(STAR, "flips", transpose=True))
    row, column = cell.split()
    assert heading == "change 1 cell, by row and column:" and row in STAR and column in "xyz"
    lines = text(seriatim.conflicts(STAR, transpose=True))
    assert lines[1].startswith("columns by how many") and "at least 1 column must" in lines[-2]
    assert re.fullmatch(r"  M_III: rows [a-chu, ]+; columns [xyz, ]+", lines[-1])


def test_transposed_extras_name_the_table_s_own_lines():
    cycle = text(check_consecutive_ones(STAR, transpose=True).including("odd_cycle"))
    assert any(", by column " in line for line in cycle) and ", by row" not in "".join(cycle)
    path = check_consecutive_ones({"a": ["x"], "b": ["x", "y"], "c": ["y"]}, transpose=True)
    assert re.match("  columns [xy], [xy]: ", text(path.including("components"))[-1])
    ring = check_circular_ones(STAR, transpose=True).including("minimal")
    assert any(line.startswith("minimal submatrix, 4 x 3") for line in text(ring))


@pytest.mark.parametrize(
    ("order", "message"),
    [
        ([0, 2, 1], "the ones of column 0 are not"),
        ([0, 1], "row 2 is missing"),
        ([0, 1, 7], "the input has no row 7"),
    ],
)
def test_the_verifier_names_the_table_s_own_lines(order, message):
    table = [[1, 0], [1, 1], [0, 1]]
    stored = check_consecutive_ones(table, transpose=True).to_dict() | {"order": order}
    with pytest.raises(seriatim.InvalidCertificate, match=message):
        seriatim.verify(table, stored)


def test_the_verifier_places_a_wrong_cell_in_the_table():
    result = check_consecutive_ones(STAR, transpose=True)
    with pytest.raises(seriatim.InvalidCertificate, match="column 'y' has a 1 in row 'a'"):
        seriatim.verify(STAR | {"a": {"x", "y"}}, result)


def test_blocks_are_the_connected_parts():
    rng = random.Random(1)
    for _ in range(100):
        names = rng.sample(range(12), 12)
        rows = [set(names[at : at + rng.randint(0, 4)]) for at in rng.sample(range(12), 5)]
        parts = [{name} for name in names]
        for row in rows:
            joined = set().union(*(part for part in parts if part & row))
            parts = [part for part in parts if not part & row] + [joined] * bool(joined)
        result = check_consecutive_ones([*rows, set(names)])
        sizes, order = View(result).block_sizes(), iter(result.order)
        assert all({next(order) for _ in range(size)} in parts for size in sizes)
        assert len(sizes) == len(parts)


def test_blocks_are_told_when_there_are_several():
    assert "block" not in "".join(text(check_consecutive_ones([{1, 2}, {2, 3}])))
    assert text(check_consecutive_ones([{1, 2}, {3, 4}]))[-2:] == [
        "2 independent blocks, which may stand in any order and either way round:",
        "  2 + 2 columns, from the top",
    ]
    many = check_consecutive_ones([{0, 1, 2}, *({each} for each in range(30))])
    assert text(many)[-1] == "  by their number of columns: 1 of 3, 27 of 1"
    rows = [{1, 2}, {2, 3}, {4, 5}, {5, 6}, {2, 5}]
    repair = repair_consecutive_ones(rows, weights=[9, 9, 9, 9, 1])
    assert text(repair)[-1] == "  3 + 3 columns, from the top"


def test_a_long_tree_is_wrapped_between_its_labels():
    result = check_consecutive_ones([{f'a "{at}', f'a "{at + 1}'} for at in range(60)])
    lines = text(result.including("tree"))
    tree = lines[next(at for at, line in enumerate(lines) if line.startswith("tree of")) + 1 :]
    assert max(map(len, tree)) <= 80 and " ".join(map(str.strip, tree)) == str(result.tree)
    assert all(line.endswith(('"', "]")) and line.strip()[0] in '["' for line in tree)


def test_a_no_for_levels_shows_the_numbers_to_blame():
    levels = Matrix.from_levels(CYCLE)
    lines = text(check_consecutive_ones(levels), levels)
    assert lines[0] == "no: no order of the columns makes every row rise and then fall"
    shown = {
        row: dict(zip(lines[2].split(), map(int, cells), strict=True))
        for row, *cells in map(str.split, lines[3:6])
    }
    assert shown == CYCLE and any(line.startswith("  A ≥ 2 ") for line in lines)


def test_levels_of_columns_read_the_same_whichever_way_they_are_passed():
    levels = Matrix.from_levels(CYCLE, transpose=True)
    lines = text(check_consecutive_ones(levels), levels)
    assert lines[0] == "no: no order of the rows makes every column rise and then fall"
    turned = levels.transpose()
    assert text(check_consecutive_ones(turned, transpose=True), turned) == lines
    assert "rise" not in text(check_consecutive_ones(turned), turned)[0]


def test_repairs_of_levels_speak_of_amounts_and_thresholds():
    levels = Matrix.from_levels(
        {name: {k: 2.5 * v for k, v in row.items()} for name, row in CYCLE.items()}
    )
    lines = text(repair_consecutive_ones(levels, "gaps"))
    assert lines[2] == "to add, so that each row rises and then falls:"
    assert lines[3].split()[1] == "2.5" and lines[4] == "order:"
    deleted = repair_consecutive_ones(levels)
    assert text(deleted)[0].startswith("repair by deleting levels: cost 2.5")
    assert re.fullmatch(
        "[ABC] ≥ 5 would bring back this:", [*explanations(View(deleted), WHOLE)][1]
    )
    assert text(replace(deleted, _source=None), levels)[4] == text(deleted)[4]


def test_a_share_is_cut_short_only_as_far_as_it_stays_true():
    levels = Matrix.from_levels([[52_345, 52_789, 894_866]], shares=True)
    lines = text(check_consecutive_ones(levels).including("components"))
    assert sorted(re.findall("row 0 ≥ ([0-9.]+)", "".join(lines))) == ["0.052", "0.0527", "0.89"]
