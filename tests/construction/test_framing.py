"""Framed layers, against published walls and an independent two-dimensional solution."""

import csv
import pickle
import subprocess
import sys

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import optins
from optins import InputError, Layer, Material
from optins.construction.condensation import glaser
from optins.construction.insulation import Insulation
from optins.construction.layer_text import parse_insulants, parse_layers
from optins.construction.layers import construction_notes, resistance
from optins.construction.section import Air, CellGrid
from optins.construction.slabs import describe_layers, slabs_of
from tests.shared_data import REFERENCE, needs_shared
from validation import framing_vs_2d
from validation.oracles.framing_2d import Bay

FILMS = 25.0, 1 / 0.13
US_R = 0.1761102  # [m2 K/W]
STEEL_WALL = "plywood:13mm,glass-wool+steel-stud@16in:89mm,plasterboard:13mm"


def solid(name, conductivity, **more):
    return Material(name, conductivity=conductivity, density=500, specific_heat=1000, **more)


def total(layers, *own):
    return resistance(parse_layers(layers, own), *FILMS)


def batt(r_value, inches):
    return solid("batt", inches * 0.0254 / (r_value * US_R))


def insulation(layers, material, position):
    return Insulation(parse_layers(layers, ()), parse_insulants(material, ())[0], position, FILMS)


@pytest.mark.parametrize(
    ("inner_leaf", "wool", "timber", "upper", "lower", "published"),
    [
        ("osb:9mm,wool+15%timber:140mm", 0.040, 0.12, 3.435, 3.304, 0.297),
        ("block+6.7%mortar:125mm,wool+11.8%timber:89mm", 0.038, 0.13, 3.617, 3.136, 0.30),
    ],
)
def test_the_iso_6946_walls_of_the_scottish_guidance(
    inner_leaf, wool, timber, upper, lower, published
):
    own = {"wool": wool, "timber": timber, "brick": 0.77, "board": 0.21, "block": 0.11}
    own = [solid(*pair) for pair in (own | {"mortar": 0.88}).items()]
    found = total(f"brick:102mm,air+RSI-0.18:5cm,{inner_leaf},board:12.5mm", *own)
    assert lower < found < upper  # the standard's limits are strict bounds
    assert 1 / found == pytest.approx(published, rel=0.03)  # their mean is only an estimate


@pytest.mark.parametrize(
    ("inches", "r_value", "spacing", "effective"),
    [
        (inches, r_value, spacing, effective)
        for inches, r_value, *both in [
            (3.5, 11, 5.5, 6.6), (3.5, 13, 6.0, 7.2), (3.5, 15, 6.4, 7.8),
            (5.5, 19, 7.1, 8.6), (5.5, 21, 7.4, 9.0), (7.25, 25, 7.8, 9.6),
        ]
        for spacing, effective in zip((16, 24), both, strict=True)
    ],
)  # fmt: skip
def test_the_steel_stud_table_of_10_cfr_434(inches, r_value, spacing, effective):
    outer, inner = "stucco:1in,drywall:5/8in", "drywall:1/2in"
    found = total(f"{outer},batt+steel-stud@{spacing}in:{inches}in,{inner}", batt(r_value, inches))
    tabled = total(f"{outer},{inner}") + effective * US_R
    # The table has one figure for all boards and gauges. Its last entry is known to be 17 % off.
    assert 1 / found == pytest.approx(1 / tabled, rel=0.18 if effective == 9.6 else 0.15)


@needs_shared
def test_timber_walls_are_near_the_home_energy_scores():
    with (REFERENCE / "framed_assemblies.csv").open(encoding="utf-8") as file:
        rows = [r for r in csv.DictReader(file) if r["assembly"] == "wood stud with wood siding"]
    assert len(rows) == 6
    for row in rows:
        r_value = int(row["cavity_R_IP"])
        inches, fill = 3.5 if r_value < 19 else 5.5, "batt" if r_value else "air"
        layers = f"wood-siding:0.5in,plywood:0.5in,{fill}+25%timber:{inches}in,drywall:0.5in"
        # Their boards and share of framing are not published, and an empty wall is mostly boards.
        assert 1 / total(layers, batt(r_value or 1, inches)) == pytest.approx(
            float(row["U_SI"]), rel=0.15 if r_value else 0.25
        )


@pytest.mark.parametrize(
    "layers",
    [
        pytest.param(layers, marks=[pytest.mark.slow] if number > 1 else [])
        for number, layers in enumerate(framing_vs_2d.CONSTRUCTIONS)
    ],
)
def test_annual_loads_match_a_two_dimensional_year(layers):
    errors = framing_vs_2d.errors_of(layers, framing_vs_2d.exposures())
    assert abs(errors.u_value) < 0.01  # both meshes' error
    assert np.abs(errors.loads).max() < 0.02  # one harmonic is matched, and the others follow
    assert abs(errors.decrement) < 0.02  # mostly the oracle's mesh, in heavy walls
    assert abs(errors.reported_lag_h) < 0.15


