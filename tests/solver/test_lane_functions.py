import numba
import numpy as np
import pytest

from optins.solver import lanes
from optins.solver.lane_functions import by_sign, cube_root, square_root, total


def on_lanes(function, values, single=False):
    @numba.njit
    def apply(array):
        for index in range(len(array)):
            array[index] = function(array[index])

    array = lanes.zeros((len(values) // lanes.WALLS,), batch=True, single=single)
    lanes.by_wall(array).ravel()[:] = values
    apply.compile((numba.typeof(array),))(array)
    return lanes.by_wall(array).ravel()


VALUES = np.append(0.0, np.geomspace(1e-12, 1e6, 100 * lanes.WALLS - 1))


def test_roots_are_as_precise_as_they_say():
    assert on_lanes(cube_root, VALUES, single=True) == pytest.approx(
        np.cbrt(VALUES), rel=1e-4, abs=0
    )
    assert on_lanes(square_root, VALUES, single=True) == pytest.approx(
        np.sqrt(VALUES), rel=2e-7, abs=0
    )


def test_each_lane_chooses_for_itself_and_all_are_summed():
    values = np.linspace(-1.0, 2.5, lanes.WALLS)
    found = on_lanes(numba.njit(lambda value: by_sign(value, value, total(value))), values)
    assert found == pytest.approx([by_sign(value, value, values.sum()) for value in values])
