import math

import numpy as np
import optuna
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.interpolate import CubicSpline

from optins import SurrogateSampler
from optins.problem.space import Space
from optins.search.surface.cost_curve import Point
from optins.search.surface.near_optimal import near_optimal_range
from optins.search.surface.next_thickness import TOLERANCE_M, next_thickness
from optins.search.surface.spline import Spline

RANGE = Space(0.0, 0.3)
MISLEADING = {
    "a corner": lambda t, at: 5 + 300 * abs(t - at) * (1 if t < at else 7),
    "a cusp": lambda t, at: 5 + math.sqrt(abs(t - at)),
    "a flat floor": lambda t, at: 1 + (20 * (t - at)) ** 4,
    "a cliff": lambda t, at: 50 - t if t < at else 5 + t,
    "negative costs": lambda t, at: math.cosh(30 * (t - at)) - 10,
}


def search(energy, space=RANGE, price=0.0, fixed=0.0):
    points = []
    while (thickness := next_thickness(points, space)) is not None:
        assert space.snap(thickness) == thickness
        assert thickness not in [point.thickness for point in points]
        assert len(points) < 50, "the default limit on trials"
        insulation = price * thickness + fixed * (thickness > 0)
        points.append(Point(thickness, energy(thickness) + insulation, insulation))
    return points


def best_of(points):
    return min(points, key=lambda point: point.cost).thickness


@settings(max_examples=200)
@given(st.floats(0.001, 20), st.floats(0.002, 0.2), st.sampled_from([0.0, 1.0, 30.0]))
def test_the_steady_state_optimum_is_found_in_seven_trials(scale, offset, fixed):
    points = search(lambda t: scale / (t + offset), price=100.0, fixed=fixed)
    interior = min(max(math.sqrt(scale / 100) - offset, 0), 0.3)
    gain = scale / offset - (scale / (interior + offset) + 100 * interior + fixed)
    assert best_of(points) == pytest.approx(interior if gain > 0 else 0, abs=TOLERANCE_M)
    assert len(points) <= (7 if interior > TOLERANCE_M else 19)  # it then scans 13 more


@pytest.mark.parametrize("shape", MISLEADING)
@given(at=st.floats(0.001, 0.299))
def test_bracketing_takes_over_where_the_model_misleads(shape, at):
    points = search(lambda t: MISLEADING[shape](t, at))
    assert best_of(points) == pytest.approx(at, abs=TOLERANCE_M * 1.001)


@given(st.floats(0.01, 10), st.sampled_from([0.001, 0.0254, 0.04, 0.2]), st.floats(0, 0.1))
def test_with_a_step_it_finds_the_best_multiple(scale, step, low):
    space = Space.of_multiples(low, 0.3, step)
    points = search(lambda t: scale / (t + 0.01), space, price=100.0)
    multiples = [n * step for n in range(400) if low - 1e-9 <= n * step <= 0.3 + 1e-9]
    assert best_of(points) == pytest.approx(
        min(multiples, key=lambda t: scale / (t + 0.01) + 100 * t)
    )


def test_the_near_optimal_range_solves_its_quadratic():
    points = search(lambda t: 0.27 / (t + 0.01), price=100.0)
    ceiling = 1.01 * (2 * math.sqrt(27) - 1)
    ends = np.sort(np.roots([100, -(ceiling + 1), 0.27])) - 0.01
    found = near_optimal_range(
        points, RANGE, lambda t: Point(t, 0.27 / (t + 0.01) + 100 * t, 100 * t)
    )
    assert found == pytest.approx(ends, abs=5e-5)  # its grid


def test_the_sampler_serves_an_objective_that_reports_nothing():
    study = optuna.create_study(sampler=SurrogateSampler())
    study.optimize(lambda t: (t.suggest_float("thickness_m", 0, 1) - 0.4) ** 2, n_trials=50)
    assert study.best_params["thickness_m"] == pytest.approx(0.4, abs=TOLERANCE_M)
    assert len(study.trials) < 10


def test_ask_and_tell_goes_on_past_the_end_with_new_points():
    study = optuna.create_study(sampler=SurrogateSampler())
    for _ in range(15):
        trial = study.ask()
        study.tell(trial, (trial.suggest_float("thickness_m", 0, 1) - 0.4) ** 2)
    assert len({trial.params["thickness_m"] for trial in study.trials}) == 15


@pytest.mark.slow
@settings(max_examples=100)
@given(st.floats(0.01, 0.05), st.floats(0.12, 0.28), st.floats(0.8, 1.2))
def test_of_two_valleys_the_deeper_is_found(near, far, depth):
    def cost(t):
        first, second = np.exp(-(((t - near) / 0.015) ** 2)), np.exp(-(((t - far) / 0.05) ** 2))
        return 10 - first - depth * second

    dense = np.linspace(0, 0.3, 30001)
    found = best_of(search(cost, Space(0.0, 0.3, rugged=True)))
    # Valleys of equal depth are both right, so compare with the worst cost 0.5 mm from the optimum.
    assert cost(found) <= cost(dense[cost(dense).argmin()] + np.array([-5e-4, 5e-4])).max()


@pytest.mark.parametrize("count", [2, 3, 4, 9])
def test_the_spline_is_scipys(count):
    random = np.random.default_rng(count)
    x, y, at = np.sort(random.random(count)), random.random((count, 2)), np.linspace(-0.2, 1.2, 50)
    assert Spline(x, y)(at) == pytest.approx(CubicSpline(x, y)(at), rel=1e-8)  # rounding
    assert Spline(x, y[:, 0])(at) == pytest.approx(CubicSpline(x, y[:, 0])(at), rel=1e-8)
