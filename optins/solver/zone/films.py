"""The films of both faces of every surface at one step, from the temperatures of the step before.

Lagging them makes the step linear. The zone's heat is conserved whatever they are, so they are
worked out in single precision.
"""

from typing import NamedTuple

from optins.core.constants import STEFAN_BOLTZMANN, ZERO_CELSIUS_K
from optins.core.timeline import HOURS, Array
from optins.solver.compilation import kernel
from optins.solver.lane_functions import by_sign, cube_root, square_root
from optins.solver.zone.problem import HourlyClimate, Inside, Outside

_GRAZING = 1e-5  # a wind along a face counts as windward


class Moment(NamedTuple):
    """The climate at one instant. The fields are those of `HourlyClimate`."""

    air: float
    air_capacity: float
    windward: float
    leeward: float
    cosine: float
    sine: float
    east: float
    north: float
    infrared: float
    beam: float
    diffuse: float
    hour_of_day: int
    # An hourly mean is now that of this hour of the year, moved by `towards` to its neighbour's.
    hour: int
    neighbour: int
    towards: float


class Films(NamedTuple):
    """The heat that enters the faces of each batch [W/m2].

    outside: `outside_gain - outside * T`
    inside: `inside_gain + convective * (air - T) + radiative * (radiant node - T)`
    """

    outside: Array
    outside_gain: Array
    convective: Array
    radiative: Array
    inside_gain: Array


@kernel
def _between(series: Array, start: int, end: int, share: float) -> float:
    return series[start] + share * (series[end] - series[start])


@kernel
def moment_in(climate: HourlyClimate, day: int, hour_of_day: int, share: float) -> Moment:
    """The climate `share` of the way through an hour."""
    hour = 24 * day + hour_of_day
    before, after = hour - 1 if hour else HOURS - 1, hour + 1 if hour < HOURS - 1 else 0
    neighbour, towards = after if share > 0.5 else before, abs(share - 0.5)
    return Moment(
        _between(climate.air, before, hour, share),
        _between(climate.air_capacity, before, hour, share),
        _between(climate.windward, before, hour, share),
        _between(climate.leeward, before, hour, share),
        _between(climate.cosine, before, hour, share),
        _between(climate.sine, before, hour, share),
        climate.east[hour],
        climate.north[hour],
        _between(climate.infrared, hour, neighbour, towards),
        _between(climate.beam, hour, neighbour, towards),
        _between(climate.diffuse, hour, neighbour, towards),
        hour_of_day,
        hour,
        neighbour,
        towards,
    )


@kernel
def absorbed_sun(climate: HourlyClimate, batch: int, now: Moment) -> float:
    """[W/m2] on the outside faces of a batch of walls, or in a batch of panes."""
    return _between(climate.absorbed[batch], now.hour, now.neighbour, now.towards)


@kernel
def outside_film(
    outside: Outside, batch: int, face: float, air: float, now: Moment
) -> tuple[float, float]:
    """The film and the gain of convection and long-wave, for faces at `face` in air at `air`."""
    excess = face - air
    still = by_sign(excess, outside.when_warmer[batch], outside.when_cooler[batch])
    still *= cube_root(abs(excess))
    facing = outside.east[batch] * now.east + (outside.north[batch] * now.north + _GRAZING)
    forced_squared = by_sign(
        facing, outside.windward[batch] * now.windward, outside.leeward[batch] * now.leeward
    )
    smooth = square_root(still * still + forced_squared)
    film = max(still + outside.roughness[batch] * (smooth - still), outside.least_film[batch])
    beyond = outside.air_share[batch] * now.air + outside.mean[batch]
    beyond += outside.cosine[batch] * now.cosine + outside.sine[batch] * now.sine

    air_squared = (now.air + ZERO_CELSIUS_K) * (now.air + ZERO_CELSIUS_K)
    from_air = STEFAN_BOLTZMANN * air_squared * air_squared
    incoming = from_air + outside.sky_view[batch] * (now.infrared - from_air)
    # Emission follows its tangent at the face's last temperature.
    kelvin, emissivity = face + ZERO_CELSIUS_K, outside.emissivity[batch]
    cubed = (emissivity * STEFAN_BOLTZMANN) * kelvin * (kelvin * kelvin)
    radiated = emissivity * incoming + cubed * (3 * face - ZERO_CELSIUS_K)
    return film + 4 * cubed, film * beyond + radiated


@kernel
def convective_film(inside: Inside, batch: int, excess: float) -> float:
    """[W/(m2 K)] of inside faces that are `excess` warmer than the room's air."""
    size = abs(excess)
    root = by_sign(inside.glass[batch], square_root(square_root(size)), cube_root(size))
    factor = by_sign(excess, inside.when_warmer[batch], inside.when_cooler[batch])
    return max(factor * root, inside.least_film[batch])


@kernel
def radiative_film(inside: Inside, batch: int, face: float, radiant: float) -> float:
    """[W/(m2 K)] between inside faces and the radiant node, at these temperatures."""
    kelvin = 0.5 * face + (0.5 * radiant + ZERO_CELSIUS_K)
    return (4 * STEFAN_BOLTZMANN) * inside.exchange[batch] * kelvin * (kelvin * kelvin)
