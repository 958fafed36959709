"""A QUNT step of a wall whose films are not yet known.

The films change at every step, and the matrix of the interior only when the mesh moves. So the
interior is eliminated once for each mesh, which leaves two equations in the two faces'
temperatures. When the zone has solved those, the interior follows by substitution.
"""

from typing import Any, NamedTuple

import numpy as np

from optins.core.timeline import Array
from optins.solver import heat, mesh
from optins.solver.compilation import kernel
from optins.solver.scheme import Motion
from optins.solver.state import LEVELS
from optins.solver.tridiagonal import eliminate
from optins.solver.zone.walls import (
    HEAT,
    HEAT_INTERCEPT,
    MASS,
    MATRIX,
    MOBILE,
    SCRATCH,
    SPIKE,
    TO_INSIDE,
    U,
    Walls,
    grid_of,
    properties_of,
    workspace_of,
)

# The mesh's drag is that of a wall of this many cells, however many it has. Otherwise a layer of
# no thickness would change how the nodes of the others move.
_DRAG_CELLS = 16
_BY_OUTER, _BY_OWN, _BY_INNER = range(MASS, MASS + 3)
_LOWER, _RECIPROCAL, _MULTIPLIER = range(MATRIX, MATRIX + 3)  # once it is eliminated

Weights = tuple[float, float, float]  # of the backward difference, as in `heat.advance`


class Faces(NamedTuple):
    """Each surface, as its two faces see it. The heat that enters it [W/m2] is

    outside: `outer * outside + outer_by_inside * inside - outer_source`
    inside: `inner * inside + inner_by_outside * outside - inner_source`
    """

    outer: Array
    outer_by_inside: Array
    outer_source: Array
    inner: Array
    inner_by_outside: Array
    inner_source: Array
    outside: Array  # [°C]
    inside: Array


@kernel
def store_first_heat(walls: Walls, group: int) -> None:
    """Give every time level the heat of its temperatures."""
    grid, work = grid_of(walls, group), workspace_of(walls, group)
    heat.weigh(grid, properties_of(walls, group).capacity, True, work.mass)
    for level in range(LEVELS):
        heat.store_heat(grid, level, work)


@kernel
def move_mesh(walls: Walls, group: int, motion: Motion, step: float, latest: int) -> None:
    """Move the nodes towards the steep gradients of the latest level, carrying their heat."""
    grid, properties = grid_of(walls, group), properties_of(walls, group)
    work = workspace_of(walls, group)
    scale = walls.cells[group] / _DRAG_CELLS
    inertia = motion.beta / (motion.every * step) * scale * scale
    mesh.plan_shift(grid, grid.u[latest], properties.front, motion, inertia, work)
    for j in range(len(grid.x)):
        grid.shift[j] *= walls.values[group, j, MOBILE]
    mesh.carry_heat(grid, properties, work)
    mesh.move_nodes(grid)


@kernel
def eliminate_interior(walls: Walls, group: int, weights: Weights, faces: Faces) -> None:
    """Assemble the step's matrix, and reduce it to the coefficients of `faces`.

    Afterwards interior node j is `diagonal right - lower u[j - 1] - spike u[inside face]`.
    """
    grid, properties = grid_of(walls, group), properties_of(walls, group)
    work, last, slot = workspace_of(walls, group), walls.cells[group], walls.slot[group]
    heat.weigh(grid, properties.capacity, True, work.mass)
    heat.assemble_matrix(grid, properties, (0.0, 0.0), weights[0] + weights[1] + weights[2], work)
    lower, diagonal, upper = work.matrix
    spike, to_inside = walls.values[group, :, SPIKE], walls.values[group, :, TO_INSIDE]
    outer, inner = diagonal[0], diagonal[last]
    # The inside face's term in row j, and node j's term in the inside face's row.
    column, row = upper[last - 1], lower[last]
    eliminate(work.matrix, last)
    upper[last - 1] = 0.0  # now the multipliers, and the inside face's row is not folded in
    faces.outer[slot] = outer - upper[0] * lower[1]
    for j in range(last - 1, 0, -1):
        to_inside[j], spike[j] = row * diagonal[j], column * diagonal[j]
        lower[j] *= diagonal[j]
        inner -= row * spike[j]
        column, row = -upper[j - 1] * column, -lower[j] * row
    faces.inner[slot] = inner
    faces.outer_by_inside[slot], faces.inner_by_outside[slot] = column, row


