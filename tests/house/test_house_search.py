"""The search of a house: against brute force, against EnergyPlus, and within its limits."""

import csv
import sqlite3
from contextlib import closing
from pathlib import Path

import optuna
import pytest

import optins
from tests.shared_data import REFERENCE, WEATHER, needs_shared
from validation import house_search

OPTIMA = REFERENCE / "energyplus_house_optima.csv"
MOST_TRIALS = {"two": 15, "six": 35, "budget": 35, "products": 35}
slow = pytest.mark.slow


def curitiba(**options):
    return optins.optimize_house(city="Curitiba", **options)


@pytest.mark.parametrize(
    ("family", "seed"),
    [
        ("two", 1),
        ("two", 33),  # thick insulation raises the load, and the best is a few millimetres
        ("two", 44),  # with its fitting cost, neither part pays without the other
        ("budget", 6),
        ("products", 1013),
        *(pytest.param("six", seed, marks=slow) for seed in (3, 8, 9, 23, 1003)),
        *(pytest.param(family, 5, marks=slow) for family in ("budget", "products")),
    ],
)
def test_it_comes_within_a_thousandth_of_the_least_cost(family, seed):
    check = house_search.check(house_search.draw(family, seed))
    assert check.excess < 1e-3
    assert check.trials <= MOST_TRIALS[family]


@needs_shared
@pytest.mark.parametrize(
    "row", [*csv.DictReader(OPTIMA.read_text().splitlines())] if OPTIMA.exists() else []
)
def test_optima_and_savings_are_energyplus_s(row, request):
    best = optins.optimize_house(
        weather=WEATHER / row["weather"],
        floor_over=row["floor_over"],
        open_windows=row["open_windows"],
    )
    theirs = {"walls": float(row["walls_m"]), "roof": float(row["roof_m"])}
    assert best.thickness_m == pytest.approx(theirs, abs=5e-3)
    assert best.n_trials <= 15
    if "Sao.Paulo" in row["weather"] and row["floor_over"] == "ground":
        request.applymarker(
            pytest.mark.xfail(strict=True, reason="4.2 %: see docs/methods/house.md")
        )
    assert best.net_saving == pytest.approx(float(row["net_saving"]), rel=0.04)


def test_the_answer_adds_up_and_nothing_is_printed(capfd):
    best = curitiba(install_cost=3, cooling_price=0.4, emission_factor=0.2, carbon_price=50)
    walls, roof = best.thickness_m["walls"], best.thickness_m["roof"]
    layers = {"walls": [("xps", walls), "brick:15cm"], "roof": [("xps", roof), "concrete:15cm"]}
    before, after = (optins.simulate_house(city="Curitiba", **each) for each in ({}, layers))

    def annual(year):  # 50 a tonne is 0.01 a kWh
        return (year.heating_kwh * 0.228 + year.cooling_kwh * 0.41) / 3

    annuity, wall_area = (1 - 1.06**-25) / 0.06, 36 * 2.7 * 0.85
    volume = wall_area * walls + 80 * roof
    assert (best.heating_kwh, best.before.heating_kwh) == (after.heating_kwh, before.heating_kwh)
    assert best.investment == pytest.approx(100 * volume + 3 * (wall_area + 80))
    assert best.insulation_cost == pytest.approx(best.investment + volume * 25 * 11.3 * 0.05)
    assert best.energy_cost == pytest.approx(annuity * annual(after))
    assert best.total_cost == best.energy_cost + best.insulation_cost == best.study.best_value
    assert best.annual_saving == pytest.approx(annual(before) - annual(after))
    assert best.net_saving == pytest.approx(annuity * best.annual_saving - best.insulation_cost)
    assert best.payback_years == pytest.approx(best.investment / best.annual_saving)
    bought = (after.heating_kwh + after.cooling_kwh) / 3
    assert best.carbon_kg == pytest.approx(volume * 25 * 11.3 + 25 * 0.2 * bought)
    assert best.study.best_params == {"walls thickness_m": walls, "roof thickness_m": roof}
    assert capfd.readouterr() == ("", "")


def test_new_prices_reuse_the_years_that_were_solved(monkeypatch):
    from optins.model.house import simulation

    first, solved, solve = curitiba(step="2cm"), [], simulation.solve_zone
    monkeypatch.setattr(simulation, "solve_zone", lambda zone: solved.append(1) or solve(zone))
    doubled = curitiba(step="2cm", energy_price=0.436, insulation_price=200)
    assert (solved, doubled.total_cost) == ([], pytest.approx(2 * first.total_cost))


