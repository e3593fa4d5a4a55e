"""Written files, failing streams and Ctrl-C."""

import csv
import io
import os
import pickle
import random
import signal
import subprocess
import sys
from itertools import pairwise

import pytest

import seriatim
from seriatim.formats.saving.writing import write_data
from seriatim.formats.text.escapes import escaped, unescaped

RING = "g,a,b,c\nr,1,1,0\ns,0,1,1\nu,1,0,1\n"
LABELS = [
    *("=a", "'=a", "''=a", "a;=3+3", "a,@b", "a\t+b", "a\n-b", 'a;"=b"', "-3", "'-3", "'t Hart"),
    *("two\nlines", "two\\nlines", "a\r\n#b", "\x1bc", "\\u{1b}c", "a\u200cb", " a", "a ", "a", ""),
    *("\u00e9", "e\u0301", "a b", "a\u00a0b", "#a", "%a", "(a", "source", "to", "row", "2", "2.0"),
]
linux = pytest.mark.skipif(sys.platform != "linux", reason="needs /dev/full and signals")


def test_escapes_are_undone_exactly():
    rng = random.Random(0)
    pieces = [*"'=-;,\t\n\"\\ a3}(\0", "\\u{", "\u00a0"]
    for _ in range(3000):
        labels = sorted({"".join(rng.choices(pieces, k=rng.randrange(6))) for _ in range(3)})
        cells = escaped(labels)
        assert list((unescaped(cells) or [cells])[0]) == labels
    assert unescaped(["'t Hart", "a"]) is unescaped(["=a", "'=b"]) is None


@pytest.mark.parametrize("name", ["m.csv", "m.tsv", "m.pairs", "g.csv", "g.tsv", "g.edges"])
@pytest.mark.filterwarnings("ignore:.*(not as a comment|differ only):seriatim.ReadingWarning")
def test_labels_read_back_and_stay_inert(tmp_path, name):
    rng, path = random.Random(0), tmp_path / name
    for labels in (LABELS, *(rng.sample(LABELS, 4) for _ in range(60))):
        pairs = list(pairwise(labels))
        if name.startswith("m"):
            write_data(str(path), seriatim.Matrix.from_pairs(pairs))
            back = seriatim.read_matrix(path)
            ones = zip(*back.to_numpy().nonzero(), strict=True)
            assert {(back.row_labels[r], back.column_labels[c]) for r, c in ones} == set(pairs)
        else:
            write_data(str(path), seriatim.Graph(pairs))
            edges = seriatim.read_graph(path).edges()
            assert set(map(frozenset, edges)) == set(map(frozenset, pairs))
        for delimiter in ",;\t":
            for row in csv.reader(io.StringIO(path.read_text("utf-8")), delimiter=delimiter):
                assert not any(cell.strip().startswith(("=", "+", "@", "-b")) for cell in row)


def test_a_read_only_target_is_refused_before_the_search(cli, write):
    kept = write("kept.csv", "old")
    kept.chmod(0o444)
    outcome = cli("repair", "c1p", write("ring.csv", RING), "--output", kept)
    kept.chmod(0o644)
    assert (outcome.status, outcome.out, kept.read_text()) == (2, "", "old")
    assert "read-only" in outcome.err


@linux
@pytest.mark.parametrize("redirection", ["2>/dev/full", "2>&-"])
@pytest.mark.parametrize(("name", "status"), [("circular-ones", 0), ("c1p", 1), ("nonsense", 2)])
def test_standard_error_does_not_decide_the_status(write, redirection, name, status):
    command = [sys.executable, "-m", "seriatim", "check", name, write("ring.csv", RING), "--json"]
    done = subprocess.run(["sh", "-c", f'"$@" {redirection}', "sh", *command], capture_output=True)
    assert (done.returncode, done.stdout[:1]) == (status, b"" if status == 2 else b"{")


@linux
def test_ctrl_c_during_start_up(write, tmp_path):
    write("numpy.py", "import signal; signal.raise_signal(signal.SIGINT)")
    (tmp_path / "bin").mkdir()
    script = write("bin/seriatim", "from seriatim.cli import main")
    paths = os.pathsep.join([str(tmp_path), *sys.path])
    for start in (["-m", "seriatim"], ["-mseriatim"], [script], ["-c", "import seriatim"]):
        done = subprocess.run(
            [sys.executable, *start, "--version"],
            capture_output=True,
            env={**os.environ, "PYTHONPATH": paths},
            preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
        )
        if start[0] == "-c":
            assert b"KeyboardInterrupt" in done.stderr
        else:
            assert (done.returncode, done.stderr) == (130, b"")


def test_conflicts_say_when_they_were_cut_short(cli, write, monkeypatch):
    def interrupt(*_):
        raise KeyboardInterrupt

    path = write("ring.csv", RING)
    assert "cut short" not in cli("conflicts", path).err
    monkeypatch.setattr("seriatim.repair.conflict_ranking._collect", interrupt)
    outcome = cli("conflicts", path)
    assert (outcome.status, "cut short" in outcome.err) == (0, True)
    old = seriatim.conflicts(seriatim.read_matrix(path))
    del vars(old)["interrupted"]  # as 0.1.0 pickled it
    assert pickle.loads(pickle.dumps(old)).interrupted is False


def test_check_many_on_dask_after_an_early_stop():
    Client = pytest.importorskip("distributed").Client

    graphs = ["Cr", "C~"] * 100
    with Client(processes=False, n_workers=1, dashboard_address=None, protocol="inproc") as client:
        for _ in range(3):
            stopped = seriatim.check_many("chordal", graphs, client.get_executor(), chunk_size=8)
            next(stopped)
            stopped.close()
            again = seriatim.check_many("chordal", graphs, client.get_executor(), chunk_size=8)
            assert list(map(bool, again)) == [False, True] * 100
