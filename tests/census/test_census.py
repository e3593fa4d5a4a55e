import gzip
import itertools
import json
import random
import signal
import subprocess
import sys
import threading
import time
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from multiprocessing import get_context

import networkx as nx
import numpy as np
import pytest

import generators
import oracles
import seriatim
import shapes
from conftest import posix
from seriatim.census import stream
from seriatim.formats.graphs.graph6 import graph_of_line
from seriatim.kernels.pq_tree.reduction import Reduction

ATLAS = nx.graph_atlas_g()
COMMAND = [sys.executable, "-m", "seriatim", "filter"]


def lines(graphs, encode=nx.to_graph6_bytes):
    return b"".join(encode(graph, header=False) for graph in graphs)


@pytest.mark.quick
@pytest.mark.parametrize("encode", [nx.to_graph6_bytes, nx.to_sparse6_bytes])
def test_decoding_agrees_with_networkx(encode):
    for seed, count in enumerate([*range(20), 31, 32, 33, 62, 63, 64, 65, 130]):
        for density in (0.05, 0.5):
            graph = nx.gnp_random_graph(count, density, seed)
            decoded = graph_of_line(encode(graph, header=seed % 2))
            assert nx.utils.graphs_equal(decoded.to_networkx(), graph)


@pytest.mark.parametrize("encode", [nx.to_graph6_bytes, nx.to_sparse6_bytes])
@pytest.mark.parametrize("jobs", [1, 3])
@pytest.mark.parametrize(
    ("name", "holds"),
    [
        ("chordal", nx.is_chordal),
        ("interval", oracles.is_interval),
        ("unit-interval", oracles.is_unit_interval),
    ],
)
def test_filter_keeps_the_right_lines_in_order(cli, write, monkeypatch, encode, jobs, name, holds):
    monkeypatch.setattr(stream, "_BLOCK", 500)
    rng = random.Random(1)
    large = [
        generators.chordal_graph(rng, 64),
        nx.path_graph(64),
        nx.path_graph(70),
        nx.cycle_graph(70),
    ]
    graphs = [*ATLAS[:600], *large, *ATLAS[600::3]]
    path = write("graphs.g6", lines(graphs, encode))
    verdicts = [holds(graph) for graph in graphs]
    for flags, wanted in (((), True), (("--invert",), False)):
        kept = [graph for graph, verdict in zip(graphs, verdicts, strict=True) if verdict == wanted]
        outcome = cli("filter", name, path, "--jobs", jobs, *flags)
        assert (outcome.status, outcome.out.encode()) == (0, lines(kept, encode))


@pytest.mark.quick
@pytest.mark.parametrize(
    "save",
    [
        lambda text: b">>graph6<<" + text.rstrip(),
        lambda text: text.replace(b"\n", b" \r\n\r\n"),
        lambda text: text.replace(b"\n", b"\r"),
        lambda text: text.decode().encode("utf-16"),
        lambda text: text.decode().encode("utf-8-sig"),
        gzip.compress,
    ],
)
def test_count_of_six_vertices(cli, write, save):
    path = write("six.g6", save(lines(graph for graph in ATLAS if len(graph) == 6)))
    assert cli("filter", "interval", path, "--count") == (0, "92\n", "")


def test_json_lines_are_certificates(cli, write):
    path = write("atlas.g6", lines(ATLAS[:209]))
    stored = list(
        map(json.loads, cli("filter", "interval", path, "--invert", "--json").out.splitlines())
    )
    assert len(stored) == 209 - (1 + 1 + 2 + 4 + 10 + 27 + 92)
    for each in stored:
        assert lines([ATLAS[each["line"] - 1]]).decode() == each["graph"] + "\n"
        seriatim.verify(ATLAS[each["line"] - 1], each)


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("C", "length"),
        ("Crr", "length"),
        ("~", "length"),
        ("0 1", "character"),
        ("&B?", "digraph6"),
        (":~~~~~~~~", "limit"),
    ],
)
@pytest.mark.parametrize("jobs", [1, 2])
def test_a_bad_line_is_named_after_the_good_ones(cli, write, monkeypatch, line, cause, jobs):
    monkeypatch.setattr(stream, "_BLOCK", 16)
    outcome = cli("filter", "chordal", write("g.g6", "A_\n" * 40 + f"\n{line}\nA_\n"), "-j", jobs)
    assert (outcome.status, outcome.out) == (2, "A_\n" * 40)
    assert "g.g6, line 42: " in outcome.err
    assert cause in outcome.err


