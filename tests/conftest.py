import sys
from pathlib import Path
from typing import NamedTuple

import pytest
from hypothesis import settings

from public_data import DATA
from seriatim.cli import main

ROOT = Path(__file__).parent.parent

posix = pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX signals or limits")

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


def pytest_make_parametrize_id(val, argname):
    # Packed bytes can hold the time, and parallel workers must agree on every test's name.
    return argname if isinstance(val, bytes) else None


class Outcome(NamedTuple):
    status: int
    out: str
    err: str


@pytest.fixture
def cli(capfd):
    """Run the command line in this process."""

    def run(*arguments):
        try:
            status = main([str(argument) for argument in arguments])
        except SystemExit as stop:
            status = stop.code
        return Outcome(status, *capfd.readouterr())

    return run


@pytest.fixture
def write(tmp_path):
    def write_file(name, content):
        path = tmp_path / name
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    return write_file


class PublicData:
    """`real_data / name` is that file's path. If it is absent, the test is skipped."""

    def __truediv__(self, name):
        self.need(name)
        return DATA / name

    def need(self, *names):
        for name in names:
            if not (DATA / name).exists():
                pytest.skip(f"{name} is not in the folder SERIATIM_DATA; see docs/data.md")


@pytest.fixture
def real_data():
    return PublicData()


@pytest.fixture
def examples():
    return ROOT / "examples"
