"""The two formats with no delimiter: TMY2, and the German weather service's reference years."""

import re
from collections.abc import Iterator
from datetime import datetime, timedelta, timezone

from optins.errors import InputError
from optins.inputs.tables import Row
from optins.weather.formats.table import Table

# Station, city, state, and then the time zone, latitude, longitude and elevation.
_TMY2_STATION = re.compile(
    r"(?m)^ ?(\d{5}) (.{1,30}?) +([A-Z]{2}) +(-?\d+ +[NS] *\d+ +\d+ +[EW] *\d+ +\d+ +-?\d+)\s*$"
)
_TMY2_ROW = re.compile(r"(?m)^ ?(\d{8}\S.{130,132})\s*$")
# Where a row has what optins reads, under the names that pvlib's `read_tmy2` gives.
_TMY2_NUMBERS = {
    "GHI": (16, 20), "DNI": (22, 26), "DHI": (28, 32), "TotCld": (58, 60), "OpqCld": (62, 64),
    "DryBulb": (66, 70), "DewPoint": (72, 76), "RHum": (78, 81), "Pressure": (83, 87),
    "Wdir": (89, 92), "Wspd": (94, 97),
}  # fmt: skip
_TMY2_FLAGS = {"DryBulbSource": 70, "DryBulbUncertainty": 71}  # by which a frame is known as TMY2
_TRY_HEADINGS = re.compile(r"(?m)^\s*RW\s+HW\s+MM\s+DD\s+HH\b")
_HEADER_CHARACTERS = 20_000


def _start(text: str) -> str:
    return text[:_HEADER_CHARACTERS].replace("\r", "\n")


def is_tmy2(text: str) -> bool:
    return _TMY2_STATION.search(_start(text)) is not None


def tmy2_table(text: str) -> Table:
    """Read a TMY2 file as the frame that pvlib would make of it, so that both give one year."""
    import pandas as pd

    from optins.weather.formats.frame import frame_table

    station = _TMY2_STATION.search(_start(text))
    rows = _TMY2_ROW.findall(text.replace("\r", "\n"))  # a row that was cut short becomes a gap
    if station is None or not rows:
        raise InputError("There are no whole rows below the header. Give a whole year.")
    try:
        columns = {
            name: [float(row[start:end]) for row in rows]
            for name, (start, end) in _TMY2_NUMBERS.items()
        }
        year = 1900 + int(rows[0][:2])  # the months come from different years
        starts = [datetime(year, int(row[2:4]), int(row[4:6]), int(row[6:8]) - 1) for row in rows]
        zone, *position, elevation = re.findall(r"[NSEW]|-?\d+", station[4])
        index = pd.DatetimeIndex(starts, tz=timezone(timedelta(hours=int(zone))))
    except ValueError as error:
        raise InputError(f"It is not TMY2 as published ({error}). Download it again.") from None
    flags = {name: [row[at] for row in rows] for name, at in _TMY2_FLAGS.items()}
    place = {"latitude": _degrees(*position[:3]), "longitude": _degrees(*position[3:])}
    metadata = place | {"City": station[2], "TZ": zone, "altitude": elevation}
    return frame_table(pd.DataFrame({**columns, **flags}, index), metadata, kind="")


def _degrees(side: str, degrees: str, minutes: str) -> float:
    return (int(degrees) + int(minutes) / 60) * (1 if side in "NE" else -1)


def is_reference_year(text: str) -> bool:
    return _TRY_HEADINGS.search(_start(text)) is not None


def reference_year_rows(text: str) -> Iterator[Row]:
    """The lines above the headings whole, and from there on split at spaces."""
    in_table = False
    for number, line in enumerate(text.splitlines(), start=1):
        in_table = in_table or _TRY_HEADINGS.match(line) is not None
        if line.strip():
            yield number, line.split() if in_table else [line]
