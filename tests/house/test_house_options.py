"""Describing a house: as a box, as listed surfaces, in a file, and wrongly."""

import json
import math
from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import optins
from optins.options import HouseOptions
from optins.problem.house.resolve import house_search_problem
from optins.problem.house.shape import shape_of
from optins.problem.identity import study_key

BOX = [
    *({"area": a * 2.7, "orientation": side, "windows": "15%"}
      for side, a in (("north", 10), ("east", 8), ("south", 10), ("west", 8))),
    {"area": 80, "tilt": 0},
    {"area": "80m2", "surface": "floor", "perimeter": 36},
]  # fmt: skip


def house(**options):
    return shape_of(HouseOptions.parse({"city": "Curitiba"} | options)).house


def elements(**options):
    return {element.name: element for element in house(**options).elements}


def loads(**options):
    year = optins.simulate_house(**{"city": "Curitiba"} | options)
    return year.heating_kwh, year.cooling_kwh


def test_a_box_and_its_listed_surfaces_are_one_house():
    assert loads(surfaces=BOX) == pytest.approx(loads(), rel=1e-9)


def test_a_quarter_turn_swaps_the_sides():
    turned = loads(rotation=90, window_share="north:40%")
    swapped = loads(length=8, width=10, window_share="east:40%")
    assert turned == pytest.approx(swapped, rel=1e-7)  # the films are in single precision
    assert turned != pytest.approx(loads(window_share="north:40%"), rel=0.01)


def test_a_flat_shares_its_sides_and_insulates_only_the_others():
    options = {"shared": "east,west,roof", "floor_over": "heated"}
    found = elements(**options)
    assert [name for name, e in found.items() if e.beyond == "outdoors"] == ["north", "south"]
    assert found["east"].windows is None
    best = optins.optimize_house(city="London", **options)
    assert [(p["name"], p["area_m2"]) for p in best.parts] == [("walls", pytest.approx(45.9))]
    assert elements(shared="east")["floor"].perimeter == 28


def test_storeys_multiply_the_walls_and_the_floor_area_but_not_the_roof():
    tall, found = house(storeys=3), elements(storeys=3, floor="xps:5cm,concrete:10cm")
    assert (tall.floor_area, tall.volume) == (240, pytest.approx(648))
    assert (found["north"].area, found["roof"].area) == (pytest.approx(81), 80)
    between = found["upper floors"]
    assert (between.area, str(between.construction)) == (pytest.approx(160), "concrete:5cm")


def test_a_side_named_beside_walls_gets_its_own_thickness():
    case = house_search_problem(HouseOptions.parse({"city": "Rome", "insulate": "Wall,south"}))
    areas = {part.name: part.area for part in case.parts}
    assert areas == pytest.approx({"walls": 26 * 2.7 * 0.85, "south": 10 * 2.7 * 0.85})


@pytest.mark.parametrize(
    ("indoor", "heating", "cooling"),
    [("20:", 20, math.inf), (":26", -math.inf, 26), ("none", -math.inf, math.inf),
     (22, 22, 22), ((19, None), 19, math.inf), ("18 : 27", 18, 27)],
)  # fmt: skip
def test_thermostats(indoor, heating, cooling):
    found = house(indoor=indoor)
    assert (found.heating_points, found.cooling_points) == ((heating,) * 24, (cooling,) * 24)


def test_a_schedule_holds_from_each_hour_through_midnight():
    hours = (2.0,) * 7 + (6.0,) * 16 + (2.0,)
    assert house(gains="6@7,2@23:00").gains == house(gains=list(hours)).gains == hours
    year = optins.simulate_house(city="Chicago", indoor="20:@7,none@22").hourly()
    heated = year.groupby("hour").heating_w.sum()
    assert list(heated[heated > 0].index) == list(range(8, 23))  # hour 8 starts at 07:00


@pytest.mark.parametrize(
    "options",
    [
        {"window_share": {"north": 0.3}, "gains": "6@7,2@23", "indoor": "20:26@7,16:@23",
         "shared": ["east"], "length": "40ft", "step": "1cm", "position": {"walls": "inside"}},
        {"surfaces": BOX, "insulate": ["wall 1", "roof"]},
    ],
    ids=["box", "listed"],
)  # fmt: skip
def test_resolved_inputs_reproduce_the_result(options):
    best = optins.optimize_house(city="Curitiba", **options)
    assert optins.optimize_house(**json.loads(json.dumps(best.inputs))) == best


