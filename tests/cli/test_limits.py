"""Hostile sizes get a quick, clear refusal, under a cap on memory and on processor time."""

import gzip
import io
import os
import subprocess
import sys
import zipfile

import numpy as np
import pytest

import seriatim

HUGE = 10**9


def capped(*arguments, stdin=None):
    resource = pytest.importorskip("resource")

    def cap():
        resource.setrlimit(resource.RLIMIT_AS, (1 << 30, 1 << 30))
        resource.setrlimit(resource.RLIMIT_CPU, (20, 20))

    command = [sys.executable, "-m", "seriatim", *map(str, arguments)]
    one_thread = {**os.environ, "OPENBLAS_NUM_THREADS": "1"}
    outcome = subprocess.run(
        command, preexec_fn=cap, env=one_thread, stdin=stdin, capture_output=True, text=True
    )
    assert outcome.returncode == 2, outcome.stderr
    assert "Traceback" not in outcome.stderr
    return outcome.stderr


def npy_declaring(shape):
    content = io.BytesIO()
    np.lib.format.write_array_header_1_0(
        content, {"descr": "|i1", "fortran_order": False, "shape": shape}
    )
    return content.getvalue()


def zipped(name, pieces):
    content = io.BytesIO()
    with (
        zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as archive,
        archive.open(name, "w") as member,
    ):
        member.writelines(pieces)
    return content.getvalue()


MTX = "%%MatrixMarket matrix coordinate pattern general\n"
CASES = {
    "g.col": (lambda: f"p edge {HUGE} 0\n", "--max-size"),
    "edges.col": (lambda: f"p edge 5 {HUGE**2}\n", "limit of 2147483647"),
    "g.graph": (lambda: f"{HUGE} 0\n", "--max-size"),
    "g.net": (lambda: f"*Vertices {HUGE}\n", "--max-size"),
    "g.s6": (lambda: ":~~~~~~~~\n", "--max-size"),
    "g.mtx": (lambda: f"{MTX}{HUGE} {HUGE} 0\n", "--max-size"),
    "entries.mtx": (lambda: f"{MTX}9 9 {2 * HUGE}\n", "cut short"),
    "g.npy": (lambda: npy_declaring((10**6, 10**6)), "more than the file holds"),
    "flat.npy": (lambda: npy_declaring((HUGE, 0)), "--max-size"),
    "bomb.gz": (lambda: gzip.compress(b"0 1\n" * 2**22) * 200, "unpacks to more than"),
    "line.gz": (lambda: gzip.compress(b"0" * 2**24) * 200, "line 1 is longer"),
    "deep.graphml": (lambda: "<graphml>" + "<a>" * 10**6, "nested"),
    "laughs.graphml": (
        lambda: '<!DOCTYPE g [<!ENTITY a "aaaa">]><graphml>&a;</graphml>',
        "entities",
    ),
    "deep.xlsx": (lambda: zipped("xl/workbook.xml", [b"<a>" * 10**6]), "nested"),
    "deep.gml": (lambda: "graph [ " + "a [ " * 10**5, "nested"),
    "deep.dot": (lambda: "graph " + "{" * 10**5, "nested"),
    "product.dot": (
        lambda: "graph {{{{{0}}} -- {{{0}}}}}".format(" ".join(map(str, range(10**5)))),
        "too many edges",
    ),
    "within the limits.col": (lambda: "p edge 99999999 0\n", "out of memory"),
}


@pytest.mark.parametrize("name", CASES)
def test_refusals(write, name):
    content, message = CASES[name]
    assert message in capped("check", "interval", write(name, content()))


@pytest.mark.parametrize("command", ["check", "filter"])
def test_an_endless_line(command):
    pytest.importorskip("resource")
    with open("/dev/zero", "rb") as zeros:
        assert "line 1 is longer" in capped(command, "interval", "-", stdin=zeros)


def test_deep_json(write, examples):
    assert "nested" in capped("verify", examples / "graves.csv", write("p.json", "[" * 10**6))


@pytest.mark.filterwarnings("ignore:.*(no edge|no cell is a 1):seriatim.ReadingWarning")
def test_limits_can_be_moved(write):
    path = write("g.col", "p edge 50 0\n")
    assert seriatim.read_graph(path, max_size=50).vertex_count == 50
    with pytest.raises(seriatim.InputError, match="limit of 49"):
        seriatim.read_graph(path, max_size=49)
    archive = write("m.npz", zipped("a.npy", [npy_declaring((100, 100)), bytes(10**4)]))
    assert seriatim.read_matrix(archive).shape == (100, 100)
    with pytest.raises(seriatim.InputError, match="unpacks to more than 5000"):
        seriatim.read_matrix(archive, max_bytes=5000)
