"""ASHRAE 140's test houses, against six programs' published results."""

import csv
from pathlib import Path

import pytest

import optins
from optins.model.exposure import solar_parts
from optins.model.house.panes import pane_of
from optins.model.house.shading import shaded
from optins.options.house_file import house_options
from optins.problem.house.shape import shape_of
from tests.shared_data import REFERENCE, SOURCE_FILES, WEATHER, needs_shared
from validation import bestest

TABLES, DENVER = REFERENCE / "bestest", WEATHER / SOURCE_FILES["denver"]


@pytest.fixture(scope="module")
def figures():
    return bestest.compare(TABLES, DENVER)


def test_there_are_26_houses_and_every_key_of_each_has_an_effect():
    files = list(bestest.HOUSES.glob("[69]*.toml"))
    assert len(files) == 26
    for file in files:
        shape = shape_of(house_options(file, {"city": "Denver"}))
        assert (shape.notes, shape.house.volume) == ([], pytest.approx(129.6))


@needs_shared
def test_every_annual_load_is_in_its_acceptance_range(figures):
    assert [figure.is_accepted for figure in figures[0] if figure.accepted] == [True] * 40


@needs_shared
def test_most_figures_and_all_of_insulation_are_in_the_programs_spread(figures):
    cases, differences = figures
    assert sum(f.is_in_spread for f in cases + differences) >= 0.8 * len(cases + differences)
    assert [f.is_in_spread for f in differences if f.case in bestest.OF_INSULATION] == [True] * 8


@needs_shared
def test_the_published_tables_are_those_of_the_script(figures, capsys):
    bestest.print_tables(*figures)
    page = (Path(__file__).parents[2] / "docs/methods/bestest.md").read_text(encoding="utf-8")
    summary = capsys.readouterr().out.partition("\n\n")[0]  # the last digits vary by processor
    assert summary in page


@needs_shared
@pytest.mark.parametrize("case", ["600", "610", "620", "630", "660", "670"])
def test_the_sun_through_the_windows_is_in_the_programs_spread(case):
    rows = csv.reader((TABLES / "diagnostics.csv").read_text(encoding="utf-8").splitlines())
    row = next(row for row in rows if row[0].endswith("transmitted") and row[1] == case)
    published, weather = [float(cell) for cell in row[3:] if cell], optins.read_weather(DENVER)
    house = shape_of(house_options(bestest.HOUSES / f"{case}.toml", {"weather": weather})).house
    wall, windows = house.glazed[-1]
    sun = shaded(solar_parts(weather, 90, wall.azimuth, 0.2), 90, wall.azimuth, windows, weather)
    pane = pane_of(windows)
    passed = sun.beam * pane.transmittance(sun.cos_incidence)
    passed += (sun.sky + sun.ground) * pane.diffuse_transmittance
    # Case 600 is level with EnergyPlus, which is the lowest, so allow a little below it.
    assert 0.995 * min(published) <= passed.sum() / 1000 <= max(published)
