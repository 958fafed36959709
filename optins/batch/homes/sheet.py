"""A sheet with a row for each home, in CSV or xlsx, among any titles, totals and remarks."""

import re
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from itertools import islice
from pathlib import Path
from typing import Any, NamedTuple

from optins.batch.homes.cells import decimal_mark_of, value_of
from optins.batch.homes.faults import Faults
from optins.batch.homes.headings import HOUSE_FILE, Column, column_of, is_known
from optins.batch.study_file import MAX_CASES
from optins.core.notes import Advice, Note, assumed, check
from optins.errors import InputError
from optins.inputs.names import name_key
from optins.inputs.tables import Row, delimiter_of, is_workbook, sheets, text_rows, unwrapped
from optins.inputs.user_files import decode, read_bytes, reported_at
from optins.options.files import with_paths_beside
from optins.options.spelling import is_housekeeping
from optins.present.words.names import listed, numbered

_MAX_MB = 50
_MOST_TITLES = 20  # rows above the headings
_TOTALS = ("total", "totals", "subtotal", "grandtotal", "summe", "gesamt")
# A label with one of these in its heading probably says what the advice ought to know.
_ABOUT_THE_HOME = "wall|loft|roof|cavity|insul|glaz|window|heat|boiler|bill|built|year|type"


class SheetRow(NamedTuple):
    """One home."""

    number: int  # as a spreadsheet shows it
    labels: dict[str, str]  # by heading
    written: dict[str, str]  # its options' cells, by heading
    given: dict[str, Any]  # the same by option, as the options take them
    faults: list[tuple[str, str]]  # what is wrong with a cell, and its heading


@dataclass(frozen=True)
class Sheet:
    """The homes of a sheet, and what was left out of it."""

    path: Path
    headings: dict[str, str]  # of the columns that are options, by option
    rows: list[SheetRow]
    notes: list[Note]


def read_sheet(path: Path) -> Sheet:
    """Read the homes. A fault of the headings raises InputError; a cell's is kept in its row."""
    content = read_bytes(path, "sheet of homes", _MAX_MB)
    with reported_at(path.name):
        rows, notes, usual_mark = _table_in(content)
        first = _heading_index(rows)
        body = [row for row in rows[first + 1 :] if _is_a_home(row[1], rows[first][1])]
        if not body:
            raise InputError(
                "It has no homes. Give a row of headings, such as name, city, home and built, and "
                "under it a row for each home."
            )
    if others := sorted({n for n, _ in rows} - {n for n, _ in body} - {rows[first][0]}):
        said = "titles, remarks, totals or headings"
        notes.append(check(f"{numbered('Row', others)} of {path.name}: left out, as {said}."))
    columns = _columns(rows[first], body, path)
    if labels := [repr(column.heading) for column in columns.values() if not column.option]:
        notes.append(assumed(f"Kept as labels, which change no figure: {listed(labels)}."))
    notes += _unused_notes(columns.values())
    cells = ((columns[i], c) for _, row in body for i, c in enumerate(row) if i in columns)
    mark = decimal_mark_of(cells) or usual_mark
    headings = {column.option: column.heading for column in columns.values() if column.option}
    homes = [_home(row, columns, mark, path) for row in body]
    if headings and (bare := [home.number for home in homes if not home.given]):
        said = "only labels, and so advised on with nothing but what all the homes share"
        notes.append(check(f"{numbered('Row', bare)} of {path.name}: {said}."))
    return Sheet(path, headings, homes, notes)


def _unused_notes(columns: Collection[Column]) -> Iterator[Note]:
    """For labels that may describe the homes, since the advice then contradicts the sheet."""
    labels = [c.heading for c in columns if not c.option and "label" not in c.heading.lower()]
    if telling := [repr(each) for each in labels if re.search(_ABOUT_THE_HOME, each.lower())]:
        yield check(
            f"The advice takes no account of {listed(telling)}, and may contradict that.",
            Advice("List what is insulated under the heading done, as cavity-fill,loft:27cm."),
        )
    if labels and {"home", "built", HOUSE_FILE}.isdisjoint(c.option for c in columns):
        yield check(
            "No column gives the homes' kind or age.",
            Advice("If one does, head it home or built."),
        )