@pytest.mark.slow
@pytest.mark.parametrize(
    ("limits", "binding"),
    [
        ({"max_u": 0.4}, "max_u"),
        ({"total_budget": 200}, "total_budget"),
        ({"budget": 1.5}, "budget"),
        ({"max_thickness": "1cm"}, "max_thickness"),
        ({"min_thickness": "8cm"}, "min_thickness"),
        ({"total_budget": 1e4, "max_u": 2}, None),
        ({"total_budget": 400, "max_thickness": "1cm"}, "max_thickness"),
        ({"total_budget": 100, "max_thickness": "2cm"}, "total_budget"),
    ],
    ids=str,
)
def test_no_trial_breaks_a_limit_and_the_binding_one_is_priced(limits, binding):
    free, best = curitiba(), curitiba(**limits)
    assert best.binding_limit == binding
    # Each search is sure of a thousandth of the cost.
    assert best.limit_cost == pytest.approx(best.total_cost - free.total_cost, abs=2)
    assert all(part["u_value"] <= limits.get("max_u", 9) + 1e-9 for part in best.parts)
    for trial in best.study.trials:
        assert trial.user_attrs["investment"] <= limits.get("total_budget", 1e9) + 1e-6


@pytest.mark.parametrize("sampler", ["tpe", "random", "grid", optuna.samplers.TPESampler(seed=1)])
def test_other_samplers_keep_to_the_budget_with_boards(sampler):
    boards = optins.Material(
        "board", conductivity=0.03, density=30, specific_heat=1400, boards=[(0.02, 2), (0.1, 9)]
    )
    best = curitiba(material=["xps", boards], total_budget=400, sampler=sampler, trials=20)
    assert max(trial.user_attrs["investment"] for trial in best.study.trials) <= 400 + 1e-6
    assert best.n_trials == len(best.study.trials) <= 20
    assert best.net_saving >= 0


def test_a_search_cut_short_says_so_and_more_trials_continue_it(tmp_path):
    short = curitiba(trials=1, storage=tmp_path / "a.db")
    assert any("ran out of trials" in note for note in short.warnings)
    whole = curitiba(storage=tmp_path / "a.db")
    assert (whole.study_name, whole.thickness_m) == (short.study_name, curitiba().thickness_m)


@pytest.mark.slow
def test_different_houses_never_share_a_study():
    changes = [
        {}, {"length": 11}, {"gains": "4@0,5@12"}, {"walls": "brick:16cm"},
        {"shared": "east"}, {"insulate": "roof,walls"}, {"total_budget": 1e6}, {"years": 24},
        {"window_share": "north:20%"}, {"position": "inside"}, {"rotation": 10}, {"indoor": "20:"},
        {"floor": "granite:10cm"},
    ]  # fmt: skip
    stamps = [curitiba(trials=1, **c).study.user_attrs["optins"]["identity"] for c in changes]
    assert len(set(stamps)) == len(changes)


def test_nothing_can_win_for_a_part_or_for_all():
    best = optins.optimize_house(city="Salvador", insulate="roof,floor")  # the ground cools it
    assert best.thickness_m["floor"] == 0 < best.thickness_m["roof"]
    assert best.parts[1]["material"] is None
    dear = curitiba(install_cost=100)
    assert (dear.thickness_m, dear.payback_years) == ({"walls": 0, "roof": 0}, None)
    assert "add no insulation" in str(dear)


def test_where_insulation_raises_the_cooling_it_says_so():
    def says_so(best):
        return any("raises the cooling" in note for note in best.warnings)

    shut, aired = (
        optins.optimize_house(city="London", floor_over="heated", open_windows=rate)
        for rate in (0, 5)
    )
    assert (says_so(shut), says_so(aired)) == (True, False)
    assert shut.cooling_kwh > shut.before.cooling_kwh
    assert aired.cooling_kwh < aired.before.cooling_kwh


def test_a_wet_construction_is_named():
    best = optins.optimize_house(city="Chicago", material="glass-wool", position="inside")
    assert any(note.startswith("North, east, south, west: Risk of a wet") for note in best.warnings)


@slow
def test_a_melting_layer_works_in_a_search():
    wax = optins.Material(
        "wax", conductivity=0.2, density=800, specific_heat=1200, latent_heat=100e3,
        melting_range=(21, 24),
    )  # fmt: skip
    options = {"insulate": "roof", "step": "2cm", "max_thickness": "6cm"}
    best = curitiba(**options, walls=["timber:2cm", (wax, 0.02)])
    assert (
        best.total_cost
        == best.cost_curves().query("thickness_m in (0, 0.02, 0.04, 0.06)").total_cost.min()
    )
    assert best.thickness_m["roof"] > 0


def test_a_house_study_stored_in_format_1_opens_whole_and_still_belongs_to_its_inputs(tmp_path):
    with closing(sqlite3.connect(tmp_path / "old.db")) as database:
        database.executescript(Path(__file__).with_name("format_1.sql").read_text("utf-8"))
    best = curitiba(storage=tmp_path / "old.db", study_name="kept")  # other inputs are refused
    old = optuna.load_study(study_name="kept", storage=best.storage)
    assert old.trials[0].params == {"walls thickness_m": 0, "roof thickness_m": 0}
    assert old.best_trial.user_attrs["total_cost"] == old.best_value
