import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import optins
from optins.inputs.units import format_length, parse_length
from optins.options import SearchOptions


def parsed(**options):
    return SearchOptions.parse({"city": "Curitiba"} | options)


@pytest.mark.parametrize(
    ("name", "expected", "spellings"),
    [
        ("max_thickness", 0.0508, ["2in", "5.08cm", " 50.8 MM", "0.0508m", np.float64(0.0508)]),
        ("orientation", 225, ["SW", "south-west", "Southwest", "225", "225°", 225]),
        ("orientation", 0, ["north", "N", 360]),
        ("orientation", 67.5, ["east-northeast", "ENE"]),
        ("discount_rate", 0.06, ["6%", "6 %", "0.06", 0.06]),
        ("indoor", (20, 26), ["20:26", "20.0 : 26", (20, 26)]),
        ("indoor", (22, 22), ["22", 22, "22:22"]),
        ("position", 1, ["1", 1, np.int64(1)]),
        ("years", 25, ["25", 25.0]),
    ],
)
def test_spellings_of_one_value_agree(name, expected, spellings):
    assert {getattr(parsed(**{name: spelling}), name) for spelling in spellings} == {expected}


@given(st.floats(0, 5))
def test_a_formatted_length_reads_back(metres):
    assert parse_length(format_length(metres)) == pytest.approx(metres, abs=1e-11)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"city": "Curitba"}, "Did you mean 'Curitiba'"),
        ({"city": "Rio"}, "Did you mean 'Rio de Janeiro'"),
        ({"city": None}, "Give one place"),
        ({"weather": "a.epw"}, "Give one place"),
        ({"city": None, "weather": "absent.epw"}, "no weather file 'absent.epw'"),
        ({"materials_file": "absent.toml"}, "no materials file"),
        ({"material": "xsp"}, "Did you mean 'xps'"),
        ({"material": "brick"}, "has no price"),
        ({"layers": "brik:15cm"}, "Did you mean 'brick'"),
        ({"layers": "brick:-15cm"}, "negative"),
        ({"layers": "brick:15"}, "with a unit"),
        ({"layers": "brick"}, "name:thickness"),
        ({"layers": "brick:1,250mm"}, "thousands or decimals"),
        ({"layers": "brick:0cm"}, "no thickness"),
        ({"layers": "brick:nancm"}, "not a finite number"),
        ({"max_thickness": 30}, "a plain number is metres"),
        ({"max_thickness": "1,500mm"}, "thousands or decimals"),
        ({"min_thickness": "40cm"}, "above `max_thickness`"),
        (
            {"min_thickness": "1cm", "max_thickness": "2cm", "step": "5cm"},
            "in steps of 5cm.*`max_thickness` to 5cm",
        ),
        ({"step": 0}, "too small"),
        ({"energy_price": math.nan}, "`energy_price`: nan is not a finite number"),
        ({"efficiency": 0}, "`efficiency`: 0 is out of range"),
        ({"efficiency": 80}, "0.8 for 80%"),
        ({"discount_rate": 6}, "6% or 0.06"),
        ({"years": 2.5}, "whole number"),
        ({"years": True}, "not a number"),
        ({"orientation": "nroth"}, "Did you mean 'north'"),
        ({"orientation": -90}, "0 to 360"),
        ({"indoor": "26:20"}, "lower first"),
        ({"indoor": 293}, "°C"),
        ({"position": 2}, "up to 1"),
        ({"surface": "rof"}, "Did you mean 'roof'"),
        ({"max_u": 0.05}, "`max_thickness` to 54.1cm, or `max_u` to 0.089"),
        ({"max_thikness": 0.1}, "Did you mean 'max_thickness'"),
        ({"thicknesses": [0.1]}, "does not apply to optimize"),
    ],
    ids=str,
)
def test_bad_input_names_its_cause(options, message):
    with pytest.raises(optins.InputError, match=message):
        optins.optimize(**{"city": "Curitiba"} | options)


@pytest.mark.slow
@settings(max_examples=150)
@given(
    st.sampled_from(sorted(SearchOptions.model_fields)),
    st.recursive(st.text(max_size=6) | st.floats() | st.integers() | st.booleans(), st.lists),
)
def test_any_value_is_accepted_or_refused_cleanly(name, value):
    try:
        chosen = parsed(**{name: value})
    except optins.InputError as error:
        assert "`" in str(error)  # it names an option
    else:
        assert all(math.isfinite(number) for _, number in chosen if isinstance(number, float))


@pytest.mark.parametrize("name", ["layers", "indoor", "material", "years"])
def test_a_value_nested_thousands_deep_is_refused(name):
    value = []
    for _ in range(5000):
        value = [value]
    with pytest.raises(optins.InputError, match=f"`{name}` is nested"):
        parsed(**{name: value})
