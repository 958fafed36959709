"""Check that this checkout answers as a release did, on seeded cases of every command.

  python -m validation.release RELEASE         a git revision, a folder, or a recording of one
  python -m validation.release record FILE     keep the answers of this checkout, or of --tree
  python -m validation.release compare OLD NEW

It exits 1 if figures, studies or errors differ. Changes of wording are only shown.
"""

import argparse
import io
import json
import subprocess
import sys
import tarfile
import tempfile
from pathlib import Path
from typing import Any

from validation.release.cases import COMMANDS
from validation.release.comparing import ROUNDING, compare
from validation.release.input_files import REPOSITORY
from validation.release.recording import record


def _arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="python -m validation.release",
        description=__doc__,
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    add = parser.add_argument
    add("words", nargs="+", help="one of the three forms above")
    add("--count", type=int, default=200, help="cases of each computing command (200)")
    add("--only", default=",".join(COMMANDS), help="some of %(default)s")
    add("--seed", type=int, default=0)
    add("--tree", type=Path, default=REPOSITORY, help="the folder that holds the optins to check")
    add("--after", type=Path, metavar="OLD", help="continue this recording's stored studies")
    add("--show", type=int, default=5, help="differences to show of each kind (5)")
    add("--within", type=float, default=ROUNDING, help="the share by which figures may differ")
    arguments = parser.parse_args()
    if unknown := set(arguments.only.split(",")) - set(COMMANDS):
        parser.error(f"--only takes {', '.join(COMMANDS)}; not {', '.join(sorted(unknown))}")
    if len(arguments.words) != {"record": 2, "compare": 3}.get(arguments.words[0], 1):
        parser.error("give RELEASE, or record FILE, or compare OLD NEW")
    return arguments


def _read(path: str | Path) -> dict[str, Any]:
    return json.loads(Path(path).read_bytes())


def _record(arguments: argparse.Namespace, stored: str | None) -> str:
    tree, commands = arguments.tree.resolve(), arguments.only.split(",")
    return json.dumps(record(tree, commands, arguments.count, arguments.seed, stored))


def _recording_of(release: str, arguments: argparse.Namespace) -> dict[str, Any]:
    """Read a release's recording, or make it in another process."""
    if Path(release).is_file():
        return _read(release)
    with tempfile.TemporaryDirectory() as folder:
        tree, file = Path(release).resolve(), Path(folder, "release.json")
        if not tree.is_dir():
            tree = Path(folder)
            _export(release, tree)
        flags = [f"--{name}={getattr(arguments, name)}" for name in ("count", "only", "seed")]
        command = [sys.executable, "-m", "validation.release", "record", str(file), *flags]
        subprocess.run([*command, f"--tree={tree}"], cwd=REPOSITORY, check=True)
        return _read(file)


def _export(revision: str, folder: Path) -> None:
    command = ["git", "archive", revision, "optins"]
    archive = subprocess.run(command, cwd=REPOSITORY, stdout=subprocess.PIPE, check=False)
    if archive.returncode:
        raise SystemExit(f"{revision} is no recording, folder or git revision of optins.")
    with tarfile.open(fileobj=io.BytesIO(archive.stdout)) as files:
        files.extractall(folder, filter="data")


def main() -> int:
    arguments = _arguments()
    first, *files = arguments.words
    if first == "record":
        stored = _read(arguments.after)["stored"] if arguments.after else None
        Path(files[0]).write_text(_record(arguments, stored), encoding="utf-8")
        return 0
    if first == "compare":
        return compare(_read(files[0]), _read(files[1]), arguments.show, arguments.within)
    old = _recording_of(first, arguments)
    return compare(
        old, json.loads(_record(arguments, old["stored"])), arguments.show, arguments.within
    )


if __name__ == "__main__":
    sys.exit(main())
