"""What the zone's solver is given: surfaces, the climate outside, and the room's use."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from optins.core.timeline import HOURS, Array
from optins.solver import lanes
from optins.solver.problem import Slab

# A number, in the description of one surface. In the kernels, lanes for each batch of surfaces.
PerSurface = Any


class DeepSlab(Slab):
    """A layer, such as soil, whose fast waves all come from its inner side and fade within it.

    Its cells widen away from that side, and stay where they are.
    """


class Outside(NamedTuple):
    """How a surface's outside face meets what is beyond it. By default it passes no heat.

    Its film is `still + roughness (sqrt(still^2 + forced^2) - still)`, and at least `least_film`.
    """

    least_film: PerSurface = 0.0  # [W/(m2 K)]
    # `still` is one of these times the cube root of the face's difference from the air.
    when_warmer: PerSurface = 0.0
    when_cooler: PerSurface = 0.0
    roughness: PerSurface = 0.0
    # `forced^2` is one of these times the climate's series of the same name.
    windward: PerSurface = 0.0
    leeward: PerSurface = 0.0
    # The way that it faces, level and of unit length. With neither, it is always windward.
    east: PerSurface = 0.0
    north: PerSurface = 0.0
    emissivity: PerSurface = 0.0
    sky_view: PerSurface = 0.0  # the rest of its view is at the outdoor air's temperature
    # The film leads to `air_share` of the outdoor air's temperature, plus a mean and an annual
    # wave [°C]: that is how the ground appears.
    air_share: PerSurface = 1.0
    mean: PerSurface = 0.0
    cosine: PerSurface = 0.0
    sine: PerSurface = 0.0


class Inside(NamedTuple):
    """How a surface's inside face meets the room."""

    area: PerSurface = 0.0  # [m2]
    least_film: PerSurface = 1.0  # [W/(m2 K)]
    # The film is one of these times a root of the face's difference from the air: the cube root
    # for a wall, and the fourth root for a pane.
    when_warmer: PerSurface = 0.0
    when_cooler: PerSurface = 0.0
    exchange: PerSurface = 0.0  # with the radiant node, as a share of a black body's
    # [1/m2] What each m2 absorbs of the beam and the diffuse sun that enter, and of radiant gains.
    beam_share: PerSurface = 0.0
    diffuse_share: PerSurface = 0.0
    radiant_share: PerSurface = 0.0  # it also weighs the face in the mean radiant temperature
    own_sun_share: PerSurface = 0.0  # of `HourlyClimate.absorbed`; the rest heats the outside face
    glass: PerSurface = 0.0  # 1 for a pane


class HourlyClimate(NamedTuple):
    """Series over the 8760 hours of the year."""

    # At the end of each hour, and linear in between.
    air: Array  # [°C]
    air_capacity: Array  # [J/(m3 K)]
    windward: Array  # [(W/(m2 K))^2] the square of the forced film
    leeward: Array
    cosine: Array  # of the angle of the year
    sine: Array
    # Held through each hour: the way that the wind comes from, of unit length.
    east: Array
    north: Array
    # Means over each hour, placed at its middle and linear in between.
    infrared: Array  # [W/m2] from the sky
    beam: Array  # [W] of sun that enters through all the panes
    diffuse: Array
    absorbed: Array  # [batch, hour] sun [W/m2], from `pack_sun`


class Room(NamedTuple):
    """The zone's air, and how it is used."""

    capacity: float  # [J/K] of the air
    airing: float  # [m3/s] of outdoor air, with the windows wide open
    opening_point: float  # [°C] above which they open
    # For each hour of the day.
    leaks: Array  # [m3/s] of outdoor air besides
    convective_gains: Array  # [W]
    radiant_gains: Array
    heating_points: Array  # [°C]
    cooling_points: Array


def batches(surfaces: int) -> int:
    """How many batches of lanes hold this many surfaces."""
    return -(-surfaces // lanes.WALLS)


def pack_sun(absorbed: Sequence[Array | None]) -> Array:
    """`HourlyClimate.absorbed`, from the sun that each surface absorbs [W/m2]. None is shade."""
    packed = lanes.zeros((batches(len(absorbed)), HOURS), batch=True, single=True)
    by_lane = lanes.by_wall(packed)
    for number, series in enumerate(absorbed):
        if series is not None:
            by_lane[number // lanes.WALLS, :, number % lanes.WALLS] = series
    return packed


def pack(surfaces: Sequence[Any]) -> Any:
    """Tuples of one kind as one such tuple of singles. Spare lanes hold the kind's defaults."""
    kind = type(surfaces[0])
    packed = lanes.zeros((len(kind._fields), batches(len(surfaces))), batch=True, single=True)
    by_slot = lanes.by_wall(packed).reshape(len(kind._fields), -1).T
    by_slot[:] = [*surfaces, *[kind()] * (len(by_slot) - len(surfaces))]
    return kind(*packed)
