"""The arrays of all of a zone's walls, and the views of one that QUNT's kernels take.

Walls of constant properties advance in batches, one in each lane. A wall whose properties vary
advances alone, because look-ups do not vectorise. Either is a `group` here.
"""

import math
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from optins.core.timeline import Array
from optins.solver import lanes
from optins.solver.compilation import kernel
from optins.solver.problem import Slab
from optins.solver.scheme import Scheme
from optins.solver.state import Grid, Properties, Tables, Tridiagonal, Workspace, tabulate
from optins.solver.zone.problem import DeepSlab

# The rows of `Walls.values`. One array keeps the kernels' arguments few.
X, SHIFT, CONDUCTIVITY, FRONT, HEAT_INTERCEPT, SCRATCH, ESTIMATE, SPIKE, TO_INSIDE = range(9)
FREE, MOBILE = 9, 10  # 1 where a node is within a layer, and where it may move; otherwise 0
CAPACITY, INTERCEPT = 11, 13  # two rows each
U, HEAT, MASS, MATRIX = 15, 18, 21, 24  # three rows each
_ROWS = 27
# A share of the depth that heat spreads in one step. Wider cells move small loads by over 0.1 %.
_WIDEST_CELL = 0.35
_WIDENING = 1.5  # from cell to cell of a deep slab; above 1.6 a compact weight would be negative

# The width, conductivity, capacity and mobility of a cell, and whether its outer node is free.
_Cell = tuple[float, float, float, bool, bool]
# It evens the number of cells in a batch, and fills spare lanes. It stores nothing, and its
# resistance, 1e-8 m2 K/W, is as small as leaves the elimination precise.
_FILLER: _Cell = 1e-4, 1e4, 0.0, False, False


class Walls(NamedTuple):
    """Every array has the group as its first axis, and is as long as the longest group needs."""

    cells: NDArray[np.int64]
    slot: NDArray[np.int64]  # of its faces: a batch's number, or an unbatched wall's lane
    melting: NDArray[np.int64]  # 1 if any layer melts
    settled: NDArray[np.bool_]  # no node crossed the end of a melting range in the latest solve
    layer: NDArray[np.int64]  # [group, cell], as in Grid
    melts: NDArray[np.bool_]
    values: Array  # [group, node, row], so that a step's loops need one address for a node


def _empty(cells: Sequence[int], slots: Sequence[int], batch: bool) -> Walls:
    groups, nodes = len(cells), max(cells) + 1
    return Walls(
        cells=np.array(cells, dtype=np.int64),
        slot=np.array(slots, dtype=np.int64),
        melting=np.zeros(groups, np.int64),
        settled=np.zeros(groups, np.bool_),
        layer=np.zeros((groups, nodes), np.int64),
        melts=np.zeros((groups, nodes), np.bool_),
        values=lanes.zeros((groups, nodes, _ROWS), batch),
    )


def rows_of(walls: Walls) -> Array:
    """A view of the values as floats, by [group, row, node, lane]."""
    return lanes.by_wall(walls.values).swapaxes(1, 2)


def _cell_count(slab: Slab, scheme: Scheme) -> int:
    """Enough for none to be much wider than heat spreads in one step, up to the scheme's number."""
    if slab.melting:
        return scheme.melting_cells
    if isinstance(slab, DeepSlab) or not slab.is_linear:
        return scheme.cells
    slowness: Any = slab.capacity / slab.conductivity  # type: ignore[operator]
    spreads = slab.thickness * math.sqrt(slowness / scheme.step)
    return min(math.ceil(spreads / _WIDEST_CELL) or 1, scheme.cells)


def _cells_of(slab: Slab, count: int, conductivity: Any, capacity: Any) -> list[_Cell]:
    """The first mesh of a slab, which has these properties to begin with."""
    is_deep = isinstance(slab, DeepSlab)
    widths = [_WIDENING ** (count - n) for n in range(count)] if is_deep else [1.0] * count
    scale = slab.thickness / sum(widths)
    return [(w * scale, conductivity, capacity, not is_deep, n > 0) for n, w in enumerate(widths)]