@kernel
def reduce_to_faces(
    walls: Walls,
    group: int,
    level: int,
    weights: Weights,
    varies: bool,
    faces: Faces,
) -> None:
    """Turn the heat stored at earlier steps into the sources of `faces`."""
    nodes, last, slot = walls.values[group], walls.cells[group], walls.slot[group]
    latest, earlier = _row(HEAT, level + 2), _row(HEAT, level + 1)
    oldest, rate = _row(HEAT, level), weights[0] + weights[1] + weights[2]

    def stored(j: int) -> float:
        older = weights[1] * nodes[j, earlier] + weights[2] * nodes[j, oldest]
        history = weights[0] * nodes[j, latest] + older
        return history - rate * nodes[j, HEAT_INTERCEPT] if varies else history

    reduced = inner = stored(last)
    for j in range(last - 1, 0, -1):
        reduced = nodes[j, SCRATCH] = stored(j) - nodes[j, _MULTIPLIER] * reduced
        inner -= nodes[j, TO_INSIDE] * reduced
    faces.outer_source[slot] = stored(0) - nodes[0, _MULTIPLIER] * reduced
    faces.inner_source[slot] = inner


@kernel
def _row(first: int, level: int) -> Any:
    """Unsigned, so that no check for a negative index is compiled."""
    return np.uint64(first) + np.uint64(level) % np.uint64(LEVELS)


@kernel
def _substitute(nodes: Array, j: int, behind: float, inside: float) -> float:
    """The temperature of node j, from that of the node behind it and of the inside face."""
    alone = nodes[j, _RECIPROCAL] * nodes[j, SCRATCH] - nodes[j, SPIKE] * inside
    return alone - nodes[j, _LOWER] * behind


@kernel
def fill_interior(walls: Walls, group: int, level: int, faces: Faces) -> None:
    """Find the temperatures between the faces."""
    nodes, last, slot = walls.values[group], walls.cells[group], walls.slot[group]
    here = nodes[0, U + level] = faces.outside[slot]
    inside = nodes[last, U + level] = faces.inside[slot]
    for j in range(1, last):
        here = nodes[j, U + level] = _substitute(nodes, j, here, inside)


@kernel
def finish_step(walls: Walls, group: int, level: int, faces: Faces) -> None:
    """`fill_interior` and `heat.store_heat` in one pass, for constant properties."""
    nodes, last, slot = walls.values[group], walls.cells[group], walls.slot[group]
    u, stored = _row(U, level), _row(HEAT, level)
    behind = nodes[0, u] = faces.outside[slot]
    inside = nodes[last, u] = faces.inside[slot]
    pending = nodes[0, _BY_OWN] * behind  # the heat of the node behind, but for this node's part
    for j in range(1, last):
        here = nodes[j, u] = _substitute(nodes, j, behind, inside)
        nodes[j - 1, stored] = pending + nodes[j - 1, _BY_INNER] * here
        pending, behind = nodes[j, _BY_OUTER] * behind + nodes[j, _BY_OWN] * here, here
    nodes[last - 1, stored] = pending + nodes[last - 1, _BY_INNER] * inside
    nodes[last, stored] = nodes[last, _BY_OUTER] * behind + nodes[last, _BY_OWN] * inside


@kernel
def change_of_heat(walls: Walls, level: int, area: Array, stored: Array) -> float:
    """How far each wall's heat is from `stored` [J/m2], summed by area. It replaces `stored`."""
    change = 0.0 * area[0]
    for group in range(len(walls.cells)):
        nodes = walls.values[group, :, HEAT + level]
        now = nodes[0]
        for j in range(1, walls.cells[group] + 1):
            now += nodes[j]
        change += area[group] * abs(now - stored[group])
        stored[group] = now
    return change
