"""Run a command in the project's own environment, which is made and updated as needed.

    python3 scripts/run.py optins optimize --city Curitiba
    python3 scripts/run.py pytest
    python3 scripts/run.py --extra energyplus python -m benchmarks.surface

The environment is `.venv`, or the folder named by OPTINS_VENV.
"""

# An old Python must be able to read this file, to be told that it is old.
import argparse
import hashlib
import os
import re
import shutil
import subprocess
import sys
import sysconfig
import threading
import time
import venv
from contextlib import suppress
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
_EXTRA_OF_COMMAND = {"pytest": "test", "ruff": "lint", "mypy": "lint", "lint-imports": "lint"}
_COMPILED = ("llvmlite", "numba")  # from source they need LLVM, and fail after a long wait
_WRITING = "Installing collected packages:"  # pip says so before it changes the environment
_NO_WHEELS = """\
optins needs numba, and pip found no build of it for Python {python} on {platform}.
There are builds for Python 3.11 to 3.14 on Linux (x86-64 and arm64), on Windows (x86-64) and on
Macs with Apple silicon. Run this script with such a Python, after deleting {environment}.
There are none for Intel Macs: on one, run optins in a Linux container or virtual machine."""


class Progress:
    """How far the installation is: one changing line on a terminal, or else a line for a step."""

    def __init__(self, environment: Path) -> None:
        self._environment = environment
        self._is_terminal = sys.stderr.isatty() and os.environ.get("TERM") != "dumb"
        self._started = time.monotonic()
        self._step = self._package = ""
        self._queue: list[str] = []
        self._there_before: set[Path] = set()
        self._ended = threading.Event()
        self._clock = threading.Thread(target=self._tick, daemon=True)

    def __enter__(self) -> "Progress":
        self._clock.start()
        return self

    def __exit__(self, *_: object) -> None:
        self._ended.set()
        self._clock.join()
        if self._is_terminal:
            self._draw("")

    def elapsed(self) -> str:
        return "{}:{:02}".format(*divmod(int(time.monotonic() - self._started), 60))

    def begin(self, step: str) -> None:
        self._step, self._package = step, ""
        if not self._is_terminal:
            print(f"  {self.elapsed()} {step}", file=sys.stderr, flush=True)

    def follow(self, line: str) -> None:
        """Take in a line from pip. Only the names of packages are shown, never their addresses."""
        fetched = re.match(r"Collecting ([\w.-]+)(?![\w.+-]*:)", line)
        if fetched:
            self._package = fetched.group(1)
        elif line.startswith(_WRITING):
            self._there_before = set(records_in(self._environment))
            self._queue = line.partition(":")[2].replace(",", " ").split()
            self.begin("Step 3 of 3, installing packages")

    def status(self) -> str:
        package = self._package
        if self._queue:  # pip says nothing more, but takes them in order and leaves their records
            reached = max(len(set(records_in(self._environment)) - self._there_before), 1)
            reached = min(reached, len(self._queue))
            package = f"{self._queue[reached - 1]} ({reached} of {len(self._queue)})"
        return f"  {self.elapsed()} {self._step}{': ' if package else ''}{package}"

    def _tick(self) -> None:
        while not self._ended.wait(0.25 if self._is_terminal else 30):
            if self._is_terminal:
                self._draw(self.status())
            else:
                print(self.status(), file=sys.stderr, flush=True)

    def _draw(self, text: str) -> None:
        width = 79
        with suppress(OSError):  # a line that wrapped could not be redrawn
            width = (os.get_terminal_size(sys.stderr.fileno()).columns or 80) - 1
        print(f"\r{text[:width]:{width}}\r", end="", file=sys.stderr, flush=True)


def records_in(environment: Path) -> "list[Path]":
    """The folder in which pip records each package."""
    packages = "Lib/site-packages" if os.name == "nt" else "lib/*/site-packages"
    return list(environment.glob(f"{packages}/*.dist-info"))


def forget_unfinished(environment: Path) -> None:
    """Make pip install again what it was stopped in, which it would take for installed."""
    if not (environment / "pyvenv.cfg").exists():
        return  # other installers keep their records in other ways
    for record in records_in(environment):
        if not (record / "INSTALLER").exists():  # pip writes this after the package's own files
            shutil.rmtree(record)


