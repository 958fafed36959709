"""What a floor meets below it, or a basement's wall behind it: for one surface and a house."""

import cmath
import math
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from optins.construction import ground
from optins.construction.ground import (
    FLOOR_FILM_RESISTANCE,
    WALL_FILM_RESISTANCE,
    BasementWall,
    Footprint,
    Soil,
)
from optins.construction.layers import Construction
from optins.construction.slabs import even_strips, nominal_slabs
from optins.core.notes import Figure, Note, assumed
from optins.core.timeline import HOURS, YEAR_S
from optins.solver.problem import Slab
from optins.weather.wind import wind_and_pressure
from optins.weather.year import Weather

_SOIL_SHARE = 0.99  # of the ground's resistance, at most: the rest keeps its film finite
A_MONTH_LATE = cmath.exp(-2j * math.pi / 12)  # ISO 13370's lag of the ground behind the air
# [K] How much warmer than the air the soil is over a year. Lembrechts et al. (2022) measured
# -0.7 in warm and humid places and 3.6 in cold or dry ones, each with a deviation of 2.3.
SOIL_OFFSETS = (-3.0, 5.9)


class Seasons(NamedTuple):
    """What the ground feels of the weather: the air is `mean + Re(wave exp(2 pi i t / year))`."""

    mean: float  # [°C]
    wave: complex  # [K]
    wind_speed: float  # [m/s] the year's mean


class Below(NamedTuple):
    """A film that leads to `air_share` of the outdoor air, plus a mean and an annual wave."""

    film: float = 0.0  # [W/(m2 K)]; by default no heat passes
    air_share: float = 1.0
    mean: float = 0.0  # [°C]
    wave: complex = 0j  # [K]


@lru_cache(maxsize=4)
def seasons_of(weather: Weather) -> Seasons:
    """Reduce a year to its mean, its annual wave and its mean wind."""
    air, angle = weather.temp_air, 2 * np.pi * np.arange(1, HOURS + 1) / HOURS
    wave = complex((air * np.cos(angle)).mean(), -(air * np.sin(angle)).mean()) * 2
    return Seasons(float(air.mean()), wave, float(wind_and_pressure(weather).speed.mean()))


def layers_resistance(construction: Construction) -> float:
    """From face to face of the slabs that are solved [m2 K/W], with conductivities at 20 °C."""
    return sum(strip.resistance for strip in even_strips(construction))


def under_slab(
    footprint: Footprint, construction: Construction, seasons: Seasons
) -> tuple[Slab, Below]:
    """Soil, and under it a resistance and a temperature that give ISO 13370's U and Hpe."""
    floor = layers_resistance(construction)
    u_value = ground.slab_u_value(footprint, floor)
    swing = ground.outdoor_wave_conductance(footprint, floor) / footprint.area
    return _soil_for(u_value, swing, FLOOR_FILM_RESISTANCE, footprint.soil, construction, seasons)


def behind_basement_wall(
    wall: BasementWall, construction: Construction, seasons: Seasons
) -> tuple[Slab, Below]:
    """As `under_slab`, for a wall that has soil behind it."""
    layers = layers_resistance(construction)
    u_value = ground.basement_wall_u_value(wall, layers)
    swing = ground.basement_wall_wave(wall, layers)
    return _soil_for(u_value, swing, WALL_FILM_RESISTANCE, wall.soil, construction, seasons)


def _soil_for(
    u_value: float,
    swing: float,
    film: float,
    kind: Soil,
    construction: Construction,
    seasons: Seasons,
) -> tuple[Slab, Below]:
    """The soil that passes this steady U and this annual swing [W/(m2 K)], with this inside film.

    It is as deep as that U takes, but no deeper than the annual wave reaches.
    """
    conductivity, capacity, deepest = kind
    if u_value == 0:
        return Slab(deepest, conductivity, capacity), Below()
    below = 1 / u_value - layers_resistance(construction) - film
    soil = Slab(min(deepest, _SOIL_SHARE * below * conductivity), conductivity, capacity)
    rest = below - soil.thickness / conductivity
    impedance = _annual_impedance([soil, *nominal_slabs(construction)], rest, film)
    wave = swing * seasons.wave * A_MONTH_LATE * impedance
    return soil, Below(1 / rest, 0.0, seasons.mean, wave)


def _annual_impedance(slabs: Sequence[Slab], outer_resistance: float, film: float) -> complex:
    """The annual wave beyond these slabs [K] that sends a wave of 1 W/m2 into a steady room."""
    temperature, flux = complex(film), 1 + 0j
    for slab in reversed(slabs):
        assert isinstance(slab.conductivity, float | int) and isinstance(slab.capacity, float | int)
        number = cmath.sqrt(2j * math.pi / YEAR_S * slab.capacity / slab.conductivity)
        cosh, sinh = cmath.cosh(number * slab.thickness), cmath.sinh(number * slab.thickness)
        effusive = slab.conductivity * number
        temperature, flux = (
            cosh * temperature + sinh / effusive * flux,
            effusive * sinh * temperature + cosh * flux,
        )
    return temperature + outer_resistance * flux


def crawl_space(footprint: Footprint, seasons: Seasons) -> Below:
    """Its walls and vents lead to the outdoor air, and its soil to the ground's slow wave."""
    soil, air = ground.crawl_space_losses(footprint, seasons.wind_speed)
    losses = soil + air
    if losses == 0:
        return Below()
    flux = ground.outdoor_wave_conductance(footprint, 0.0) / footprint.area * seasons.wave
    film = 1 / (FLOOR_FILM_RESISTANCE + 1 / losses)
    return Below(film, air / losses, seasons.mean * soil / losses, flux * A_MONTH_LATE / losses)


def soil_note(footprint: Footprint) -> Note:
    """Say what is assumed of the ground."""
    edge = "" if footprint.edge or footprint.depth else " with no insulation at their edge"
    return assumed(
        f"The soil is assumed to be sand or gravel, of {footprint.soil.conductivity:g} W/(m K), "
        "around walls ",
        Figure(footprint.wall_thickness, "m"),
        f" thick{edge}.",
    )


def crawl_space_note() -> Note:
    """Say what is assumed of a crawl space."""
    space = ground.CrawlSpace()
    return assumed(
        "The crawl space is assumed to be ",
        Figure(space.height, "m"),
        " high, with walls of U ",
        Figure(space.wall_u_value, "W/(m2 K)"),
        f", {space.vents * 1e4:g} cm2 of vents for each metre of them, and average shelter from "
        "the wind.",
    )
