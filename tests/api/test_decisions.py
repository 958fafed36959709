"""Choosing among products, under limits, with carbon, in doubt, and for a whole envelope."""

import itertools

import numpy as np
import optuna
import pytest

import optins
from optins.economics.costs import Tariff

LIFE = {"city": "Curitiba", "years": 25, "discount_rate": 0.06}
FOAM = {"conductivity": 0.03, "density": 30, "specific_heat": 1400}


def brute_force(thicknesses=None, **options):
    grid = np.linspace(0, 0.3, 301) if thicknesses is None else thicknesses
    return optins.sweep(**LIFE | options, thicknesses=grid)


@pytest.mark.slow
def test_the_ranking_agrees_with_brute_force_in_six_trials_each():
    best = optins.optimize(**LIFE, material="all", position="any")
    assert len(best.ranking) >= 16
    assert best.n_trials <= 6 * len(best.ranking)
    for row in best.ranking:
        dense = brute_force(material=row["material"], position=row["position"])
        assert row["thickness_m"] == pytest.approx(
            dense.thickness_m[dense.total_cost.idxmin()], abs=7e-4
        )
        assert row["total_cost"] <= dense.total_cost.min() * (1 + 1e-6)  # both stop within 0.5 mm
    assert best.ranking[0]["total_cost"] == best.total_cost == best.study.best_value
    assert best.study.best_params["material"] == best.material
    assert any("price is assumed" in warning for warning in best.warnings)


@pytest.mark.slow
@pytest.mark.parametrize("sampler", ["tpe", "random", "grid"])
def test_other_samplers_search_products_too(sampler):
    options = LIFE | {"material": "xps,cork", "position": "any"}
    best = optins.optimize(**options, sampler=sampler, trials=60)
    assert best.total_cost == pytest.approx(optins.optimize(**options).total_cost, rel=0.02)


def test_the_objective_brings_its_products_to_a_study_of_ones_own():
    study = optuna.create_study(sampler=optins.SurrogateSampler())
    study.optimize(optins.Objective(**LIFE, material="xps,eps"), n_trials=50)
    assert study.best_value == optins.optimize(**LIFE, material="xps,eps").total_cost
    assert len(study.trials) < 15


def test_the_best_board_is_not_the_rounded_optimum():
    boards = [(0.1, 10.0), (0.17, 30.0), (0.25, 19.0)]  # 17 cm is nearest, and dear
    best = optins.optimize(**LIFE, material=optins.Material("board", **FOAM, boards=boards))
    assert (best.thickness_m, best.insulation_cost) == (0.25, 19.0)
    capped = optins.optimize(
        **LIFE, material=optins.Material("board", **FOAM, boards=boards), budget=15
    )
    assert (capped.thickness_m, capped.binding_limit) == (0.1, "budget")
    assert capped.limit_cost == pytest.approx(capped.total_cost - best.total_cost)


@pytest.mark.parametrize(
    ("limits", "binding"),
    [
        ({"max_u": 0.12}, "max_u"),
        ({"max_thickness": "8cm", "budget": 12}, "max_thickness"),
        ({"max_thickness": "12cm", "budget": 10}, "budget"),
        ({"budget": 1}, "budget"),
        ({"max_u": 0.5, "budget": 40}, None),
    ],
)
def test_the_binding_limit_is_named_and_priced_and_no_trial_breaks_one(limits, binding):
    free, best = (optins.optimize(**LIFE, install_cost=2, **each) for each in ({}, limits))
    assert best.binding_limit == binding
    assert best.limit_cost == pytest.approx(best.total_cost - free.total_cost, abs=1e-4)
    for trial in best.study.trials:
        assert trial.user_attrs["u_value"] <= limits.get("max_u", np.inf) + 1e-9
        assert trial.user_attrs["insulation_cost"] <= limits.get("budget", np.inf) + 1e-9