def test_a_file_gives_its_keys_its_materials_and_its_folder_and_keywords_override(tmp_path):
    (tmp_path / "prices.toml").write_text("[materials.xps]\nprice = 300")
    file = tmp_path / "home.toml"
    file.write_text(
        'weather = "absent.epw"\nlength = 12\nyears = 10\nmaterials_file = "prices.toml"\n'
        'walls = "adobe:30cm"\n[materials.adobe]\nbase = "brick"\nconductivity = 0.5'
    )
    best = optins.optimize_house(file, city="Rome", years=30)
    chosen = [best.inputs[name] for name in ("length", "years", "insulation_price", "walls")]
    assert chosen == [12, 30, 300, "adobe:30cm"]
    as_given = optins.simulate_house(file, city="Rome")
    assert as_given.heating_kwh == best.before.heating_kwh
    assert any("`years` has no effect" in note for note in as_given.warnings)
    file.write_text('city = "Rome"\nwindow_share = 15')
    with pytest.raises(optins.InputError, match=r"home.toml: 'window_share': .* Write 15% or 0.15"):
        optins.optimize_house(file)


def wall(**keys):
    return {"surfaces": [{"area": 20, "orientation": "north"} | keys], "floor_area": 30}


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"window_share": "120%"}, "larger than their wall"),
        (wall(windows=25), "larger than the surface"),
        ({"window_share": 15}, "Write 15% or 0.15"),
        ({"window_share": "north:30"}, "Write 30% or 0.3"),
        ({"window_shgc": 70}, "out of range"),
        ({"indoor": "26:20"}, "crossed"),
        ({"indoor": "20:26@7,27:26@23"}, "crossed"),
        ({"indoor": "seasonal"}, "not a thermostat"),
        ({"indoor": "none", "discount_rate_range": "3%:9%"}, "uses none"),
        ({"shared": "walls,roof,floor"}, "no outside surface"),
        ({"surfaces": [{"area": 1, "tilt": 0}] * 201}, "from 1 to 200"),
        ({"shared": "est"}, "Did you mean"),
        ({"shared": "roof", "insulate": "roof"}, "'roof' loses no heat"),
        ({"shared": "east", "window_share": "east:10%"}, "can have no windows"),
        ({"insulate": "walls,north,east,south,west"}, "no surface left"),
        ({"gains": "4,5,6"}, "decimals after a point"),
        ({"gains": "4@7,5@7"}, "no hour of its own"),
        ({"indoor": "20@7,16@23"}, "to heat only"),
        ({"position": "floor:inside"}, "not a part in `insulate`"),
        ({"max_u": 0.05}, "For walls: .* For roof: "),
        ({"length": 1200}, "1 to 1000 m"),
        ({"position": 2}, "walls .* does not have"),
        ({"max_u": 0.05}, "For walls: .* Raise `max_thickness`"),
        ({"max_u": 0.3, "total_budget": 10}, "Raise `total_budget` to 1363"),
        ({"layers": "brick:1cm"}, "does not apply to house"),
        (wall() | {"length": 9}, "is of a box"),
        (wall() | {"floor_area": None}, "Give `floor_area`"),
        (wall(orientation=None), "no orientation"),
        (wall(area=None), "no area"),
        (wall(window=2), "Did you mean 'windows'"),
        (
            wall(shared=True, windows=2) | {"surfaces": [*BOX, {**BOX[0], "shared": True}]},
            "has windows",
        ),
        ({"surfaces": [BOX[0] | {"name": "a"}, BOX[1] | {"name": "A"}]}, "name of its own"),
    ],
    ids=lambda value: str(value)[:50],
)
def test_bad_input_names_its_cause(options, message):
    with pytest.raises(optins.InputError, match=message):
        optins.optimize_house(**{"city": "Curitiba"} | options)


