"""One implicit-explicit step of `c(u) u_t = (k(u) u_x)_x`.

Temperature is implicit; k and c come from an estimate, so a step is one tridiagonal system.
"""

from typing import NamedTuple

from optins.core.constants import ZERO_CELSIUS_K
from optins.core.timeline import Array
from optins.solver.compilation import kernel
from optins.solver.state import LEVELS, Grid, Properties, Tridiagonal, Workspace
from optins.solver.tridiagonal import reduce_to_first_row, substitute

# Each squares the error, which starts as the face's change over one step.
_NEWTON_ITERATIONS = 2


class Forcing(NamedTuple):
    """Heat entering a face is `gain - film T`, and outside also `- radiance T_kelvin^4`."""

    outside_gain: Array  # [W/m2] at each step of the period
    inside_gain: Array
    outside_film: float
    inside_film: float
    radiance: float


@kernel
def weigh(grid: Grid, values: Array, compact: bool, rows: Tridiagonal) -> None:
    """Row j holds the terms of the integral of `values` against node j's hat function.

    Lumped, it takes the node's own value over half of each cell. Compact, it takes the parabola
    through the neighbours (Numerov's weights, on an uneven mesh), or a straight line at a pinned
    node: third order in space or better. A layer that melts is always lumped, because no
    parabola follows its enthalpy.
    """
    x = grid.x
    lower, diagonal, upper = rows
    cells = len(x) - 1
    lower[0] = diagonal[0] = upper[cells] = 0.0
    for j in range(cells):
        after = x[j + 1] - x[j]
        other = 1 / 6 if compact and not grid.melts[j] else 0.0
        diagonal[j] += (0.5 - other) * values[0, j] * after
        upper[j] = other * values[1, j] * after
        lower[j + 1] = other * values[0, j] * after
        diagonal[j + 1] = (0.5 - other) * values[1, j] * after
        if other and j:
            before = x[j] - x[j - 1]
            bend = (before * before - before * after + after * after) / (12 * before * after)
            bend *= grid.free[j]
            lower[j] -= bend * after * values[0, j - 1]
            diagonal[j] += bend * (before + after) * values[0, j]
            upper[j] -= bend * before * values[1, j]


@kernel
def assemble_intercept(grid: Grid, properties: Properties, work: Workspace) -> None:
    """It uses `work.matrix` for scratch."""
    lower, diagonal, upper = work.matrix
    weigh(grid, properties.intercept, True, work.matrix)
    for j in range(len(grid.x)):
        work.heat_intercept[j] = lower[j] + diagonal[j] + upper[j]


@kernel
def store_heat(grid: Grid, level: int, work: Workspace) -> None:
    """Bring a level's heat in line with its temperatures."""
    u, heat, intercept = grid.u[level], grid.heat[level], work.heat_intercept
    lower, diagonal, upper = work.mass
    last = len(grid.x) - 1
    heat[0] = intercept[0] + diagonal[0] * u[0] + upper[0] * u[1]
    for j in range(1, last):
        heat[j] = intercept[j] + lower[j] * u[j - 1] + diagonal[j] * u[j] + upper[j] * u[j + 1]
    heat[last] = intercept[last] + lower[last] * u[last - 1] + diagonal[last] * u[last]


@kernel
def assemble_matrix(
    grid: Grid, properties: Properties, films: tuple[float, float], rate: float, work: Workspace
) -> None:
    """`rate` times the mass, plus conduction and the outside and inside films."""
    lower, diagonal, upper = work.matrix
    cells = len(grid.x) - 1
    diagonal[0] = films[0]
    for j in range(cells):
        conductance = properties.conductivity[j] / (grid.x[j + 1] - grid.x[j])
        diagonal[j] += rate * work.mass.diagonal[j] + conductance
        upper[j] = rate * work.mass.upper[j] - conductance
        lower[j + 1] = rate * work.mass.lower[j + 1] - conductance
        diagonal[j + 1] = conductance
    diagonal[cells] += rate * work.mass.diagonal[cells] + films[1]


@kernel
def add_mesh_velocity(grid: Grid, properties: Properties, step: float, work: Workspace) -> None:
    """The published, implicit term `c (u[j+1] - u[j-1]) / 2 * x_t`."""
    for j in range(1, len(grid.x) - 1):
        transport = 0.5 / step * properties.capacity[0, j] * grid.shift[j]
        work.matrix.lower[j] += transport
        work.matrix.upper[j] -= transport


@kernel
def _radiating_face(without_emission: float, response: float, face: float) -> float:
    """Solve `T = without_emission - response T_kelvin^4` by Newton's method, from `face`."""
    for _ in range(_NEWTON_ITERATIONS):
        kelvin = face + ZERO_CELSIUS_K
        cubed = response * kelvin * kelvin * kelvin
        face -= (face - without_emission + cubed * kelvin) / (1 + 4 * cubed)
    return face


@kernel
def advance(
    grid: Grid,
    forcing: Forcing,
    instant: int,
    weights: tuple[float, float, float],
    work: Workspace,
) -> None:
    """Solve the eliminated system for the temperatures at `instant`. It may be called again.

    The rate of change of heat is the sum of `weights[i] (heat_new - heat_of_i_plus_1_steps_ago)`.
    """
    level, latest, earlier = instant % LEVELS, (instant - 1) % LEVELS, (instant - 2) % LEVELS
    u, heat, nodes = grid.u[level], grid.heat, len(grid.x)
    rate = weights[0] + weights[1] + weights[2]
    for j in range(nodes):
        older = weights[2] * heat[level, j] - rate * work.heat_intercept[j]
        u[j] = weights[0] * heat[latest, j] + (weights[1] * heat[earlier, j] + older)
    in_period = instant % len(forcing.outside_gain)
    u[0] += forcing.outside_gain[in_period]
    u[nodes - 1] += forcing.inside_gain[in_period]

    reduce_to_first_row(work.matrix, u, nodes)
    if forcing.radiance > 0:
        response = forcing.radiance * work.matrix.diagonal[0]
        u[0] = _radiating_face(u[0], response, grid.u[latest, 0])
    substitute(work.matrix, u, nodes)