def test_a_limit_that_rules_out_the_cheapest_material_binds():
    fluff = optins.Material("fluff", **FOAM | {"conductivity": 0.06}, price=10)
    best = optins.optimize(**LIFE, material=["xps", fluff], max_u=0.2, max_thickness="20cm")
    assert (best.material, best.binding_limit) == ("xps", "max_thickness")
    assert any("cannot meet the limits: fluff" in warning for warning in best.warnings)


def test_impossible_limits_name_values_that_work():
    with pytest.raises(optins.InputError, match=r"`budget` to 8\.19, or `max_u` to 0\.46\b"):
        optins.optimize(**LIFE, max_u=0.3, budget=5)
    assert optins.optimize(**LIFE, max_u=0.3, budget=8.19).u_value <= 0.3
    assert optins.optimize(**LIFE, max_u=0.46, budget=5).insulation_cost <= 5


def test_discounted_payback_inverts_the_annuity():
    tariff = Tariff(1, 1, 1, 1, years=1, discount_rate=0.1, escalation=0.0)
    assert tariff.discounted_payback((1 - 1.1**-7) / 0.1, 1.0) == pytest.approx(7)
    assert tariff.discounted_payback(10.5, 1.0) is None  # a perpetuity is worth 10


def test_discounted_payback_and_the_present_worth_follow_a_rising_price():
    best = optins.optimize(**LIFE, escalation=0.04, install_cost=150)
    growth = 1.04 / 1.06
    worth = growth * (1 - growth**25) / (1 - growth)
    saving = (best.uninsulated_cost - best.energy_cost) / worth
    assert best.payback_years == pytest.approx(best.investment / saving)
    # The sum of a geometric series, solved for its length. The result is linear within a year.
    years = np.log(1 - best.payback_years * (1 - growth) / growth) / np.log(growth)
    assert best.discounted_payback_years == pytest.approx(years, abs=0.005)
    assert years > 5  # long enough for the escalation to show


def test_payback_is_on_the_cash_spent_whatever_the_carbon():
    straw = optins.Material("straw", **FOAM, price=20, embodied_carbon=-4)
    best = optins.optimize(**LIFE, material=straw, emission_factor=0.1, carbon_price=500)
    saving = (best.uninsulated_cost - best.energy_cost) * 0.06 / (1 - 1.06**-25)
    assert best.insulation_cost < 0 < best.investment
    assert best.payback_years == pytest.approx(best.investment / saving)
    assert best.discounted_payback_years > best.payback_years


def test_a_carbon_price_is_folded_into_both_costs():
    foam = optins.Material("foam", **FOAM, price=100, embodied_carbon=4)
    priced = optins.optimize(**LIFE, material=foam, emission_factor=0.5, carbon_price=80)
    same = optins.optimize(**LIFE, material=foam, energy_price=0.258, insulation_price=109.6)
    assert priced.total_cost == pytest.approx(same.total_cost)
    bought = (priced.heating_mj_m2 + priced.cooling_mj_m2) / 3.6 / 0.8
    assert priced.carbon_kg_m2 == pytest.approx(120 * priced.thickness_m + 25 * 0.5 * bought)


@pytest.mark.slow
def test_no_design_beats_the_pareto_front(tmp_path):
    options = {"emission_factor": 0.1, "position": "outside"}
    best = optins.optimize(
        **LIFE | options, material="xps,cork", pareto=True, storage=tmp_path / "a.db"
    )
    every = np.vstack(
        [
            brute_force(**options, material=m)[["total_cost", "carbon_kg_m2"]]
            for m in ("xps", "cork")
        ]
    )
    front = np.array([[row["total_cost"], row["carbon_kg_m2"]] for row in best.pareto])
    assert front.min(axis=0) == pytest.approx(every.min(axis=0), rel=1e-3)
    for design in front:  # where two materials' fronts cross, one's trials can lie a little behind
        assert not (every < design - 0.01 * np.abs(design)).all(axis=1).any()
    study = optuna.load_study(
        study_name=f"{best.study_name}, cost and carbon", storage=best.storage
    )
    assert len(study.best_trials) == len(front) > 5