@pytest.mark.parametrize(
    ("options", "note"),
    [
        ({"step": 2}, "No multiple of `step`, 2 m, fits"),
        ({"budget": 1500}, "give `total_budget`"),
        ({"heating_price": 0.07}, "still assumed to be a heat pump"),
        ({"floor_area": 1200}, "where the shape suggests 80"),
        ({"surfaces": BOX, "window_share": 0.4}, "`window_share` has no effect on 'wall 1'"),
        (wall(windows=0.25), 'write it as "25%"'),
        (wall(), "No surface is a roof"),
        (wall(window_u=1), "has no windows, so"),
        (wall(layers="timber:2cm") | {"walls": "granite:1cm"}, "`walls` has no effect"),
    ],
    ids=lambda value: str(value)[:40],
)
def test_a_likely_slip_gets_a_note_that_the_default_house_does_not(options, note):
    def notes(**given):
        return house_search_problem(HouseOptions.parse({"city": "Rome"} | given)).notes

    assert note in " ".join(notes(**options))
    assert len(notes()) == len(notes(surfaces=BOX)) == 1  # that its year is synthesised


def test_each_part_may_have_its_own_position():
    roof = "clay-tile:1cm,attic-air:50cm,plasterboard:12mm"
    best = optins.optimize_house(city="London", roof=roof, position="Wall:inside,roof:2")
    names = {
        key: [layer.material.name for layer in c.layers] for key, c in best.constructions.items()
    }
    assert names["east"] == ["brick", "xps"]
    assert names["roof"] == ["clay-tile", "attic-air", "xps", "plasterboard"]


ANYTHING = st.recursive(
    st.text("0123456789:@%,.mnorth", max_size=8) | st.floats() | st.integers() | st.booleans(),
    lambda inner: (
        st.lists(inner, max_size=3)
        | st.dictionaries(st.sampled_from(["area", "north", "windows", "tilt"]), inner)
    ),
)


@pytest.mark.slow
@settings(max_examples=300)
@given(st.sampled_from(sorted(HouseOptions.model_fields.keys() - {"weather", "city"})), ANYTHING)
def test_any_value_is_accepted_or_refused_cleanly(name, value):
    try:
        case = house_search_problem(HouseOptions.parse({"city": "Curitiba", name: value}))
    except optins.InputError as error:
        assert str(error).endswith((".", "?"))
    else:
        json.dumps(case.inputs, allow_nan=False)


def test_options_reach_the_elements_and_a_surfaces_own_override_them():
    box = elements(
        storeys=2, height=3, absorptance=0.3, emissivity=0.2, window_u=1, window_shgc=0.4
    )
    wall, roof = box["east"], box["roof"]
    assert (wall.height, roof.height, wall.absorptance, roof.emissivity) == (3, 6, 0.3, 0.2)
    assert (wall.windows.u_value, wall.windows.shgc) == (1, 0.4)
    own = {"absorptance": 0.9, "emissivity": 0.1, "window_u": 5, "window_shgc": 0.8}
    listed = elements(absorptance=0.3, surfaces=[BOX[0] | own, *BOX[1:]])
    first = listed["wall 1"]
    assert [first.absorptance, first.emissivity, first.windows.u_value, first.windows.shgc] == [
        *own.values()
    ]
    assert listed["wall 2"].absorptance == 0.3


def test_a_temperature_offset_warms_the_house():
    warmer = optins.city_weather("Curitiba").warmed(3)
    assert loads(temperature_offset=3) == loads(city=None, weather=warmer) != loads()


def test_max_u_holds_for_the_worst_construction_of_a_part():
    surfaces = [BOX[0] | {"layers": "xps:5cm,brick:15cm"}, *BOX[1:]]
    best = optins.optimize_house(city="Curitiba", surfaces=surfaces, insulate="walls", max_u=0.3)
    assert best.thickness_m["walls"] == pytest.approx((1 / 0.3 - 0.14 - 0.15 / 0.69) * 0.0275)


def test_another_wind_is_another_study():
    def stamp(**options):
        key = study_key(house_search_problem(HouseOptions.parse(options)))
        return key.identity, key.revision

    calm = optins.city_weather("Rome")
    first, second = (
        stamp(weather=calm),
        stamp(weather=replace(calm, wind_speed=calm.wind_speed + 1)),
    )
    assert first[0] != second[0]
    assert first[1] != second[1]
