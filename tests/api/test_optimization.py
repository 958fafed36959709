import json

import numpy as np
import optuna
import pytest

import optins


def curitiba(**options):
    return optins.optimize(city="Curitiba", **options)


def test_the_answer_adds_up_and_nothing_is_printed(capfd):
    best = curitiba(
        years=10, discount_rate="5%", install_cost=4, cooling_price=0.3, cooling_efficiency=3
    )
    bare = optins.simulate(city="Curitiba")

    def annual(loads):
        return (loads.heating_mj_m2 * 0.218 / 0.8 + loads.cooling_mj_m2 * 0.3 / 3) / 3.6

    annuity = (1 - 1.05**-10) / 0.05
    assert best.energy_cost == pytest.approx(annuity * annual(best))
    assert best.uninsulated_cost == pytest.approx(annuity * annual(bare))
    assert best.insulation_cost == pytest.approx(4 + 100 * best.thickness_m)
    assert best.total_cost == best.energy_cost + best.insulation_cost == best.study.best_value
    assert best.payback_years == pytest.approx(best.insulation_cost / (annual(bare) - annual(best)))
    assert best.study.best_trial.user_attrs["heating_mj_m2"] == pytest.approx(best.heating_mj_m2)
    assert best.storage is None
    assert capfd.readouterr() == ("", "")


@pytest.mark.parametrize(
    "options",
    [
        {},
        {"years": 25, "discount_rate": 0.06, "orientation": "north"},
        {"surface": "roof", "netting": "monthly", "install_cost": 2},
        {"indoor": "20:26", "layers": "brick:10cm,concrete:10cm", "position": 1},
        {"insulation_price": 2000},
    ],
    ids=str,
)
def test_the_optimum_and_its_range_match_a_dense_sweep(options):
    best = curitiba(**options)
    low, high = best.near_optimal_m
    grid = np.arange(max(low - 0.002, 0), high + 0.002, 1e-4)
    dense = optins.sweep(city="Curitiba", thicknesses=grid, **options)
    assert best.thickness_m == pytest.approx(grid[dense.total_cost.idxmin()], abs=2e-4)
    near = grid[dense.total_cost <= 1.01 * dense.total_cost.min()]
    assert (low, high) == pytest.approx((near[0], near[-1]), abs=5e-4)  # it is shown to 1 mm


def test_resolved_inputs_reproduce_the_result():
    best = curitiba(orientation="NE", indoor="20:26", discount_rate="6%", years=9, step="5mm")
    assert optins.optimize(**json.loads(json.dumps(best.inputs))) == best


@pytest.mark.parametrize("sampler", ["surrogate", "tpe", "random", "grid"])
@pytest.mark.parametrize(
    "options", [{"insulation_price": 1e4}, {"install_cost": 25}, {"energy_price": 0}], ids=str
)
def test_zero_thickness_can_win(sampler, options):
    best = curitiba(sampler=sampler, trials=6, **options)
    assert (best.thickness_m, best.insulation_cost, best.payback_years) == (0, 0, None)
    assert best.total_cost == best.uninsulated_cost


@pytest.mark.slow
@pytest.mark.parametrize("sampler", ["tpe", "random", "grid", optuna.samplers.TPESampler(seed=3)])
def test_other_samplers_come_near(sampler):
    # 50 blind trials over 30 cm leave gaps of a centimetre or so, where the curve is flat to 3 %.
    assert curitiba(sampler=sampler).total_cost == pytest.approx(curitiba().total_cost, rel=0.03)


@pytest.mark.parametrize(
    ("options", "thickness", "warning"),
    [
        ({"max_thickness": "3cm"}, 0.03, "upper bound"),
        ({"insulation_price": 0}, 0.3, "upper bound"),
        ({"min_thickness": "8cm"}, 0.08, "`min_thickness` sets"),
        ({"max_u": 0.3}, (1 / 0.3 - 0.14 - 0.15 / 0.69) * 0.0275, "`max_u` sets"),
        ({"max_u": 0.3, "step": "2cm"}, 0.1, "`max_u` sets"),
        ({"step": "50cm"}, 0, "smaller `step`"),
        ({"max_thickness": 0}, 0, "upper bound"),
    ],
)
def test_an_answer_that_a_limit_decides_is_flagged(options, thickness, warning):
    best = curitiba(**options)
    assert best.thickness_m == pytest.approx(thickness)
    assert best.u_value <= options.get("max_u", np.inf)
    assert any(warning in text for text in best.warnings)


@pytest.mark.parametrize("sampler", ["surrogate", "tpe", "random", "grid"])
@pytest.mark.parametrize("trials", [1, 2])
def test_a_search_cut_short_says_so_and_still_gives_the_true_range(sampler, trials):
    short = curitiba(years=3, sampler=sampler, trials=trials)
    assert short.n_trials == trials
    assert short.near_optimal_m == pytest.approx(curitiba(years=3).near_optimal_m, abs=5e-4)
    assert any("ran out of trials" in text for text in short.warnings)


def test_a_range_of_one_thickness_takes_one_trial():
    best = curitiba(min_thickness="5cm", max_thickness="5cm")
    assert (best.thickness_m, best.n_trials, best.near_optimal_m) == (0.05, 1, (0.05, 0.05))


def test_the_objective_and_sampler_work_in_a_study_of_ones_own():
    study = optuna.create_study(sampler=optins.SurrogateSampler())
    study.optimize(optins.Objective(city="Curitiba"), n_trials=20)
    best = curitiba()
    assert (study.best_params["thickness_m"], len(study.trials)) == (
        best.thickness_m,
        best.n_trials,
    )