@given(
    framing=st.sampled_from(["5%timber", "40%timber", "timber@60cm", "0.6mm-steel-stud@30cm"]),
    fill=st.sampled_from(["air", "glass-wool", "xps"]),
    outer=st.sampled_from(["osb", "concrete", "eps"]),
    sizes=st.tuples(st.integers(5, 200), st.integers(30, 400)),
)
def test_any_u_value_matches_finite_volumes(framing, fill, outer, sizes):
    wall = parse_layers(f"{outer}:{sizes[0]}mm,{fill}+{framing}:{sizes[1]}mm,plasterboard:1cm", ())
    # Both meshes' error, and the flanges, which only the oracle takes out of the layer.
    assert 1 / resistance(wall, *FILMS) == pytest.approx(Bay(wall, FILMS, 12).u_value, rel=0.01)


@pytest.mark.parametrize("offset_cm", [0, 6])
def test_two_different_framings_match_one_section_that_holds_both(offset_cm):
    cm = np.arange(30)
    joints, studs = np.where(cm % 15 == 1, 1.15, 0.16), np.where(cm < 4, 0.13, 0.045)
    cells = np.array([joints] * 12 + [np.roll(studs, offset_cm)] * 9 + [np.full(30, 0.35)])
    section = CellGrid(np.full(30, 0.01), np.full(22, 0.01), cells, cells, 0)
    field = section.temperatures({"outside": Air(FILMS[0], 1), "inside": Air(FILMS[1], 0)})
    layers = "aerated-concrete+mortar@15cm:12cm,glass-wool+4cm-timber@30cm:9cm,plasterboard:1cm"
    # Whether the studs meet the joints or miss them is not known to optins.
    assert 1 / total(layers) == pytest.approx(FILMS[1] * section.mean_across(field[-1]), rel=0.01)


def test_the_u_value_of_bare_steel_joists_follows_their_films():
    ceiling, still = parse_layers("glass-wool+steel@40cm:15cm,plasterboard:1cm", ()), (6.0, 6.0)
    assert 1 / resistance(ceiling, *still) == pytest.approx(Bay(ceiling, still).u_value, rel=0.01)
    assert resistance(ceiling, np.inf, np.inf) == pytest.approx(resistance(ceiling, 25, 10) - 0.14)


def test_studs_of_the_fills_own_material_change_nothing():
    framed, plain = (parse_layers(f"osb:1cm,cork{s}:9cm,brick:9cm", ()) for s in ("+30%cork", ""))
    for ours, theirs in zip(slabs_of(framed), slabs_of(plain), strict=True):
        assert ours.material[:2] == pytest.approx(theirs.material[:2], rel=0.01)  # the mesh


def test_foam_outside_steel_studs_adds_more_than_its_own_resistance():
    # It keeps heat from spreading along the sheathing to the flanges.
    assert total(f"xps:5cm,{STEEL_WALL}") - total(STEEL_WALL) > 1.03 * 0.05 / 0.0275


def test_a_stud_runs_through_neighbouring_layers_of_the_same_framing():
    split = STEEL_WALL.replace(":89mm", ":30mm,glass-wool+steel-stud@16in:59mm")
    assert total(split) == pytest.approx(total(STEEL_WALL), rel=2e-3)  # their meshes differ


@pytest.mark.parametrize(
    "case",
    [
        ("brick:15cm", "glass-wool+15%timber", "inside"),
        ("brick:15cm,plasterboard:1cm", "glass-wool+steel-stud@16in", 1),
        (STEEL_WALL, "xps", "outside"),
        (STEEL_WALL, "glass-wool+10%timber", "inside"),
    ],
)
def test_a_searched_layer_has_one_u_value_however_it_is_asked_for(case):
    searched, sizes = insulation(*case), np.linspace(0, 0.6, 3001)
    curve = searched.u_value(sizes)
    assert (np.diff(curve) < 0).all()
    for index in (0, 1, 7, 100, 999, 3000):
        solved = 1 / resistance(searched.construction(sizes[index]), *FILMS)
        assert searched.u_value(sizes[index]) == solved
        assert curve[index] == pytest.approx(solved, rel=5e-4)  # it is interpolated
        assert searched.thickness_for(solved) == pytest.approx(sizes[index], abs=1e-8)
    assert searched.thickness_for(2 * curve[0]) < 0
    assert searched.thickness_for(1e-4) > 5


@pytest.mark.parametrize("material", ["glass-wool+15%timber", "glass-wool+steel-stud@16in"])
def test_loads_are_smooth_in_the_searched_thickness(material):
    sizes = np.linspace(0.04, 0.4, 37).tolist()
    table = optins.sweep(city="Curitiba", material=material, thicknesses=sizes)
    bends = np.diff(table.energy_cost, 2)
    assert (bends > 0).all()
    assert (np.diff(bends) < 0).all()  # any kink or noise would show in the third difference


