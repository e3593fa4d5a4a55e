"""`estimate_order` on planted tables, on noise, and at the edges of what a table can be."""

import json
import pickle
import warnings
from itertools import pairwise, permutations

import numpy as np
import pandas as pd
import pytest
import scipy.sparse as sp
from scipy.stats import kendalltau

import estimates
import planted
import seriatim
from seriatim import EstimateWarning, InputError, InvalidCertificate, estimate_order
from seriatim._native.watch import watching

pytestmark = pytest.mark.filterwarnings("error::seriatim.EstimateWarning")


def quietly(table, **options):
    with warnings.catch_warnings(action="ignore", category=EstimateWarning):
        return estimate_order(table, **options)


def tau(estimate, ages):
    return kendalltau(np.argsort(estimate.order), ages).statistic


def has_gap(table, order):
    """NaN is an unknown cell."""
    known = (column[column == column] for column in table[list(order)].T)
    return any(len(ones := np.flatnonzero(each)) and np.ptp(ones) >= len(ones) for each in known)


@pytest.mark.parametrize("presence", [False, True])
def test_a_planted_table(presence):
    table, ages = planted.counts(80, 40, most=6, spread=0.15)
    estimate = estimate_order(table, presence=presence)
    found = estimates.judged(estimate, ages)
    assert found["tau"] > 0.93 and found["held"] > 0.95 and found["width"] < 0.3
    assert estimate == estimate_order(table, presence=presence) != estimate_order(table, seed=1)


@pytest.mark.parametrize("strays", [0.3, 2])
def test_stray_finds_fold_the_axis_and_not_the_estimate(strays):
    table = planted.table(1500, 40, strays=strays)
    estimate = quietly(table.matrix.T)
    assert table.tau(estimate.order) > 0.97
    assert (
        planted.agreement(
            np.nan_to_num(estimate.to_frame().sort_index()["score"]), np.argsort(table.order)
        )
        < 0.9
    )


@pytest.mark.parametrize("shape", [(30, 8), (8, 30), (90, 70)])
def test_the_scores_are_those_of_correspondence_analysis(shape):
    table, _ = planted.counts(*shape, spread=0.3)
    estimate, shares = estimate_order(table), table / table.sum()
    rows, columns = shares.sum(axis=1), shares.sum(axis=0)
    expected = np.linalg.svd(shares / np.sqrt(np.outer(rows, columns)))[0][:, 1] / np.sqrt(rows)
    scores = np.array([estimate.scores[row] for row in range(len(table))])
    assert scores == pytest.approx(expected * np.sign(expected @ scores), abs=1e-5)
    assert estimate.agreement == pytest.approx(tau(estimate, scores))


@pytest.mark.parametrize("seed", range(3))
def test_noise_gets_a_warning(seed):
    rng = np.random.default_rng(seed)
    uneven = rng.poisson(3 * rng.lognormal(size=(50, 1)) * rng.lognormal(size=20) + 0.2)
    for table in (rng.random((50, 30)) < 0.3, uneven):
        with pytest.warns(EstimateWarning, match="hardly fixes an order") as caught:
            assert "hardly" in estimate_order(table).warnings[0]
        assert caught[0].filename == __file__


def test_one_sherd_has_a_wide_range_and_a_thousand_a_narrow_one():
    table, _ = planted.counts(60, 20, spread=0.15)
    table[0] = np.eye(20)[table[0].argmax()]
    widths = [np.ptp(estimate_order(table * times).ranges[0]) for times in (1, 1000)]
    assert widths[0] > 20 and widths[1] < 0.6 * widths[0]


@pytest.mark.parametrize("direction", [1, -1])
def test_a_known_order_is_kept_and_helps(direction):
    table, ages = planted.counts(70, 25, most=1.5, spread=0.2)
    table, ages = table[table.any(axis=1)], ages[table.any(axis=1)]
    by_age = np.argsort(direction * ages).tolist()
    chains = [by_age[start::5] for start in range(3)]
    estimate = quietly(table, before=chains)
    place = np.argsort(estimate.order)
    assert all(place[a] < place[b] for chain in chains for a, b in pairwise(chain))
    assert direction * tau(estimate, ages) > abs(tau(quietly(table), ages)) + 0.01


def test_a_known_order_places_an_empty_row_and_moves_no_other():
    table, ages = planted.counts(40, 20, spread=0.2)
    by_age = np.argsort(ages).tolist()
    table[empty := by_age[20]] = 0
    for chain in ([by_age[15], empty, by_age[25]], [by_age[25], empty, by_age[15]]):
        estimate = quietly(table, before=[chain])
        assert [row for row in estimate.order if row in chain] == chain
        assert abs(tau(estimate, ages)) > 0.9 and np.ptp(estimate.ranges[empty]) < 25


@pytest.mark.parametrize("presence", [False, True])
def test_unknown_cells_count_for_nothing(presence):
    table, ages = planted.counts(60, 30, most=8, spread=0.2)
    rng, holed = np.random.default_rng(0), table.astype(float)
    holed[np.ix_(rng.random(60) < 0.4, rng.random(30) < 0.6)] = np.nan  # robbed of the same types
    unknown, absent = (
        quietly(holed, missing=each, presence=presence) for each in ("unknown", "absent")
    )
    assert abs(tau(unknown, ages)) > max(0.78 if presence else 0.85, abs(tau(absent, ages)) + 0.05)
    wider = np.column_stack((holed, np.full(60, np.nan)))
    assert quietly(wider, missing="unknown", presence=presence).ranges == unknown.ranges