def _table_in(content: bytes) -> tuple[list[Row], list[Note], str]:
    """The rows, any note on other sheets, and the decimal mark if the format has one."""
    if not is_workbook(content):
        text = unwrapped(decode(content), keep_line_numbers=False)
        text = re.sub(r'(?i)\A"?sep=."?\n', "", text)  # Excel's hint, which it shows as no row
        # In a short sheet, the commas of addresses can outnumber the true delimiter.
        marks = dict.fromkeys(delimiter_of(text) + "\t;|,")
        best = max(marks, key=lambda m: _most_known(list(islice(text_rows(text, m), _MOST_TITLES))))
        return _tidied(text_rows(text, best)), [], ""
    tables = [rows for rows in map(_tidied, sheets(content)) if rows] or [[]]
    chosen = max(tables, key=_most_known)
    number = tables.index(chosen) + 1
    note = check(f"Of the workbook's {len(tables)} sheets, only sheet {number} was read.")
    return chosen, [note] * (len(tables) > 1), "."


def _tidied(rows: Iterator[Row]) -> list[Row]:
    kept = [
        (number, [" ".join(re.sub("[\u200b\ufeff]", "", cell).split()) for cell in cells])
        for number, cells in islice(rows, MAX_CASES + _MOST_TITLES + 1)
    ]
    if len(kept) > MAX_CASES + _MOST_TITLES:
        raise InputError(f"It has over {MAX_CASES:,} rows, which is the limit. Split it.")
    return [row for row in kept if any(row[1])]


def _most_known(rows: list[Row]) -> int:
    return max((sum(map(is_known, cells)) for _, cells in rows[:_MOST_TITLES]), default=0)


def _heading_index(rows: list[Row]) -> int:
    """The first row with the most options in it; or if none has any, the first of several cells."""
    top, most = [cells for _, cells in rows[:_MOST_TITLES]], _most_known(rows)
    if most:
        return next(n for n, cells in enumerate(top) if sum(map(is_known, cells)) == most)
    return next((n for n, cells in enumerate(top) if sum(map(bool, cells)) > 1), 0)


def _is_a_home(cells: list[str], headings: list[str]) -> bool:
    first, *others = filter(None, cells)
    is_remark = bool(re.match(r"#(?!\s*\d)", first)) and not others
    return not (is_remark or name_key(first) in _TOTALS or cells == headings)


def _columns(headings: Row, body: list[Row], path: Path) -> dict[int, Column]:
    (number, titles), faults = headings, Faults()
    columns: dict[int, Column] = {}
    for index, title in enumerate(titles):
        cells = [row[index] for _, row in body if index < len(row)]
        if not title and not any(cells):
            continue
        try:
            column = column_of(title, cells) if title else Column(f"column {index + 1}")
            if column.option and is_housekeeping(column.option):
                raise InputError(
                    f"A home has no {column.option} of its own. Give it to the whole study; or if "
                    "the column is only a label, add (label) to its heading."
                )
            for other in columns.values():
                if column.option and other.option == column.option:
                    raise InputError(
                        f"It gives {column.option}, as {other.heading!r} does. Keep one, or add "
                        "(label) to the other's heading."
                    )
                if other.heading == column.heading:
                    column = Column(f"{title} (column {index + 1})")
            columns[index] = column
        except InputError as error:
            faults.add(number, error, title)
    faults.raise_any(path.name)
    return columns


def _home(row: Row, columns: dict[int, Column], decimal_mark: str, path: Path) -> SheetRow:
    (number, cells), given = row, {}
    home = SheetRow(number, {}, {}, {}, [])
    if any(cell for index, cell in enumerate(cells) if index not in columns):
        said = (
            "It has more cells than headings. Head each column, and quote cells that hold commas."
        )
        home.faults.append((said, ""))
    for index, column in columns.items():
        cell = cells[index] if index < len(cells) else ""
        if not column.option:
            home.labels[column.heading] = cell
            continue
        home.written[column.heading] = cell
        try:
            if (value := value_of(cell, column, decimal_mark)) is not None:
                given[column.option] = value
        except InputError as error:
            home.faults.append((str(error), column.heading))
    return home._replace(given=with_paths_beside(path, given))
