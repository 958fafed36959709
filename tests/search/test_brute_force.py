"""The search against brute force over the whole range, and the cases that it once got wrong."""

import itertools

import numpy as np
import optuna
import pytest
from hypothesis import given
from hypothesis import strategies as st

import optins
from optins.economics.allocation import share_budget
from optins.errors import SolverError
from optins.model import surface
from optins.options import SweepOptions
from optins.problem.surface import sweep_problem
from optins.search.surface.load_curve import annual_loads
from validation import surface_search

LIFE = {"city": "Curitiba", "years": 25, "discount_rate": 0.06}
BLOCKS = LIFE | {"layers": "aerated-concrete:20cm", "material": "glass-wool", "position": "outside"}
FOAM = {"conductivity": 0.03, "density": 30, "specific_heat": 1400}


@pytest.mark.parametrize(
    "first", [0, *(pytest.param(first, marks=pytest.mark.slow) for first in (24, 152))]
)
def test_seeded_cases(first):
    assert surface_search.faults_of(range(first, first + 24)) == []


@pytest.mark.slow
def test_more_seeded_cases():
    assert surface_search.faults_of(range(200, 400)) == []


def test_a_high_fitting_cost_does_not_hide_thick_insulation():
    best = optins.optimize(**BLOCKS, step="5cm", install_cost=45)
    assert (best.thickness_m, round(best.total_cost, 2)) == (0.25, 76.78)


def test_a_budget_that_leaves_only_no_insulation_binds():
    best = optins.optimize(**BLOCKS, install_cost=40, budget=42)
    assert (best.thickness_m, best.binding_limit, round(best.limit_cost, 2)) == (0, "budget", 21.72)


def test_the_near_optimal_range_of_a_top_up_is_measured():
    options = {
        "city": "Chicago", "surface": "roof", "material": "glass-wool", "position": 2, "years": 10,
        "layers": "clay-tile:1cm,attic-air:50cm,glass-wool:20cm,plasterboard:1.25cm",
        "energy_price": 0.05, "insulation_price": 30,
    }  # fmt: skip
    best = optins.optimize(**options)
    end = best.near_optimal_m[1]
    inside, outside = optins.sweep(**options, thicknesses=[end - 5e-4, end + 5e-4]).total_cost
    assert inside < 1.01 * best.total_cost < outside


def test_where_nothing_wins_the_best_insulated_design_is_given_too():
    best = optins.optimize(**BLOCKS | {"material": "glass-wool,xps"}, install_cost=90)
    unfitted = optins.optimize(**BLOCKS | {"material": "glass-wool,xps"})
    assert best.thickness_m == 0
    assert best.best_insulated["material"] == unfitted.material
    assert best.best_insulated["total_cost"] == pytest.approx(unfitted.total_cost + 90, abs=1e-3)
    assert "If insulated" in str(best)
    assert unfitted.best_insulated is None


def test_boards_are_at_a_limit_only_if_one_beyond_it_is_cheaper():
    def at_limit(price):
        board = optins.Material("board", **FOAM, boards=[(0.1, 10), (0.15, 15), (0.4, price)])
        return optins.optimize(**LIFE, material=board).ranking[0]["at_limit"]

    assert (at_limit(90), at_limit(16)) == (None, "max_thickness")


def test_a_limit_that_cannot_be_priced_costs_only_its_price(monkeypatch):
    solve = surface.solve_periodic

    def thin_only(walls, *arguments):
        if walls[0][-1].thickness > 0.08 and len(walls[0]) > 1:
            raise SolverError("Too thick.")
        return solve(walls, *arguments)

    monkeypatch.setattr(surface, "solve_periodic", thin_only)
    best = optins.optimize(**LIFE, max_thickness="8cm")
    assert (best.thickness_m, best.binding_limit, best.limit_cost) == (0.08, "max_thickness", None)
    assert any("its cost is not known" in warning for warning in best.warnings)


