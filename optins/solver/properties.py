"""Conductivity, capacity and enthalpy at the current temperatures, from their tables."""

from optins.core.timeline import Array
from optins.solver.compilation import kernel
from optins.solver.state import Grid, Properties, Tables

_PAST_K = 1e-9


@kernel
def _locate(tables: Tables, temperature: float) -> tuple[int, float]:
    """The table interval that holds a temperature, and how far along it that is."""
    last = tables.capacity.shape[1] - 1
    position = (temperature - tables.coldest) * tables.points_per_kelvin
    position = min(position, last) if position > 0 else 0.0  # a NaN must not become an index
    point = min(int(position), last - 1)
    return point, position - point


@kernel
def _conductivity(tables: Tables, layer: int, temperature: float) -> float:
    point, along = _locate(tables, temperature)
    below = tables.conductivity[layer, point]
    return below + along * (tables.conductivity[layer, point + 1] - below)


@kernel
def _tangent(tables: Tables, layer: int, temperature: float) -> tuple[float, float]:
    """The slope (the capacity) and the intercept of the tangent to the enthalpy."""
    point, along = _locate(tables, temperature)
    below = tables.capacity[layer, point]
    capacity = below + along * (tables.capacity[layer, point + 1] - below)
    spacing = 1 / tables.points_per_kelvin
    enthalpy = tables.enthalpy[layer, point] + 0.5 * (below + capacity) * along * spacing
    return capacity, enthalpy - capacity * (tables.coldest + (point + along) * spacing)


@kernel
def _liquid_fraction(tables: Tables, layer: int, temperature: float) -> float:
    solid, liquid = tables.melting[layer, 0], tables.melting[layer, 1]
    return min(max((temperature - solid) / (liquid - solid), 0.0), 1.0)


@kernel
def _latent_tangent(tables: Tables, layer: int, temperature: float) -> tuple[float, float]:
    solid, liquid = tables.melting[layer, 0], tables.melting[layer, 1]
    heat = tables.melting[layer, 2]
    if temperature < solid:
        return 0.0, 0.0
    if temperature > liquid:
        return 0.0, heat
    slope = heat / (liquid - solid)
    return slope, -slope * solid


@kernel
def update_properties(
    grid: Grid, u: Array, tables: Tables, properties: Properties, published: bool
) -> None:
    """At the temperatures `u`, for the layers whose properties vary."""
    for j in range(len(grid.layer)):
        layer = grid.layer[j]
        if not tables.varies[layer]:
            continue
        conductivity = _conductivity(tables, layer, 0.5 * (u[j] + u[j + 1]))
        if not published:  # Simpson's rule for the mean over the cell's temperatures
            ends = _conductivity(tables, layer, u[j]) + _conductivity(tables, layer, u[j + 1])
            conductivity = (4 * conductivity + ends) / 6
        properties.conductivity[j] = conductivity
        for side in range(2):
            capacity, intercept = _tangent(tables, layer, u[j + side])
            latent_capacity, latent_intercept = _latent_tangent(tables, layer, u[j + side])
            properties.capacity[side, j] = capacity + latent_capacity
            properties.intercept[side, j] = 0.0 if published else intercept + latent_intercept


@kernel
def mark_fronts(grid: Grid, u: Array, tables: Tables, properties: Properties) -> None:
    first = 0
    for last in range(1, len(u)):
        if grid.free[last]:
            continue
        layer, thickness = grid.layer[first], grid.x[last] - grid.x[first]
        for j in range(first, last if grid.melts[first] else first):
            change = _liquid_fraction(tables, layer, u[j + 1]) - _liquid_fraction(
                tables, layer, u[j]
            )
            properties.front[j] = abs(change) * thickness / (grid.x[j + 1] - grid.x[j])
        first = last


@kernel
def _just_past_a_kink(tables: Tables, layer: int, start: float, end: float) -> float:
    """`end`, unless the enthalpy has a kink on the way there from `start`."""
    solid, liquid = tables.melting[layer, 0], tables.melting[layer, 1]
    if start < solid:
        return min(end, solid + _PAST_K)
    if start > liquid:
        return max(end, liquid - _PAST_K)
    return min(max(end, solid - _PAST_K), liquid + _PAST_K)


@kernel
def revise_estimate(grid: Grid, u: Array, tables: Tables, estimate: Array) -> bool:
    """Move `estimate` to `u`, stopping at kinks. True if no node was stopped.

    Latent heat is linear between its kinks, so the step is then exact. Following the tangent
    further would jump over a narrow melting range, back and forth.
    """
    settled, cells = True, len(grid.layer)
    for j in range(cells + 1):
        reached = u[j]
        for cell in (max(j - 1, 0), min(j, cells - 1)):
            if grid.melts[cell]:
                reached = _just_past_a_kink(tables, grid.layer[cell], estimate[j], reached)
        settled &= reached == u[j]
        estimate[j] = reached
    return settled
