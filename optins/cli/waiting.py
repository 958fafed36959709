"""Showing on standard error that the solver is being compiled, and for how long it has been."""

import os
import sys
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

from optins.core import compiling

_TICK_S = 0.2
_CLOCK = "  {:.0f} s so far"
_BLANK = " " * len(_CLOCK)


@contextmanager
def shown_compiling(variant: str) -> Iterator[None]:
    """Say when it starts and ends, and on a terminal count the seconds between."""
    started = time.monotonic()

    def tick() -> None:
        # A progress bar takes over `sys.stderr` and its last line, and has a clock of its own.
        if sys.stderr is sys.__stderr__:
            _write(f"\r{_CLOCK.format(time.monotonic() - started)}")

    _write(f"{compiling.NOTICE % variant}\n")
    with ExitStack() as clock:
        if sys.stderr is sys.__stderr__ and sys.stderr and sys.stderr.isatty():
            clock.callback(_write, f"\r{_BLANK}\r")
            clock.enter_context(_repeating(tick))
        yield
    _write(f"Compiled in {time.monotonic() - started:.0f} s.\n")


@contextmanager
def watching_workers() -> Iterator[None]:
    """Show the compiling of the worker processes that start in this block."""
    import tempfile

    shown, is_shown = ExitStack(), False

    def look() -> None:
        nonlocal is_shown
        variants = compiling.variants_in(Path(folder))
        if variants and not is_shown:
            shown.enter_context(shown_compiling(variants[0]))
        elif not variants:
            shown.close()
        is_shown = bool(variants)

    with ExitStack() as watch:
        with suppress(OSError):  # without a folder for it, the work goes on unwatched
            folder = watch.enter_context(
                tempfile.TemporaryDirectory(prefix="optins-", ignore_cleanup_errors=True)
            )
            os.environ[compiling.FOLDER_VARIABLE] = folder
            watch.callback(os.environ.pop, compiling.FOLDER_VARIABLE, None)
            watch.enter_context(shown)
            watch.enter_context(_repeating(look))
        yield


@contextmanager
def _repeating(action: Callable[[], None]) -> Iterator[None]:
    ended = threading.Event()

    def repeat() -> None:
        while not ended.wait(_TICK_S):
            action()

    thread = threading.Thread(target=repeat, daemon=True)
    thread.start()
    try:
        yield
    finally:
        ended.set()
        thread.join()


def _write(text: str) -> None:
    if sys.stderr:
        with suppress(OSError):  # nobody reads it any more, which is no reason to stop compiling
            sys.stderr.write(text)
            sys.stderr.flush()
