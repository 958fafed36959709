"""Rows and numbers from delimited text or a workbook, however a spreadsheet saved them."""

import csv
import io
import re
import unicodedata
import warnings
import zipfile
from collections.abc import Iterator, Sequence

import numpy as np

from optins.core.timeline import Array
from optins.errors import InputError
from optins.inputs.names import name_key

Row = tuple[int, list[str]]  # line number, cells

_DELIMITERS = "\t;|,"  # in order of preference: a comma may be a decimal mark
_SAMPLE_CHARACTERS = 60_000
_QUOTED_ROW = r'(?m)^(?:(?<![^,;\t|\n])"(?:[^"]|"")*+"(?![^,;\t|\n])|[^\n])++'
_MISSING_WORDS = frozenset({"", "na", "nan", "null", "none", "nd", "m", "missing"})


def delimiter_of(text: str) -> str:
    """The mark that splits most of the first lines."""
    lines = re.sub(r'"[^"\r\n]*"', "", text[:_SAMPLE_CHARACTERS]).splitlines()
    counts = {mark: sum(mark in line for line in lines) for mark in _DELIMITERS}
    return next(mark for mark in _DELIMITERS if counts[mark] >= 0.6 * max(counts.values()))


def unwrapped(text: str, *, keep_line_numbers: bool) -> str:
    """Each row on one line: spreadsheets save a wrapped cell over several.

    Later rows then have the numbers that a spreadsheet gives them, or else keep an editor's.
    """

    def on_one_line(row: re.Match[str]) -> str:
        return row[0].replace("\n", " ") + "\n" * (keep_line_numbers * row[0].count("\n"))

    return re.sub(_QUOTED_ROW, on_one_line, re.sub(r"\r*\n|\r", "\n", text.rstrip("\x1a\0")))


def text_rows(text: str, delimiter: str) -> Iterator[Row]:
    """Without blank rows. Each line is split alone, so a stray quote cannot swallow the rest."""
    blank = f' \t\n"\0\x1a\N{NO-BREAK SPACE}\N{ZERO WIDTH NO-BREAK SPACE}{delimiter}'
    lines = re.finditer(r"([^\r\n]*)(?:\r*\n|\r|\Z)", text)
    for number, line in enumerate((match[1] for match in lines), start=1):
        if not line.strip(blank):
            continue
        if '"' not in line:
            yield number, line.split(delimiter)
            continue
        try:
            yield number, next(csv.reader([line], delimiter=delimiter, skipinitialspace=True))
        except csv.Error as error:
            raise InputError(f"Line {number} cannot be read ({error}). Mend it.") from None


def is_workbook(content: bytes) -> bool:
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError("This is an old or locked Excel workbook. Save it as xlsx or CSV.")
    try:
        return "xl/workbook.xml" in zipfile.ZipFile(io.BytesIO(content)).namelist()
    except zipfile.BadZipFile:
        return False


def sheets(content: bytes) -> Iterator[Iterator[Row]]:
    """The rows of each visible sheet of an xlsx workbook, with the cells as text."""
    import openpyxl

    def rows(sheet: object) -> Iterator[Row]:
        sheet.reset_dimensions()  # type: ignore[attr-defined]  # some writers record a wrong size
        for number, values in enumerate(sheet.values, start=1):  # type: ignore[attr-defined]
            cells = ["" if value is None else str(value) for value in values]
            if any(map(str.strip, cells)):
                yield number, cells

    try:
        with warnings.catch_warnings(action="ignore"):  # about styles, which are not read
            workbook = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=True)
    except Exception as error:  # openpyxl raises whatever its XML and zip readers do
        raise InputError(f"The workbook is damaged ({error}). Save it again.") from None
    return (rows(sheet) for sheet in workbook.worksheets if sheet.sheet_state == "visible")


def split_heading(heading: str) -> tuple[str, str]:
    """A column's name as it is compared, and what it has in brackets, usually a unit."""
    heading = unicodedata.normalize("NFKC", heading)
    brackets = r"[(\[]([^()\[\]]*)[)\]]"
    return name_key(re.sub(brackets, "", heading)), " ".join(re.findall(brackets, heading))


def number_in(cell: str) -> float:
    """With a decimal point or comma. NaN for a blank or a word for one; ValueError otherwise."""
    text = re.sub(r"[\s'\N{ZERO WIDTH SPACE}]", "", unicodedata.normalize("NFKC", cell)).replace(
        "\N{MINUS SIGN}", "-"
    )
    if name_key(text) in _MISSING_WORDS or text.startswith("#"):  # a formula's error
        return np.nan
    if "," in text and "." in text:  # the earlier of the two groups thousands
        text = text.replace(min(",", ".", key=text.index), "")
    return float(text.replace(",", "."))


def numbers_in(cells: Sequence[str], lines: Sequence[int], column: str) -> Array:
    try:
        return np.array(cells, dtype=np.float64)
    except ValueError:
        pass  # blanks, decimal commas or a mistake: go cell by cell
    known = {}
    for cell in dict.fromkeys(cells):
        try:
            known[cell] = number_in(cell)
        except ValueError:
            line = lines[cells.index(cell)]
            raise InputError(
                f"Line {line}, {column}, holds {cell[:30]!r}. Put a number there, or a blank."
            ) from None
    return np.array([known[cell] for cell in cells])
