"""`stay_dry`: the ranges that pass the screen, and searches that keep to them."""

import itertools
import re
from dataclasses import replace
from functools import cache

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import optins
from optins.construction.materials import find_material
from optins.model.dry_ranges import dry_ranges
from optins.model.moisture import NOTABLE_KG_M2
from optins.problem.space import Space

# A lining of foam is dry here if it is very thin, or thick enough to hold the vapour back.
LINED = {"city": "Minneapolis", "layers": "concrete:15cm", "position": "inside"}
WOOL = {
    "rain_protected": True,
    "city": "Chicago",
    "layers": "brick:22cm",
    "material": "glass-wool",
    "years": 25,
}


def is_wet(result):
    return any("Risk of a wet" in note for note in result.warnings)


@given(st.floats(0.003, 0.5), st.floats(0.01, 0.5), st.booleans())
def test_a_range_narrower_than_the_scan_is_found(middle, breadth, wet_within):
    def wetness(size):
        bump = 1 / (1 + ((size - middle) / (breadth * middle)) ** 2)
        return 2 * NOTABLE_KG_M2 * (bump if wet_within else 1 - bump)

    low, high = middle * (1 - breadth), middle * (1 + breadth)
    wanted = [(0, low), (high, 2)] if wet_within else [(low, high)]
    found = dry_ranges(wetness, 2.0)
    assert np.array(found) == pytest.approx(np.array(wanted), abs=1.1e-5)  # they end on 0.01 mm
    assert all(wetness(end) < NOTABLE_KG_M2 for ends in found for end in ends)


@given(st.lists(st.integers(0, 300), min_size=2, max_size=8, unique=True), st.integers(1, 40))
def test_a_space_in_pieces_holds_only_its_own_steps(ends_mm, step_mm):
    ranges = list(zip(*[iter(sorted(ends_mm))] * 2, strict=False))
    wanted = [mm / 1e3 for mm in range(0, 251, step_mm) if any(a <= mm <= b for a, b in ranges)]
    space = Space.of_multiples(0, 0.25, step_mm / 1e3).within((a / 1e3, b / 1e3) for a, b in ranges)
    assert space.size == len(wanted)
    if wanted:
        assert space.spread(300) == wanted
        assert set(space.spread(3)) <= set(wanted)
        assert abs(space.snap(0.1) - 0.1) == pytest.approx(min(abs(t - 0.1) for t in wanted))


def test_a_lining_stops_where_the_warning_would_start():
    best, free = optins.optimize(**WOOL, stay_dry=True), optins.optimize(**WOOL)
    more = optins.simulate(
        city="Chicago",
        layers=[("brick", 0.22), ("glass-wool", best.thickness_m + 2e-5)],
        rain_protected=True,
    )
    assert (is_wet(best), is_wet(more), is_wet(free)) == (False, True, True)
    assert best.binding_limit == best.ranking[0]["at_limit"] == "stay_dry"
    unbounded = optins.optimize(**WOOL, max_thickness="2m")
    assert best.limit_cost == pytest.approx(best.total_cost - unbounded.total_cost, rel=1e-5)
    assert any("glass-wool stays dry from 0 cm to" in note for note in best.warnings)
    assert optins.optimize(**best.inputs).thickness_m == best.thickness_m


def test_insulation_outside_can_be_made_thicker_to_dry_a_wall():
    framed = "osb:12mm,glass-wool+15%timber:14cm,plasterboard:12mm"
    options = {"city": "Chicago", "layers": framed, "position": "outside"}
    best, free = optins.optimize(**options, stay_dry=True), optins.optimize(**options)
    assert best.thickness_m > free.thickness_m
    assert (best.binding_limit, is_wet(best), is_wet(free)) == ("stay_dry", False, True)


