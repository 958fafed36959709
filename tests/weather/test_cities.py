import json
from pathlib import Path

import pytest

import optins
from optins.errors import InputError
from optins.inputs.names import name_key
from optins.weather.cities import cities_matching, city_weather, list_cities
from optins.weather.climate import parse_city_table
from scripts.derive_city import main
from tests.shared_data import HELD_OUT_FILES, LATER_FILES, SOURCE_FILES, WEATHER, needs_shared
from tests.weather.sample_year import epw_text, sample_weather
from validation import city_vs_file

ROOT = Path(__file__).resolve().parents[2]
DATA = ROOT / "optins" / "weather" / "data"
FILES = SOURCE_FILES | {stem: f"cities/{name}" for stem, name in HELD_OUT_FILES.items()}
FILES |= {stem: f"more_cities/{name}" for stem, name in LATER_FILES.items()}
EVERY_CITY = [s if s in SOURCE_FILES else pytest.param(s, marks=pytest.mark.slow) for s in FILES]
# To save time, of the later cities only the three that were furthest from their files.
SLOW = [*HELD_OUT_FILES, "new_orleans", "orlando", "san_diego"]
COMPARED = [*SOURCE_FILES, *(pytest.param(stem, marks=pytest.mark.slow) for stem in SLOW)]
GERMAN = ["Berlin", "Cologne", "Dresden", "Frankfurt", "Hamburg", "Leipzig", "Munich", "Stuttgart"]


def derive(file, output, name="Town", country="Land", credit="Ours", more=()):
    labels = "--name", name, "--country", country, "--credit", credit
    main([str(file), *labels, *more, f"--out={output}"])
    return parse_city_table(output.read_text(encoding="utf-8"))


@pytest.mark.slow
@pytest.mark.parametrize("city", list_cities(), ids=lambda city: city.name)
def test_each_listed_city_has_a_credited_synthesised_year(city):
    weather = city_weather(city.name)
    assert (weather.site.name, weather.site.latitude) == (city.name, city.latitude)
    assert weather.synthesised
    assert weather.wind_speed.mean() > 0
    assert weather.source == city.credit != ""
    assert weather.temp_air.mean() == pytest.approx(city.mean_temperature, abs=0.01)  # rounding


@pytest.mark.parametrize("typed", ["sao paulo", "SÃO PAULO", "Sao-Paulo", "Sa\u0303o Paulo"])
def test_case_and_accents_do_not_matter(typed):
    assert city_weather(typed) is city_weather("São Paulo")


@pytest.mark.parametrize(("typed", "meant"), [("Curitba", "Curitiba"), ("rio", "Rio de Janeiro")])
def test_a_typo_gets_a_suggestion(typed, meant):
    with pytest.raises(InputError, match=f"Did you mean '{meant}'"):
        city_weather(typed)


def test_each_table_is_listed_and_has_a_source_file():
    assert {file.stem for file in DATA.glob("*.toml")} == set(FILES)
    assert [name_key(city.name) for city in list_cities()] == sorted(map(name_key, FILES))


@needs_shared
@pytest.mark.parametrize("stem", EVERY_CITY)
def test_the_shipped_table_is_what_the_script_derives(stem, tmp_path):
    shipped = parse_city_table((DATA / f"{stem}.toml").read_text(encoding="utf-8"))
    labels = shipped.site.name, shipped.country, shipped.credit
    more = [f"--region={shipped.region}"]
    more += [f"--downloaded-as={shipped.downloaded_as}"] if stem in LATER_FILES else []
    assert derive(WEATHER / FILES[stem], tmp_path / "city.toml", *labels, more) == shipped


def test_the_script_derives_a_table_from_any_file(tmp_path):
    file = tmp_path / "site.epw"
    file.write_text(epw_text(), encoding="utf-8")
    table = derive(file, tmp_path / "city.toml", credit='A "quoted" credit')
    assert (table.site.name, table.credit) == ("Town", 'A "quoted" credit')
    january = sample_weather().temp_air[: 31 * 24].mean()
    assert table.climate.temp_mean[0] == pytest.approx(january, abs=0.005)  # rounding
    # The sample swings by 12 K and is symmetric about noon; its seasons add up to 0.1 K.
    assert table.climate.temp_swing == pytest.approx([12] * 12, abs=0.15)
    assert table.climate.morning_direct == pytest.approx([0.5] * 12, abs=0.011)


def test_the_script_refuses_a_missing_file(tmp_path, capsys):
    with pytest.raises(SystemExit, match="2"):
        derive(tmp_path / "absent.epw", tmp_path / "city.toml")
    assert "no weather file" in capsys.readouterr().err


def test_a_table_of_another_format_is_refused():
    with pytest.raises(InputError, match="format 2"):
        parse_city_table("format = 2")


@needs_shared
@pytest.mark.parametrize("city", COMPARED)
def test_a_city_is_within_two_millimetres_of_its_file(city):
    assert city_vs_file.optimum_gap(city, WEATHER / FILES[city]) < 2e-3


@pytest.mark.parametrize(("city", "cold", "warm"), [("Porto Alegre", 6, 0), ("Chicago", 0, 6)])
def test_seasons_follow_the_hemisphere(city, cold, warm):
    loads = optins.simulate(city=city)
    assert loads.monthly_heating_mj_m2[cold] > 3 * loads.monthly_heating_mj_m2[warm]


@pytest.mark.parametrize(
    ("text", "names"),
    [
        ("germany", GERMAN),
        ("DE", GERMAN),  # not Denver or Delhi
        ("UK", ["Cardiff", "Edinburgh", "Glasgow", "London", "Manchester"]),
        ("germ", GERMAN),
        ("sao", ["São Luís", "São Paulo"]),
        ("portland", ["Portland, ME", "Portland, OR"]),
        ("hong kong", ["Hong Kong"]),  # which has a country's code of its own
    ],
)
def test_cities_are_filtered_by_name_or_country(text, names):
    assert [city.name for city in cities_matching(text)] == names


@pytest.mark.slow
def test_the_command_filters_cities(optins_command):
    listed = json.loads(optins_command("cities", "south", "africa", "--json").stdout)
    assert [city["name"] for city in listed] == ["Cape Town", "Johannesburg"]
    none = optins_command("cities", "Peru")
    assert (none.returncode, none.stdout) == (2, "")
    assert "--download" in none.stderr
