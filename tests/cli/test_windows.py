"""Where Windows differs. Elsewhere, these tests imitate what it does."""

import errno
import io
import os
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import highspy
import networkx as nx
import pytest

import seriatim
from seriatim.cli import console, main

RING = "g,a,b,c\nr,1,1,0\ns,0,1,1\nu,1,0,1\n"
TOWNS = "grave,Łódź,Αθήνα\nr,1,1\ns,0,1\n"
ON_WINDOWS = os.name == "nt"


@pytest.fixture
def repair_into(cli, write):
    return lambda path: cli("repair", "c1p", write("ring.csv", RING), "--output", path)


@pytest.fixture
def as_windows(monkeypatch):
    monkeypatch.setattr(console, "_ON_WINDOWS", True)
    monkeypatch.delenv("PYTHONIOENCODING", raising=False)


def refuse(*_, **__):
    raise PermissionError(errno.EACCES, "Permission denied")


def test_only_a_trial_says_whether_a_folder_is_read_only(repair_into, tmp_path):
    """Windows and the superuser ignore the mark."""
    (folder := tmp_path / "Documents").mkdir()
    folder.chmod(0o555)
    try:
        (folder / "trial").mkdir()
        expected = 0
    except PermissionError:
        expected = 2
    outcome = repair_into(folder / "out.csv")
    folder.chmod(0o755)
    assert (outcome.status, (folder / "out.csv").exists()) == (expected, expected == 0)


def test_a_folder_that_refuses_the_trial(repair_into, tmp_path, monkeypatch):
    monkeypatch.setattr(Path, "touch", refuse)
    outcome = repair_into(tmp_path / "out.csv")
    assert (outcome.status, outcome.out, "folder is read-only" in outcome.err) == (2, "", True)


def test_a_file_that_is_open_is_refused_before_the_search(repair_into, write, monkeypatch):
    kept = write("kept.csv", "old")
    if not ON_WINDOWS:
        monkeypatch.setattr(Path, "rename", refuse)
    with kept.open():
        outcome = repair_into(kept)
    assert (outcome.status, outcome.out, kept.read_text()) == (2, "", "old")
    assert "open in Excel or another program, close it" in outcome.err


@pytest.mark.parametrize("name", ["a" * 300, *["a?", "a:b"] * ON_WINDOWS], ids=len)
def test_an_impossible_name_is_refused_before_the_search(repair_into, tmp_path, name):
    outcome = repair_into(tmp_path / f"{name}.csv")
    assert (outcome.status, outcome.out, "cannot be written" in outcome.err) == (2, "", True)
    assert os.listdir(tmp_path) == ["ring.csv"]


@pytest.mark.parametrize(("chosen", "shown"), [("", "Łódź"), ("ascii", "\\u0141")])
def test_redirected_text_is_utf_8_unless_the_user_chose(write, chosen, shown):
    command = [sys.executable, "-m", "seriatim", "check", "c1p", write("towns.csv", TOWNS)]
    out = subprocess.check_output(command, env={**os.environ, "PYTHONIOENCODING": chosen})
    assert shown in out.decode("utf-8")


def test_a_code_page_gives_way_to_utf_8(as_windows, write, monkeypatch):
    monkeypatch.setattr(sys, "stdout", io.TextIOWrapper(written := io.BytesIO(), "cp1252"))
    assert main(["check", "c1p", str(write("towns.csv", TOWNS))]) == 0
    assert "Αθήνα" in written.getvalue().decode("utf-8")


def test_a_closed_pipe_is_an_invalid_argument(as_windows, cli, write, monkeypatch):
    class Closed(io.StringIO):
        def write(self, _):
            raise OSError(errno.EINVAL, "Invalid argument")

    monkeypatch.setattr(sys, "stdout", Closed())
    outcome = cli("check", "c1p", write("ring.csv", RING))
    assert (outcome.status, "error" in outcome.err) == (141, False)


@pytest.mark.filterwarnings("error::DeprecationWarning")
def test_matrix_market_suits_the_newest_scipy(write):
    """It is here because the Wine target has a newer Python, and so a newer SciPy."""
    path = write("m.mtx", "%%MatrixMarket matrix coordinate pattern general\n2 2 1\n1 2\n")
    assert seriatim.read_matrix(path).to_numpy().tolist() == [[0, 1], [0, 0]]


def test_each_solver_thread_releases_its_own_workers(monkeypatch):
    calls = {"run": [], "reset": []}
    run = highspy.Highs.run
    reset = next(
        name
        for name in ("resetThreadScheduler", "resetGlobalScheduler")
        if hasattr(highspy.Highs, name)
    )
    release = getattr(highspy.Highs, reset)

    def noted(name, result):
        calls[name].append(threading.current_thread())
        return result

    monkeypatch.setattr(highspy.Highs, "run", lambda self: noted("run", run(self)))
    monkeypatch.setattr(highspy.Highs, reset, lambda _, wait: noted("reset", release(wait)))
    graph = nx.gnp_random_graph(24, 0.25, 0)
    with ThreadPoolExecutor(3, "repair") as pool:
        repairs = list(pool.map(seriatim.repair_interval, [graph] * 3))
    assert len({each.cost for each in repairs}) == 1
    own = {thread for thread in calls["run"] if not thread.name.startswith("repair")}
    assert own and own == set(calls["reset"])
