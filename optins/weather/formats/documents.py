"""Weather as JSON: the replies of PVGIS, Open-Meteo, NASA POWER and Solcast, or plain records."""

import json
import re
from collections.abc import Iterator, Mapping, Sized
from typing import Any

import numpy as np

from optins.errors import InputError
from optins.weather.formats.facts import facts_in_metadata
from optins.weather.formats.headings import find_columns
from optins.weather.formats.providers import Head
from optins.weather.formats.table import Table, table_under
from optins.weather.readings import READ_SERIES

MAX_JSON_MB = 200  # parsed, it takes some ten times its size
_DEEPEST = 3
Columns = dict[str, list[Any]]


def is_json(text: str) -> bool:
    return re.match(r'\s*(\{\s*"|\[\s*\{)', text[:1000]) is not None


def may_be_weather(start: str) -> bool:
    """Say whether the start of a JSON document has a key that weather would have."""
    keys = list(set(re.findall(r'"([A-Za-z][^"]{0,60})"\s*:', start)))
    return bool(find_columns(keys).keys() & set(READ_SERIES)) or "parameter" in keys


def json_table(text: str) -> Table | None:
    """The longest table in the document, with the rest of it as facts."""
    if len(text) > MAX_JSON_MB * 1e6:
        raise InputError(f"It is over {MAX_JSON_MB} MB, the limit for JSON. Give it as CSV.")
    text = text.rstrip("\x1a\0")
    try:
        document = json.loads(text)
    except (ValueError, RecursionError) as error:
        raise InputError(f"It is not whole JSON ({error}). Download it again.") from None
    about = document if isinstance(document, dict) else {}
    tables = list(_tables_in(document, {}, 0))
    if not tables:
        return None
    columns = max(tables, key=lambda found: len(next(iter(found.values()))))
    body = [np.fromiter(values, object, len(values)) for values in columns.values()]
    head = Head(list(columns), facts_in_metadata(_position(about) | _without_hours(about)))
    table = table_under(head, body, "JSON")
    return table if table.is_weather else None


def _tables_in(branch: Any, units: Any, depth: int) -> Iterator[Columns]:
    """Lists of records, lists of values side by side, and values by name and then by time."""
    if isinstance(branch, list) and branch and all(isinstance(row, dict) for row in branch):
        if keys := dict.fromkeys(key for row in branch for key in row):
            yield {key: [row.get(key) for row in branch] for key in keys}
    elif isinstance(branch, dict) and branch and depth <= _DEEPEST:
        values = list(branch.values())
        if len(values) > 1 and all(_is_like(list, each, values[0]) for each in values):
            named = units if isinstance(units, dict) else {}
            yield {f"{k} ({named[k]})" if k in named else k: v for k, v in branch.items()}
        elif all(_is_like(dict, each, values[0]) for each in values) and _is_hours(values[0]):
            times = list(values[0])
            yield {"time": times} | {k: [v.get(time) for time in times] for k, v in branch.items()}
        else:
            for key, value in branch.items():
                yield from _tables_in(value, branch.get(f"{key}_units"), depth + 1)


def _is_like(kind: type[Sized], value: Any, first: Any) -> bool:
    return isinstance(value, kind) and isinstance(first, kind) and len(value) == len(first) > 0


def _is_hours(by_time: Mapping[str, Any]) -> bool:
    return next(iter(by_time))[:8].isdecimal()


def _without_hours(document: Mapping[str, Any]) -> dict[str, Any]:
    """NASA POWER keeps its series under `properties`, and Open-Meteo its units by the names."""
    return {k: v for k, v in document.items() if k != "properties" and not k.endswith("_units")}


def _position(document: Mapping[str, Any]) -> dict[str, Any]:
    """The place of a GeoJSON point, as NASA POWER gives it."""
    geometry = document.get("geometry")
    point = geometry.get("coordinates") if isinstance(geometry, dict) else None
    keys = "longitude", "latitude", "elevation"
    return dict(zip(keys, point, strict=False)) if isinstance(point, list) else {}
