"""Finding the headings and the products' rows among a supplier's titles, units and remarks."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import islice

from optins.errors import InputError
from optins.importers.price_lists import cells
from optins.importers.price_lists.headings import (
    NAME_COLUMNS,
    UNREAD,
    UNREAD_MONEY,
    ListColumn,
    check_headings,
    headings_in,
    size_headings_in,
)
from optins.importers.price_lists.rows import ListedOffer, RowCells, offer_in, without_thickness
from optins.inputs.names import name_key
from optins.inputs.numerals import CURRENCY
from optins.inputs.tables import Row, delimiter_of, is_workbook, sheets, text_rows, unwrapped
from optins.inputs.user_files import decode, reported_at

MAX_ROWS = 20_000  # of a sheet
_VALUES = ("price", "thickness", "conductivity", "r_value", *cells.PROPERTY_COLUMNS)
_FIGURE = rf"({CURRENCY})? ?\d[\d.,]*( ?([cm]m|in))?"


@dataclass(frozen=True)
class Skipped:
    """A row, or a whole sheet, that may have been meant as products and was not read."""

    place: str
    name: str  # of its product, if it shows one
    reason: str


def entries_in(content: bytes) -> Iterator[ListedOffer | Skipped]:
    """Read each row of a CSV file, or of every visible sheet of a workbook."""
    if not is_workbook(content):
        yield from _entries(_text_table(content), "Line", in_workbook=False)
        return
    tables = [_limited(rows) for rows in sheets(content)]
    for number, rows in enumerate(tables, start=1):
        if any(headings_in(texts) for _, texts in rows):
            label = f"Sheet {number}, line" if len(tables) > 1 else "Line"
            yield from _entries(rows, label, in_workbook=True)
        elif any(_has_figure(texts) for _, texts in rows):
            yield Skipped(f"Sheet {number}", "", "has no headings for a name and a price")


def _limited(rows: Iterator[Row]) -> list[Row]:
    kept = list(islice(rows, MAX_ROWS + 1))
    if len(kept) > MAX_ROWS:
        raise InputError(
            f"It has over {MAX_ROWS:,} rows, which is the limit. Keep those that you could buy."
        )
    return kept


def _text_table(content: bytes) -> list[Row]:
    text = unwrapped(decode(content), keep_line_numbers=True)
    # In a short list, the commas of title rows can outnumber the true delimiter.
    for delimiter in dict.fromkeys(delimiter_of(text) + "\t;|,"):
        rows = _limited(text_rows(text, delimiter))
        if any(headings_in(texts) for _, texts in rows):
            return rows
    return []


def _has_figure(texts: list[str]) -> bool:
    return any(re.fullmatch(_FIGURE, cells.plain(text)) for text in texts)


def _entries(rows: list[Row], label: str, in_workbook: bool) -> Iterator[ListedOffer | Skipped]:
    marks = frozenset(m for _, texts in rows for text in texts for m in cells.decimal_marks(text))
    columns: dict[int, ListColumn] = {}
    sizes: dict[int, ListColumn] = {}
    titles: list[str] = []
    for line, texts in rows:
        place = f"{label} {line}"
        filled = {i: " ".join(t.split()) for i, t in enumerate(texts) if not cells.is_blank(t)}
        with reported_at(place):
            # A product's row can hold words such as "Insulation" and "Price on request".
            is_product = _has_figure([text for i, text in filled.items() if i in columns])
            if not is_product and (headings := headings_in(texts)):
                check_headings(texts, headings)
                columns, sizes, titles = headings, size_headings_in(texts, headings), texts
                continue
            if not columns or not filled:
                continue  # a title
            first = next(iter(filled.values()))
            if name_key(first) in ("total", "subtotal"):
                continue
            name, size = without_thickness(_name_in(filled, columns))
            if first.startswith("#"):
                if is_product:
                    yield Skipped(place, name, "starts with #")
                continue
            if len(filled) == 1:
                if is_product or size:  # anything else is a section's name or a remark
                    yield Skipped(place, name, "has only one cell")
                continue
            if max(filled) >= len(titles) and not in_workbook:
                raise InputError("It has more cells than headings. Quote cells that hold commas.")
            if cells.are_units(list(filled.values())):
                columns, sizes = _with_units(columns, filled), _with_units(sizes, filled)
                continue
            money = {
                i: ListColumn(UNREAD_MONEY, "", title)
                for i, title in enumerate(titles)
                if i in filled and cells.is_money(title, filled[i])
            }
            row = _cells_by_kind(filled, money | columns | sizes, marks, in_workbook)
            if any(row.get(kind) for kind in _VALUES):
                is_guess = any(c.is_guess for c in columns.values() if c.kind == "price")
                yield _offer_if_priced(row, place) if is_guess else offer_in(row, place)
            else:
                yield Skipped(place, name, "has no price or property")


def _offer_if_priced(row: RowCells, place: str) -> ListedOffer:
    """Read a row whose price is under a looser heading. If that fails, its properties may do."""
    try:
        return offer_in(row, place)
    except InputError:
        unpriced = row | {"price": [], UNREAD_MONEY: [*row.get(UNREAD_MONEY, ()), *row["price"]]}
        if row.get("thickness") or not any(unpriced.get(kind) for kind in _VALUES):
            raise
        return offer_in(unpriced, place)


def _with_units(columns: dict[int, ListColumn], units: dict[int, str]) -> dict[int, ListColumn]:
    return {
        i: replace(column, unit=f"{column.unit} {cells.plain(units[i])}") if i in units else column
        for i, column in columns.items()
    }


def _name_in(filled: dict[int, str], columns: dict[int, ListColumn]) -> str:
    by_kind = {column.kind: filled.get(i, "") for i, column in columns.items()}
    return next(by_kind[kind] for kind in (*NAME_COLUMNS, "base") if kind in by_kind)


def _cells_by_kind(
    filled: dict[int, str], columns: dict[int, ListColumn], marks: frozenset[str], in_workbook: bool
) -> RowCells:
    row: RowCells = {column.kind: [] for column in columns.values()}
    for i in sorted(filled.keys() & columns):
        column = columns[i]
        cell = cells.Cell(filled[i], column.unit, column.title, marks, in_workbook)
        # Words under a short heading show that it means something else: "Cond." for condition.
        is_misread = column.is_guess and cells.plain(cell.text).replace(" ", "").isalpha()
        unread = UNREAD_MONEY if column.kind == "price" else UNREAD
        row.setdefault(unread if is_misread else column.kind, []).append(cell)
    return row
