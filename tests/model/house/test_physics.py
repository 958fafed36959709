"""What must hold of any house, whatever the correlations."""

import math
from dataclasses import replace

import numpy as np
import pytest

from optins.construction.layers import Construction, Layer
from optins.construction.materials import find_material
from optins.errors import SolverError
from optins.model.house.checks import MAX_ELEMENTS
from optins.model.house.description import Windows
from optins.model.house.simulation import HouseModel
from optins.solver.scheme import HOUSE, TUNED
from optins.solver.zone import walls
from optins.solver.zone.periodic import solve_zone
from optins.solver.zone.problem import Outside, pack_sun
from tests.model.house.houses import (
    FOAM,
    FREE,
    SCHEDULED,
    WAX,
    box,
    lined,
    loads_of,
    model_of,
    random_house,
    with_elements,
)
from validation.house_vs_energyplus import insulated

HEAVY = box(walls="xps:0.3 concrete:0.6", roof="xps:0.3 concrete:0.6", air_changes=0.1)
HOUSES = {
    "default": box(),
    "scheduled": replace(box(floor_over="crawlspace"), **SCHEDULED),
    "heavy and free": replace(HEAVY, open_windows=0.0, **FREE),
    "melting": lined(box(), WAX, 0.02),
    "melting sharply": lined(box(floor_over="air"), replace(WAX, melting_range=(23, 23.05)), 0.01),
    "tabulated": lined(box(), FOAM, 0.05),
    **{f"random {seed}": random_house(seed) for seed in range(6)},
}


def totals(year):
    return np.array([year.heating.sum(), year.cooling.sum()])


def assert_same_loads(found, wanted, share):
    assert np.abs(found - wanted).sum() <= share * wanted.sum()


@pytest.mark.parametrize("name", HOUSES)
def test_the_heat_flows_close_with_the_loads(name):
    model = model_of(HOUSES[name])
    flows, (heating, cooling) = model.heat_flows(), model.year().monthly_loads
    others = flows.windows, flows.sun, flows.gains, flows.air_leaks, flows.open_windows
    terms = np.vstack([flows.elements, *others, heating, -cooling])
    assert abs(terms.sum()) < 1e-6 * np.abs(terms).sum()
    # A month may leave the air a few kelvin warmer.
    assert np.abs(terms.sum(axis=0)).max() < 15 * 1200 * model.house.volume


@pytest.mark.parametrize("name", [name for name in HOUSES if "free" not in name])
def test_walls_give_back_all_the_heat_that_they_store(name):
    """Sealed from outside, a wall takes no heat in a year, though its mesh moves and it melts."""
    zone = model_of(HOUSES[name]).zone()
    walls, dark = (
        len(zone.walls),
        pack_sun([None] * len(zone.inside)),
    )
    sealed = [Outside()] * walls + list(zone.outside[walls:])
    zone = replace(zone, outside=sealed, climate=zone.climate._replace(absorbed=dark))
    year = solve_zone(zone, detailed=True)
    conducted = year.conducted[:, :walls]
    assert np.abs(conducted.sum(axis=0)).sum() < 1e-3 * np.abs(conducted).sum()


@pytest.mark.parametrize("name", HOUSES)
def test_the_year_does_not_depend_on_its_start(name):
    zone = model_of(HOUSES[name]).zone()
    cold, hot = (solve_zone(zone, start=start) for start in (-20.0, 60.0))
    # The walls' heat repeats to a thousandth of a kelvin, and a light wall may differ by more.
    assert np.abs(cold.operative - hot.operative).max() < 0.01
    assert_same_loads(totals(cold), totals(hot), 5e-5)


@pytest.mark.parametrize("name", ["default", "scheduled", "random 0", "random 1"])
def test_lanes_agree_with_walls_advanced_one_by_one(name):
    zone = model_of(HOUSES[name]).zone()
    # Only the layers that fill a batch differ, by 1e-7 m2 K/W each.
    assert_same_loads(totals(solve_zone(zone, in_lanes=False)), totals(solve_zone(zone)), 3e-6)


