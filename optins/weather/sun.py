"""Where the sun is in each hour of the year, and what it gives under a clean sky."""

from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from optins.core.timeline import HOURS, Array
from optins.weather.ephemeris import sun_angles, sun_angles_as_stored
from optins.weather.irradiance import daily_extraterrestrial, ineichen_beam
from optins.weather.year import Site

# Any common year would do. This one is midway between leap years, so its calendar is the mean one.
_NEW_YEAR = np.datetime64("2018-01-01")
_EPOCH = np.datetime64("1899-12-31T12")
_CLEANEST_TURBIDITY = 2.0  # assumed


@dataclass(frozen=True, eq=False)
class SunPosition:
    """The sun at the middle of each of the 8760 hours. The arrays are read-only."""

    zenith: Array  # [degrees] without refraction
    azimuth: Array  # [degrees] clockwise from north
    dni_extra: Array  # [W/m2] normal irradiance above the atmosphere
    solar_time: Array  # [h] 12 at solar noon

    @cached_property
    def cos_zenith(self) -> Array:
        """The cosine of the zenith angle, or zero while the sun is down."""
        return _read_only(np.maximum(np.cos(np.radians(self.zenith)), 0.0))

    @cached_property
    def direction(self) -> Array:
        """The unit vector towards the sun, as three rows: east, north and up."""
        zenith, azimuth = np.radians(self.zenith), np.radians(self.azimuth)
        level = np.sin(zenith)
        return _read_only([level * np.sin(azimuth), level * np.cos(azimuth), np.cos(zenith)])


@lru_cache(maxsize=64)
def sun_over(site: Site) -> SunPosition:
    """Return the sun over a site at the middle of each hour of its clock."""
    return _position(*angles_at(site, np.arange(HOURS) + 0.5 - site.utc_offset))


def angles_at(site: Site, utc_hours: Array) -> tuple[Array, Array, Array]:
    """Return the zenith, azimuth and solar time at these hours after the New Year of UTC."""
    new_year = (_NEW_YEAR - _EPOCH) / np.timedelta64(1, "D")
    return sun_angles(new_year + utc_hours / 24, site.latitude, site.longitude)


@lru_cache(maxsize=16)
def sun_for_repairs(site: Site) -> SunPosition:
    """Return the same sun, to 1e-5 degrees, by the slower `sun_angles_as_stored`.

    It is for sunlight that is rebuilt or synthesised from a user's file. Stored studies are
    identified by a hash of that sunlight, so not even its last digit may change.
    """
    import pandas as pd  # its rounding of an odd time zone is part of that

    first = pd.Timestamp(str(_NEW_YEAR)) + pd.Timedelta(hours=0.5 - site.utc_offset)
    utc = pd.date_range(first, periods=HOURS, freq="h")
    midnights = (utc.normalize() - pd.Timestamp(_EPOCH)) / pd.Timedelta(days=1)
    hours = utc.hour + utc.minute / 60 + utc.second / 3600 + utc.microsecond / 3.6e9
    days, clock = np.asarray(midnights), np.asarray(hours)
    return _position(*sun_angles_as_stored(days, clock, site.latitude, site.longitude))


def _position(zenith: object, azimuth: object, solar_time: object) -> SunPosition:
    extra = np.repeat(daily_extraterrestrial(), 24)
    return SunPosition(*map(_read_only, (zenith, azimuth, extra, solar_time)))


def clean_sky_dni(site: Site, sun: SunPosition) -> Array:
    """Return an upper limit on the beam [W/m2] in each hour: that under a very clean sky."""
    up, beam = sun.zenith < 90, np.zeros(HOURS)
    zenith = np.minimum(sun.zenith[up], 89.9)  # the model divides by the cosine
    beam[up] = ineichen_beam(zenith, sun.dni_extra[up], site.elevation, _CLEANEST_TURBIDITY)
    return beam


def _read_only(values: object) -> Array:
    array = np.array(values, dtype=np.float64)
    array.flags.writeable = False
    return array
