"""A place's climate as monthly statistics, and the TOML table that holds it."""

import tomllib
from dataclasses import dataclass, fields

import numpy as np

from optins.core.timeline import MONTH_DAYS
from optins.errors import InputError
from optins.weather.year import Quantity, Site

FORMAT_VERSION = 1

Monthly = tuple[float, ...]  # January to December

# What each statistic means, the range that it can have, and the decimals kept in a table.
STATISTICS = {
    "temp_mean": (Quantity("mean air temperature", "°C", -75, 45), 2),
    "temp_swing": (Quantity("warmest less coldest hour of the mean day", "K", 0, 30), 1),
    "sun": (Quantity("global horizontal sun", "kWh/m2 a day", 0, 12), 2),
    "temp_spread": (Quantity("standard deviation of the daily mean temperature", "K", 0, 15), 2),
    "warmest_hour": (Quantity("peak of the 24-hour temperature wave", "h, solar time", 0, 24), 1),
    "sun_spread": (Quantity("standard deviation of the daily sun", "of its mean", 0, 6), 2),
    "sun_temp_correlation": (Quantity("daily sun against temperature", "correlation", -1, 1), 2),
    "diffuse_share": (Quantity("diffuse sun", "of the global", 0, 1), 2),
    "direct_normal": (Quantity("direct normal sun", "kWh/m2 a day", 0, 30), 2),
    "morning_direct": (Quantity("direct normal sun before solar noon", "of the day's", 0, 1), 2),
    "morning_diffuse": (Quantity("diffuse sun before solar noon", "of the day's", 0, 1), 2),
    "sky_depression": (Quantity("air less radiant sky temperature", "K", -10, 50), 1),
    "humidity": (Quantity("mean relative humidity", "%", 0, 100), 0),
    "wind_speed": (Quantity("mean wind speed at 10 m", "m/s", 0, 25), 2),
    "wind_spread": (
        Quantity("standard deviation of the speed's square root", "of its mean", 0, 30),
        2,
    ),
    "wind_daily_spread": (Quantity("that of the root's daily mean", "of its mean", 0, 6), 2),
    "wind_swing": (Quantity("amplitude of the root's 24-hour wave", "of its mean", 0, 2), 2),
    "windiest_hour": (Quantity("peak of that wave", "h, solar time", 0, 24), 1),
    "wind_temp_correlation": (Quantity("daily wind against temperature", "correlation", -1, 1), 2),
    "wind_direction": (Quantity("prevailing wind, from", "degrees east of north", 0, 360), 0),
    "wind_steadiness": (Quantity("length of the mean direction vector", "1 if fixed", 0, 1), 2),
    "pressure": (Quantity("mean air pressure", "Pa", 25_000, 115_000), 0),
}


def admits(statistic: str, values: Monthly) -> bool:
    """Say whether these are twelve values that a field of `Climate` can have."""
    quantity, _ = STATISTICS[statistic]
    return np.shape(values) == (12,) and bool(quantity.admits(np.array(values)).all())


@dataclass(frozen=True)
class Climate:
    """Twelve values of each statistic; `STATISTICS` defines them.

    The first three are those of published climate normals. The defaults of the rest are assumed:
    round figures for a humid climate, or None where the generator can do without.
    """

    temp_mean: Monthly
    temp_swing: Monthly
    sun: Monthly
    temp_spread: Monthly = (2.0,) * 12
    warmest_hour: Monthly = (14.5,) * 12
    sun_spread: Monthly = (0.3,) * 12
    sun_temp_correlation: Monthly = (0.3,) * 12
    diffuse_share: Monthly | None = None
    direct_normal: Monthly | None = None
    morning_direct: Monthly = (0.5,) * 12
    morning_diffuse: Monthly = (0.5,) * 12
    sky_depression: Monthly = (10.0,) * 12
    humidity: Monthly | None = None
    wind_speed: Monthly | None = None
    wind_spread: Monthly = (0.35,) * 12
    wind_daily_spread: Monthly = (0.2,) * 12
    wind_swing: Monthly = (0.2,) * 12
    windiest_hour: Monthly = (14.5,) * 12
    wind_temp_correlation: Monthly = (0.0,) * 12
    wind_direction: Monthly | None = None
    wind_steadiness: Monthly = (0.5,) * 12
    pressure: Monthly | None = None

    def __post_init__(self) -> None:
        for field in fields(self):
            values, (quantity, _) = getattr(self, field.name), STATISTICS[field.name]
            if values is None and field.default is None:
                continue
            if not admits(field.name, values):
                raise InputError(f"{field.name} needs twelve values, each from {quantity.span}.")
            object.__setattr__(self, field.name, tuple(map(float, values)))

    @property
    def annual_temp_mean(self) -> float:
        return float(np.average(self.temp_mean, weights=MONTH_DAYS))


@dataclass(frozen=True)
class CityTable:
    site: Site
    country: str
    credit: str
    climate: Climate
    region: str = ""  # as US-OR or HK, where homes or prices differ from the rest of the country
    # Its GeoNames number, if a release had it only as a town: users may keep its downloaded year.
    downloaded_as: int | None = None


def parse_city_table(text: str) -> CityTable:
    table = tomllib.loads(text)
    if table.get("format") != FORMAT_VERSION:
        raise InputError(
            f"The city table has format {table.get('format')}, not {FORMAT_VERSION}. "
            "Derive it again with scripts/derive_city.py."
        )
    site, climate = Site(table["name"], **table["site"]), Climate(**table["monthly"])
    optional = {key: table[key] for key in ("region", "downloaded_as") if key in table}
    return CityTable(site, table["country"], table["credit"], climate, **optional)


def parse_city_site(text: str) -> Site:
    """A table's site alone, which is far quicker to read than its statistics."""
    table = tomllib.loads(text.partition("[monthly]")[0])
    return Site(table["name"], **table["site"])