@pytest.mark.parametrize("name", ["default", "scheduled", "melting", "random 0"])
def test_short_steps_and_a_fine_mesh_change_loads_by_under_one_per_cent(name):
    zone = model_of(HOUSES[name]).zone()
    fine = solve_zone(zone, replace(HOUSE, step=450.0, cells=12, melting_cells=24))
    assert_same_loads(totals(solve_zone(zone)), totals(fine), 0.01)  # films lag by a step


@pytest.mark.parametrize("seed", range(4))
def test_cutting_and_shuffling_the_elements_changes_nothing(seed):
    house, rng = random_house(seed), np.random.default_rng(seed)
    pieces = []
    for element in house.elements:
        share, glass = rng.uniform(0.1, 0.9), element.windows
        pieces += [
            replace(
                element,
                area=part * element.area,
                perimeter=part * element.perimeter,
                windows=glass and replace(glass, area=part * glass.area),
            )
            for part in (share, 1 - share)
        ]
    rng.shuffle(pieces)
    assert_same_loads(loads_of(replace(house, elements=tuple(pieces))), loads_of(house), 3e-6)


def test_the_most_elements_are_the_box_that_they_were_cut_from():
    house, parts = box(window_share=0), MAX_ELEMENTS // 6
    pieces = [
        replace(e, area=e.area / parts, perimeter=e.perimeter / parts) for e in house.elements
    ]
    assert_same_loads(loads_of(replace(house, elements=(*pieces,) * parts)), loads_of(house), 3e-6)


def test_a_flat_table_and_wax_that_never_melts_are_constant_properties():
    plain = replace(WAX, latent_heat=None, melting_range=None)
    wanted = loads_of(lined(box(), plain, 0.03))
    flat = replace(plain, conductivity=[(0, 0.2), (30, 0.2)])
    # A table's layer has all eight cells, and the plain one six.
    assert_same_loads(loads_of(lined(box(), flat, 0.03)), wanted, 2e-5)
    # A layer that can melt has other cells and lumped capacity.
    solid = replace(WAX, melting_range=(80, 82))
    assert_same_loads(loads_of(lined(box(), solid, 0.03)), wanted, 1e-3)
    assert loads_of(lined(box(), WAX, 0.03)).sum() < 0.97 * wanted.sum()


def test_loads_are_smooth_in_thickness():
    """Curitiba is the hard case: its loads are small, and its windows often open."""
    model, thicknesses = model_of(box()), np.linspace(0.02, 0.03, 21)
    loads = [model.year(insulated(model.house, t, t)).monthly_loads.sum() for t in thicknesses]
    curve = np.polynomial.Polynomial.fit(thicknesses, loads, 4)
    assert curve(thicknesses) == pytest.approx(loads, rel=1e-4)


@pytest.mark.parametrize("material", ["xps", FOAM, WAX], ids=["constant", "table", "melting"])
def test_loads_are_continuous_with_no_layer_at_all(material):
    bare = loads_of(box())
    for thickness in 1e-9, 1e-8:  # the second resists 3e-7 m2 K/W
        assert_same_loads(loads_of(lined(box(), material, thickness)), bare, 1e-4)


def test_the_plant_follows_its_schedules():
    hourly = model_of(replace(box(), **SCHEDULED), "Chicago").hourly()
    low, high = (np.tile(SCHEDULED[f"{kind}_points"], 365) for kind in ("heating", "cooling"))
    assert np.all((hourly["air_c"] >= low - 1e-9) & (hourly["air_c"] <= high + 1e-9))
    for power, points in (hourly["heating_w"], low), (hourly["cooling_w"], high):
        assert power.min() == 0 < power.max()
        assert not power[np.isinf(points)].any()


@pytest.mark.parametrize(("off", "row"), [("heating_points", 0), ("cooling_points", 1)])
def test_either_plant_can_be_left_out(off, row):
    loads = loads_of(replace(box(), **{off: FREE[off]}), "Chicago")
    assert not loads[row].any()
    assert loads[1 - row].any()


