"""What a report holds, read from its file."""

import datetime
import json
import re
import subprocess
import sys

import numpy as np
import pytest

import seriatim as s

RING = {"r": ["a", "b"], "s": ["b", "c"], "t": ["c", "a"]}
COUNTS = np.array([[5, 0, 1], [1, 4, 6], [6, 1, 0], [2, 7, 3], [0, 2, 9]])


@pytest.fixture
def report(tmp_path):
    def written(data, result):
        s.write_report(data, result, tmp_path / "report.html")
        text = (tmp_path / "report.html").read_text("utf-8")
        return text, json.loads(re.search('id="content">(.*?)</script>', text)[1])

    return written


def letters(grid):
    shape = len(grid["rows"]["names"]), len(grid["columns"]["names"])
    return np.array(list(grid["cells"])).reshape(shape)


def numbers(grid):
    cells = np.zeros(letters(grid).shape)
    cells.flat[np.cumsum(grid["filled"])] = grid["numbers"]
    return cells


def arranged(table, grid):
    return table[np.ix_(*(list(map(int, grid[axis]["names"])) for axis in ("rows", "columns")))]


@pytest.mark.parametrize("transpose", [False, True])
@pytest.mark.parametrize("by", ["rows", "columns", "flips", "gaps", "swaps", "triples"])
def test_a_repair_is_marked_on_the_users_own_table(report, by, transpose):
    table = np.random.default_rng(1).random((8, 6)) < 0.45
    repair = s.repair_consecutive_ones(table, by=by, transpose=transpose)
    _, content = report(table, repair)
    given, ordered = content["tables"]
    assert np.array_equal(letters(given) == "#", table)
    cells = letters(ordered)
    assert np.array_equal(np.isin(cells, ["#", "x"]), arranged(table, ordered))
    names = ordered["rows" if transpose else "columns"]["names"]
    assert names[: len(repair.order)] == list(map(str, repair.order))
    for line in cells.T if transpose else cells:
        assert re.fullmatch(r"[.x]*[#+g]*[.x]*", "".join(line))
    assert repair.cost > 0
    assert ("g" in cells) == (by in ("gaps", "swaps", "triples"))
    if by in ("gaps", "flips"):
        assert np.isin(cells, list("gx+")).sum() == repair.cost
    assert [choice["name"] for choice in content["choices"]] == list(map(str, repair.removed))


@pytest.mark.parametrize("by", ["rows", "columns", "flips", "gaps"])
@pytest.mark.parametrize(("of_columns", "transpose"), [(False, False), (True, False), (True, True)])
def test_levels_are_shown_as_the_counts(report, by, of_columns, transpose):
    counts = COUNTS if of_columns else COUNTS.T
    levels = s.Matrix.from_levels(counts, transpose=of_columns)
    data = levels.transpose() if transpose else levels
    repair = s.repair_consecutive_ones(data, by=by, transpose=transpose)
    text, content = report(data, repair)
    given, ordered = content["tables"]
    assert not repair
    assert np.array_equal(numbers(given), counts)
    assert np.array_equal(numbers(ordered), arranged(counts, ordered))
    assert f"order of the {'rows' if of_columns else 'columns'}" in text


@pytest.mark.parametrize("transpose", [False, True])
def test_an_obstruction_is_drawn_and_marked_where_it_lies(report, transpose):
    table = np.random.default_rng(2).random((9, 7)) < 0.5
    _, content = report(table, s.conflicts(table, transpose=transpose, limit=10))
    assert content["choices"]
    for choice in content["choices"]:
        found = table[np.ix_(choice["rows"], choice["columns"])]
        assert np.array_equal(letters(choice["panel"]) == "!", found)


@pytest.mark.parametrize(
    "name", [name for name in s.__all__ if re.match("(check|repair)_(?!many)|conflicts", name)]
)
def test_every_question_has_a_report_also_when_loaded_or_empty(report, name):
    if name.endswith(("ones", "conflicts")):
        inputs = [np.zeros((0, 0)), np.zeros((2, 3)), np.eye(3), [{0, 1}, {0, 2}, {0, 3}]]
    elif name == "check_robinson":
        ring = [[0, 1, 2, 1], [1, 0, 1, 2], [2, 1, 0, 1], [1, 2, 1, 0]]
        inputs = [np.zeros((0, 0)), np.zeros((1, 1)), [[0, 1, 2], [1, 0, 1], [2, 1, 0]], ring]
    else:
        hole = [(0, 1), (1, 2), (2, 3), (3, 0)]
        inputs = [s.Graph.from_edges([]), hole[:2], hole, [*hole, (4, 5)]]
    for data in inputs:
        stored = json.loads(json.dumps(getattr(s, name)(data).to_dict()))
        _, content = report(data, s.from_dict(stored))
        assert json.loads(content["certificate"]) == stored


def test_a_large_input_is_summed_in_blocks(report):
    path = [(u, u + 1) for u in range(20_000)]
    text, content = report(path, s.check_interval(path))
    for grid in content["tables"]:
        assert max(letters(grid).shape) <= 500
        assert numbers(grid).sum() == 40_000
    assert len(content["model"]["names"]) <= 500
    assert "a mark sums a block" in text


def test_labels_that_json_cannot_hold_cost_only_the_certificate(report):
    data = [{datetime.date(2001, 2, 3), "b"}]
    text, content = report(data, s.check_consecutive_ones(data))
    assert content["certificate"] is None
    assert "2001-02-03" in content["tables"][0]["columns"]["names"]
    assert "no certificate to save" in text


def test_an_iterator_is_read_once(report):
    edges = [(0, 1), (1, 2)]
    assert len(report(iter(edges), s.check_interval(edges))[1]["model"]["names"]) == 3


def test_a_refusal_leaves_the_old_file(write, tmp_path):
    path, result = write("old.html", "old"), s.check_consecutive_ones(RING)
    with pytest.raises(s.InvalidCertificate):
        s.write_report({**RING, "t": ["c"]}, result, path)
    for given, target, message in [
        (result.to_dict(), path, "use from_dict"),
        (result, None, "name of a file"),
        (result, tmp_path / "graves.csv", "must end in .html"),
        (result, tmp_path / "no" / "a.html", "folder does not exist"),
    ]:
        with pytest.raises(s.InputError, match=message):
            s.write_report(RING, given, target)
    assert list(tmp_path.iterdir()) == [path]
    assert path.read_text() == "old"


def test_the_command_line_names_the_file_but_not_its_folder(cli, write, tmp_path):
    table = write("a&b.csv", "grave,pin,ring\nA,1,0\nB,1,1\n")
    assert cli("check", "c1p", table, "--report", tmp_path / "out.html").status == 0
    text = (tmp_path / "out.html").read_text("utf-8")
    assert "<h1>a&amp;b.csv</h1>" in text
    assert "labels from the first row and column" in text
    assert str(tmp_path) not in text


def test_importing_the_package_does_not_load_the_report():
    code = "import seriatim, sys; sys.exit('seriatim.report.html' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0
