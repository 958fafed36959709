"""Say whether every dependency has a wheel, for each Python and each platform.

    python3 scripts/run.py --extra wheels python scripts/check_wheels.py

uv resolves the whole tree from wheels alone, with the markers of the target and not of this
computer. Nothing is installed or run. uv has its own settings: if pip is given a mirror, give it to
uv too, in UV_DEFAULT_INDEX.
"""

import argparse
import os
import re
import subprocess
import sys
import tomllib
from pathlib import Path

PROJECT = Path(__file__).resolve().parents[1] / "pyproject.toml"
PYTHONS = ("3.11", "3.12", "3.13", "3.14")
PLATFORMS = {
    "Linux x86-64": "x86_64-manylinux_2_35",
    "Linux arm64": "aarch64-manylinux_2_35",
    "macOS arm64": "aarch64-apple-darwin",
    "macOS x86-64": "x86_64-apple-darwin",
    "Windows x86-64": "x86_64-pc-windows-msvc",
}
MACOS = "14.0"


def obstacle(requirements: list[str], platform: str, python: str) -> str:
    """Why these cannot be installed there from wheels, in uv's words; empty if they can."""
    command = [sys.executable, "-m", "uv", "pip", "compile", "-", "--only-binary", ":all:"]
    command += ["--python", sys.executable, "--python-version", python]
    resolved = subprocess.run(
        [*command, "--python-platform", platform, "--quiet"],
        input="\n".join(requirements),
        capture_output=True,
        encoding="utf-8",
        env=os.environ | {"MACOSX_DEPLOYMENT_TARGET": MACOS},
    )
    if resolved.returncode and "No solution found" not in resolved.stderr:
        sys.exit(f"uv failed, so nothing is known of the wheels:\n{resolved.stderr}")
    return " ".join(resolved.stderr.split()) if resolved.returncode else ""


def expanded(requirements: list[str], extras: dict[str, list[str]]) -> list[str]:
    """With what `optins[lint]` stands for in its place, so that no index is asked for optins."""
    found = []
    for each in requirements:
        own = re.fullmatch(r"optins\[(.*)\]", each)
        for name in own[1].split(",") if own else ():
            found += expanded(extras[name], extras)
        if not own:
            found.append(each)
    return found


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("--why", action="store_true", help="explain each gap")
    why = parser.parse_args().why
    project = tomllib.loads(PROJECT.read_text("utf-8"))["project"]
    base, extras = project["dependencies"], project["optional-dependencies"]
    for name, platform in PLATFORMS.items():
        for python in PYTHONS:
            if reason := obstacle(base, platform, python):
                gaps = {"optins itself": reason}
            else:
                gaps = {
                    f"the extra {extra}": reason
                    for extra, more in extras.items()
                    if (reason := obstacle(base + expanded(more, extras), platform, python))
                }
            verdict = f"no wheels for {', '.join(gaps)}" if gaps else "all have wheels"
            print(f"{name}, Python {python}: {verdict}", flush=True)
            for reason in gaps.values() if why else ():
                print(f"    {reason}")


if __name__ == "__main__":
    main()
