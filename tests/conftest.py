import gc
import os
import socket
import subprocess
import sys

import pytest
from hypothesis import settings

# Every core has a worker already, and the commands that tests start should not each compile Python.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
sys.dont_write_bytecode = False
gc.set_threshold(100_000)  # as in the command: the libraries make many lasting objects

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=30, database=None)
settings.load_profile("seeded")


def pytest_addoption(parser):
    parser.addoption("--slow", action="store_true", help="also run the tests marked as slow")


def pytest_collection_finish():
    gc.freeze()


def pytest_collection_modifyitems(config, items):
    for item in items:
        if item.get_closest_marker("slow") and not config.getoption("--slow"):
            item.add_marker(pytest.mark.skip(reason="slow: give --slow"))


@pytest.fixture(autouse=True)
def home(tmp_path, monkeypatch):
    """No test touches the user's cache or studies, or sees another test's."""
    monkeypatch.setenv("OPTINS_HOME", str(tmp_path / "home"))
    return tmp_path / "home"


@pytest.fixture(autouse=True, scope="session")
def no_real_pvgis():
    """A download goes to a local port that is held closed, unless its test starts a service."""
    with socket.socket() as closed, pytest.MonkeyPatch.context() as patch:
        closed.bind(("127.0.0.1", 0))
        patch.setenv("OPTINS_PVGIS_URL", f"http://127.0.0.1:{closed.getsockname()[1]}/api/")
        patch.setenv("no_proxy", "127.0.0.1,localhost")
        yield


@pytest.fixture
def solves(monkeypatch):
    """Grows by one for each wall that QUNT really solves."""
    from optins.model import surface

    solved, solve = [], surface.solve_periodic

    def counting(walls, *arguments):
        solved.extend(walls)
        return solve(walls, *arguments)

    monkeypatch.setattr(surface, "solve_periodic", counting)
    return solved


@pytest.fixture
def optins_command():
    def run(*arguments, python_flags=()):
        command = [sys.executable, *python_flags, "-m", "optins", *map(str, arguments)]
        return subprocess.run(command, capture_output=True, encoding="utf-8", timeout=300)

    return run
