"""The world's towns, from GeoNames (CC BY 4.0), in the table that scripts/derive_towns.py writes.

`data/towns.zip` is laid out so that a look-up unpacks little of it. A town is a row, and the rows
are in the order of the main names, as `name_key` writes them. Its members are:

- `names`: each row's main name, a line each.
- `number`, `north`, `east`, `people` and `area`: an integer for each row, as `unpack` reads them.
- `areas`: a line for each `area`, with its country, region and time zone.
- `aliases/N`: a block of the sorted keys of all other names, a line each, and `rows/N` the steps
  from each key's row to the next. `blocks` has the first key of each block.
"""

import math
import zipfile
from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from functools import cache, lru_cache
from importlib import resources
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from optins.inputs.names import name_key

PER_DEGREE = 100_000  # GeoNames gives five decimals, so a position is kept exactly
_EARTH_RADIUS_KM = 6371.0
_ROUNDING = 1e-12  # of a cosine, by which numpy's may differ from that of `km_to`

Integers = NDArray[np.integer]


class Town(NamedTuple):
    geonames_id: int
    name: str
    country_code: str
    region_code: str  # GeoNames's own, of the state or province
    latitude: float  # [degrees north]
    longitude: float  # [degrees east]
    population: int
    time_zone: str

    def km_to(self, latitude: float, longitude: float) -> float:
        """The distance along the Earth's surface."""
        here, there = math.radians(self.latitude), math.radians(latitude)
        across = math.cos(math.radians(longitude - self.longitude))
        cosine = math.sin(here) * math.sin(there) + math.cos(here) * math.cos(there) * across
        return _EARTH_RADIUS_KM * math.acos(max(-1.0, min(cosine, 1.0)))


def towns_called(name: str) -> list[Town]:
    """The towns that have this name in any language, the largest first."""
    if not (key := name_key(name)):
        return []
    block = max(bisect_right(_lines("blocks"), key) - 1, 0)
    keys, rows = _aliases(block)
    aliased = rows[bisect_left(keys, key) : bisect_right(keys, key)]
    return list(_largest_first(np.concatenate([_rows_between(key, key), aliased])))


def towns_starting(prefix: str) -> Iterator[Town]:
    """The towns whose main name starts so, the largest first."""
    key = name_key(prefix)
    return _largest_first(_rows_between(key, key + "\U0010ffff"))


def nearest_town(latitude: float, longitude: float) -> Town:
    north, east = (np.radians(_column(name) / PER_DEGREE) for name in ("north", "east"))
    there, across = math.radians(latitude), np.cos(math.radians(longitude) - east)
    cosine = np.sin(north) * math.sin(there) + np.cos(north) * math.cos(there) * across
    nearest = _largest_first(np.flatnonzero(cosine >= cosine.max() - _ROUNDING))
    return min(nearest, key=lambda town: town.km_to(latitude, longitude))


def unpack(packed: bytes) -> Integers:
    """32-bit integers from all their lowest bytes, then all their next, which compresses better."""
    return np.frombuffer(packed, np.uint8).reshape(4, -1).T.copy().view("<i4").ravel()


def _rows_between(first: str, last: str) -> Integers:
    """The rows whose main name's key is from `first` to `last`."""
    rows = range(len(_column("people")))

    def key_of(row: int) -> str:
        return name_key(_name(row))

    return np.arange(bisect_left(rows, first, key=key_of), bisect_right(rows, last, key=key_of))


def _largest_first(rows: Integers) -> Iterator[Town]:
    """Towns of one size are in the order of their countries' codes, then of their numbers."""
    number, north, east, people, area = map(_column, ("number", "north", "east", "people", "area"))
    areas, countries = _areas()
    for row in rows[np.lexsort((number[rows], countries[area[rows]], -people[rows]))]:
        country, region, zone = areas[area[row]]
        position = int(north[row]) / PER_DEGREE, int(east[row]) / PER_DEGREE
        yield Town(int(number[row]), _name(row), country, region, *position, int(people[row]), zone)


def _name(row: int) -> str:
    text, ends = _names()
    return text[ends[row - 1] + 1 if row else 0 : ends[row]].decode()


@cache
def _names() -> tuple[bytes, Integers]:
    """The names as one text, and where each ends. As a list they take five times the memory."""
    text = _read("names")
    return text, np.flatnonzero(np.frombuffer(text, np.uint8) == ord("\n"))


@cache
def _areas() -> tuple[list[list[str]], Integers]:
    """Each area's country, region and time zone, and its country's place in the alphabet."""
    areas = [line.split("\t") for line in _lines("areas")]
    return areas, np.unique([country for country, _, _ in areas], return_inverse=True)[1]


@lru_cache(maxsize=16)
def _aliases(block: int) -> tuple[list[str], Integers]:
    return _read(f"aliases/{block}").decode().splitlines(), unpack(_read(f"rows/{block}")).cumsum()


@cache
def _column(name: str) -> Integers:
    return unpack(_read(name))


@cache
def _lines(name: str) -> list[str]:
    return _read(name).decode().splitlines()


def _read(member: str) -> bytes:
    # Opened each time: a file that stayed open would share its position with forked workers.
    table = resources.files("optins.weather.places") / "data" / "towns.zip"
    with table.open("rb") as file, zipfile.ZipFile(file) as archive:
        return archive.read(member)
