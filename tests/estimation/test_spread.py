"""`estimate_order` of distances, and its outputs."""

import json
import re
from functools import partial
from itertools import combinations, permutations

import numpy as np
import pandas as pd
import pytest
from scipy.spatial.distance import pdist, squareform

import planted
import seriatim
from seriatim import Distances, InputError, estimate_order
from seriatim.estimation import spread


def measured(table, order):
    """The spread, the events and the share of triples out of order, by their definitions."""
    table = np.asarray(table)[np.ix_(order, order)].tolist()
    places = range(len(order))
    falls = [
        (table[a][b] > table[a][c]) + (table[b][c] > table[a][c])
        for a, b, c in combinations(places, 3)
    ]
    total = sum(table[a][b] * (b - a) for a, b in combinations(places, 2))
    return total, sum(falls), np.mean(np.array(falls) > 0)


@pytest.mark.parametrize("seed", range(8))
def test_small_tables_get_the_greatest_spread(seed):
    table = squareform(np.random.default_rng(seed).integers(1, 6, 15))
    greatest = max(measured(table, order)[0] for order in permutations(range(6)))
    for distances in (Distances(table), Distances.from_similarities(1 - table)):
        estimate = estimate_order(distances)
        found = estimate.spread, estimate.events, estimate.out_of_order
        assert found == pytest.approx(measured(table, estimate.order)) and found[0] == greatest
        assert (estimate.ranges, estimate.scores) == (None, None)


def test_points_on_a_line_come_in_order():
    estimate = estimate_order(Distances(pdist([[2], [0], [4], [1], [3]])))
    assert estimate.order in ((1, 3, 0, 4, 2), (2, 4, 0, 3, 1))
    assert (estimate.fits_exactly, estimate.events, estimate.out_of_order) == (True, 0, 0)


@pytest.mark.parametrize("scale", [1e-200, 1, 1e200])
def test_distances_that_level_off_are_not_folded(scale):
    places, vector = planted.distances(200, levels_off=True)
    estimate = estimate_order(Distances(scale * vector))
    assert planted.agreement(np.argsort(estimate.order), places) > 0.98


def test_a_sample_of_the_triples_is_near_their_count(monkeypatch):
    distances = Distances(planted.distances(60, levels_off=False)[1])
    exact = estimate_order(distances).out_of_order
    monkeypatch.setattr(spread, "_MOST_COUNTED", 0)
    assert 0 < abs(estimate_order(distances).out_of_order - exact) < 0.002


def test_the_public_tables(real_data):
    for known in pd.read_csv(real_data / "distances/SOURCES.tsv", sep="\t").itertuples():
        estimate = estimate_order(seriatim.read_distances(real_data / f"distances/{known.file}"))
        assert estimate.spread >= 0.9999 * known.arsa_spread
        assert estimate.events <= 1.01 * known.fewest_events


def test_what_does_not_go_with_distances():
    with pytest.raises(InputError, match="not for distances"):
        estimate_order(Distances([1]), before=[(0, 1)])
    with pytest.raises(InputError, match="use estimate_order"):
        seriatim.seriate(Distances([1]))


@pytest.fixture
def correlations():
    return pd.DataFrame(np.random.default_rng(0).random((9, 7))).add_prefix("v").corr()


@pytest.mark.parametrize("suffix", [".csv", ".xlsx"])
@pytest.mark.parametrize("flag", ["--distances", "--similarities"])
def test_every_output_has_one_order_on_both_sides(cli, tmp_path, correlations, flag, suffix):
    frame = (correlations if flag == "--similarities" else 1 - correlations).round(6)
    source, saved, page = (tmp_path / name for name in ("t.csv", f"s{suffix}", "r.html"))
    frame.mask(np.tri(7, k=-1, dtype=bool)).to_csv(source)
    outcome = cli(
        "estimate", source, flag, "--sorted", saved, "--report", page, "--plot", tmp_path / "p.svg"
    )
    order = re.findall(r"^  (v\d)$", outcome.out, re.MULTILINE)
    assert "its upper triangle" in outcome.err and "of the triples are out of order" in outcome.out
    table = (pd.read_csv if suffix == ".csv" else partial(pd.read_excel, engine="openpyxl"))(
        saved, index_col=0
    )
    assert table.equals(frame.loc[order, order])
    (heat,) = json.loads(re.search('id="content">(.*?)</script>', page.read_text())[1])["tables"]
    assert (heat["rows"]["names"], heat["heat"]) == (order, table.to_numpy().ravel().tolist())
    assert not re.search("(?i)verif|optimal", outcome.out + page.read_text())
    assert json.loads(cli("estimate", saved, flag, "--json").out)["order"] in (order, order[::-1])


def test_the_heat_map_shows_the_users_numbers_and_a_colour_bar(correlations):
    estimate = estimate_order(Distances.from_similarities(correlations))
    figure = pytest.importorskip("matplotlib.figure").Figure()
    ax = seriatim.draw(correlations, estimate, figure.subplots())
    assert np.allclose(ax.images[0].get_array(), estimate.reorder(correlations))
    assert ax.images[0].colorbar.ax.get_ylabel() == "similarity"


@pytest.mark.parametrize("flags", [[], ["--similarities"]])
def test_the_check_and_its_certificate_by_the_command(cli, write, tmp_path, correlations, flags):
    (correlations if flags else 1 - correlations).to_csv(source := tmp_path / "t.csv")
    files = "--report", tmp_path / "r.html", "--plot", tmp_path / "p.png"
    outcome = cli("check", "robinson", source, *flags, *files)
    assert outcome.status == 1
    assert re.search(r"similarity to v\d ≥ " if flags else r"within [\d.]+ of v\d", outcome.out)
    stored = write("p.json", cli("check", "robinson", source, *flags, "--json").out)
    assert cli("verify", source, stored).status == 0


def test_a_yes_sorts_both_sides(cli, write, tmp_path):
    outcome = cli(
        "check",
        "robinson",
        write("t.txt", "a\nb 3\nc 1 2\n"),
        "--sorted",
        tmp_path / "s.csv",
        "--report",
        tmp_path / "r.html",
    )
    assert outcome.out.startswith("yes: the points can be ordered so that no row of distances")
    assert (tmp_path / "s.csv").read_text() == ",a,c,b\na,0,1,3\nc,1,0,2\nb,3,2,0\n"


@pytest.mark.parametrize("command", ["seriate", "estimate"])
def test_the_commands_name_the_right_flag(cli, tmp_path, correlations, command):
    (1 - correlations).to_csv(source := tmp_path / "t.csv")
    assert re.search("t.csv: warning: .*--distances", cli(command, source).err)
    correlations.to_csv(source)
    outcome = cli(command, source)
    assert (outcome.status, "--similarities" in outcome.err) == (2, True)