def test_a_framed_search_meets_its_limit_and_its_layers_read_back():
    best = optins.optimize(city="Curitiba", material="glass-wool+15%timber", max_u=0.3)
    assert 0.3 - 1e-6 < best.u_value <= 0.3
    again = optins.simulate(city="Curitiba", layers=str(best.construction))
    assert again.heating_mj_m2 == pytest.approx(best.heating_mj_m2, rel=1e-9)
    assert optins.optimize(**best.inputs).thickness_m == best.thickness_m


def test_a_searched_layers_studs_are_said_to_be_assumed():
    best = optins.optimize(city="Curitiba", material="glass-wool+steel-stud@16in")
    assert sum("assumed to be C-sections" in note for note in best.warnings) == 1


def test_the_share_of_insulant():
    assert insulation("brick:9cm", "glass-wool+15%timber", "inside").share == pytest.approx(0.85)
    assert insulation("brick:9cm", "eps+50mm-timber@50cm", "inside").share == pytest.approx(0.9)
    assert insulation(STEEL_WALL, "xps", "outside").share == 1


def test_condensation_follows_the_path_between_the_studs():
    weather = (np.zeros(12), np.full(12, 20.0)), (np.full(12, 500.0), np.full(12, 1200.0))
    framed, clear = (
        glaser(parse_layers(layers, ()), FILMS, *weather)
        for layers in (STEEL_WALL, STEEL_WALL.replace("+steel-stud@16in", ""))
    )
    assert framed == clear
    assert framed.peak_kg_m2 > 0


def test_a_fill_keeps_its_table_and_its_share_of_latent_heat():
    wax = solid("wax", [[10, 0.04], [30, 0.06]], latent_heat=1e5, melting_range=[20, 24])
    wall = parse_layers("osb:1cm,wax+20%timber:5cm", [wax])
    slab = slabs_of(wall)[1]
    assert slab.melting.heat == pytest.approx(0.8 * 500 * 1e5)
    assert np.diff(slab.conductivity.values) == pytest.approx([0.8 * 0.02])
    moved = Insulation(wall, wax, "inside", FILMS).melting_at(30).base
    assert str(moved) == str(wall)
    assert slabs_of(moved)[1].melting[:2] == (28, 32)


def test_the_cache_tells_framings_apart():
    framings = ["", "+15%timber", "+16%timber", "+15%hardwood", "+steel-stud@16in", "+steel@24in"]
    described = {str(describe_layers(parse_layers(f"eps{each}:9cm", ()))) for each in framings}
    assert len(described) == len(framings)


def test_a_framed_layer_can_be_made_in_python_and_sent_to_a_worker():
    layer = Layer("Glass Wool + 15 % wood", "140mm")
    assert str(layer) == "glass-wool+15%timber:14cm"
    assert pickle.loads(pickle.dumps(layer)) == layer


@pytest.mark.parametrize(
    ("framing", "fix"),
    [
        ("115%timber", "under 100%"),
        ("-5%timber", "0.1% or more"),
        ("15%timbre", "Unknown framing 'timbre'.*15%timber"),
        ("steel-stud", "no spacing.*@16in"),
        ("timber", "no spacing.*15%timber"),
        ("steel-stud@16", "with a unit"),
        ("steel-stud@16mm", "centre to centre"),
        ("15%steel", "solid bars.*steel-stud@16in"),
        ("15%timber@40cm", "one only"),
        ("15%timber+5%mortar", "more than one framing"),
        ("15%air-gap", "cannot be framing"),
        ("90mm-steel-stud@40cm", "as deep as its layer"),
        ("50cm-timber@40cm", "125% of the area"),
        ("foil", "only for air"),
    ],
)
def test_bad_framing_is_refused_with_the_fix(framing, fix):
    with pytest.raises(InputError, match=fix):
        parse_layers(f"cork+{framing}:9cm", ())


@pytest.mark.parametrize(
    ("layers", "noted"),
    [
        ("osb:1cm,glass-wool:9cm,plasterboard:1cm", True),
        ("brick:9cm,air:5cm,osb:1cm,fiberglass:9cm,polyethylene:0.2mm,drywall:1cm", True),
        ("osb:1cm,glass-wool+15%timber:9cm,plasterboard:1cm", False),
        ("osb:1cm,xps:9cm,plasterboard:1cm", False),
        ("brick:9cm,glass-wool:9cm,brick:9cm", False),
        ("glass-wool:9cm,plasterboard:1cm", False),
    ],
)
def test_a_soft_insulant_between_boards_gets_a_note(layers, noted):
    notes = construction_notes(parse_layers(layers, ()))
    assert any("no framing" in note for note in notes) == noted


@pytest.mark.slow
def test_only_framing_imports_the_finite_elements():
    code = (
        "import sys, optins\n"
        "optins.simulate(city='Curitiba', layers='clay-block:9cm,air:5cm,brick:9cm')\n"
        "assert 'skfem' not in sys.modules"
    )
    subprocess.run([sys.executable, "-c", code], check=True)