def failure(message: str, environment: Path) -> str:
    """pip's message without the index's address, which may hold a secret, and what to do."""
    message = re.sub(r"\b[a-z][\w+]*://[^\s'\"]+|(?<=host=')[^']+|(?<=url: )/\S+", "...", message)
    advice = "The installation failed: see pip's message above, then run this again."
    if re.search(rf"No matching distribution found for ({'|'.join(_COMPILED)})\b", message):
        python, platform = sysconfig.get_python_version(), sysconfig.get_platform()
        advice = _NO_WHEELS.format(python=python, platform=platform, environment=environment)
    return f"{message.rstrip()}\n\n{advice}"


def install(commands: Path, target: str, stamp: Path, progress: Progress) -> str:
    """Run pip. Return its whole message if it fails, and otherwise nothing."""
    command = [str(commands / "python"), "-u", "-m", "pip", "install", "--editable", target]
    command += ["--only-binary", ",".join(_COMPILED)]
    command += ["--disable-pip-version-check", "--progress-bar", "off"]
    lines = []
    with subprocess.Popen(
        command, cwd=ROOT, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, errors="replace"
    ) as pip:
        try:
            for line in pip.stdout or ():
                lines.append(line)
                if line.startswith(_WRITING):
                    stamp.unlink(missing_ok=True)  # what it vouches for may be left half changed
                progress.follow(line)
        except KeyboardInterrupt:
            pip.terminate()
            pip.wait()
            raise
    return "".join(lines) + f"pip ended with status {pip.returncode}." if pip.returncode else ""


def prepare(environment: Path, extras: "set[str]") -> Path:
    """Install the project with these extras, unless that is done; return the commands' folder."""
    commands = environment / ("Scripts" if os.name == "nt" else "bin")
    stamp = environment / "optins-installed.txt"
    project = hashlib.sha256((ROOT / "pyproject.toml").read_bytes() + bytes(ROOT)).hexdigest()
    before = stamp.read_text().split() if stamp.is_file() else []
    if {project, *extras} <= set(before):
        return commands
    print(f"Setting up {environment}. This takes a minute or two, once.", file=sys.stderr)
    target = f".[{','.join(sorted(extras))}]" if extras else "."
    try:
        with Progress(environment) as progress:
            progress.begin("Step 1 of 3, making the environment")
            forget_unfinished(environment)
            has_pip = any(record.name.startswith("pip-") for record in records_in(environment))
            if not (has_pip and shutil.which("pip", path=commands)):
                venv.create(environment, with_pip=True, symlinks=os.name != "nt")
            progress.begin("Step 2 of 3, fetching packages")
            message = install(commands, target, stamp, progress)
    except KeyboardInterrupt:
        print("Stopped. The same command finishes the installation.", file=sys.stderr)
        sys.exit(130)
    if message:
        sys.exit(failure(message, environment))
    stamp.write_text(" ".join({project, *extras, *(before if project in before else [])}))
    print(f"Set up in {progress.elapsed()}.", file=sys.stderr)
    return commands


def main() -> None:
    if sys.version_info[:2] < (3, 11):  # noqa: UP036 (this runs before anything is installed)
        sys.exit("optins needs Python 3.11 or later. Run this script with a newer Python.")
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("--extra", action="append", default=[], help="also install this extra")
    parser.add_argument("command")
    parser.add_argument("arguments", nargs=argparse.REMAINDER)
    given = parser.parse_args()
    extras = {*given.extra, _EXTRA_OF_COMMAND.get(given.command, "")} - {""}
    commands = prepare(Path(os.environ.get("OPTINS_VENV", ROOT / ".venv")).absolute(), extras)
    program = shutil.which(given.command, path=commands)
    if program is None:
        sys.exit(f"The environment has no command {given.command!r}. Try optins or pytest.")
    if os.name == "nt":  # there, exec would return to the shell before the command ends
        sys.exit(subprocess.call([program, *given.arguments]))
    os.execv(program, [program, *given.arguments])


if __name__ == "__main__":
    main()
