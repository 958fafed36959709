"""Where a home stands: its country, its region and its climate."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from optins.core.notes import Advice, Note, assumed
from optins.errors import InputError
from optins.weather.cities import city_weather
from optins.weather.city_tables import all_sites, table_at, table_named, typical_year
from optins.weather.climate import CityTable
from optins.weather.places.gazetteer import nearest_town
from optins.weather.places.regions import continent_of, country_code, country_name, region_names
from optins.weather.places.towns import find_town
from optins.weather.year import Weather

NEAR_KM = 150  # assumed: so far, a built-in city's weather may stand for a town's
# IECC 2021, table C301.3: the most heating degree-days [K d below 18 °C] of zones 3 to 7.
_ZONES = {3: 2000, 4: 3000, 5: 4000, 6: 5000, 7: 7000}


@dataclass(frozen=True, eq=False)
class Locality:
    """A place, and the year of weather that stands for it."""

    name: str
    country: str  # its two-letter code
    region: str  # a US state's or a Canadian province's; elsewhere it may be empty
    weather: Weather
    stand_in: str | None = None  # the built-in city whose weather it borrows
    notes: tuple[Note, ...] = ()

    @property
    def country_name(self) -> str:
        return country_name(self.country)

    @property
    def continent(self) -> str:
        """GeoNames's code: AF, AS, EU, NA, OC or SA."""
        return continent_of(self.country)

    @cached_property
    def _daily_means(self) -> np.ndarray:
        return np.asarray(self.weather.temp_air.reshape(-1, 24).mean(axis=1))

    @property
    def heating_degree_days(self) -> float:
        """[K d] below 18 °C."""
        return float(np.maximum(18 - self._daily_means, 0).sum())

    @property
    def has_hot_summers(self) -> bool:
        """Whether a month's worth of days have a mean above 24 °C; the threshold is assumed."""
        return bool((self._daily_means > 24).sum() >= 30)

    @property
    def zone(self) -> int:
        """The IECC's thermal climate zone, from 1 to 8."""
        warmth = np.maximum(self._daily_means - 10, 0).sum()
        if warmth > 3500:
            return 1 if warmth > 5000 else 2
        return next((z for z, most in _ZONES.items() if self.heating_degree_days <= most), 8)


def locality_named(name: str, *, download: bool = False) -> Locality:
    """A built-in city, or a town with its own year or else that of a built-in city nearby."""
    if not download and (table := table_named(name)):
        return _built_in(table)
    town, notes = find_town(name)
    region = next(iter(region_names(town.country_code, town.region_code)), "")
    try:
        return Locality(town.name, town.country_code, region, city_weather(name, download=download))
    except InputError:
        site = min(all_sites(), key=lambda site: town.km_to(site.latitude, site.longitude))
        km = town.km_to(site.latitude, site.longitude)
        if download or km > NEAR_KM:
            raise
    note = assumed(
        f"{town.name} is given the weather of {site.name}, {km:.0f} km away.",
        Advice("Add `download` for its own, above all if it lies much higher or lower."),
    )
    weather = typical_year(table_at(site))
    return Locality(town.name, town.country_code, region, weather, site.name, (*notes, note))


def locality_at(weather: Weather) -> Locality:
    """The place of a weather file or a point, which is in the country of the nearest town."""
    town = nearest_town(weather.site.latitude, weather.site.longitude)
    region = next(iter(region_names(town.country_code, town.region_code)), "")
    return Locality(weather.site.name, town.country_code, region, weather)


def _built_in(table: CityTable) -> Locality:
    name = table.site.name
    country, _, region = (table.region or country_code(table.country) or "").partition("-")
    return Locality(name, country, region, city_weather(name))
