"""Writing to the terminal. Results go to standard output, and all else to standard error."""

import json
import os
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any

from optins.options.spelling import with_flags
from optins.present.layout import LABELS, harmless

if TYPE_CHECKING:
    from optins.present.terminal import Shown
    from optins.results.homes import Homes

_LOOKS = {"danger": "1;31", "assumed": "2"}  # ANSI: bold red, and faint


def say(lines: Iterable[str]) -> None:
    print(harmless("\n".join(lines)))


def say_json(document: Any) -> None:
    print(json.dumps(document, indent=2, allow_nan=False))


def complain(label: str, message: str, look: str = "") -> None:
    """Write to standard error; with this look only on a terminal, and unless NO_COLOR is set."""
    line = harmless(f"{label}: {with_flags(message)}")
    is_wanted = not os.environ.get("NO_COLOR") and os.environ.get("TERM") != "dumb"
    coloured = look and is_wanted and sys.stderr.isatty()
    print(f"\x1b[{look}m{line}\x1b[0m" if coloured else line, file=sys.stderr)


def show(result: "Shown | Homes", hint: Iterable[str] = (), *, as_json: bool) -> None:
    """Print a result, and then its notes."""
    from optins.present import terminal  # these import the solver
    from optins.results.tables import document_of

    if as_json:
        say_json(document_of(result))
    else:
        say([*terminal.lines_of(result), *hint])
    sys.stdout.flush()
    for note in terminal.notes_of(result):
        complain(LABELS[note.level], note, _LOOKS.get(note.level, ""))


@contextmanager
def progress_bar(total: int) -> Iterator[Callable[[int], None]]:
    """Show progress and the time left, on a terminal. It yields a function of the cases done."""
    from rich import console, progress

    clocks = progress.TimeElapsedColumn(), "so far,", progress.TimeRemainingColumn(), "left"
    parts = progress.BarColumn(), progress.MofNCompleteColumn(), *clocks
    errors = console.Console(stderr=True)
    with progress.Progress(
        *parts, console=errors, transient=True, disable=not errors.is_terminal
    ) as bar:
        task = bar.add_task("cases", total=total)
        try:
            yield lambda finished: bar.update(task, completed=finished)
        except KeyboardInterrupt:
            complain(
                "Stopped", "the finished cases are stored, and the same command does the rest."
            )
            raise
