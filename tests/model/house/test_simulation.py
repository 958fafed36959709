import math
import pickle
from dataclasses import fields, replace

import numpy as np
import pytest

from optins.errors import InputError
from optins.model.house import simulation
from optins.model.house.checks import MAX_ELEMENTS
from optins.model.house.description import Element, House, Sheet, Windows
from optins.model.house.simulation import HouseModel
from tests.model.house.houses import FOAM, box, city, lined, model_of, with_elements
from validation.house_vs_energyplus import insulated


@pytest.fixture
def years(monkeypatch):
    """Grows by one for each year that is really simulated."""
    solved, solve = [], simulation.solve_zone

    def counting(zone, **keywords):
        solved.append(zone)
        return solve(zone, **keywords)

    monkeypatch.setattr(simulation, "solve_zone", counting)
    return solved


def test_the_year_sums_up_its_hours():
    model = model_of(box())
    year, hourly = model.year(), model.hourly()
    assert {len(series) for series in hourly.values()} == {8760}
    assert year.monthly_loads[:, 0] == pytest.approx(
        [3600 * hourly[key][: 31 * 24].sum() for key in ("heating_w", "cooling_w")]
    )
    assert year.peak_heating == hourly["heating_w"].max()
    assert year.peak_cooling == hourly["cooling_w"].max()
    assert year.least_operative == hourly["operative_c"].min()
    assert year.comfort_share < model.year(insulated(model.house, 0.05, 0.05)).comfort_share <= 1


def test_a_year_is_simulated_once_whatever_the_names_and_the_numbers_types(years):
    house = box()
    first = HouseModel(house, city("Curitiba"), cache=True).year()
    same = replace(with_elements(house, ["roof"], name="top", area=80, tilt=0.0), floor_area=80)
    again = HouseModel(same, city("Curitiba"), cache=True).year()
    assert len(years) == 1
    assert np.array_equal(again.monthly_loads, first.monthly_loads)
    assert again.comfort_share == first.comfort_share


def test_the_key_changes_with_everything_that_can_change_a_load():
    house, weather = box(), city("Curitiba")
    wall = house.elements[0]
    unlike = {"overhang_reach": 1.0, "panes": (Sheet("clear"),), "comfort_band": (18.0, 28.0)}
    unlike |= {"shelter": "city"}

    def key(house=house, weather=weather):
        return HouseModel(house, weather, True)._key("", [e.construction for e in house.elements])

    def nudged(thing):
        for field in fields(thing):
            value = getattr(thing, field.name)
            if field.name in unlike:
                yield replace(thing, **{field.name: unlike[field.name]})
            elif isinstance(value, int | float):
                yield replace(thing, **{field.name: value + 0.01})
            elif value is None:
                yield replace(thing, **{field.name: 10.0})
            elif isinstance(value, tuple) and field.name != "elements":
                yield replace(thing, **{field.name: (*value[:-1], value[-1] + 0.01)})

    walls = [*nudged(wall), *(replace(wall, windows=each) for each in nudged(wall.windows))]
    assert len(walls) == len(fields(Element)) - 4 + len(fields(Windows))
    houses = [*nudged(house), *(replace(house, elements=(w, *house.elements[1:])) for w in walls)]
    assert len(houses) == len(fields(House)) - 1 + len(walls)
    houses += [house, box(floor_over="air"), box(walls="brick:0.16")]
    keys = [key(each) for each in houses]
    keys += [
        key(weather=replace(weather, **{name: getattr(weather, name) * 0.99}))
        for name in ("temp_air", "wind_speed", "wind_direction", "pressure")
    ]
    assert len(set(keys)) == len(keys)


def test_a_model_stays_light_and_survives_pickling():
    model = model_of(box())
    year = model.year()
    kept = len(pickle.dumps(model)) - len(pickle.dumps(model_of(box())))
    assert kept < 8760  # bytes: it keeps no hourly series
    assert np.array_equal(
        pickle.loads(pickle.dumps(model)).year().monthly_loads, year.monthly_loads
    )


def test_ranges_are_given_for_the_layers_of_elements_with_a_table(years):
    assert model_of(box()).table_ranges() == {}
    assert not years
    house = lined(box(), FOAM, 0.05)
    house = with_elements(house, ["floor"], construction=house.elements[4].construction)
    model = HouseModel(house, city("Chicago"), cache=True)
    ranges = model.table_ranges()
    assert {number: each.shape for number, each in ranges.items()} == dict.fromkeys(
        (0, 4, 5), (2, 2)
    )
    assert ranges[4][0, 0] < -10 < 0 < ranges[5][0, 0]  # the roof is colder than the slab
    assert np.array_equal(model.table_ranges()[4], ranges[4])
    assert len(years) == 1


def test_u_values_take_standard_films_and_the_ground():
    model = model_of(box())
    wall, roof, floor = model.house.elements[3:]
    assert 1 / model.u_value_of(wall) == pytest.approx(0.04 + 0.15 / 0.69 + 0.13)
    assert 1 / model.u_value_of(roof) == pytest.approx(0.04 + 0.075 + 0.10)
    assert 1 / model.u_value_of(replace(floor, beyond="air")) == pytest.approx(0.17 + 0.05 + 0.17)
    assert model.u_value_of(floor, wall.construction) < model.u_value_of(floor) < 1


def test_what_was_assumed_is_said():
    weather = city("Curitiba")

    def notes(house, **missing):
        return " ".join(HouseModel(house, replace(weather, **missing), False).notes())

    assert "crawl space" in notes(box(floor_over="crawlspace"))
    assert "no exposed perimeter" in notes(with_elements(box(), ["floor"], perimeter=0.0))
    assert "wind speed" in notes(box(), wind_speed=None, wind_direction=None)
    assert "wind direction" in notes(box(), wind_direction=None)
    assert "pressure" in notes(box(), pressure=None)


def test_a_wind_of_unknown_direction_favours_no_side():
    weather = replace(city("Chicago"), wind_direction=None)
    house = box(window_share=0, absorptance=0, length=8)
    walls = HouseModel(house, weather, False).heat_flows().elements[:4].sum(axis=1)
    assert walls == pytest.approx(walls.mean(), rel=1e-3)  # the turning wind is not random


@pytest.mark.parametrize(
    ("house", "message"),
    [
        (box(window_share=15), "window area of 'north'"),
        (box(window_shgc=70), "SHGC"),
        (box(window_u=0), "U-value"),
        (box(heating_point=27), "not above the cooling one"),
        (box(cooling_point=math.nan), "not above the cooling one"),
        (box(air_changes=-1), "air changes"),
        (box(gains=math.inf), "gain"),
        (replace(box(), gains=(4.0,)), "24 hours"),
        (replace(box(), h_in=0.0), "inside film"),
        (replace(box(), elements=box(floor_over="heated").elements[5:]), "no outside surface"),
        (replace(box(), elements=(replace(box().elements[5], perimeter=0),)), "no outside surface"),
        (replace(box(), elements=box().elements[:1] * (MAX_ELEMENTS + 1)), "the limit is"),
        (with_elements(box(), ["east"], beyond="heated"), "does not face the outdoors"),
    ],
)
def test_a_house_with_no_answer_is_refused_with_the_cause(house, message):
    with pytest.raises(InputError, match=message):
        model_of(house)


def test_each_element_needs_a_construction():
    with pytest.raises(InputError, match="one for each"):
        model_of(box()).year([box().elements[0].construction])
