"""The cells of a sheet of homes, as options' values: however a spreadsheet wrote its numbers."""

import re
from collections.abc import Iterable

from optins.batch.homes.headings import OPTIONS, Column
from optins.importers.price_lists.cells import decimal_marks, is_blank
from optins.inputs.numerals import could_be_thousands, with_point

_NOT_KNOWN = ("?", "unknown", "not known")
_NOTHING = ("none", "no", "nothing")
_LISTS = ("done", "quote", "renewing")
_NUMBER = re.compile(
    r"(?P<sign>[^\d\s+\-.,]{0,3}) ?(?P<number>[-+]?\d(?:[\d.,'\u2019 ]*\d)?)(?P<unit>.*)"
)
_LARGE_UNITS = ("mwh", "gj", "dth", "mmbtu", "mcf")  # in which a bill may well be 12.500


def decimal_mark_of(cells: Iterable[tuple[Column, str]]) -> str:
    """The one mark that the numbers show to be decimal; empty if they show none, or both."""
    marks = {m for column, cell in cells if _is_numeric(column) for m in decimal_marks(cell)}
    return marks.pop() if len(marks) == 1 else ""


def value_of(cell: str, column: Column, decimal_mark: str) -> str | None:
    """What to give the column's option; None if the cell says nothing."""
    if is_blank(cell) or cell.lower() in _NOT_KNOWN + _NOTHING * (column.option in _LISTS):
        return None
    found = _NUMBER.fullmatch(cell) if _is_numeric(column) else None
    if not found or re.search(r"[:@]", cell):  # a range or a timetable has its own rules
        return cell
    number, unit = found["number"], found["unit"]
    if re.fullmatch(r"\d([.,]\d+)?[eE][-+]?\d\d?", number + unit):  # as in a narrow column
        number, unit, decimal_mark = f"{float((number + unit).replace(',', '.')):f}", "", "."
    if not unit and not found["sign"]:
        unit = column.unit
    is_large = column.option in ("bill", "total_budget", "built") or "ft" in unit.lower()
    if could_be_thousands(number) and not decimal_mark and is_large:
        is_decimal = unit.strip().lower().startswith(_LARGE_UNITS)
        number = number if is_decimal else re.sub("[.,]", "", number)
    plain = re.sub(r"\.0+$", "", with_point(number, decimal_mark))
    if not re.fullmatch(r"[-+]?\d+(\.\d+)?", plain):
        return cell  # which the option reads, or refuses as it was written
    return f"{found['sign']}{plain}{unit}"


def _is_numeric(column: Column) -> bool:
    accepts = OPTIONS[column.option].kind.accepts if column.option in OPTIONS else ""
    return accepts.startswith(("float", "int"))