def _lay_out(walls: Walls, group: int, by_lane: Sequence[Sequence[_Cell]]) -> None:
    values, count = rows_of(walls)[group], len(by_lane[0])
    width, conductivity, capacity, mobile, free = np.array(by_lane).T
    values[X, 1 : count + 1] = np.cumsum(width, axis=0)
    values[FREE, :count], values[MOBILE, :count] = free, mobile
    values[CONDUCTIVITY, :count] = conductivity
    values[CAPACITY : CAPACITY + 2, :count] = capacity


def in_batches(walls: Sequence[Sequence[Slab]], scheme: Scheme) -> Walls:
    """Walls of constant properties, wall n in lane n. One with no slabs leaves its lane idle."""
    meshes = [
        [c for s in wall for c in _cells_of(s, _cell_count(s, scheme), s.conductivity, s.capacity)]
        for wall in walls
    ]
    meshes += [[]] * (-len(walls) % lanes.WALLS)
    groups = [meshes[first : first + lanes.WALLS] for first in range(0, len(meshes), lanes.WALLS)]
    depths = [max(1, *map(len, group)) for group in groups]
    batched = _empty(depths, range(len(groups)), batch=True)
    for number, (group, depth) in enumerate(zip(groups, depths, strict=True)):
        _lay_out(batched, number, [[_FILLER] * (depth - len(mesh)) + mesh for mesh in group])
    return batched


def one_by_one(walls: dict[int, Sequence[Slab]], scheme: Scheme) -> tuple[Walls, Tables]:
    """Walls of any properties, by their lanes, and the tables of all their materials."""
    distinct = {slab.material: slab for wall in walls.values() for slab in wall}
    tables = tabulate(list(distinct.values()))
    row_of = {material: row for row, material in enumerate(distinct)}
    cells = [[_cell_count(slab, scheme) for slab in wall] for wall in walls.values()]
    unbatched = _empty([sum(counts) for counts in cells], list(walls), batch=False)
    for group, wall in enumerate(walls.values()):
        rows, count = [row_of[slab.material] for slab in wall], unbatched.cells[group]
        first = tables.conductivity[rows, 0], tables.capacity[rows, 0]
        layers = map(_cells_of, wall, cells[group], *first)
        _lay_out(unbatched, group, [[cell for layer in layers for cell in layer]])
        melts = [slab.melting is not None for slab in wall]
        unbatched.layer[group, :count] = np.repeat(rows, cells[group])
        unbatched.melts[group, :count] = np.repeat(melts, cells[group])
        unbatched.melting[group] = any(melts)
    return unbatched, tables


@kernel
def grid_of(walls: Walls, group: int) -> Grid:
    rows, cells = walls.values[group].T, walls.cells[group]
    return Grid(
        rows[FREE], walls.layer[group][:cells], walls.melts[group],
        rows[X][: cells + 1], rows[SHIFT], rows[U : U + 3], rows[HEAT : HEAT + 3],
    )  # fmt: skip


@kernel
def properties_of(walls: Walls, group: int) -> Properties:
    rows = walls.values[group].T
    capacity, intercept = rows[CAPACITY : CAPACITY + 2], rows[INTERCEPT : INTERCEPT + 2]
    return Properties(rows[CONDUCTIVITY], capacity, intercept, rows[FRONT])


@kernel
def workspace_of(walls: Walls, group: int) -> Workspace:
    rows = walls.values[group].T
    mass = Tridiagonal(rows[MASS], rows[MASS + 1], rows[MASS + 2])
    matrix = Tridiagonal(rows[MATRIX], rows[MATRIX + 1], rows[MATRIX + 2])
    return Workspace(mass, rows[HEAT_INTERCEPT], matrix, rows[SCRATCH], rows[ESTIMATE])
