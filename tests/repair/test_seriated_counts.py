"""Seriating tables of counts: their cost, the coarse search of large ones, and when it ends."""

import json
import pickle
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest

import planted
import seriatim
from seriatim import InputError, InvalidCertificate, Matrix, Table
from seriatim.data import levels
from seriatim.repair import coarse, early_ending


def least_to_add(table, order, as_shares=True):
    """Cell by cell, in exact arithmetic. NaN is an unknown cell."""
    total = Fraction(0)
    sums = np.nansum(table, axis=1) if as_shares else np.ones(len(table))
    for column in (table / np.where(sums > 0, sums, 1)[:, np.newaxis])[list(order)].T:
        known = [Fraction(cell) for cell in column if cell == cell]
        total += sum(min(max(known[: k + 1]), max(known[k:])) - v for k, v in enumerate(known))
    return float(total)


def random_counts(seed, shape=(7, 5), unknown=0.0):
    rng = np.random.default_rng(seed)
    table = rng.poisson(3 * rng.random(shape)).astype(float)
    table[0, 0] = 2
    return np.where(rng.random(shape) < unknown, np.nan, table)


@pytest.fixture
def all_are_large(monkeypatch):
    monkeypatch.setattr(coarse, "_ALWAYS_EXACT", 0)
    monkeypatch.setattr(coarse, "_STEPS", 1)


@pytest.mark.parametrize("is_coarse", [False, True])
@pytest.mark.parametrize("seed", range(12))
def test_costs_agree_with_the_cells(request, seed, is_coarse):
    if is_coarse:
        request.getfixturevalue("all_are_large")
    table = random_counts(seed, unknown=0.1 * (seed % 2))
    before = [(3, 1)] if seed % 3 == 0 else None
    result = seriatim.seriate(table, missing="unknown", before=before, ties=3, prove=True)
    assert (
        result.cost
        == result.cost_of(result.order)
        == pytest.approx(least_to_add(table, result.order))
    )
    assert result.cost_of(range(7)) == pytest.approx(least_to_add(table, range(7)))
    assert all(result.cost_of(tie) == pytest.approx(result.cost) for tie in result.ties)
    assert result.lower_bound == (0 if is_coarse else result.cost)
    assert set(result.gaps) <= set(result.repaired().row_labels)
    stored = json.loads(json.dumps(result.to_dict()))
    assert seriatim.from_dict(stored, Table(table, missing="unknown")) == result
    assert pickle.loads(pickle.dumps(result)).cost_of(result.order) == result.cost
    wrong = {
        "cost": result.cost * (1 + 1e-9),
        "lower_bound": 0,
        "optimal": False,
        "all_ties": False,
    }
    with pytest.raises(InvalidCertificate, match="costs"):
        seriatim.verify(table, stored | wrong | {"proved_bound": 0, "proof": []})


def test_an_obstruction_must_name_levels_of_the_table():
    table = random_counts(0)
    stored = seriatim.seriate(table).to_dict()
    (line, value), *others = stored["obstruction"]["rows"]
    for row in ([line, value / 2 + 1e-4], [9, value], "x"):
        with pytest.raises(InvalidCertificate, match="in the obstruction"):
            seriatim.verify(
                table, stored | {"obstruction": stored["obstruction"] | {"rows": [row, *others]}}
            )


@pytest.mark.usefixtures("all_are_large")
@pytest.mark.parametrize("before", [None, [(0, 1)]])
def test_a_large_table_that_needs_no_repair_gets_none(before):
    places = np.random.default_rng(0).permutation(60)
    table = np.column_stack((places + 1, 100 - places))
    result = seriatim.seriate(table, ties=5, before=before and iter(before))
    assert (result.holds, result.cost, result.optimal) == (True, 0, True)
    assert abs(np.diff(places[list(result.order)])).max() == 1
    assert (len(result.ties), result.all_ties) == (1, not before)
    assert not before or result.order.index(0) < result.order.index(1)
    seriatim.verify(table, result)


def test_no_step_builds_all_the_levels_of_a_large_table(monkeypatch, tmp_path):
    table, ages = planted.counts(2000, 200)
    monkeypatch.setattr(levels, "MOST_ONES", 16 * np.count_nonzero(table))
    result = seriatim.seriate(table, time_limit=0)
    assert planted.agreement(np.argsort(result.order), ages) > 0.975
    assert result.cost < 1.05 * result.cost_of(np.argsort(ages))
    assert (result.unchecked, len(result.gaps) > 0) == ((), True)
    seriatim.write_report(table, result, tmp_path / "report.html")
    assert result.reorder(table, both=True).shape == table.shape


