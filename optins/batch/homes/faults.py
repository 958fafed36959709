"""The faults of a study's rows, gathered so that the user can mend them all at once."""

from collections import defaultdict

from optins.errors import InputError
from optins.present.words.names import numbered

_MOST = 20  # different faults in one message


class Faults:
    """Rows with the same fault share a line."""

    def __init__(self, noun: str = "Row") -> None:
        self._noun = noun
        self._rows = defaultdict[tuple[str, str], dict[int, None]](dict)

    def add(self, row: int, message: object, heading: str = "") -> None:
        """Record a fault of a row, or of its cell under this heading."""
        self._rows[heading, str(message)][row] = None

    def raise_any(self, file_name: str) -> None:
        """Raise InputError if there is a fault."""
        lines = [
            f"{numbered(self._noun, list(rows))}{heading and f', column {heading!r}'}: {message}"
            for (heading, message), rows in sorted(self._rows.items(), key=lambda f: min(f[1]))
        ]
        if len(lines) > 1:
            more = [f"And {len(lines) - _MOST:,} more."] * (len(lines) > _MOST)
            lines = [
                f"{len(lines):,} things to mend, before any home is advised on.",
                *lines[:_MOST],
                *more,
            ]
        if lines:
            # Columns and keys are written as they are in Python, and must not be shown as flags.
            raise InputError(f"{file_name}: " + "\n  ".join(lines).replace("`", "'"))