@pytest.mark.parametrize("seed", range(120))
def test_small_tables_against_brute_force(seed):
    rng = np.random.default_rng(seed)
    height = int(rng.integers(1, 7))
    table = (rng.random((height, rng.integers(1, 6))) < rng.random()).astype(float)
    table[rng.random(table.shape) < 0.15 * (seed % 2)] = np.nan
    hidden = rng.permutation(height).tolist()
    pairs = [(hidden[a], hidden[b]) for a in range(height) for b in range(a + 1, height)]
    pairs = [pair for pair in pairs if rng.random() < 0.15 * (seed % 3)]

    def keeps(order):
        return all(order.index(a) < order.index(b) for a, b in pairs)

    for cells in (table * rng.integers(1, 5, table.shape), table):
        estimate = quietly(cells, missing="unknown", before=pairs)
        assert sorted(estimate.order) == list(range(height)) and keeps(estimate.order)
        assert all(
            0 <= low <= place <= high < height
            for place, (low, high) in enumerate(estimate.ranges.values())
        )
        json.dumps(estimate.to_dict(), allow_nan=False)
    fits = any(keeps(order) and not has_gap(table, order) for order in permutations(range(height)))
    assert estimate.fits_exactly == fits == (not has_gap(table, estimate.order))


def test_a_large_table_with_an_order_gets_one():
    table = planted.table(400, np.random.default_rng(0).integers(2, 200, 400), density=1, strays=0)
    estimate = quietly(table.matrix.T)
    assert estimate.fits_exactly and not has_gap(table.matrix.T.toarray(), estimate.order)
    assert table.tau(estimate.order) > 0.97


def test_blocks_are_ordered_each_by_itself():
    (one, ages), (other, _) = planted.counts(30, 12, spread=0.3), planted.counts(20, 12, spread=0.3)
    table = sp.block_diag((one, other, np.zeros((1, 1))))
    with pytest.warns(EstimateWarning, match="3 unconnected blocks, 1 of them a single row"):
        estimate = estimate_order(table)
    assert (estimate.blocks, estimate.order[-1], estimate.ranges[50]) == ((30, 20, 1), 50, (0, 50))
    assert planted.agreement(np.argsort(estimate.order[:30]), ages) > 0.9
    assert np.isnan(estimate.scores[50])
    turned = quietly(table, before=[(35, estimate.order[29]), estimate.order[29::-29]])
    assert turned.order[20] in estimate.order[26:30] and turned.ranges[turned.order[20]][0] == 20


@pytest.mark.parametrize("row", [[1, 1, 0], [3, 1, 2], [0.3, 0.1, 0.2], [0, 0, 0]])
def test_equal_rows_stay_as_they_came(row):
    with pytest.warns(EstimateWarning):
        estimate = estimate_order([row] * 5)
    assert "hardly fixes" in estimate.warnings[0] and estimate.agreement is None
    assert estimate.ranges == dict.fromkeys(range(5), (0, 4)) and estimate.order == (0, 1, 2, 3, 4)


def test_one_row_or_none():
    assert estimate_order([[4, 2]]).ranges == {0: (0, 0)}
    assert estimate_order(np.zeros((0, 3))).order == ()


def test_transposing_is_ordering_the_columns():
    frame = pd.DataFrame(planted.counts(20, 9, spread=0.3)[0]).add_prefix("type ")
    plain, turned = estimate_order(frame), estimate_order(frame.T, transpose=True)
    assert turned.ranges == plain.ranges
    assert turned.reorder(frame.T, both=True).equals(plain.reorder(frame, both=True).T)
    assert list(plain.reorder(frame).index) == list(plain.order)


def test_it_is_a_plain_result_and_no_certificate():
    table, _ = planted.counts(12, 9, spread=0.3)
    estimate = estimate_order(table)
    assert pickle.loads(pickle.dumps(estimate)) == estimate
    assert estimate.to_frame().columns.tolist() == ["place", "lowest", "highest", "score"]
    assert not isinstance(estimate, seriatim.Certificate)
    for each in (estimate, estimate.to_dict()):
        with pytest.raises(InvalidCertificate, match="is an estimate"):
            seriatim.verify(table, each)
    with pytest.raises(InputError, match="no row 11"):
        seriatim.write_report(table[:-1], estimate, "unwritten.html")


def test_progress_is_told_and_ctrl_c_ends_it():
    def interrupt(status):
        if status.startswith("sampling orders: 3 of"):
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt), watching(interrupt):
        estimate_order(planted.counts(30, 10, spread=0.3)[0])


def test_the_dated_tables(real_data):
    real_data.need("dated")
    found = pd.DataFrame(
        estimates.judged(quietly(table), dates) for _, table, dates in estimates.dated_tables()
    ).mean()
    assert found["tau"] > 0.755 and found["held"] > 0.88 and found["width"] < 0.5


def test_the_latest_wares_of_zuni_come_at_one_end(real_data):
    table = pd.read_csv(real_data / "seriation/zuni.csv", index_col=0)
    estimate = estimate_order(table)
    wares = list(estimate.reorder(table, both=True).columns)
    wares = wares if wares[0] == "LINO" else wares[::-1]
    assert min(wares.index("HESH"), wares.index("KWAK")) > wares.index("TULA") > wares.index("RED")
