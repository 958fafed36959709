"""The arrays that the kernels work on. An item is a float for one wall, or lanes for a batch."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from optins.core.timeline import Array
from optins.solver import lanes
from optins.solver.problem import Curve, Slab

LEVELS = 3  # instant n is kept at level n % LEVELS
_TABLE_POINTS = 4097


class Grid(NamedTuple):
    free: Array  # [node] 1 within a layer, and 0 where it is pinned: on a face or between layers
    layer: NDArray[np.int64]  # [cell]
    melts: NDArray[np.bool_]  # [cell]
    x: Array  # [node] depth from the outside face [m]
    shift: Array  # [node] the latest move of each node [m]
    u: Array  # [level, node] temperature [°C]
    heat: Array  # [level, node] enthalpy, integrated against the node's hat function [J/m2]


class Properties(NamedTuple):
    """At the current temperatures. They are plain floats: a batch shares them."""

    conductivity: Array  # [cell]
    # Enthalpy is `capacity * u + intercept`. Both are [side, cell]: of the cell's material, at
    # its outer and its inner node.
    capacity: Array
    intercept: Array
    front: Array  # [cell] the change of liquid fraction across it, per share of its layer


class Tables(NamedTuple):
    """Properties on one even temperature axis, so that a look-up needs no search."""

    coldest: float  # [°C] of the first point
    points_per_kelvin: float
    conductivity: Array  # [layer, point]
    capacity: Array
    enthalpy: Array  # without latent heat
    varies: NDArray[np.bool_]  # [layer]
    melting: Array  # [layer, the fields of Melting]; the heat is zero if it does not melt


class Tridiagonal(NamedTuple):
    lower: Array
    diagonal: Array
    upper: Array


class Workspace(NamedTuple):
    mass: Tridiagonal  # heat is `mass * u + heat_intercept`
    heat_intercept: Array
    matrix: Tridiagonal  # of the latest system, eliminated
    scratch: Array
    estimate: Array  # the temperatures about which the properties are linearised


def uniform_grid(walls: Sequence[Sequence[Slab]], cells: Sequence[int]) -> Grid:
    """Spare lanes repeat the walls."""
    layer = np.repeat(np.arange(len(cells)), cells)
    free = np.zeros(len(layer) + 1)
    free[1:-1] = layer[:-1] == layer[1:]
    arrays = lanes.zeros((2 + 2 * LEVELS, len(free)), batch=len(walls) > 1)
    x = lanes.by_wall(arrays[0])
    thickness = np.resize([[slab.thickness for slab in w] for w in walls], (x.shape[1], len(cells)))
    np.cumsum((thickness / cells).T[layer], axis=0, out=x[1:])
    melts = np.array([slab.melting is not None for slab in walls[0]])[layer]
    return Grid(free, layer, melts, arrays[0], arrays[1], arrays[2:-LEVELS], arrays[-LEVELS:])


def tabulate(slabs: Sequence[Slab]) -> Tables:
    given = [[slab.conductivity for slab in slabs], [slab.capacity for slab in slabs]]
    curves = [value for row in given for value in row if isinstance(value, Curve)]
    ends = [curve.temperatures[end] for curve in curves for end in (0, -1)] or [0.0, 1.0]
    axis, spacing = np.linspace(min(ends), max(ends), _TABLE_POINTS if curves else 2, retstep=True)

    def table(value: float | Curve) -> Array:
        if isinstance(value, Curve):
            return np.interp(axis, value.temperatures, value.values)
        return np.full(len(axis), float(value))

    conductivity, capacity = (np.array([table(value) for value in row]) for row in given)
    enthalpy = np.zeros_like(capacity)
    np.cumsum(spacing * (capacity[:, 1:] + capacity[:, :-1]) / 2, axis=1, out=enthalpy[:, 1:])
    varies = np.array([not slab.is_linear for slab in slabs])
    melting = np.array([slab.melting or (0.0, 1.0, 0.0) for slab in slabs], dtype=np.float64)
    return Tables(
        float(axis[0]), float(1 / spacing), conductivity, capacity, enthalpy, varies, melting
    )


def first_properties(tables: Tables, grid: Grid) -> Properties:
    """Right for good if the properties are constant."""
    capacity = np.array([tables.capacity[grid.layer, 0]] * 2)
    return Properties(
        tables.conductivity[grid.layer, 0],
        capacity,
        np.zeros_like(capacity),
        np.zeros(len(grid.layer)),
    )


def new_workspace(nodes: int, batch: bool) -> Workspace:
    arrays = lanes.zeros((9, nodes), batch)
    return Workspace(Tridiagonal(*arrays[:3]), arrays[3], Tridiagonal(*arrays[4:7]), *arrays[7:])
