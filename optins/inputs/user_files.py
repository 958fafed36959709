"""Reading the files that users save, however their editor or spreadsheet saved them."""

import codecs
import re
import tomllib
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from pathlib import Path
from typing import Any

from optins.errors import InputError
from optins.inputs.code_pages import code_page_of
from optins.inputs.numerals import float_as_written

FORMAT_VERSION = 1  # of materials files and study files; one without the key is version 1
_NOT_UTF_8 = "[\udc80-\udcff]+"
_MAX_TOML_MB = 10
_MAX_NESTING = 20  # of TOML's lists and tables; a material's boards lie 5 deep
_MAX_DIGITS = 30  # of an integer
_TOO_DEEP = f"nests lists or tables over {_MAX_NESTING} deep, which is the limit. Flatten them."
_TOO_LARGE = f"has an integer of over {_MAX_DIGITS} digits, which is the limit. Mend it."
# tomllib's time and memory grow with the square of the number of parts in a dotted key.
_ENDLESS_KEY = r"""(?:\.[ \t]*+(?:[\w-]++|"(?:[^"\\\n]|\\.)*+"|'[^'\n]*+')[ \t]*+){100}"""
# A worker may have no disk in common with the user. These are the files that it was sent.
SENT_FILES: ContextVar[Mapping[Path, bytes] | None] = ContextVar("sent files", default=None)


@contextmanager
def reported_at(place: str) -> Iterator[None]:
    """Begin the message of any `InputError` with where it arose: a file's name, or a line."""
    try:
        yield
    except InputError as error:
        raise InputError(f"{place}: {error}", option=error.option) from None


def read_bytes(path: Path, kind: str, max_mb: float) -> bytes:
    """Read a file of at most `max_mb` megabytes. `kind` names it in messages."""
    if path in (sent := SENT_FILES.get() or {}):
        return sent[path]
    try:
        if path.is_dir():
            raise InputError(f"{str(path)!r} is a folder. Give the path of a {kind}.")
        if path.stat().st_size > max_mb * 1e6:
            raise InputError(f"{str(path)!r} is over {max_mb:g} MB, the limit for a {kind}.")
        return path.read_bytes()
    except FileNotFoundError:
        raise InputError(f"There is no {kind} {str(path)!r}. Check the path.") from None
    except OSError as error:
        raise InputError(f"Cannot read {str(path)!r}: {error.strerror}. Check the path.") from None


def decode(content: bytes) -> str:
    """Turn a file's bytes into text. A wrong guess of code page garbles names, never numbers."""
    if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return content.decode("utf-16", errors="replace")
    if b"\0" in content[:2]:  # UTF-16 without its mark
        return content.decode("utf-16-be" if content[0] == 0 else "utf-16-le", errors="replace")
    text = content.decode("utf-8-sig", errors="surrogateescape")
    if re.search(_NOT_UTF_8, text) and (code_page := code_page_of(content)):
        return content.decode(code_page, errors="replace")
    # UTF-8, with each byte that is not read as Windows-1252: edited files mix the two.
    return re.sub(
        _NOT_UTF_8,
        lambda stray: stray[0].encode(errors="surrogateescape").decode("cp1252", errors="replace"),
        text,
    )


def read_toml(path: Path, kind: str) -> dict[str, Any]:
    """Read a TOML file, and check and remove its `format_version`. `kind` names it in messages."""
    lines = re.split(r"\r*\n|\r", decode(read_bytes(path, kind, _MAX_TOML_MB)).rstrip("\x1a"))
    text = "\n".join(lines).replace("\N{NO-BREAK SPACE}", " ")
    if re.search(_ENDLESS_KEY, text):
        raise InputError(f"{path.name} {_TOO_DEEP}")
    try:
        document = tomllib.loads(text, parse_float=float_as_written)
    except tomllib.TOMLDecodeError as error:
        where = re.search(r"line (\d+)", str(error))
        line = f" The line reads: {lines[int(where[1]) - 1].strip()[:80]!r}." if where else ""
        advice = (
            "Write decimals with a point. Put text, a figure with a sign or a unit, or a name with "
            'spaces or accents, in "straight quotes".'
        )
        if where and "\\" in lines[int(where[1]) - 1]:
            advice = "Write a path with / in place of each backslash, or put it in 'single quotes'."
        raise InputError(f"{path.name} is not valid TOML: {error}.{line} {advice}") from None
    except RecursionError:
        raise InputError(f"{path.name} {_TOO_DEEP}") from None
    except ValueError:  # Python's own limit on the digits of an integer
        raise InputError(f"{path.name} {_TOO_LARGE}") from None
    _check_limits(document, path.name)
    version = document.pop("format_version", FORMAT_VERSION)
    if str(version) != str(FORMAT_VERSION):
        raise InputError(
            f"{path.name} has format_version {version!r}, and this release reads "
            f"{FORMAT_VERSION}. Upgrade optins."
        )
    return document


def _check_limits(value: object, file_name: str, depth: int = 1) -> None:
    """Refuse what tomllib can parse, but later code could not print or walk."""
    if isinstance(value, int) and abs(value) >= 10**_MAX_DIGITS:
        raise InputError(f"{file_name} {_TOO_LARGE}")
    if isinstance(value, dict | list):
        if depth > _MAX_NESTING:
            raise InputError(f"{file_name} {_TOO_DEEP}")
        for inner in value.values() if isinstance(value, dict) else value:
            _check_limits(inner, file_name, depth + 1)