@pytest.mark.slow
@pytest.mark.parametrize("energy_price", [0.0005, 0.003, 0.02, 0.1, 1.0])
def test_a_dry_range_in_pieces_against_every_size(energy_price):
    options = LINED | {"energy_price": energy_price, "step": "1mm", "max_thickness": "15cm"}
    table = optins.sweep(**options)
    dry = ~np.array([wet_lining(size) for size in table.thickness_m])
    assert len(list(itertools.groupby(dry))) == 3
    best = optins.optimize(**options, stay_dry=True)
    assert best.thickness_m == table.thickness_m[table.total_cost[dry].idxmin()]


@cache
def wet_lining(size):
    return is_wet(optins.simulate(city="Minneapolis", layers=[("concrete", 0.15), ("xps", size)]))


@pytest.mark.parametrize(
    "sampler",
    ["surrogate", *(pytest.param(s, marks=pytest.mark.slow) for s in ("tpe", "random", "grid"))],
)
def test_no_sampler_tries_a_wet_design(sampler, tmp_path):
    boards = replace(find_material("eps"), price=None, boards=[(0.02, 2), (0.1, 9), (0.28, 25)])
    options = LINED | {"material": ["xps", "glass-wool", boards], "position": "any"}
    options |= {"min_thickness": "1mm", "sampler": sampler, "storage": tmp_path / "studies.db"}
    for limits in {"max_u": 2.0}, {}:  # the first leaves glass wool only the outside
        optins.optimize(**options, **limits, stay_dry=True, trials=8)
        best = optins.optimize(**options, **limits, stay_dry=True, trials=30)
        for trial in best.study.trials:
            names = (value for name, value in trial.params.items() if name.startswith("position"))
            layer = trial.params["material"], trial.user_attrs["thickness_m"]
            if next(names) == "inside":
                assert not is_wet(
                    optins.simulate(city="Minneapolis", layers=[("concrete", 0.15), layer])
                )


def test_the_ranking_shows_each_choice_s_condensation():
    best = optins.optimize(**WOOL, position="any")
    rows = {row["position"]: row for row in best.ranking}
    lined = [("brick", 0.22), ("glass-wool", rows["inside"]["thickness_m"])]
    wanted = optins.simulate(city="Chicago", layers=lined).condensation_kg_m2
    assert (
        rows["outside"]["condensation_kg_m2"] == 0 < wanted == rows["inside"]["condensation_kg_m2"]
    )


def test_when_nothing_passes_the_error_s_advice_works():
    with pytest.raises(optins.InputError, match="stays dry") as error:
        optins.optimize(**LINED, stay_dry=True, max_u=3, max_thickness="1cm")
    (advised,) = re.findall(r"`max_thickness` to ([\d.]+cm)", str(error.value))
    assert not is_wet(optins.optimize(**LINED, stay_dry=True, max_u=3, max_thickness=advised))
    some = optins.optimize(**WOOL, position="any", stay_dry=True, max_u=0.3)
    assert "These cannot meet the limits: glass-wool inside." in some.warnings


def test_a_screen_that_cannot_run_says_what_it_lacks():
    unknown = optins.Material("mystery", conductivity=0.03, density=30, specific_heat=1400, price=1)
    no_humidity = replace(optins.city_weather("Rome"), relative_humidity=None)
    faults = {
        "vapour_resistance for 'mystery'": {"material": unknown},
        "needs a vapour_resistance": {"layers": [(unknown, 0.1)]},
        "needs the outdoor humidity": {"city": no_humidity},
        "`floor_over` air": {"surface": "floor", "area": 50},
    }
    for message, options in faults.items():
        with pytest.raises(optins.InputError, match=message):
            optins.optimize(**{"city": "Rome"} | options, stay_dry=True)
    best = optins.optimize(city="Rome", material=["xps", unknown], stay_dry=True)
    assert best.material == "xps"
    assert any("rules out 'mystery'" in note for note in best.warnings)


