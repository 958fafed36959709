"""Hashes of data and of source code, so that no cache outlives the code that filled it."""

import hashlib
import json
from functools import cache
from pathlib import Path

_SOURCE = Path(__file__).parents[1]


def fingerprint(*parts: object) -> str:
    """A hash of plain data that is the same in every process."""
    return hashlib.sha256(json.dumps(parts).encode()).hexdigest()


@cache
def source_digest(*packages: str) -> str:
    """The hash of every module in these packages of optins, and in the packages within them."""
    digest = hashlib.sha256()
    for package in packages:
        folder = _SOURCE.joinpath(*package.split(".")[1:])
        for module in sorted(folder.rglob("*.py"), key=Path.as_posix):
            digest.update(module.read_bytes().replace(b"\r\n", b"\n"))
    return digest.hexdigest()


@cache
def installation_digest() -> str:
    """The hash of all of optins: its modules, and its tables of cities, homes, jobs and prices."""
    digest = hashlib.sha256()
    for file in sorted(_SOURCE.rglob("*"), key=Path.as_posix):
        if file.is_file() and "__pycache__" not in file.parts and not file.name.startswith("."):
            digest.update(file.read_bytes().replace(b"\r\n", b"\n"))
    return digest.hexdigest()
