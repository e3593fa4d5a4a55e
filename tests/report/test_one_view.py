"""The text, the picture, the report, the sorted file and `reorder` all show the same thing."""

import ast
import json
import re
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import seriatim

Figure = pytest.importorskip("matplotlib.figure").Figure

COSTS = ["rows", "whole-rows", "columns", "flips", "gaps", "swaps", "triples"]
REPAIRS = [
    ["repair", "c1p", "--both", "--by", by, *levels, *transpose]
    for by in COSTS
    for levels in ([], ["--levels"])
    for transpose in ([], ["--transpose"])
]
OTHERS = [["seriate"], ["seriate", "--presence"], ["repair", "circular-ones", "--both"]]


def random_frame(seed, shape=(7, 6)):
    rng = np.random.default_rng(seed)
    cells = rng.integers(1, 4, shape) * (rng.random(shape) < 0.5)
    names = (
        [f"{side}{place}" for place in range(size)] for side, size in zip("rc", shape, strict=True)
    )
    return pd.DataFrame(cells, *names)


def in_text(text):
    """The side that was ordered, with any that it deletes; and the other side."""
    other = re.search(r"by their mean place:\n  (.*)", text)[1].split(", ")
    order = re.search(r"order.*:\n((?:  [rc]\d\n)+)", text[text.index("mean place") :])[1].split()
    deleted = re.search(r"delete \d+:\n((?:  .*\n)+)", text)
    return order + [
        name
        for name in (deleted[1].split() if deleted else ())
        if name[0] == order[0][0] and len(name) == 2
    ], other


def in_picture(data, result):
    ax = seriatim.draw(data, result, Figure(figsize=(9, 5)).subplots())
    ax = ax.child_axes[-1] if ax.child_axes else ax
    return sorted(
        ([each.get_text() for each in axis.get_ticklabels()] for axis in (ax.xaxis, ax.yaxis)),
        reverse=True,
    )


@pytest.mark.parametrize("command", REPAIRS + OTHERS, ids=" ".join)
def test_all_outputs_agree_on_both_orders(cli, tmp_path, command):
    source, page, table = (tmp_path / name for name in ("t.csv", "r.html", "s.csv"))
    for seed in range(3):
        (frame := random_frame(seed)).to_csv(source)
        text = cli(*command, source, "--report", page, "--sorted", table).out
        saved = pd.read_csv(table, index_col=0)
        expected = [list(saved.index), list(saved.columns)]
        assert sorted(in_text(text), reverse=True) == expected
        content = json.loads(re.search('id="content">(.*?)</script>', page.read_text())[1])
        assert [content["tables"][1][side]["names"] for side in ("rows", "columns")] == expected
        data = frame
        if "--levels" in command:
            data = seriatim.Matrix.from_levels(frame, transpose="--transpose" in command)
            data = data.transpose() if "--transpose" in command else data
        result = seriatim.from_dict(json.loads(content["certificate"]), data)
        assert in_picture(data, result) == expected
        assert result.reorder(frame, both=True).equals(saved)
        assert (
            result.reorder(seriatim.Table(frame), both=True).to_pandas().equals(saved.astype(float))
        )


def test_no_renderer_reads_a_private_field_of_a_result():
    results = [
        value
        for value in vars(seriatim).values()
        if isinstance(value, type) and issubclass(value, seriatim.Certificate)
    ]
    private = {
        name
        for kind in results
        for name in (*dir(kind), *kind.__dataclass_fields__)
        if re.match("_[a-z]", name)
    }
    assert {"_order", "_source", "_by", "_left"} <= private
    root = Path(seriatim.__file__).parent
    assert [
        f"{path.name}:{node.lineno}"
        for folder in ("draw", "report", "cli")
        for path in (root / folder).rglob("*.py")
        for node in ast.walk(ast.parse(path.read_text("utf-8")))
        if isinstance(node, ast.Attribute)
        and node.attr in private
        and getattr(node.value, "id", "") != "self"
    ] == []


def rises_and_falls(cells):
    steps = np.sign(np.diff(cells).round(9))
    return (np.diff(steps[steps != 0]) <= 0).all()


@pytest.mark.filterwarnings("ignore:.*is read as data")  # the one column that gains a fraction
@pytest.mark.parametrize("name", ["out.csv", "out.pairs"])
def test_the_output_of_seriate_is_the_users_table_with_the_additions(cli, examples, tmp_path, name):
    source = examples / "sherds.csv"
    cli(
        "seriate",
        source,
        "--drop",
        "trench",
        "--output",
        tmp_path / name,
        "--sorted",
        tmp_path / "s.csv",
    )
    given = pd.read_csv(tmp_path / "s.csv", index_col=0).drop(columns="trench")
    saved = seriatim.read_table(tmp_path / name).to_pandas()
    assert name == "out.pairs" or (list(saved.index), list(saved)) == (
        list(given.index),
        list(given),
    )
    shares = saved.loc[given.index, given.columns].div(given.sum(axis=1), axis=0)
    assert all(rises_and_falls(shares[kind].to_numpy()) for kind in shares)
    assert shares.to_numpy().sum() - len(given) == pytest.approx(0.01)


@pytest.mark.parametrize("by", ["rows", "whole-rows", "columns", "gaps"])
@pytest.mark.parametrize("flag", ["--levels", "--shares"])
def test_the_output_of_any_repair_of_counts_is_a_table(cli, tmp_path, by, flag):
    (frame := random_frame(5)).to_csv(tmp_path / "t.csv")
    cli("repair", "c1p", tmp_path / "t.csv", flag, "--by", by, "--output", tmp_path / "out.csv")
    saved = seriatim.read_table(tmp_path / "out.csv").to_pandas()
    assert all(map(rises_and_falls, saved.to_numpy()))
    change = (saved - frame.loc[saved.index, saved.columns]).to_numpy()
    assert set(np.sign(change).flat) == {"rows": {0, -1}, "gaps": {0, 1}}.get(by, {0})
    assert (saved.shape == frame.shape) == (by in ("rows", "gaps"))


def test_the_help_of_seriate_offers_no_flag_that_it_refuses(cli, examples):
    assert "--weights" not in cli("seriate", "--help").out
    assert (
        "pays by the column"
        in cli("seriate", examples / "sherds.csv", "--weights-column", "trench").err
    )


@pytest.mark.parametrize("missing", ["absent", "present"])
def test_a_certificate_records_the_flag_for_missing_cells(cli, write, missing):
    table = write("t.csv", "g,a,b,c\nr,2,NA,1\ns,0,1,3\nt,4,1,0\n")
    stored = write("p.json", cli("seriate", table, "--missing", missing, "--json").out)
    assert f"taking: any missing cell as {missing}" in cli("verify", table, stored).out