def test_price_scenarios_match_direct_searches_and_cost_eight_solves(solves):
    optins.optimize(**LIFE)
    before = len(solves)
    found = optins.optimize(**LIFE, energy_price_range="0.1:0.5").uncertainty
    assert (len(solves) - before, found["scenarios"]) == (8, 10_000)
    for key, price in [("optimum_p05_m", 0.12), ("optimum_p95_m", 0.48), ("least_regret_m", 0.3)]:
        direct = optins.optimize(**LIFE, energy_price=price).thickness_m
        assert found[key] == pytest.approx(
            direct, abs=7e-4
        )  # its 0.5 mm grid, and the search's 0.2
    assert 0 < found["least_regret"] < found["regret_at_optimum"]


def test_the_input_that_matters_most_is_found():
    ranges = {"insulation_price_range": "-5%:+5%", "discount_rate_range": "2%:12%"}
    found = optins.optimize(**LIFE, **ranges, warming_range=(0, 1)).uncertainty
    assert found["most_influential"] == "discount_rate"
    assert sum(found["influence"].values()) == pytest.approx(1, abs=0.05)  # nearly additive
    warm = optins.optimize(**LIFE, warming_range="0:4").uncertainty["optimum_median_m"]
    assert warm == pytest.approx(
        optins.optimize(**LIFE, temperature_offset=2).thickness_m, abs=7e-4
    )


@pytest.mark.parametrize("budget", [0, 350, 900, 1e5])
def test_a_shared_budget_matches_brute_force(budget):
    options = {"step": "2cm", "install_cost": 6, "max_thickness": "24cm"}
    surfaces = [{"orientation": "north"}, {"orientation": "south"}, {"surface": "roof"}]
    whole = optins.optimize_envelope(
        **LIFE | options, surfaces="north:10,south:25,roof:40", total_budget=budget
    )
    menus = [
        area
        * optins.sweep(**LIFE | options | surface)[["insulation_cost", "total_cost"]].to_numpy()
        for area, surface in zip((10, 25, 40), surfaces, strict=True)
    ]
    totals = np.array([sum(choice) for choice in itertools.product(*menus)])
    assert whole.total_cost == pytest.approx(totals[totals[:, 0] <= budget, 1].min(), rel=1e-4)
    assert whole.insulation_cost <= budget + 1e-6


def test_a_budget_that_the_limits_exceed_is_refused():
    with pytest.raises(optins.InputError, match="`total_budget` to 100"):
        optins.optimize_envelope(
            **LIFE, surfaces="north:10,roof:10", min_thickness="5cm", total_budget=9
        )


def test_decrement_and_lag_match_iso_13786():
    wall = optins.simulate(city="Curitiba", h_in=1 / 0.13)
    assert wall.decrement_factor == pytest.approx(0.709, abs=5e-4)  # the reference's rounding
    assert wall.time_lag_h == pytest.approx(4.39, abs=5e-3)


@pytest.mark.parametrize(
    ("city", "position", "wet"),
    [("Chicago", "inside", True), ("Chicago", "outside", False), ("Salvador", "inside", False)],
)
def test_open_insulation_inside_a_cold_wall_is_flagged(city, position, wet):
    best = optins.optimize(city=city, material="glass-wool", position=position)
    assert any("only a screen" in warning for warning in best.warnings) == wet


def test_a_limit_that_forces_a_loss_is_named():
    best = optins.optimize(**LIFE, install_cost=500, max_u=0.3)
    assert (best.binding_limit, best.limit_cost) == ("max_u", pytest.approx(-best.net_saving))


def test_a_budget_limits_the_cash_and_not_the_price_of_carbon():
    best = optins.optimize(**LIFE, budget=10, emission_factor=0.4, carbon_price=200)
    assert best.investment == pytest.approx(10)
    assert best.insulation_cost > 10


def test_a_range_of_unsigned_per_cents_is_ambiguous():
    with pytest.raises(optins.InputError, match="Sign both ends"):
        optins.optimize(**LIFE, energy_price_range="80%:120%")