@posix
def test_filter_streams_and_ends_quietly_on_ctrl_c():
    pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
    restore = lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)  # noqa: E731
    with subprocess.Popen([*COMMAND, "chordal"], preexec_fn=restore, **pipes) as process:
        process.stdin.write(b"A_\n")
        process.stdin.flush()
        assert process.stdout.readline() == b"A_\n"
        process.send_signal(signal.SIGINT)
        assert (process.wait(), process.stderr.read()) == (130, b"")


def test_filter_ends_quietly_on_a_closed_pipe(write):
    command = [*COMMAND, "chordal", write("many.g6", "A_\n" * 10**6), "--jobs", "2"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == (b"", 141)


def test_check_many_is_lazy():
    taken = itertools.count()
    endless = ([(0, next(taken))] for _ in itertools.count())
    with ThreadPoolExecutor(2) as pool:
        results = seriatim.check_many("interval", endless, pool, chunk_size=5, max_pending=3)
        assert [result.vertices[-1] for result in itertools.islice(results, 12)] == list(range(12))
    assert next(taken) <= 30


def test_check_many_names_a_bad_input():
    with ThreadPoolExecutor(2) as pool:
        results = seriatim.check_many("c1p", [[[1]]] * 7 + [[[2]]], pool, chunk_size=3)
        assert all(itertools.islice(results, 7))
        with pytest.raises(seriatim.InputError, match="input 7: row 0"):
            next(results)
    with pytest.raises(seriatim.InputError, match="none of"):
        seriatim.check_many("planar", [])


def assert_same_as_alone(executor):
    inputs = [*ATLAS[::5], *lines(ATLAS[1::5]).split()]
    results = seriatim.check_many("interval", inputs, executor, chunk_size=40)
    assert list(results) == list(seriatim.check_many("interval", inputs))


def test_check_many_on_threads_and_processes():
    for pool in (ThreadPoolExecutor(4), ProcessPoolExecutor(2, get_context("spawn"))):
        with pool:
            assert_same_as_alone(pool)


def test_check_many_on_dask():
    from distributed import Client, LocalCluster

    loopback = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0"}
    with (
        LocalCluster(n_workers=2, threads_per_worker=1, **loopback) as cluster,
        Client(cluster) as client,
    ):
        assert_same_as_alone(client.get_executor())


@pytest.fixture(scope="module")
def long_job():
    rng = np.random.default_rng(0)
    csr = seriatim.Matrix(
        shapes.shuffled_matrix(rng, *shapes.interval_entries(rng, "short", 3 * 10**6))
    )._csr
    return lambda reduction: reduction.add_rows(csr.indptr.data, csr.indices.data), csr.width


def test_another_thread_runs_inside_a_kernel(long_job):
    job, width = long_job
    reduction, stamps = Reduction(width), set()
    worker = threading.Thread(target=job, args=[reduction])
    worker.start()
    while worker.is_alive():
        stamps.add(reduction.filled)
        time.sleep(0.001)
    assert len(stamps) > 5


@posix
def test_a_signal_stops_a_kernel_midway(long_job):
    job, width = long_job
    whole, cut = Reduction(width), Reduction(width)
    job(whole)
    previous = signal.signal(signal.SIGALRM, signal.default_int_handler)
    try:
        signal.setitimer(signal.ITIMER_REAL, 0.005)
        with pytest.raises(KeyboardInterrupt):
            job(cut)
    finally:
        signal.signal(signal.SIGALRM, previous)
    assert cut.filled < whole.filled