def test_windows_open_to_hold_23_degrees_and_never_against_the_heating():
    year = solve_zone(model_of(box(open_windows=30)).zone())
    assert year.airing.max() == 0
    assert np.isclose(year.air, 23.0).sum() > 500
    warm = solve_zone(model_of(box(heating_point=25), "London").zone())
    assert warm.heating.sum() == pytest.approx(
        solve_zone(model_of(box(heating_point=25, open_windows=0), "London").zone()).heating.sum(),
        rel=0.01,  # airing spends a little of the heat that the walls would have kept
    )
    assert not solve_zone(model_of(box(cooling_point=22)).zone()).airing.any()


def test_a_partition_stores_heat_and_passes_none():
    model = model_of(with_elements(box(), ["east"], beyond="heated", windows=None))
    east = model.heat_flows().elements[1]
    assert abs(east.sum()) < 1e-3 * np.abs(east).sum()


def test_odd_shapes_have_answers():
    house, steel = box(), Construction([Layer("steel", 5e-4)])
    wall = house.elements[0]
    for odd in (
        replace(house, elements=house.elements[:5]),
        replace(house, elements=(replace(wall, windows=Windows(wall.area, 9.0, 1.0)),)),
        replace(house, elements=house.elements[5:], air_changes=0.0, **FREE),
        with_elements(house, ["roof"], construction=steel, windows=Windows(40.0, 0.3, 0.0)),
        with_elements(house, ["floor"], perimeter=0.0),
    ):
        year = model_of(odd).year()
        assert np.isfinite(year.monthly_loads).all()
        assert -10 < year.least_operative <= year.mean_operative <= year.greatest_operative < 70


@pytest.mark.slow
def test_a_house_that_never_settles_is_refused():
    layers = "xps:5 " * 6 + "concrete:5 " * 2
    vault = box(walls=layers, roof=layers, window_share=0)
    vault = with_elements(vault, ["floor"], beyond="heated")
    with pytest.raises(SolverError, match="does not settle"):
        loads_of(replace(vault, air_changes=0.0, open_windows=0.0, **FREE))


def test_temperatures_that_run_away_are_refused():
    with pytest.raises(SolverError, match="ran away"):
        loads_of(replace(box(), gains=(math.ldexp(1, 500),) * 24, **FREE))


@pytest.mark.parametrize("seed", range(4))
def test_thin_layers_need_few_cells(seed, monkeypatch):
    """Against eight cells in every layer, moving as often as one surface's, to the docs' 0.1 %."""
    random = np.random.default_rng(seed)
    house = box()
    for material in random.choice(["brick", "xps", "concrete", "cork", "plasterboard"], 3):
        house = lined(house, find_material(material), 10 ** random.uniform(-2.3, -0.8))
    zone = model_of(house).zone()
    found = solve_zone(zone)
    monkeypatch.setattr(walls, "_WIDEST_CELL", 1e-9)
    wanted = solve_zone(zone, TUNED)
    assert_same_loads(totals(found), totals(wanted), 1e-3)
    assert found.heating.max() == pytest.approx(wanted.heating.max(), rel=1e-3)


def test_what_is_remembered_of_one_house_is_not_used_for_another():
    """Each change must give, after its like has been simulated, what it gives in a new weather."""
    house, weather = box(), model_of(box()).weather
    wall = house.elements[0]
    others = [replace(house, albedo=0.6), replace(house, sun_share=0.5), replace(house, h_out=9.0)]
    for change in (
        {"azimuth": 40.0}, {"absorptance": 0.9}, {"beyond": "attic", "windows": None, "tilt": 20.0},
        {"beyond": "attic", "windows": None, "tilt": 20.0, "absorptance": 0.2},
        {"windows": replace(wall.windows, overhang=0.9)},
        {"windows": replace(wall.windows, shgc=0.3)},
    ):  # fmt: skip
        others.append(replace(house, elements=(replace(wall, **change), *house.elements[1:])))
    seen = [HouseModel(each, weather, False).year().monthly_loads for each in (house, *others)]
    assert len({loads.sum() for loads in seen}) == len(seen)
    for other, loads in zip(others, seen[1:], strict=True):
        assert (HouseModel(other, replace(weather), False).year().monthly_loads == loads).all()
