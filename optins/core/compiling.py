"""Telling whoever waits that the solver is being compiled, in this process or in a worker."""

import logging
import os
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager, suppress
from pathlib import Path

NOTICE = "Compiling the solver for %s. This takes a few seconds, once."
# A process that watches its workers names a folder here. Each keeps a file in it while it compiles.
FOLDER_VARIABLE = "OPTINS_COMPILING"

_log = logging.getLogger(__name__)


@contextmanager
def _quietly(variant: str) -> Iterator[None]:
    _log.info(NOTICE, variant)
    if not (folder := os.environ.get(FOLDER_VARIABLE)):
        yield
        return
    sign = Path(folder, f"{variant}.{os.getpid()}")
    with suppress(OSError):  # the watch may be over
        sign.touch()
    try:
        yield
    finally:
        with suppress(OSError):
            sign.unlink()


# What surrounds the compiling of a variant. The command line puts its own here.
announcement: Callable[[str], AbstractContextManager[None]] = _quietly


def variants_in(folder: Path) -> list[str]:
    """What the workers that were given this folder are compiling now."""
    return sorted(sign.stem for sign in folder.glob("*"))
