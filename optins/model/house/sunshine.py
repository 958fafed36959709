"""The hourly sun that a house's faces absorb, and that its windows let in.

A search changes few faces, and a design script few houses, so each face's sun is remembered. Those
series are shared, and must not be changed in place.
"""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from optins.core.timeline import HOURS, Array
from optins.model.exposure import solar_parts
from optins.model.house.description import Element, House, Windows
from optins.model.house.panes import pane_of
from optins.model.house.shading import ShadedAreas, shaded, sun_on_opaque, under_overhang
from optins.weather.year import Weather

_FACES_KEPT = 16  # about 0.6 MB each


class WindowSun(NamedTuple):
    """[hour] W of the sun at all of a house's windows."""

    beam: Array  # that enters
    diffuse: Array
    on_inside_of_panes: Array  # of what they absorb, what the solver puts on their inside faces
    inward: Array  # and what warms the room in the end


_sun_on = lru_cache(maxsize=_FACES_KEPT)(solar_parts)


def absorbed_by(element: Element, house: House, weather: Weather) -> Array:
    """[W/m2] by the outside of an element's opaque part."""
    facing, areas = (element.tilt, element.azimuth), under_overhang(house, element)
    return element.absorptance * _on_opaque(areas, weather, *facing, house.albedo)


@lru_cache(maxsize=_FACES_KEPT)
def _on_opaque(
    areas: ShadedAreas, weather: Weather, tilt: float, azimuth: float, albedo: float
) -> Array:
    return sun_on_opaque(_sun_on(weather, tilt, azimuth, albedo), tilt, azimuth, areas, weather)


def at_windows(house: House, weather: Weather) -> tuple[WindowSun, list[Array]]:
    """The sun at all the windows together, and what each element's panes absorb [W/m2]."""
    whole, in_panes = np.zeros((4, HOURS)), []
    for element, windows in house.glazed:
        facing, pane = (element.tilt, element.azimuth), pane_of(windows)
        beam, diffuse, absorbed = _through(windows, weather, *facing, house.albedo)
        area = house.sun_share * windows.area
        whole[0] += area * beam
        whole[1] += area * diffuse
        whole[2] += area * pane.on_inside * absorbed
        whole[3] += area * pane.inward_share * absorbed
        in_panes.append(house.sun_share * absorbed)
    return WindowSun(*whole), in_panes


@lru_cache(maxsize=_FACES_KEPT)
def _through(
    windows: Windows, weather: Weather, tilt: float, azimuth: float, albedo: float
) -> tuple[Array, Array, Array]:
    """[W/m2] The beam and the diffuse sun that these windows let in, and what they absorb."""
    sun, pane = _sun_on(weather, tilt, azimuth, albedo), pane_of(windows)
    direct, sky, ground, cos_incidence = shaded(sun, tilt, azimuth, windows, weather)
    scattered = sky + ground
    return (
        direct * pane.transmittance(cos_incidence),
        pane.diffuse_transmittance * scattered,
        direct * pane.absorptance(cos_incidence) + pane.diffuse_absorptance * scattered,
    )
