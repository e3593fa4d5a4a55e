"""What the manual promises of a search that is cut short, of `explain`, and of bad arguments."""

import io
import json
import random
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction
from itertools import combinations

import numpy as np
import pytest

import oracles
import seriatim
from seriatim import InputError, InvalidCertificate, Matrix
from seriatim.certificates.costs import FLIPS, GAPS
from seriatim.kernels.tucker.known_cells import known_tucker
from seriatim.repair.bounds.prefixes import orders_below
from seriatim.repair.decomposition import repair
from seriatim.repair.deletion.greedy_rows import GreedyWholeRows
from seriatim.repair.ordering.costs import payments
from seriatim.repair.ordering.subsets import SubsetTable
from seriatim.repair.pieces import Piece
from seriatim.repair.search import Search
from seriatim.repair.weights import Weights
from seriatim.verify.costs import row_costs
from test_conditions import all_costs, random_case

RING = [[1, 1, 0], [0, 1, 1], [1, 0, 1]]


class Counted(Search):
    """Its limit is on the work, so that a busy machine gets the same answer."""

    def __init__(self, work, prove=False):
        super().__init__(None, 0, prove=prove)
        self.most = work

    def remaining(self):
        return self.most - self.work


@pytest.mark.parametrize(("height", "width", "top"), [(6, 20, 10), (60, 9, 3), (300, 40, 2)])
def test_no_whole_row_goes_needlessly_without_time(height, width, top):
    for seed in range(10):
        rng = np.random.default_rng(seed)
        counts = rng.integers(top + 1, size=(height, width))
        counts *= rng.random(counts.shape) < (1 if height < 10 else 3 / width)
        levels = Matrix.from_levels(counts)
        result = seriatim.repair_consecutive_ones(levels, "whole-rows", time_limit=0, seed=seed)
        seriatim.verify(levels, result)
        assert len(result.removed) < height
        for row in result.removed[:20]:
            seriatim.verify(levels, result.explain(row))


@pytest.mark.parametrize("by", ["rows", "whole-rows"])
def test_no_row_goes_needlessly_under_a_known_order_without_time(by):
    rng = random.Random(by)
    for _ in range(25):
        cells, _, before = random_case(rng, "before", 7, 5, top=1 + (by == "whole-rows"))
        matrix = Matrix(cells) if by == "rows" else Matrix.from_levels(cells)
        result = seriatim.repair_consecutive_ones(matrix, by, time_limit=0, before=before)
        for row in result.removed:
            stays = [each == row or each not in result.removed for each in range(7)]
            assert 0 not in all_costs(cells, stays, before, by).values()


def test_levels_that_fit_only_apart_leave_no_trace():
    rng, apart = random.Random(0), 0
    for _ in range(150):
        wholes = [rng.sample(range(6), 4) for _ in range(6)]
        wholes = [[set(each[:size]) for size in rng.choice([[2], [2], [3, 2]])] for each in wholes]
        rows = Matrix.from_sets([level for each in wholes for level in each], range(6))._csr
        starts = np.cumsum([0, *map(len, wholes)], dtype=np.int32)
        greedy = GreedyWholeRows(rows.indptr.data, rows.indices.data, 6, starts.data)
        greedy.run()
        kept = []
        for levels, is_refused in zip(wholes, np.array(greedy.refused), strict=True):
            assert is_refused != oracles.has_order(kept + levels)
            apart += is_refused and all(oracles.has_order([*kept, each]) for each in levels)
            kept += [] if is_refused else levels
    assert apart


def test_an_obstruction_that_hides_behind_unknown_cells():
    cells = [[None, 1, 1, 1, 0], [0, None, 0, 1, 1], [1, None, 1, 0, 1], [1, 1, None, 0, 1]]
    matrix = Matrix(cells, missing="unknown")
    result = seriatim.repair_consecutive_ones(matrix, weights=[2, 1, 2, 2])
    found = result.explain(1)
    assert (found.family, set(found.rows), set(found.columns)) == ("M_I", {0, 1, 2}, {2, 3, 4})


def has_known_conflict(cells):
    for size in range(3, 6):
        for columns in combinations(range(len(cells[0])), size):
            parts = ([row[column] for column in columns] for row in cells)
            known = [{at for at in range(size) if row[at]} for row in parts if None not in row]
            if not oracles.has_order(known):
                return True
    return False


