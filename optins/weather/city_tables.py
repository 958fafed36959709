"""The built-in cities' tables of monthly statistics, in `data/`, and their years."""

from functools import cache
from importlib import resources
from importlib.resources.abc import Traversable
from pathlib import Path

from optins.inputs.names import name_key
from optins.weather.climate import CityTable, parse_city_site, parse_city_table
from optins.weather.synthesis import synthesise_year
from optins.weather.year import Site, Weather


def table_named(name: str) -> CityTable | None:
    """The table of a built-in city. Case and accents do not matter."""
    key = name_key(name)
    return _table_in(key) if key in _files() else None


def all_tables() -> list[CityTable]:
    """In the order of their names."""
    return [_table_in(key) for key in _files()]


@cache
def all_sites() -> tuple[Site, ...]:
    """The sites of `all_tables`, without the time that their statistics take to read."""
    return tuple(parse_city_site(file.read_text("utf-8")) for file in _files().values())


def table_at(site: Site) -> CityTable:
    """The table of one of `all_sites`."""
    return _table_in(name_key(site.name))


@cache
def typical_year(table: CityTable) -> Weather:
    return synthesise_year(table.site, table.climate, source=table.credit)


@cache
def _files() -> dict[str, Traversable]:
    """By their cities' keys, in order. A file is named for its city."""
    files = (resources.files("optins.weather") / "data").iterdir()
    keyed = {name_key(Path(file.name).stem): file for file in files if file.name.endswith(".toml")}
    return dict(sorted(keyed.items()))


@cache
def _table_in(key: str) -> CityTable:
    return parse_city_table(_files()[key].read_text("utf-8"))
