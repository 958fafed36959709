"""The moving mesh: monitor, smoothing and node motion (Gasparin et al., section 3.1.3).

A node is pinned on each face and between layers. The others move within their layer.
"""

from optins.core.timeline import Array
from optins.solver.compilation import kernel
from optins.solver.scheme import Motion
from optins.solver.state import LEVELS, Grid, Properties, Workspace
from optins.solver.tridiagonal import solve_tridiagonal


@kernel
def _power(value: float, exponent: int) -> float:
    result = value
    for _ in range(exponent - 1):
        result *= value
    return result


@kernel
def _smoothed_monitor(grid: Grid, u: Array, front: Array, motion: Motion, work: Workspace) -> None:
    """Leave w for each cell in `work.scratch`. Smoothing keeps w in a layer's end cells."""
    x, monitor = grid.x, work.scratch
    lower, diagonal, upper = work.matrix
    cells = len(x) - 1
    per_scale, per_max = 1 / motion.u_scale, 1 / motion.max_monitor
    length = motion.x_scale if motion.x_scale > 0 else x[cells]
    for j in range(cells):
        level = (0.5 * (u[j] + u[j + 1]) - motion.u_zero) * per_scale
        slope = (u[j + 1] - u[j]) * per_scale * length / (x[j + 1] - x[j])
        excess = motion.a1 * _power(abs(level), motion.b1)
        excess += motion.a2 * _power(abs(slope), motion.b2)
        excess += motion.front * front[j]
        monitor[j] = (1 + excess) / (1 + excess * per_max)
        sigma = motion.sigma * grid.free[j] * grid.free[j + 1]
        lower[j] = upper[j] = -0.5 * sigma
        diagonal[j] = 1 + sigma
    solve_tridiagonal(work.matrix, monitor, cells)


@kernel
def plan_shift(
    grid: Grid, u: Array, front: Array, motion: Motion, inertia: float, work: Workspace
) -> None:
    """Solve `(w x_q)_q = beta x_t` by backward Euler for `grid.shift`.

    `inertia` is beta over the time since the last update; zero equidistributes at once.
    """
    _smoothed_monitor(grid, u, front, motion, work)
    x, shift, monitor = grid.x, grid.shift, work.scratch
    lower, diagonal, upper = work.matrix
    nodes = len(x)
    drag = inertia / ((nodes - 1) * (nodes - 1))
    for j in (0, nodes - 1):
        lower[j] = upper[j] = shift[j] = 0.0
        diagonal[j] = 1.0
    for j in range(1, nodes - 1):
        before, after = grid.free[j] * monitor[j - 1], grid.free[j] * monitor[j]
        lower[j], upper[j] = -before, -after
        diagonal[j] = drag + monitor[j - 1] + monitor[j]
        shift[j] = after * (x[j + 1] - x[j]) - before * (x[j] - x[j - 1])
    solve_tridiagonal(work.matrix, shift, nodes)

    # The monitor lags the temperature, so an unlimited node can overshoot and oscillate.
    for j in range(1, nodes - 1):
        inward, outward = motion.max_shift * (x[j + 1] - x[j]), motion.max_shift * (x[j - 1] - x[j])
        shift[j] = min(max(shift[j], outward), inward)


@kernel
def carry_heat(grid: Grid, properties: Properties, work: Workspace) -> None:
    """The mesh-velocity term `c u_x x_t`, integrated along the planned shift at every time level.

    The time difference that follows is then taken at a fixed place, and keeps its order however
    seldom the mesh moves. `heat` is the second difference of the double integral of enthalpy, so
    this follows that integral to the new nodes by its Taylor series. A layer keeps both its heat
    and the centre of that heat exactly; interpolating temperatures would leak either into the load.
    """
    x, shift = grid.x, grid.shift
    per_span, per_width, carried = work.matrix
    cells = len(x) - 1
    for j in range(cells):
        per_width[j] = 1 / (x[j + 1] + shift[j + 1] - x[j] - shift[j])
        per_span[j] = 1 / (x[j + 1] - x[max(j - 1, 0)])
    for level in range(LEVELS):
        u, heat = grid.u[level], grid.heat[level]
        behind = u[0]
        for j in range(cells):
            carried[j] = 0.0  # outwards across cell j, times its new width
            here, move, capacity = u[j], shift[j], properties.capacity[0, j]
            if j:  # a pinned node has no shift, and so carries nothing
                slope = (u[j + 1] - behind) * per_span[j]
                gradient = slope * (capacity * (1 / 6))
                enthalpy = capacity * here + properties.intercept[0, j]
                if grid.melts[j]:  # a tangent says nothing of the enthalpy across a front
                    gradient, enthalpy = 0.0 * slope, 2 * heat[j] * per_span[j]
                swept = move * (0.5 * enthalpy + move * gradient)
                inner = (x[j + 1] - x[j]) * (heat[j] * per_span[j] + (x[j] - x[j - 1]) * gradient)
                carried[j] = move * (inner - swept)
                carried[j - 1] += move * (heat[j] - inner + swept)
                u[j] = here + move * slope  # old temperatures only guide estimates
            behind = here
        for j in range(cells):
            amount = carried[j] * per_width[j]
            heat[j] += amount
            heat[j + 1] -= amount


@kernel
def move_nodes(grid: Grid) -> None:
    for j in range(len(grid.x)):
        grid.x[j] += grid.shift[j]
