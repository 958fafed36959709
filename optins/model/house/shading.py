"""The shade that an overhang and fins cast on a window, and that an overhang casts on its wall.

Both are thin, black, and square to the wall.
"""

import math
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from optins.core.timeline import Array
from optins.model.exposure import SolarParts, sky_of
from optins.model.house.description import Element, House, Windows
from optins.weather.perez import DiffuseSky
from optins.weather.sun import sun_over
from optins.weather.year import Weather

_STRIPS = (np.arange(12) + 0.5)[:, None] / 12  # the middles of level strips of glass
_ALTITUDES, _BEARINGS = 60, 90  # directions, from the nadir to the zenith and all round
_GRAZING = 1e-9

ShadedAreas = tuple[tuple[float, Windows], ...]


class OpenShares(NamedTuple):
    """The share of each kind of diffuse light that the shades let reach the glass."""

    sky: float
    horizon: float
    ground: float


def lit_share(windows: Windows, sideways: Array, upward: Array, outward: Array) -> Array:
    """The share of the glass that light from each direction reaches.

    A direction points at the light: along the wall, up the wall, and out of it.
    """
    outward = np.maximum(outward, _GRAZING)
    drift, rise = np.abs(sideways) / outward, np.maximum(upward / outward, _GRAZING)
    # From the glass down to this far below its top, a ray leaves at the overhang's level within
    # the overhang's depth. Only one that passes its end gets out.
    covered = np.clip(windows.overhang * rise - windows.overhang_gap, 0.0, windows.height)
    uncovered = windows.height - covered

    def lit_width(below_top: Array, under_overhang: bool) -> Array:
        depth = (below_top + windows.overhang_gap) / rise  # at which a ray reaches that level
        start = drift * np.minimum(depth, windows.fins)  # from the edge that is nearer the light
        end = np.full_like(start, windows.width)
        if under_overhang:
            end = np.minimum(end, drift * depth - windows.overhang_reach)
        return np.asarray(np.maximum(end - start, 0.0).mean(axis=0))

    lit = covered * lit_width(covered * _STRIPS, True)
    lit += uncovered * lit_width(covered + uncovered * _STRIPS, False)
    return np.asarray(lit / (windows.height * windows.width))


@lru_cache(maxsize=256)
def open_shares(windows: Windows, tilt: float) -> OpenShares:
    """Sum `lit_share` over the sky, the horizon and the ground, for a wall of this tilt."""
    bearing = 2 * np.pi * (np.arange(_BEARINGS) + 0.5) / _BEARINGS

    def over(altitudes: Array) -> float:
        altitude, around = (grid.ravel() for grid in np.meshgrid(altitudes, bearing))
        level = np.cos(altitude)
        towards = np.array([level * np.sin(around), level * np.cos(around), np.sin(altitude)])
        sideways, upward, outward = _from_wall(towards, tilt, 0.0)
        weights = level * np.maximum(outward, 0.0)
        return float(np.average(lit_share(windows, sideways, upward, outward), weights=weights))

    above = np.pi * (np.arange(_ALTITUDES // 2) + 0.5) / _ALTITUDES
    return OpenShares(over(above), over(np.zeros(1)), over(-above))


def shaded(
    sun: SolarParts, tilt: float, azimuth: float, windows: Windows, weather: Weather
) -> SolarParts:
    """What is left on some windows of the `sun` on their wall, which faces this way."""
    if not windows.is_shaded:
        return sun
    lit, facing = np.zeros_like(sun.beam), np.flatnonzero(sun.cos_incidence)
    towards = sun_over(weather.site).direction[:, facing]
    lit[facing] = lit_share(windows, *_from_wall(towards, tilt, azimuth))
    shares, (even, around_sun, horizon) = open_shares(windows, tilt), sky_of(weather)
    sky = DiffuseSky(even * shares.sky, around_sun * lit, horizon * shares.horizon)
    return sun._replace(
        beam=sun.beam * lit,
        sky=sky.on_face(tilt, sun.cos_incidence),
        ground=sun.ground * shares.ground,
    )


def under_overhang(house: House, element: Element) -> ShadedAreas:
    """The opaque wall under an overhang, as shares of the opaque area and the shade on each.

    It is the band from the overhang down to the foot of the storey, less the glass, whose share is
    negative. The windows are taken to be at the middle of the storey's height.
    """
    windows = element.windows
    if not (windows and windows.area and windows.overhang and element.opaque_area > 0):
        return ()
    storey = max(house.volume / house.floor_area, windows.height)
    tall = min((storey + windows.height) / 2 + windows.overhang_gap, storey)
    glass_length = windows.area / windows.height
    length = glass_length * (1 + 2 * windows.overhang_reach / windows.width)
    area = max(min(length * tall, element.area * tall / storey), windows.area)
    # A shadow that slips past the end of a short overhang still falls on the wall.
    glass = replace(windows, fins=0.0)
    band = replace(glass, height=tall, overhang_gap=0.0, overhang_reach=math.inf)
    return (area / element.opaque_area, band), (-windows.area / element.opaque_area, glass)


def sun_on_opaque(
    sun: SolarParts, tilt: float, azimuth: float, areas: ShadedAreas, weather: Weather
) -> Array:
    """[W/m2] The mean over a wall's opaque part of the `sun`, less the shade on these areas."""
    whole = left = sun.beam + sun.sky + sun.ground
    for share, shades in areas:
        beam, sky, ground, _ = shaded(sun, tilt, azimuth, shades, weather)
        left = left - share * (whole - beam - sky - ground)
    return np.asarray(np.clip(left, 0.0, whole))


def sky_open_to_opaque(house: House, element: Element) -> float:
    """The share of the sky that an overhang leaves an element's opaque part to see."""
    areas = under_overhang(house, element)
    hidden = sum(share * (1 - open_shares(shades, element.tilt).sky) for share, shades in areas)
    return min(max(1 - hidden, 0.0), 1.0)


def _from_wall(towards: Array, tilt: float, azimuth: float) -> tuple[Array, Array, Array]:
    """Directions that are east, north and up, as along a wall, up it and out of it."""
    (east, north, up), slope, bearing = towards, np.radians(tilt), np.radians(azimuth)
    ahead = east * np.sin(bearing) + north * np.cos(bearing)
    return (
        east * np.cos(bearing) - north * np.sin(bearing),
        up * np.sin(slope) - ahead * np.cos(slope),
        ahead * np.sin(slope) + up * np.cos(slope),
    )
