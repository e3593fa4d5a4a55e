"""The package works compiled, uncompiled, and installed away from its checkout."""

import os
import runpy
import shutil
import subprocess
import sys
import sysconfig
import tarfile
import zipfile
from importlib import import_module
from pathlib import Path

import pytest

import seriatim
from conftest import ROOT, posix


def test_every_module_with_declarations_is_compiled():
    headers = [
        path
        for path in (ROOT / "src").rglob("*.pxd")
        if path.stem not in ("gil", "intrinsics", "objects")
    ]
    assert headers
    for path in headers:
        module = import_module(".".join(path.relative_to(ROOT / "src").with_suffix("").parts))
        assert not module.__file__.endswith(".py")


@pytest.fixture
def uncompiled(tmp_path):
    """The options of a process that finds the sources alone."""
    skipped = shutil.ignore_patterns("*.so", "*.pyd", "__pycache__")
    shutil.copytree(ROOT / "src" / "seriatim", tmp_path / "seriatim", ignore=skipped)
    return {"env": {**os.environ, "PYTHONPATH": str(tmp_path)}, "cwd": ROOT, "text": True}


@pytest.mark.parametrize(
    ("call", "count"),
    [
        ("check_consecutive_ones([[1, 0], [1, 1]])", 0),
        ("check_consecutive_ones([{n, n + 1} for n in range(30_000)])", 1),
        ("check_interval([(n, n + 1) for n in range(30_000)])", 1),
        ("repair_interval([(0, 1)])", 1),
        ("estimate_order([[1, 0], [1, 1]])", 1),
    ],
)
def test_uncompiled_work_warns_once(uncompiled, call, count):
    program = f"import seriatim\nfor _ in range(2): seriatim.{call}"
    command = [sys.executable, "-W", "always", "-c", program]
    for options, expected in ((uncompiled, count), ({"text": True}, 0)):
        done = subprocess.run(command, capture_output=True, check=True, **options)
        assert done.stderr.count("UncompiledWarning") == expected


@pytest.mark.slow
def test_the_quick_tests_pass_uncompiled(uncompiled):
    version = subprocess.check_output([sys.executable, "-m", "seriatim", "--version"], **uncompiled)
    assert "uncompiled" in version
    command = [sys.executable, "-m", "pytest", "-q", "-m", "quick", "-p", "no:cacheprovider"]
    outcome = subprocess.run(command, capture_output=True, **uncompiled)
    assert outcome.returncode == 0, outcome.stdout[-4000:]


@pytest.fixture
def source(tmp_path):
    """A copy of the working tree, without anything that was built in it."""
    built = ("build", "dist", "*.so", "*.pyd", "*.egg-info", "__pycache__")
    skipped = shutil.ignore_patterns(".git", ".venv", ".hypothesis", ".*_cache", *built)
    return shutil.copytree(ROOT, tmp_path / "source", ignore=skipped)


def shipped_files(package):
    files = (path for path in package.rglob("*") if path.is_file())
    return {path.relative_to(package.parent).as_posix() for path in files if path.suffix != ".pxd"}


def install_and_run(folder, kernels, *requirement):
    """In a new environment, with only the core's dependencies: a yes and a no, with their files."""
    subprocess.run([sys.executable, "-m", "venv", "--without-pip", folder / "env"], check=True)
    scripts = folder / "env" / "bin"
    pip = [sys.executable, "-m", "pip", "--python", scripts / "python"]
    subprocess.run([*pip, "install", "--quiet", "--no-compile", *requirement], check=True)
    shutil.rmtree(folder / "source")

    def run(*arguments):
        command = [scripts / "seriatim", *arguments]
        done = subprocess.run(command, cwd=folder, capture_output=True, text=True)
        assert "Traceback" not in done.stderr
        is_slow = kernels == "uncompiled" and arguments[0] == "estimate"
        assert done.stderr.count("seriatim: warning: the kernels are uncompiled") == is_slow
        return done.returncode, done.stdout

    assert run("estimate", ROOT / "examples" / "barrows.csv")[0] == 0
    assert f"{seriatim.__version__} (kernels {kernels}" in run("--version")[1]
    status, out = run("check", "c1p", ROOT / "examples" / "graves.csv", "--report", "out.html")
    assert (status, out[:3]) == (0, "yes")
    assert "brooch" in (folder / "out.html").read_text()
    alibis = ROOT / "examples" / "alibis.edges"
    status, proof = run("check", "interval", alibis, "--json")
    assert status == 1
    (folder / "proof.json").write_text(proof)
    assert run("verify", alibis, "proof.json")[0] == 0