@pytest.mark.usefixtures("all_are_large")
def test_a_large_table_has_ranges():
    assert len(seriatim.seriate(random_counts(1), resamples=2).ranges) == 7


def test_the_search_ends_once_the_order_stands_still_unless_more_was_asked(monkeypatch):
    monkeypatch.setattr(early_ending, "_LEAST_WAIT", 0.05)
    table = random_counts(0, (40, 30))
    result = seriatim.seriate(table)
    assert "time_limit searches on" in repr(result) and "--time-limit 60" in result._repr_html_()
    assert not result.optimal and seriatim.seriate(table) == result
    assert "searches on" not in repr(seriatim.seriate(table, time_limit=0.3))


def test_an_exact_search_is_never_cut_short(monkeypatch):
    monkeypatch.setattr(early_ending, "_LEAST_WAIT", 0)
    assert seriatim.seriate(random_counts(0, (17, 12))).optimal


@pytest.mark.slow
@pytest.mark.parametrize(("name", "cost"), [("ik_sst", 24.0052), ("munsingen", 199)])
def test_real_tables_end_early_at_the_cost_of_a_whole_minute(real_data, name, cost):
    result = seriatim.seriate(pd.read_csv(real_data / f"dated/{name}.csv", index_col=0))
    assert result.cost <= cost
    assert result.optimal if name == "munsingen" else "searches on" in repr(result)


@pytest.mark.parametrize("by", ["rows", "whole-rows", "flips", "gaps", "swaps", "triples"])
def test_a_result_prices_orders_by_its_own_question(by):
    table, weights = random_counts(2, (6, 7)) > 1, [0.1, 2, 3, 4, 5, 6, 7]
    result = seriatim.repair_consecutive_ones(table, by, weights, transpose=True)
    assert result.cost_of(result.order) == result.cost
    assert result.cost_of(range(6)) == seriatim.order_cost(
        table, range(6), by, weights, transpose=True
    )


def test_orders_that_cannot_be_priced():
    ring = [{0, 1}, {1, 2}, {0, 2}]
    with pytest.raises(InputError, match="does not fix the cost"):
        seriatim.repair_consecutive_ones(ring, "columns").cost_of([0, 1])
    with pytest.raises(InputError, match="row 2 is missing"):
        seriatim.seriate(ring).cost_of([0, 1])
    with pytest.raises(InputError, match="needs the input"):
        seriatim.from_dict(seriatim.seriate(ring).to_dict()).cost_of([0, 1, 2])


@pytest.mark.parametrize(
    ("missing", "presence"),
    [("absent", False), ("absent", True), ("present", True), ("unknown", True)],
)
def test_a_result_remembers_how_it_took_missing_cells(tmp_path, missing, presence):
    table = pd.DataFrame(random_counts(3, unknown=0.2))
    result = seriatim.seriate(table, missing=missing, presence=presence)
    assert seriatim.from_dict(json.loads(json.dumps(result.to_dict())), table) == result
    seriatim.draw(table, result, pytest.importorskip("matplotlib.figure").Figure().subplots())
    seriatim.write_report(table, result, tmp_path / "report.html")
    assert (
        f"ing: any missing cell as {missing}" in (tmp_path / "report.html").read_text()
        or missing == "unknown"
    )
    assert list(result.reorder(table, both=True).index) == list(result.order)


def test_missing_cells_taken_another_way_are_rejected():
    table = [[1, None], [0, 1]]
    with pytest.raises(InvalidCertificate, match="as absent, and the input as present"):
        seriatim.verify(Table(table, missing="present"), seriatim.seriate(table, missing="absent"))


def test_a_matrix_of_levels_keeps_its_own_weights():
    plain = Matrix.from_levels(random_counts(4), transpose=True)
    doubled = Matrix(plain, weights=2 * plain.weights)
    result = seriatim.seriate(doubled)
    assert result.cost == 2 * seriatim.seriate(plain).cost > 0
    seriatim.verify(doubled, result)
    assert result.reorder(doubled).column_labels == result.order
