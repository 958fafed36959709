"""`scripts/run.py`, against a stand-in for pip, and the reading of extras in `check_wheels`."""

import os
import signal
import subprocess
import sys

import pytest

from scripts import check_wheels, run

pytestmark = pytest.mark.skipif(os.name != "posix", reason="the stand-in for pip is a sh script")

FETCHING = """
echo "Looking in indexes: https://me:secret@mirror.test/simple"
echo "Collecting numpy>=2.0 (from optins==1.0)"
echo "  Downloading https://mirror.test/secret/numpy.whl (16 MB)"
"""
INSTALLING = FETCHING + 'echo "Installing collected packages: numpy, pandas, optins"\n'


def record(environment, name, *, finished=True):
    folder = environment / "lib" / "python3" / "site-packages" / f"{name}-1.dist-info"
    folder.mkdir(parents=True, exist_ok=True)
    if finished:
        (folder / "INSTALLER").touch()
    return folder


@pytest.fixture
def with_pip(tmp_path):
    """Make `tmp_path` an environment whose pip runs this script."""

    def make(script):
        (tmp_path / "bin").mkdir(exist_ok=True)
        (tmp_path / "pyvenv.cfg").touch()
        record(tmp_path, "pip")
        for name in ("python", "pip"):
            (tmp_path / "bin" / name).write_text(f"#!/bin/sh\n{script}")
            (tmp_path / "bin" / name).chmod(0o755)
        return tmp_path

    return make


def test_piped_progress_is_a_few_plain_lines_and_only_the_first_time(with_pip, capfd):
    environment = with_pip(INSTALLING)
    run.prepare(environment, set())
    out, said = capfd.readouterr()
    assert (out, said.count("Step"), said.count("\n")) == ("", 3, 5)
    assert "\r" not in said
    assert "mirror" not in said + (environment / "optins-installed.txt").read_text()
    run.prepare(environment, set())
    assert capfd.readouterr() == ("", "")


def test_the_status_names_the_package_in_hand(tmp_path):
    record(tmp_path, "pip")
    progress = run.Progress(tmp_path)
    progress.follow("Collecting scikit-fem>=12.0 (from optins==1.0)\n")
    progress.follow("Collecting https://mirror.test/a.whl\n")
    assert progress.status().endswith(": scikit-fem")
    progress.follow("Installing collected packages: numpy, pandas, optins\n")
    record(tmp_path, "numpy")
    record(tmp_path, "pandas", finished=False)
    assert progress.status().endswith("installing packages: pandas (2 of 3)")


@pytest.mark.parametrize(
    ("error", "advice"),
    [
        ("HTTPSConnectionPool(host='mirror.test', port=443)", "then run this again"),
        ("No matching distribution found for llvmlite<0.51,>=0.50", "none for Intel Macs"),
    ],
)
def test_a_failure_gives_pips_message_without_addresses(with_pip, error, advice):
    with pytest.raises(SystemExit) as ended:
        run.prepare(with_pip(f'{FETCHING}echo "ERROR: {error}" >&2; exit 1'), set())
    said = str(ended.value)
    assert "Collecting numpy" in said
    assert error.replace("mirror.test", "...") in said
    assert advice in said
    assert "mirror" not in said
    assert "secret" not in said


def test_the_next_run_repairs_what_ctrl_c_left(with_pip):
    environment = with_pip(INSTALLING)
    run.prepare(environment, set())
    with_pip(f"{INSTALLING}exec sleep 60")
    with subprocess.Popen(
        [sys.executable, run.__file__, "pytest"],
        env=os.environ | {"OPTINS_VENV": str(environment)},
        stderr=subprocess.PIPE,
        text=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as first:
        next(line for line in first.stderr if "Step 3" in line)
        first.send_signal(signal.SIGINT)
        assert first.stderr.read() == "Stopped. The same command finishes the installation.\n"
    assert first.returncode == 130
    whole, half = record(environment, "numpy"), record(environment, "pandas", finished=False)
    run.prepare(with_pip(INSTALLING), set())
    assert (whole.exists(), half.exists()) == (True, False)


def test_an_extra_that_names_others_stands_for_their_requirements():
    extras = {"a": ["one>=1"], "b": ["two[x]", "optins[a]"]}
    found = check_wheels.expanded(["three", "optins[a,b]"], extras)
    assert found == ["three", "one>=1", "two[x]", "one>=1"]
