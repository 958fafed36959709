"""All of a house's year that its constructions do not change: the sun, the wind and its use."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from optins.core.constants import ZERO_CELSIUS_K
from optins.core.timeline import HOURS, SECONDS_PER_HOUR, Array
from optins.model.attic import RoofSpace
from optins.model.house import convection
from optins.model.house.comfort import comfort_limits
from optins.model.house.description import House
from optins.model.house.exterior import attic_over, outside_of_windows
from optins.model.house.glazing import Pane
from optins.model.house.interior import inside_faces
from optins.model.house.leaks import CAPACITY_PER_PRESSURE, air_capacity, unrecovered_air_changes
from optins.model.house.panes import pane_of
from optins.model.house.sunshine import WindowSun, absorbed_by, at_windows
from optins.solver.zone.problem import HourlyClimate, Inside, Outside, Room, pack_sun
from optins.weather.wind import wind_and_pressure
from optins.weather.year import Weather

OPENING_POINT_C = 23.0  # above which people open the windows; assumed
_ROOM_K = 20.0 + ZERO_CELSIUS_K
_YEAR_ANGLE = 2 * np.pi * np.arange(1, HOURS + 1) / HOURS
_COSINE, _SINE = np.cos(_YEAR_ANGLE), np.sin(_YEAR_ANGLE)


@dataclass(frozen=True, eq=False)
class Surroundings:
    """What every trial of one house in one weather shares."""

    climate: HourlyClimate
    room: Room
    attics: dict[int, RoofSpace]  # by the places of the elements under them
    panes: list[Pane]  # for each element that has windows
    outside_of_panes: list[Outside]
    inside: list[Inside]  # of the elements, and then of the panes
    at_windows: WindowSun
    comfort_limits: Array  # [lowest or highest, hour] °C


class Shell:
    """A house, which equals any other that differs from it only in its constructions."""

    def __init__(self, house: House) -> None:
        bare = (vars(element) | {"construction": None} for element in house.elements)
        elements = tuple(tuple(each.values()) for each in bare)
        self.house, self._key = house, tuple((vars(house) | {"elements": elements}).values())

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Shell) and self._key == other._key

    def __hash__(self) -> int:
        return hash(self._key)


@lru_cache(maxsize=8)  # a search asks at every trial, and a design script for each of its layers
def surroundings_of(shell: Shell, weather: Weather) -> Surroundings:
    """Work out the sun on each face and through each window, the wind, and the room's air."""
    house = shell.house
    sun, in_panes = at_windows(house, weather)
    attics, on_walls = {}, []
    for index, element in enumerate(house.elements):
        absorbed = absorbed_by(element, house, weather) if element.beyond == "outdoors" else None
        if element.beyond == "attic":
            attics[index] = attic = attic_over(house, element, weather)
            absorbed = attic.film * attic.beyond  # its warmth reaches the ceiling as sun would
        on_walls.append(absorbed)
    pressure = float(wind_and_pressure(weather).pressure.mean())
    return Surroundings(
        HourlyClimate._make([*_air_and_sky(weather), *sun[:2], pack_sun([*on_walls, *in_panes])]),
        _room(house, weather, pressure),
        attics,
        [pane_of(windows) for _, windows in house.glazed],
        [outside_of_windows(house, *glazed) for glazed in house.glazed],
        inside_faces(house, pressure),
        sun,
        _comfort_limits(weather, house.comfort_band),
    )


@lru_cache(maxsize=4)
def _air_and_sky(weather: Weather) -> tuple[Array, ...]:
    """The series of `HourlyClimate` that no house changes."""
    wind = wind_and_pressure(weather)
    bearing = np.radians(wind.direction, dtype=np.float32)  # for a much faster sine
    return (
        np.array(weather.temp_air),
        air_capacity(weather),
        *convection.forced_films_squared(wind.speed),
        _COSINE,
        _SINE,
        np.sin(bearing).astype(np.float64),
        np.cos(bearing).astype(np.float64),
        np.array(weather.infrared),
    )


@lru_cache(maxsize=4)
def _comfort_limits(weather: Weather, band: tuple[float, float] | None) -> Array:
    return comfort_limits(weather.temp_air, band)


def _room(house: House, weather: Weather, pressure: float) -> Room:
    gains = house.floor_area * np.array(house.gains, dtype=np.float64)
    return Room(
        capacity=house.volume * CAPACITY_PER_PRESSURE * pressure / _ROOM_K,
        leaks=house.volume * unrecovered_air_changes(house, weather) / SECONDS_PER_HOUR,
        airing=house.volume * house.open_windows / SECONDS_PER_HOUR,
        opening_point=OPENING_POINT_C,
        convective_gains=(1 - house.radiant_gains) * gains,
        radiant_gains=house.radiant_gains * gains,
        heating_points=np.array(house.heating_points, dtype=np.float64),
        cooling_points=np.array(house.cooling_points, dtype=np.float64),
    )
