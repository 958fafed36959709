"""A monthly screen for condensation inside a construction, by Glaser's method.

Vapour diffuses in the steady state of each month's mean weather. Rain, sun, air leaks and the
materials' own storage of moisture are left out, so it can only flag a risk.
"""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from optins.construction.layers import Construction, vented_count
from optins.core.timeline import MONTH_DAYS, Array

_AIR_PERMEABILITY = 2e-10  # [kg/(m s Pa)] of still air to vapour
_PLANES_PER_LAYER = 6  # saturation is curved, so vapour can condense within a layer too
_ROUNDING_KG_M2 = 1e-6
_MONTH_S = np.array(MONTH_DAYS) * 86400.0


@dataclass(frozen=True)
class Condensation:
    """The water that condenses inside a construction that starts dry."""

    peak_kg_m2: float  # the most that is held, in the second year
    yearly_gain_kg_m2: float  # how much more is held after the third year than after the second

    @property
    def dries_out(self) -> bool:
        """Whether each year's water leaves again, so that none builds up."""
        return self.yearly_gain_kg_m2 <= _ROUNDING_KG_M2


def saturation_pressure(temperature: Array) -> Array:
    """Return the pressure [Pa] of saturated vapour at [°C], over water or ice (Magnus's form)."""
    over_water = 17.269 * temperature / (237.3 + temperature)
    over_ice = 21.875 * temperature / (265.5 + temperature)
    return 610.5 * np.exp(np.where(temperature >= 0, over_water, over_ice))


def assumed_indoor_humidity(outdoor: Array) -> Array:
    """Return a room's relative humidity: 0.35 in a month at -10 °C outdoors, to 0.65 at 20 °C."""
    return np.interp(outdoor, [-10, 20], [0.35, 0.65])


def glaser(
    construction: Construction,
    films: tuple[float, float],
    temperatures: tuple[Array, Array],
    pressures: tuple[Array, Array],
) -> Condensation | None:
    """Follow the water in a construction for three years; None if a vapour resistance is missing.

    Each pair is outside then inside: the films [W/(m2 K)], and each month's air temperature [°C]
    and vapour pressure [Pa]. It follows the path between any framing, whose cold side is coldest.
    A ventilated layer holds outdoor air, so the path ends there.
    """
    layers = construction.layers
    if any(layer.material.vapour_resistance is None for layer in layers):
        return None
    outer_film = 1 / films[0]
    if vented := vented_count(construction):
        outer_film += layers[vented - 1].material.resistance or 0.0
        layers = layers[vented:]

    planes = range(_PLANES_PER_LAYER)

    def running(per_layer: list[float]) -> Array:
        return np.cumsum([0.0, *(each / _PLANES_PER_LAYER for each in per_layer for _ in planes)])

    thermal = outer_film + running([layer.thickness / layer.conductivity for layer in layers])
    depth = running([layer.thickness * (layer.material.vapour_resistance or 1) for layer in layers])
    share = thermal / (thermal[-1] + 1 / films[1])
    outside, inside = temperatures
    ceiling = saturation_pressure(outside[:, None] + np.outer(inside - outside, share))
    ends = np.minimum(np.transpose(pressures), ceiling[:, [0, -1]])
    ceiling[:, [0, -1]] = ends
    straight = ends[:, :1] + np.outer(ends[:, 1] - ends[:, 0], depth / depth[-1])
    if (straight <= ceiling + 1e-6).all():
        return Condensation(0.0, 0.0)

    return _over_three_years(depth.tolist(), ceiling.tolist())


def _over_three_years(depth: list[float], ceilings: list[list[float]]) -> Condensation:
    """From dry, so that the later years are periodic if any is. Arrays would be slower."""
    water, held = [0.0] * len(depth), []
    for _ in range(3):
        before = water.copy()
        for ceiling, seconds in zip(ceilings, _MONTH_S.tolist(), strict=True):
            planes = _saturated_planes(depth, ceiling, water)
            inward = [
                -_AIR_PERMEABILITY * (ceiling[b] - ceiling[a]) / (depth[b] - depth[a])
                for a, b in pairwise(planes)
            ]
            for plane, (arriving, leaving) in zip(planes[1:], pairwise(inward), strict=False):
                water[plane] = max(water[plane] - (leaving - arriving) * seconds, 0.0)
            held.append(sum(water))
        if water == before:  # the next year would be the same
            held += held[-12:] * 2
            break
    return Condensation(max(held[12:24]), max(held[35] - held[23], 0.0))


def _saturated_planes(depth: list[float], ceiling: list[float], water: list[float]) -> list[int]:
    """The planes that a string pulled tight under saturation touches. It is tied to wet ones."""
    planes = [0]
    for plane in range(1, len(depth)):
        while len(planes) > 1 and not water[planes[-1]]:
            a, b = planes[-2:]
            rise = (ceiling[plane] - ceiling[a]) * (depth[b] - depth[a]) / (depth[plane] - depth[a])
            if ceiling[b] < ceiling[a] + rise:
                break
            planes.pop()
        planes.append(plane)
    return planes
