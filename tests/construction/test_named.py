"""The built-in constructions, against the U-values that their sources give."""

import json

import pytest

import optins
from optins.cli.construction_list import construction_lines, construction_records
from optins.construction.layer_text import parse_layers
from optins.construction.layers import resistance
from optins.construction.named import built_in_constructions, find_construction
from optins.importers.material_files import materials_from_tables

WALL, ROOF_IN_SUMMER = (1 / 0.04, 1 / 0.13), (1 / 0.04, 1 / 0.17)  # the sources' films
NO_FILMS = (float("inf"), float("inf"))

# A name, the source's films and U-value [W/(m2 K)], and the tolerance.
PUBLISHED = [
    # LabEEE. Its concrete has 1.75 W/(m K) and its ceiling 0.10, where ours have 2.0 and 0.13.
    ("concrete-wall", WALL, 4.4, 0.05),
    ("fibre-cement-roof-over-slab", ROOF_IN_SUMMER, 2.04, 0.05),
    ("fibre-cement-roof-over-lining", ROOF_IN_SUMMER, 1.88, 0.05),
    ("thin-brick-wall", WALL, 3.77, 0.002),  # the same material, so only its rounding
    ("clay-block-wall", WALL, 2.43, 0.08),  # it puts one gap in the place of the block's holes
    # CIBSE. The conductivities are not quoted, and those of bricks and stones vary by over 20 %.
    ("solid-brick-wall", WALL, 2.09, 0.1),
    ("lined-brick-wall", WALL, 1.41, 0.1),
    ("cavity-wall", WALL, 1.44, 0.1),
    ("stone-wall", WALL, 1.38, 0.1),
    # ISO 6946's limits, 3 % from a solution in two dimensions; and its timber conducts 8 % less.
    ("timber-frame-wall", WALL, 0.297, 0.05),
]
# RP-1145's resistances [m2 K/W], from face to face. Its walls have studs at 24 in and no plates.
CLEAR_WALLS = [
    ("2x4-wall", "25%timber", "timber@24in", 2.005),
    ("2x6-wall", "25%timber", "timber@24in", 3.078),
    ("steel-stud-wall", "@16in", "@24in", 1.548),
]


@pytest.mark.parametrize(("name", "films", "u_value", "tolerance"), PUBLISHED)
def test_the_u_value_is_its_sources(name, films, u_value, tolerance):
    assert 1 / resistance(parse_layers(name, ()), *films) == pytest.approx(u_value, rel=tolerance)


@pytest.mark.parametrize(("name", "ours", "theirs", "published"), CLEAR_WALLS)
def test_a_stud_wall_with_its_sources_studs_has_its_resistance(name, ours, theirs, published):
    wall = parse_layers(find_construction(name).replace(ours, theirs), ())
    # The report's materials are not quoted; 15 % is what is asked of steel studs elsewhere.
    assert resistance(wall, *NO_FILMS) == pytest.approx(published, rel=0.15)


def test_each_that_has_a_source_is_compared_with_it():
    compared = {name for name, *_ in (*PUBLISHED, *CLEAR_WALLS)}
    assert compared == {each.name for each in built_in_constructions() if each.source}


@pytest.mark.parametrize("record", construction_records(()), ids=lambda record: record["name"])
def test_each_simulates_with_the_u_value_that_is_listed(record):
    over = {"floor_over": "air"} if record["surface"] == "floor" else {}
    loads = optins.simulate(city="Rome", surface=record["surface"], layers=record["name"], **over)
    assert loads.standard_u_value == pytest.approx(record["standard_u_value"])
    assert loads.heating_mj_m2 > 0
    assert record["source"] or record["assumed"] == "the whole build-up"


def test_a_name_is_its_layers_alone_among_others_and_in_a_house():
    layers = find_construction("cavity-wall")
    assert parse_layers("eps:5cm, Cavity Wall", ()) == parse_layers(f"eps:5cm,{layers}", ())
    named, spelt = (optins.simulate_house(city="Rome", walls=w) for w in ("cavity-wall", layers))
    assert named.heating_kwh == spelt.heating_kwh


def test_a_users_material_may_have_a_constructions_name():
    own = materials_from_tables({"loft": {"base": "glass-wool", "conductivity": 0.05}})
    assert [layer.conductivity for layer in parse_layers("loft:20cm", own).layers] == [0.05]
    assert parse_layers("loft", own) == parse_layers("plasterboard:12.5mm", ())


def test_the_list_follows_the_users_materials_and_survives_unsuitable_ones():
    own = materials_from_tables({"concrete": {"conductivity": 1.75}, "timber": {"resistance": 1}})
    records = {record["name"]: record for record in construction_records(own)}
    assert records["concrete-wall"]["standard_u_value"] == pytest.approx(4.4, abs=0.005)
    assert "cannot be framing" in records["2x4-wall"]["left_out"]
    assert "Left out:" in construction_lines(records.values())


def test_layers_are_warned_of_in_a_result():
    loads = optins.simulate(city="Rome", layers="mortar:25mm,hollow-brick:9cm,mortar:25mm")
    assert any("clay-block" in note for note in loads.warnings)


@pytest.mark.slow
def test_the_commands_list_what_is_built_in_and_what_a_model_has(optins_command, tmp_path):
    model = tmp_path / "model.idf"
    model.write_text(
        "Material:NoMass, Foam, Rough, 1.83; WindowMaterial:Gas, Argon, Argon, 0.01;"
        "Construction, Loft, Foam; Construction, Window, Argon;"
    )
    text = optins_command("constructions").stdout
    assert all(each.layers in text for each in built_in_constructions())
    records = json.loads(
        optins_command("constructions", "--json", "--materials-file", model).stdout
    )
    *built_in, loft, window = records
    assert "loft" not in [record["name"] for record in built_in]
    assert loft["standard_u_value"] == pytest.approx(1 / (0.04 + 1.83 + 0.13))
    assert (window["standard_u_value"], "part of a window" in window["left_out"]) == (None, True)
    assert "Argon: It is part of" in optins_command("materials", "--materials-file", model).stdout
    listed = {m["name"]: m for m in json.loads(optins_command("materials", "--json").stdout)}
    assert (listed["eps"]["in_all"], listed["pir"]["in_all"]) == (True, False)
    assert "isopor" in listed["eps"]["other_names"]
