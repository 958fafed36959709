"""The year of a town or of a point: built in, kept from a download, or downloaded now."""

from dataclasses import replace

from optins.errors import InputError
from optins.weather.city_tables import all_sites, typical_year
from optins.weather.climate import CityTable
from optins.weather.places.downloads import download_year, kept_year
from optins.weather.places.gazetteer import Town, nearest_town
from optins.weather.places.towns import (
    built_in_table,
    city_named,
    find_town,
    label_of,
    position_text,
)
from optins.weather.year import Weather

_NEAREST = 3
_SAME_CLOCK_KM = 300  # assumed: a point further from any town keeps the sun's time
_EPW_FILES = "https://climate.onebuilding.org and https://energyplus.net/weather"


def town_year(typed: str, *, download: bool) -> Weather:
    """The year of the town that a name means. Only `download` lets it use the network."""
    if not download and (table := city_named(typed)):
        return _city_year(table)
    town, notes = find_town(typed)
    key = _key_of(town.geonames_id)
    if not download and (table := built_in_table(town)):
        year = _city_year(table)
    elif kept := kept_year(key):
        year = kept
    elif download:
        year = download_year(key, label_of(town), town.latitude, town.longitude, town.time_zone)
    else:
        raise InputError(" ".join([*notes, _not_built_in(town)]), option="city")
    return replace(year, warnings=(*notes, *year.warnings)) if notes else year


def point_year(latitude: float, longitude: float, *, download: bool) -> Weather:
    """The year of a point, on the clock of the nearest town."""
    name = position_text(latitude, longitude)
    key = name.replace(" ", "-")
    if kept := kept_year(key):
        return kept
    if not download:
        raise InputError(
            f"No year has been downloaded for {name}. Add `download` to get one from PVGIS, or "
            "give a weather file as `weather`."
        )
    town = nearest_town(latitude, longitude)
    is_near = town.km_to(latitude, longitude) < _SAME_CLOCK_KM
    clock = town.time_zone if is_near else round(longitude / 15)
    return download_year(key, name, latitude, longitude, clock)


def _key_of(geonames_id: int) -> str:
    return f"geonames-{geonames_id}"


def _city_year(table: CityTable) -> Weather:
    """A town whose year was downloaded does not lose it by becoming a built-in city."""
    kept = kept_year(_key_of(table.downloaded_as)) if table.downloaded_as else None
    return kept or typical_year(table)


def _not_built_in(town: Town) -> str:
    sites = all_sites()
    by_distance = sorted((town.km_to(s.latitude, s.longitude), s.name, s.elevation) for s in sites)
    nearest = ", ".join(
        f"{name} ({km:,.0f} km away, {height:z,.0f} m high)"
        for km, name, height in by_distance[:_NEAREST]
    )
    return (
        f"{label_of(town)} is not built in. Add `download` to get its typical year from PVGIS, "
        f"once. The nearest built-in cities are {nearest}. Or give `weather` an EPW file: they "
        f"are published at {_EPW_FILES}"
    )
