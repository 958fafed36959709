from dataclasses import replace

import numpy as np
import pytest

import optins

BOARD = optins.Material(
    "board", conductivity=0.2, density=800, specific_heat=1200, latent_heat=60e3,
    melting_range=(21, 24), price=900,
)  # fmt: skip
PLAIN = replace(BOARD, latent_heat=None, melting_range=None)
WALL = {"city": "São Paulo", "orientation": "west", "layers": "timber:2cm,xps:2cm"}
LIFE = WALL | {"years": 25, "discount_rate": 0.06, "max_thickness": "8cm"}


def loads(material):
    return optins.simulate(**WALL | {"layers": ["timber:2cm", (material, 0.03), "xps:1cm"]})


@pytest.mark.parametrize(
    ("change", "tolerance"),
    [
        ({"latent_heat": 0, "melting_range": (21, 24)}, 0),
        ({"conductivity": [[-40, 0.2], [90, 0.2]]}, 1e-9),  # the same scheme, through the tables
        ({"latent_heat": 1e5, "melting_range": (150, 151)}, 3e-3),  # another mesh
    ],
)
def test_no_latent_heat_and_a_flat_table_give_the_linear_answer(change, tolerance):
    same, linear = loads(replace(PLAIN, **change)), loads(PLAIN)
    assert same.heating_mj_m2 == pytest.approx(linear.heating_mj_m2, rel=tolerance, abs=0)
    assert (same.u_value, same.warnings) == (linear.u_value, linear.warnings)


def test_latent_heat_lowers_both_loads_and_has_its_own_cache_entry():
    melting, shifted, plain = loads(BOARD), loads(BOARD.melting_at(30)), loads(PLAIN)
    assert melting.heating_mj_m2 < shifted.heating_mj_m2 < plain.heating_mj_m2


def test_beyond_its_table_the_end_value_is_held_with_a_warning():
    short = loads(replace(PLAIN, conductivity=[[-60, 0.9], [-50, 0.2]]))
    assert short.heating_mj_m2 == pytest.approx(loads(PLAIN).heating_mj_m2, rel=1e-9)
    assert any("end values were held" in warning for warning in short.warnings)


@pytest.mark.slow
@pytest.mark.parametrize(
    "options",
    [
        {"material": BOARD},
        {"material": replace(BOARD, melting_range=(22, 22.5), price=1500), "position": "outside"},
        {"layers": ["timber:2cm", (BOARD, 0.02)], "position": 1, "years": 1},
    ],
)
def test_the_search_finds_a_dense_sweeps_optimum(options):
    best = optins.optimize(**LIFE | options)
    grid = np.r_[np.linspace(0, 0.08, 21), np.abs(best.thickness_m + np.linspace(-3e-3, 3e-3, 25))]
    dense = optins.sweep(**LIFE | options, thicknesses=grid)
    assert best.thickness_m == pytest.approx(grid[dense.total_cost.idxmin()], abs=5e-4)


@pytest.mark.slow
def test_the_melting_point_is_searched_too():
    best = optins.optimize(**LIFE, material=BOARD, melting_point="18:26:4", step="1cm")
    costs = {
        point: optins.sweep(**LIFE, material=BOARD.melting_at(point), step="1cm").total_cost.min()
        for point in (18, 22, 26)
    }
    assert best.melting_point_c == min(costs, key=costs.get)
    assert {row["melting_point_c"]: row["total_cost"] for row in best.ranking} == pytest.approx(
        costs
    )


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"conductivity": [[20, 0.2], [10, 0.3]]}, "10 °C after 20"),
        ({"conductivity": [[20, 0.2], [20, 0.3]]}, "20 °C twice"),
        ({"conductivity": [[10, 0.2], [20, -0.3]]}, "-0.3 at 20"),
        ({"conductivity": [[283, 0.2], [293, 0.3]]}, "in °C"),
        ({"conductivity": [0.2, 0.3]}, "pairs"),
        ({"conductivity": []}, "pairs"),
        ({"melting_range": [22, 22]}, "is empty"),
        ({"melting_range": [24, 22]}, "is empty"),
        ({"melting_range": 22}, "two °C"),
        ({"melting_range": None}, "no melting_range"),
        ({"latent_heat": None}, "no latent_heat"),
        ({"latent_heat": -5}, "from 0"),
        ({"latent_heat": 180}, "not kJ/kg"),
    ],
)
def test_a_bad_table_names_its_fault(change, message):
    with pytest.raises(optins.InputError, match=message):
        replace(BOARD, **change)


@pytest.mark.slow
def test_savings_are_counted_from_the_wall_as_given():
    options = LIFE | {"layers": ["timber:2cm", (BOARD.melting_at(35), 0.02)], "step": "4cm"}
    moved, given = optins.optimize(**options, melting_point=23), optins.optimize(**options)
    assert moved.uninsulated_cost == given.uninsulated_cost
    assert moved.net_saving > given.net_saving
    with pytest.raises(optins.InputError, match="merge different melting ranges"):
        optins.optimize(**options, material=BOARD, melting_point=23)