@pytest.mark.slow
def test_the_limit_on_a_melting_foam_is_priced():
    foam = optins.Material(
        "foam", conductivity=0.05, density=800, specific_heat=1500, latent_heat=180e3,
        melting_range=(20.5, 23.5), price=300,
    )  # fmt: skip
    options = LIFE | {"city": "São Paulo", "indoor": 23, "orientation": "north"}
    best = optins.optimize(**options, position="outside", max_thickness="8cm", material=foam)
    assert best.limit_cost is not None
    assert 0 < best.thickness_m <= 0.08


@pytest.mark.parametrize("sampler", ["surrogate", "tpe", "random", "grid"])
@pytest.mark.parametrize("budget", [10.5, 13])
def test_an_envelope_keeps_to_its_budget_with_any_sampler(sampler, budget):
    options = {"city": "Salvador", "efficiency": 4, "indoor": "18:28", "sampler": sampler}
    trials = None if sampler == "surrogate" else 8
    whole = optins.optimize_envelope(
        **options, surfaces="south:100", total_budget=budget, trials=trials
    )
    assert whole.investment <= budget


@given(st.integers(0, 10_000))
def test_a_shared_budget_is_the_best_of_every_combination(seed):
    random = np.random.default_rng(seed)
    investments, costs = random.random((2, 4, 5))
    budget = investments.min(axis=1).sum() + 2 * random.random()
    rows = np.arange(4)
    every = itertools.product(range(5), repeat=4)
    fitting = [costs[rows, p].sum() for p in every if investments[rows, p].sum() <= budget]
    picks = share_budget(list(investments), list(costs), budget)
    assert investments[rows, picks].sum() <= budget
    assert costs[rows, picks].sum() == pytest.approx(min(fitting))


@pytest.mark.slow
def test_a_budget_among_many_surfaces_meets_the_closed_form():
    """With costs a / x, the best share is in proportion to the root of a."""
    scales, spending = np.arange(1.0, 31), np.linspace(0.5, 8, 601)
    picks = share_budget([spending] * 30, [scale / spending for scale in scales], 100)
    assert spending[picks].sum() <= 100 + 1e-9
    least = np.sqrt(scales).sum() ** 2 / 100
    assert (scales / spending[picks]).sum() == pytest.approx(least, rel=2e-3)  # merged plans


def test_the_sampler_follows_the_returned_value_and_can_be_reused():
    objective, sampler = optins.Objective(**LIFE), optins.SurrogateSampler()

    def best_of(function):
        study = optuna.create_study(sampler=sampler)
        study.optimize(function, n_trials=50)
        assert len(study.trials) < 50
        return study.best_params["thickness_m"]

    dearer = best_of(lambda trial: objective(trial) + 2000 * trial.params["thickness_m"])
    same = optins.optimize(**LIFE, insulation_price=2100).thickness_m
    assert dearer == pytest.approx(same, abs=4e-4)  # each stops within 0.2 mm
    plain = best_of(lambda trial: (trial.suggest_float("thickness_m", 0, 1) - 0.4) ** 2)
    assert plain == pytest.approx(0.4, abs=2e-4)
    assert best_of(objective) == optins.optimize(**LIFE).thickness_m


def test_a_cost_of_the_users_own_for_each_material_is_not_shared_at_zero():
    objective = optins.Objective(city="Curitiba", material="xps,eps", install_cost=100)
    study = optuna.create_study(sampler=optins.SurrogateSampler())
    study.optimize(lambda t: objective(t) + (t.params["material"] == "xps"), n_trials=50)
    assert study.best_params == {"material": "eps", "thickness_m": 0}


def test_interpolated_loads_follow_a_dead_bands_sharp_bend():
    options = {"city": "Salvador", "indoor": "18:28", "position": "outside"}
    problem = sweep_problem(SweepOptions.parse(options))
    sizes = np.linspace(0, 1, 80) ** 3 * 0.3
    solved = optins.sweep(**options, thicknesses=sizes).cooling_mj_m2.to_numpy()
    found = annual_loads(problem.building, problem.parts[0].offers[0], sizes)[1] / 1e6
    assert found == pytest.approx(solved, abs=1e-3 * solved.max())  # eight solves alone miss this