def test_in_a_house_a_floor_on_the_ground_is_not_limited():
    best = optins.optimize_house(city="Rome", insulate="roof,floor", stay_dry=True)
    assert any("does not limit 'floor'" in note for note in best.warnings)
    with pytest.raises(optins.InputError, match="`stay_dry` cannot be checked"):
        optins.optimize_house(city="Rome", insulate="floor", stay_dry=True)


HOUSE = {"city": "Chicago", "walls": "concrete:15cm", "indoor": "20:26", "indoor_humidity": 0.75}
SIZES = [cm / 100 for cm in range(0, 17, 2)]


@cache
def lined_houses():
    """Each house that is lined in steps of 2 cm and stays dry: its m3 of foam, and its kWh."""
    houses = []
    for wall, roof in itertools.product(SIZES, SIZES):
        layers = {
            "walls": [("concrete", 0.15), ("xps", wall)],
            "roof": [("concrete", 0.15), ("xps", roof)],
        }
        year = optins.simulate_house(**HOUSE | layers, cache=False)
        if not is_wet(year):
            houses.append((0.85 * 36 * 2.7 * wall + 80 * roof, year.heating_kwh + year.cooling_kwh))
    assert 4 < len(houses) < len(SIZES) ** 2 / 2
    return np.array(houses)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("years", "budget"), [(1, None), (3, None), (20, None), (20, 1300), (20, 500)]
)
def test_a_house_against_every_dry_combination(years, budget):
    foam, energy = lined_houses().T
    costs = 100 * foam + years * 0.218 / 3 * energy
    options = HOUSE | {"position": "inside", "max_thickness": "16cm", "stay_dry": True}
    options |= {"years": years, "discount_rate": 0, "total_budget": budget}
    least = costs[100 * foam <= (budget or np.inf)].min()
    # The search of a house is sure of no finer difference than 0.1 %.
    assert optins.optimize_house(**options, step="2cm").total_cost == pytest.approx(least, rel=1e-3)
    for sampler in "surrogate", "random":
        best = optins.optimize_house(**options, sampler=sampler, trials=30)
        assert not is_wet(best)
        assert best.investment <= (budget or np.inf) + 1e-6
        assert sampler == "random" or best.total_cost < least * 1.001
    if years == 1:
        assert optins.optimize_house(**options).binding_limit == "stay_dry"


BARE_BRICK = {"city": "Manchester", "layers": "solid-brick-wall", "orientation": "SW", "years": 25}


def rules_of(result):
    dangers = [note for note in result.warnings if note.level == "danger"]
    assert all(risk["text"] in dangers for risk in result.to_dict()["moisture_risks"])
    return [risk["rule"] for risk in result.moisture_risks]


def test_bare_masonry_is_lined_only_with_a_warning_or_with_protection_from_rain():
    assert rules_of(optins.optimize(**BARE_BRICK)) == ["driving-rain"]
    assert optins.optimize(**BARE_BRICK, stay_dry=True).thickness_m == 0
    protected = optins.optimize(**BARE_BRICK, stay_dry=True, rain_protected=True)
    assert (protected.thickness_m > 0.1, rules_of(protected)) == (True, [])
    assert any("Rain soaks in" in note for note in optins.sweep(**BARE_BRICK).attrs["warnings"])


def test_a_house_keeps_the_rules_and_is_brief_about_what_it_does_not_insulate():
    house = {"city": "Manchester", "walls": "solid-brick-wall", "position": "walls:inside"}
    assert rules_of(optins.optimize_house(**house)) == ["driving-rain"]
    assert optins.optimize_house(**house, stay_dry=True).thickness_m["walls"] == 0
    lined = {"city": "Manchester", "walls": "brick:22cm,xps:5cm,plasterboard:12mm"}
    (brief,) = optins.optimize_house(**lined, insulate="roof").moisture_risks
    (full,) = optins.simulate_house(**lined).moisture_risks
    assert full["text"].startswith(brief["text"])
    assert len(brief["text"]) < len(full["text"]) / 2
