"""Saving results as tables."""

import csv
import io
import json
import re
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from optins.core.writing import write_whole

_REPEATED = ("before.inputs", "before.version", "before.weather_source")


def save_table(path: Path, rows: Sequence[Mapping[Any, Any]], document: Any = None) -> None:
    """By the path's ending. JSON holds `document`, or else the rows."""
    if path.suffix.lower() == ".json":
        text = json.dumps(rows if document is None else document, indent=2, ensure_ascii=False)
        write_whole(path, f"{text}\n".encode(errors="replace"))
        return
    flat = [_flattened(row) for row in rows]
    headings = list(dict.fromkeys(key for row in flat for key in row))
    cells: list[list[Any]] = [headings, *([row.get(key) for key in headings] for row in flat)]
    write_whole(path, _workbook(cells) if path.suffix.lower() == ".xlsx" else _csv(cells))


def _flattened(row: Mapping[str, Any], prefix: str = "") -> dict[str, Any]:
    """One value a cell. Tables within a result, such as its ranking, are left to JSON."""
    flat: dict[str, Any] = {}
    for key, value in row.items():
        if (key == "notes" and not isinstance(value, str)) or prefix + key in _REPEATED:
            continue  # the row has them already
        if isinstance(value, Mapping):
            flat |= _flattened(value, f"{prefix}{key}.")
        elif not isinstance(value, list | tuple):
            flat[prefix + key] = value
        elif key == "parts":
            for part in value:
                flat |= _flattened(part, f"{prefix}parts.{part['name']}.")
        elif all(isinstance(item, str) for item in value):
            flat[prefix + key] = " ".join(value)
        elif not isinstance(value[0], Mapping):
            flat |= {f"{prefix}{key}.{n}": item for n, item in enumerate(value, start=1)}
    return flat


def _csv(cells: list[list[Any]]) -> bytes:
    """With the mark that tells Excel it is UTF-8, and an apostrophe before any would-be formula."""
    text = io.StringIO()
    csv.writer(text).writerows(
        [f"'{c}" if isinstance(c, str) and re.match(r"\s*[=+\-@]", c) else c for c in row]
        for row in cells
    )
    return text.getvalue().encode("utf-8-sig", errors="replace")


def _workbook(cells: list[list[Any]]) -> bytes:
    import openpyxl
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE

    workbook = openpyxl.Workbook(write_only=True)
    sheet = workbook.create_sheet("optins")
    sheet.freeze_panes = "A2"

    def as_text(value: str) -> Any:
        cell = WriteOnlyCell(sheet, ILLEGAL_CHARACTERS_RE.sub(" ", value))
        cell.data_type = "s"  # openpyxl takes a leading = for a formula
        return cell

    for row in cells:
        sheet.append([as_text(value) if isinstance(value, str) else value for value in row])
    content = io.BytesIO()
    workbook.save(content)
    return content.getvalue()
