"""The command `estimate`, and the files that it saves."""

import json
import re
from functools import partial

import numpy as np
import pandas as pd
import pytest

import planted
import seriatim

PLACES = ["estimated place", "lowest place", "highest place"]


@pytest.fixture
def frame():
    return (
        pd.DataFrame(planted.counts(14, 8, spread=0.3)[0]).add_prefix("t").add_prefix("g", axis=0)
    )


@pytest.mark.parametrize("suffix", [".csv", ".xlsx"])
@pytest.mark.parametrize("flags", [[], ["--presence"], ["--transpose"]])
def test_every_output_has_the_same_order(cli, tmp_path, frame, flags, suffix):
    source, saved, page = (tmp_path / name for name in ("t.csv", f"s{suffix}", "r.html"))
    is_transposed = "--transpose" in flags
    (given := frame.T if is_transposed else frame).to_csv(source)
    outcome = cli(
        "estimate",
        source,
        *flags,
        "--sorted",
        saved,
        "--report",
        page,
        "--plot",
        tmp_path / "p.svg",
    )
    stored = json.loads(cli("estimate", source, *flags, "--json").out)
    assert (outcome.status, str(saved) in outcome.err) == (0, False)
    first, *lines = outcome.out.splitlines()
    assert first.startswith("estimated order of 14") and lines[14].startswith("agreement with")
    ranges = np.array(stored["ranges"]) + 1
    assert [line.split() for line in lines[:14]] == [
        [str(place + 1), name, str(ranges[place, 0]), "to", str(ranges[place, 1])]
        for place, name in enumerate(stored["order"])
    ]
    table = (pd.read_csv if suffix == ".csv" else partial(pd.read_excel, engine="openpyxl"))(
        saved, index_col=0
    )
    table = table.T if is_transposed else table
    assert list(table.index) == stored["order"]
    assert table[PLACES].to_numpy().tolist() == np.column_stack((range(1, 15), ranges)).tolist()
    again = seriatim.read_table(saved).to_pandas()
    assert (
        again.loc[given.index, given.columns].equals(given.astype(float))
        and again.shape == given.shape
    )
    content = json.loads(re.search('id="content">(.*?)</script>', page.read_text())[1])
    (grid,) = content["tables"]
    assert [grid["rows"]["names"], grid["columns"]["names"]] == [list(again.index), list(again)]
    assert (
        content["ranges"]["names"] == stored["order"]
        and json.loads(content["certificate"]) == stored
    )
    for text in (outcome.out, page.read_text(), (tmp_path / "p.svg").read_text()):
        assert not re.search("(?i)verif|optimal|as given", text)


def test_a_sorted_file_can_be_estimated_again(cli, tmp_path, frame):
    frame.to_csv(tmp_path / "0.csv")
    for step in range(2):
        outcome = cli(
            "estimate", tmp_path / f"{step}.csv", "--sorted", tmp_path / f"{step + 1}.csv"
        )
    assert "the places of an earlier estimate left out" in outcome.err
    assert list(pd.read_csv(tmp_path / "2.csv"))[9:] == PLACES
    assert seriatim.read_table(tmp_path / "2.csv", drop=PLACES).shape == frame.shape


def test_a_known_order_unknown_cells_and_what_is_said_of_them(cli, write):
    table = write(
        "t.csv", "site,a,b,c\nMill,1,0,0\nKiln,0,1,1\nWell,1,1,0\nYard,?,0,1\nVoid,0,0,0\n"
    )
    outcome = cli(
        "estimate", table, "--missing", "unknown", "--before", write("k.txt", "Yard Mill\n")
    )
    assert re.findall(r"\d  (\w+)", outcome.out) == ["Yard", "Kiln", "Well", "Mill", "Void"]
    assert "no column has a gap in this order" in outcome.out and "1 unknown cell" in outcome.out
    assert "warning: the rows fall into 2 unconnected blocks" in outcome.err


def test_verify_says_that_an_estimate_is_no_certificate(cli, write, examples):
    stored = write("e.json", cli("estimate", examples / "barrows.csv", "--json").out)
    outcome = cli("verify", examples / "barrows.csv", stored)
    assert (outcome.status, "is an estimate" in outcome.out) == (1, True)


@pytest.mark.parametrize("presence", [False, True])
def test_names_can_be_read_at_150_rows(presence):
    pyplot = pytest.importorskip("matplotlib.pyplot")
    table = planted.counts(150, 30, spread=0.2)[0]
    estimate = seriatim.estimate_order(table, presence=presence)
    ax = seriatim.draw(table, estimate)
    pyplot.close(ax.figure)
    diagram, ranges = ax.child_axes
    names = diagram.get_yticklabels()
    assert [int(name.get_text()) for name in names] == list(estimate.order)
    assert names[0].get_fontsize() > 6.5 and diagram.get_ylim() == ranges.get_ylim()