def test_the_search_among_known_cells_is_exact_in_a_small_matrix():
    rng, found = random.Random(0), 0
    for _ in range(300):
        cells = [rng.choices([0, 1, None], [4, 5, 2], k=5) for _ in range(rng.randint(3, 8))]
        matrix = Matrix(cells, missing="unknown")
        tucker = known_tucker(matrix._csr, matrix._unknown, is_thorough=True)
        assert (tucker is not None) == has_known_conflict(cells)
        found += tucker is not None
        result = seriatim.repair_consecutive_ones(matrix)
        for row in result.removed:
            rest = [each for at, each in enumerate(cells) if at == row or at not in result.removed]
            no = result.explain(row)
            assert (no is not None) == has_known_conflict(rest)
            if no is not None:
                seriatim.verify(matrix, no)
    assert 50 < found < 250


def test_a_known_order_is_taken_on_trust(cli, tmp_path):
    result = seriatim.repair_consecutive_ones(RING[:2], "gaps", before=[(0, 2, 1)], prove=True)
    assert (result.cost, result.unchecked) == (1, ("before",))
    (tmp_path / "chain.txt").write_text("1 1 0\n0 1 1\n")
    (tmp_path / "result.json").write_text(json.dumps(result.to_dict()))
    outcome = cli("verify", tmp_path / "chain.txt", tmp_path / "result.json")
    assert "not checked: the certificate's own known order" in outcome.out + outcome.err


@pytest.mark.parametrize("hides_ones", [False, True])
def test_a_band_with_unknown_cells_gets_a_good_bound(hides_ones):
    rng = np.random.default_rng(0)
    lengths = rng.integers(3, 20, (4000, 1))
    places = np.arange(2000) - rng.integers(0, 2000 - lengths)
    cells = ((places >= 0) & (places < lengths)).astype(np.float32)
    cells.flat[rng.integers(cells.size, size=750)] = 1
    cells.flat[rng.choice(np.flatnonzero(cells) if hides_ones else cells.size, 200)] = np.nan
    matrix = Matrix(cells[:, rng.permutation(2000)], missing="unknown")
    result = repair("consecutive-ones", matrix, "rows", None, Counted(4))
    seriatim.verify(matrix, result)
    assert result.lower_bound >= 0.8 * result.cost > 400


SEARCHES = [
    lambda **options: seriatim.repair_consecutive_ones(RING, **options),
    lambda **options: seriatim.repair_circular_ones(RING, **options),
    lambda **options: seriatim.repair_chordal([(0, 1)], by="edges", **options),
    lambda **options: seriatim.seriate(RING, **options),
]


@pytest.mark.parametrize("search", SEARCHES)
def test_odd_limits_and_listeners(search):
    with pytest.raises(InputError, match="progress is a function"):
        search(progress=3)
    for limit in (-(10**400), 1j, Decimal("NaN"), Decimal("sNaN"), "1"):
        with pytest.raises(InputError, match="time limit"):
            search(time_limit=limit)
    for limit in (10**400, Fraction(10**400), Decimal("1e400")):
        assert search(time_limit=limit, progress=False).optimal


def test_a_new_kind_of_cost_is_not_priced_as_an_old_one():
    piece = Piece.whole(Matrix(RING)._csr, Weights.of(np.ones(3)))
    with pytest.raises(AssertionError, match="no charge"):
        payments(piece, np.arange(3), replace(GAPS, charging=99))
    with pytest.raises(AssertionError, match="no recurrence"):
        list(SubsetTable(piece, FLIPS, Fraction(1)).fill(Search(None, 0)))
    with pytest.raises(AssertionError, match="no other"):
        next(orders_below(piece, GAPS, lambda: 1, Search(None, 0)))
    with pytest.raises(InvalidCertificate, match="no charge"):
        row_costs(piece.matrix, "edges")


def test_the_tally_counts_a_method_unless_it_is_left_out():
    search, without = Counted(5), Counted(5)
    without.left_out = frozenset({"exact search"})
    for each in (search, without):
        repair("consecutive-ones", np.eye(5) + np.roll(np.eye(5), 1, 1), "gaps", None, each)
    assert (search.tallies["exact search"].bounds, "exact search" in without.tallies) == (1, False)
    assert 0 < search.tallies["exact search"].work < search.work


@pytest.mark.parametrize(
    "call",
    [
        lambda: seriatim.check_many("interval", 3),
        lambda: seriatim.check_many("interval", [], chunk_size="many"),
        lambda: seriatim.draw(RING, seriatim.check_consecutive_ones(RING), ax=3),
        lambda: seriatim.read_distances(io.StringIO("0 1\n1 0\n"), format=3),
        lambda: seriatim.PQTree(10**400),
        lambda: seriatim.PQTree(3).sample(-1),
    ],
)
def test_other_odd_arguments_get_our_own_error(call):
    with pytest.raises(InputError):
        call()
