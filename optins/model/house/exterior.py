"""What lies beyond each element: the open air, another room, the ground or a roof space."""

import math
from functools import lru_cache
from typing import Any

import numpy as np

from optins.construction import ground
from optins.construction.layers import Construction
from optins.construction.slabs import slabs_of
from optins.core.timeline import Array
from optins.model.attic import RoofSpace, hourly_mean, roof_space
from optins.model.exposure import solar_parts
from optins.model.ground import (
    A_MONTH_LATE,
    Below,
    Seasons,
    behind_basement_wall,
    crawl_space,
    layers_resistance,
    under_slab,
)
from optins.model.house import convection, glazing
from optins.model.house.cellar import over_cellar
from optins.model.house.description import Element, House, Windows
from optins.model.house.shading import open_shares, sky_open_to_opaque
from optins.model.setting import still_film_resistance
from optins.solver.problem import Slab
from optins.solver.zone.problem import DeepSlab, Outside
from optins.weather.wind import wind_and_pressure
from optins.weather.year import Weather, black_body


def layers_and_outside(
    house: House,
    element: Element,
    construction: Construction,
    seasons: Seasons,
    attic: RoofSpace | None = None,
) -> tuple[list[Slab], Outside]:
    """An element's slabs, with any soil under it, and what its outermost face meets."""
    slabs, footprint = slabs_of(construction), element.footprint
    if attic:
        return slabs, Outside(attic.film)
    if element.beyond == "heated":
        return slabs, Outside()
    if below := space_beyond(element, seasons):
        return slabs, _outside(below)
    if element.beyond in ("ground", "soil"):
        soil, below = (
            behind_basement_wall(element.in_soil, construction, seasons)
            if element.in_soil
            else under_slab(footprint, construction, seasons)
        )
        return [DeepSlab(soil.thickness, soil.conductivity, soil.capacity), *slabs], _outside(below)
    face = _open_air(house, element, element.emissivity, convection.MASONRY_ROUGHNESS)
    return slabs, face._replace(sky_view=face.sky_view * sky_open_to_opaque(house, element))


def space_beyond(element: Element, seasons: Seasons) -> Below | None:
    """The crawl space, cellar or other unheated space that an element meets, if it meets one."""
    if element.beyond == "crawlspace":
        return crawl_space(element.footprint, seasons)
    if element.cellar:
        return over_cellar(element.footprint, element.cellar, seasons)
    if element.beyond == "unheated":
        return Below(1 / (still_film_resistance(element.tilt) + element.unheated))
    return None


def massless_soil(element: Element, seasons: Seasons) -> Below:
    """A film and a temperature that give an element in the ground ISO 13370's U and Hpe."""
    layers = layers_resistance(element.construction)
    if wall := element.in_soil:
        u_value = ground.basement_wall_u_value(wall, layers)
        swing = ground.basement_wall_wave(wall, layers)
    else:
        u_value = ground.slab_u_value(element.footprint, layers)
        swing = ground.outdoor_wave_conductance(element.footprint, layers) / element.area
    soil = 1 / u_value - layers - still_film_resistance(element.tilt)
    return Below(1 / soil, 0.0, seasons.mean, swing / u_value * seasons.wave * A_MONTH_LATE)


def attic_over(house: House, element: Element, weather: Weather) -> RoofSpace:
    """The roof space over an element. Its covering has the element's sun, and a roof's films."""
    face = _open_air(house, element, element.emissivity, convection.MASONRY_ROUGHNESS)
    sun = element.tilt, element.azimuth, house.albedo
    return _attic_under(face, element.absorptance, sun, weather)


@lru_cache(maxsize=8)  # few of a search's measures change it
def _attic_under(
    face: Outside, absorptance: float, sun: tuple[float, float, float], weather: Weather
) -> RoofSpace:
    beam, sky, ground, _ = solar_parts(weather, *sun)
    windward, _ = convection.forced_films_squared(hourly_mean(wind_and_pressure(weather).speed))
    from_air = black_body(hourly_mean(weather.temp_air))
    long_wave = face.emissivity * (from_air + face.sky_view * (weather.infrared - from_air))
    absorbed = absorptance * (beam + sky + ground) + long_wave

    def film(excess: Array) -> Array:
        factor: Any = np.where(excess > 0, face.when_warmer, face.when_cooler)
        still = factor * np.cbrt(np.abs(excess))
        smooth = np.sqrt(still**2 + face.windward * windward)
        return np.asarray(np.maximum(still + face.roughness * (smooth - still), face.least_film))

    return roof_space(weather.temp_air, absorbed, face.emissivity, film)


def outside_of_windows(house: House, element: Element, windows: Windows) -> Outside:
    """What the outside face of an element's windows meets."""
    face = _open_air(house, element, glazing.GLASS_EMISSIVITY, convection.GLASS_ROUGHNESS)
    if windows.is_shaded:  # the shades are as warm as the air, and hide some of the cold sky
        return face._replace(sky_view=face.sky_view * open_shares(windows, element.tilt).sky)
    return face


def _open_air(house: House, element: Element, emissivity: float, roughness: float) -> Outside:
    if house.h_out is not None:
        return Outside(house.h_out)
    still_air = convection.still_air(element.tilt)
    if element.beyond == "air":
        return Outside(convection.LEAST_FILM, *still_air, emissivity=emissivity)
    wind = convection.wind_exposure(element.tilt, element.azimuth, element.height, house.shelter)
    # The sky near the horizon is as warm as the air, so a face sees less of the cold sky.
    sky_view = ((1 + math.cos(math.radians(element.tilt))) / 2) ** 1.5
    return Outside(convection.LEAST_FILM, *still_air, roughness, *wind, emissivity, sky_view)


def _outside(below: Below) -> Outside:
    film, air_share, mean, wave = below
    return Outside(film, air_share=air_share, mean=mean, cosine=wave.real, sine=-wave.imag)