@pytest.mark.slow
@pytest.mark.skipif(sys.platform != "linux", reason="auditwheel repairs Linux wheels only")
def test_make_wheel_gives_a_whole_manylinux_wheel_that_runs(source, tmp_path, monkeypatch):
    monkeypatch.setenv("CFLAGS", "-O0")  # which compiles in a third of the time
    wanted = shipped_files(source / "src" / "seriatim")
    tools = ["--assume-old=.venv/wheel", f"BIN={Path(sys.executable).parent}"]
    subprocess.run(["make", "wheel", *tools], cwd=source, check=True)
    with tarfile.open(next((source / "dist").glob("*.tar.gz"))) as sdist:
        assert not [name for name in sdist.getnames() if "/tests" in name]
    (wheel,) = (source / "dist").glob("*-cp311-abi3-manylinux*.whl")
    with zipfile.ZipFile(wheel) as archive:
        assert wanted - set(archive.namelist()) == set()
    install_and_run(tmp_path, "compiled", "--only-binary=:all:", wheel)


@pytest.mark.slow
def test_an_install_from_a_git_url_runs_without_a_compiler(source, tmp_path, monkeypatch):
    monkeypatch.delenv("SERIATIM_MUST_COMPILE", raising=False)
    monkeypatch.setenv("CC", "no-such-compiler")
    git = ["git", "-c", "user.name=test", "-c", "user.email=", "-c", "commit.gpgsign=false"]
    for step in (["init", "--quiet"], ["add", "."], ["commit", "--quiet", "--message=Test"]):
        subprocess.run([*git, *step], cwd=source, check=True)
    install_and_run(tmp_path, "uncompiled", f"git+{source.as_uri()}")


@pytest.mark.parametrize(
    ("settings", "compiles"),
    [
        ({"CC": "no-such-compiler"}, False),
        ({"CC": "false"}, True),
        ({"CC": "no-such-compiler", "SERIATIM_MUST_COMPILE": "1"}, True),
        ({"CC": "no-such-compiler", "CIBUILDWHEEL": "1"}, True),
        ({"SERIATIM_NO_COMPILE": "1", "SERIATIM_MUST_COMPILE": "1"}, False),
    ],
)
@pytest.mark.parametrize("is_free_threaded", [False, True])
@posix
def test_what_setup_asks_for(monkeypatch, settings, compiles, is_free_threaded):
    """Only the lack of a compiler falls back, and free-threaded Python has no stable ABI."""
    asked, usual = {}, sysconfig.get_config_var
    monkeypatch.chdir(ROOT)
    monkeypatch.setattr("setuptools.setup", asked.update)
    monkeypatch.setattr("Cython.Build.cythonize", lambda modules, **_: modules)
    monkeypatch.setattr(
        "sysconfig.get_config_var",
        lambda name: is_free_threaded if name == "Py_GIL_DISABLED" else usual(name),
    )
    monkeypatch.delenv("SERIATIM_MUST_COMPILE", raising=False)
    for name, value in settings.items():
        monkeypatch.setenv(name, value)
    runpy.run_path("setup.py")
    assert bool(asked["ext_modules"]) == compiles
    assert bool(asked["options"]["bdist_wheel"]) != is_free_threaded
    assert all(module.py_limited_api != is_free_threaded for module in asked["ext_modules"])
