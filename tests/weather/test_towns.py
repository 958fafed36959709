import re
from collections import defaultdict
from itertools import islice

import pytest

import optins
from optins.cli.commands import _is_file
from optins.errors import InputError
from optins.inputs.names import name_key
from optins.weather.cities import city_weather, list_cities
from optins.weather.city_tables import all_tables
from optins.weather.places import gazetteer, regions, towns
from optins.weather.places.gazetteer import towns_called, towns_starting
from optins.weather.places.towns import built_in_table, find_town, label_of, suggest_towns


def error_of(typed):
    with pytest.raises(InputError) as caught:
        city_weather(typed)
    return str(caught.value)


@pytest.mark.parametrize(
    ("typed", "city"),
    [
        ("London, UK", "London"),
        ("london, england, gb", "London"),
        ("Curitiba, BR", "Curitiba"),
        ("Curitiba, Paraná, Brasil", "Curitiba"),
        ("Denver, CO", "Denver"),  # Colorado, though CO is also Colombia
        ("Los Angeles, CA", "Los Angeles"),
        ("Vancouver, CA", "Vancouver"),
        ("Washington, DC", "Washington"),
        ("München", "Munich"),
        ("Bombay", "Mumbai"),
        ("Calcutta", "Kolkata"),
        ("Madras", "Chennai"),
        ("Roma", "Rome"),
        ("北京", "Beijing"),
        ("Köln", "Cologne"),
        ("Göteborg", "Gothenburg"),
        ("Lisboa", "Lisbon"),
        ("Kiev", "Kyiv"),
        ("Genève", "Geneva"),
        ("Sevilla", "Seville"),  # under 20 times the size of Sevilla in Colombia
        ("Perth, WA", "Perth"),
        ("Saint Louis, Missouri", "St. Louis"),
        ("portland or", "Portland, OR"),
        ("Portland, OR, US", "Portland, OR"),
        ("Portland, Maine", "Portland, ME"),
    ],
)
def test_other_names_of_a_built_in_city_give_its_year(typed, city):
    year = city_weather(typed)
    assert (year.site.name, year.digest) == (city, city_weather(city).digest)


@pytest.mark.parametrize(
    ("typed", "label"),
    [
        ("London, CA", "London, ON, CA"),
        ("London, Ontario", "London, ON, CA"),
        ("London, CA, US", "London, CA, US"),
        ("Manchester, NH", "Manchester, NH, US"),
        ("Vancouver, Washington", "Vancouver, WA, US"),
        ("Palmas, Paraná", "Palmas, PR, BR"),
        ("passo fundo, brazil", "Passo Fundo, RS, BR"),
        ("Passo Fundo, RS", "Passo Fundo, RS, BR"),  # RS is also Serbia
        ("Perth, GB", "Perth, Scotland, GB"),
        ("Paris, TX", "Paris, TX, US"),
        ("Melbourne, FL", "Melbourne, FL, US"),
        ("Portland, TX", "Portland, TX, US"),
        ("Burlington, ON", "Burlington, ON, CA"),
        ("Bethlehem, PA", "Bethlehem, PA, US"),  # Belém is in Pará
        ("Salem, IL", "Salem, IL, US"),  # Jerusalem is in Israel
        ("Salem Illinois", "Salem, IL, US"),
        ("Monterey, California", "Monterey, CA, US"),
        ("Ghent", "Gent, BE"),
        ("Tromso", "Tromsø, NO"),
        ("Soldeu", "Soldeu, AD"),  # of some 600 people
    ],
)
def test_a_town_is_told_from_its_namesakes(typed, label):
    assert f"{label} is not built in" in error_of(typed)


def test_a_town_that_is_not_built_in_is_told_the_ways_on():
    message = error_of("Cuiabá")
    assert "Curitiba" not in message
    assert "`download`" in message
    assert "climate.onebuilding.org" in message
    nearest = re.findall(r"(\w+) \(([\d,]+) km away, ([\d,]+) m high\)", message)
    assert [name for name, _, _ in nearest] == ["Brasília", "Palmas", "Campinas"]
    km, height = (float(figure.replace(",", "")) for figure in nearest[0][1:])
    # 8.15° of longitude at 15.7° south. The 0.2° of latitude between them adds under 1 km.
    assert km == pytest.approx(8.15 * 111.2 * 0.963, abs=5)
    assert height == round(city_weather("Brasília").site.elevation)


@pytest.mark.parametrize("typed", ["Springfield", "Birmingham", "Córdoba", "Richmond, CA"])
def test_an_ambiguous_name_lists_towns_that_can_be_typed_back(typed):
    listed = re.findall(r"'([^']+)'", error_of(typed).partition("written here:")[2])
    assert len({find_town(label)[0] for label in listed}) == len(listed) > 1


def test_a_far_larger_town_is_taken_with_a_note():
    town, (note,) = find_town("Moscow")
    assert town.country_code == "RU"
    assert "'Moscow, ID, US'" in note
    assert "'Bombay' is taken as Mumbai" in optins.city_weather("Bombay").warnings[0]


@pytest.mark.parametrize("typed", ["Curitiba, FR", "Curitiba, Nowhere", "Curitiba, SC, BR"])
def test_a_wrong_country_or_region_is_not_ignored(typed):
    assert "'Curitiba, PR, BR'" in error_of(typed)


def test_a_mistyped_town_is_suggested_before_a_less_like_city():
    assert "Did you mean 'Cuiabá'?" in error_of("Cuiabaa")


@pytest.mark.parametrize("typed", ["", ",", "|", "\t", "Xyzzy, BR"])
def test_what_names_no_town_is_unknown(typed):
    assert error_of(typed).startswith("Unknown city")


def test_towns_of_every_size_are_found_by_their_labels():
    for town in islice(towns_starting(""), 0, None, 8000):
        assert town in towns_called(town.name)
        assert find_town(label_of(town))[0] == town


@pytest.mark.slow
def test_each_built_in_city_is_a_town_of_the_gazetteer():
    for table, city in zip(all_tables(), list_cities(), strict=True):
        town, _ = find_town(f"{city.name}, {city.country}")
        assert built_in_table(town) == table
        assert table.downloaded_as in (None, town.geonames_id)


@pytest.mark.slow
def test_a_city_has_its_region_in_its_name_where_the_name_alone_does_not_mean_it():
    for table in all_tables():
        if table.downloaded_as:  # the others keep the names that they were released with
            name, _, region = table.site.name.partition(",")
            meant = towns._obvious(towns._namesakes(name, []), name)
            assert (meant and meant.geonames_id) == (None if region else table.downloaded_as), name


@pytest.mark.parametrize(
    "typed",
    [
        "Rio Branco, AC; Maceió, AL; Macapá, AP; Manaus, AM; Salvador, BA; Fortaleza, CE; "
        "Brasília, DF; Vila Velha, ES; Campo Grande, MS; São Luís, MA; Cuiabá, MT; Natal, RN; "
        "Belo Horizonte, MG; Belém, PA; João Pessoa, PB; Teresina, PI; Niterói, RJ; Palmas, TO; "
        "Porto Velho, RO; Boa Vista, RR; Joinville, SC; Santos, SP; Aracaju, SE; Goiânia, GO; "
        "Recife, PE",
        "Calgary, AB; Kelowna, BC; Winnipeg, MB; Moncton, NB; Corner Brook, NL; Halifax, NS; "
        "Charlottetown, PE; Laval, QC; Regina, SK; Whitehorse, YT; Yellowknife, NT; Iqaluit, NU",
        "Canberra, ACT; Sydney, NSW; Darwin, NT; Brisbane, QLD; Adelaide, SA; Hobart, TAS; "
        "Melbourne, VIC",
        "Stuttgart, BW; Augsburg, Bayern; Bremerhaven, HB; Kassel, Hessen; Hannover, NI; "
        "Köln, NRW; Mainz, RP; Saarbrücken, SL; Kiel, SH; Potsdam, BB; Rostock, MV; "
        "Dresden, SN; Magdeburg, ST; Erfurt, TH; Berlin, BE; Hamburg, HH",
    ],
    ids=["BR", "CA", "AU", "DE"],
)
def test_each_region_holds_a_town_that_is_known_to_be_in_it(typed, request):
    countries = {find_town(place)[0].country_code for place in typed.split("; ")}
    assert countries == {request.node.callspec.id}


def test_a_prefix_offers_built_in_cities_and_then_the_largest_towns():
    first, *others = suggest_towns("campin", most=4)
    assert (first.label, first.country, first.built_in) == ("Campinas", "Brazil", True)
    assert len(others) == 3
    assert not any(town.built_in for town in others)
    assert [t.population for t in others] == sorted((t.population for t in others), reverse=True)
    for town in others:
        assert name_key(town.label).startswith("campin")
        assert find_town(town.label)[0].latitude == town.latitude
    assert suggest_towns("london, ont")[0].label == "London, ON, CA"
    assert suggest_towns("Bombay")[0].label == "Mumbai"
    assert suggest_towns(" ") == []


def test_the_weather_command_tells_a_town_from_a_file():
    assert not any(map(_is_file, ["St. Louis", "St.Louis", "Biel/Bienne", "Washington, D.C."]))
    assert all(map(_is_file, ["absent.epw", "Rome, 2020.csv", "folder/absent", "./Rome", "a\\b"]))


def test_a_region_needs_no_comma_and_a_country_is_no_village():
    assert label_of(find_town("Santa Fe New Mexico")[0]) == "Santa Fe, NM, US"
    assert "`optins cities BR`" in error_of("Brazil")
    assert label_of(find_town("Brazil, IN")[0]) == "Brazil, IN, US"
    assert label_of(find_town("Luxembourg")[0]) == "Luxembourg, LU"


@pytest.mark.parametrize(
    ("typed", "choices"),
    [
        ("Portland", ["Portland, OR, US", "Portland, ME, US"]),
        ("Burlington", ["Burlington, ON, CA", "Burlington, VT, US"]),
        ("Saint Louis", ["St. Louis, MO, US", "Saint-Louis, SN"]),
        ("Monterey", ["Monterey, CA, US", "Monterrey, MX"]),
        ("Salisbury", ["Salisbury, England, GB", "Salisbury, MD, US"]),
        ("Batavia", ["Batavia, IL, US", "Jakarta, ID"]),
        ("Vitoria, ES", ["Vitória, ES, BR", "Gasteiz / Vitoria, ES"]),
    ],
)
def test_a_name_or_a_code_with_two_meanings_gives_a_list(typed, choices):
    with pytest.raises(InputError) as caught:
        find_town(typed)
    assert caught.value.option == "city"
    assert all(repr(choice) in str(caught.value) for choice in choices)


def test_the_other_meaning_of_a_code_is_named():
    _, (note,) = find_town("Salem, IL")
    assert (note.level, "'Jerusalem, IL'" in note) == ("check", True)


@pytest.mark.slow
def test_each_usual_name_finds_its_city():
    for country, cities in regions._written()["towns"].items():
        within = regions.country_name(country)
        for city, names in cities.items():
            assert {find_town(f"{name}, {within}")[0].name for name in names} == {city}


@pytest.mark.slow
def test_no_towns_name_is_taken_for_the_alias_of_another(monkeypatch):
    """Each name that is also an alias is typed alone, with its region, and with its country."""
    called, named = defaultdict(list), defaultdict(list)
    aliases, numbers = defaultdict(list), gazetteer._column("number")
    for keys, rows in map(gazetteer._aliases, range(len(gazetteer._lines("blocks")))):
        for key, number in zip(keys, numbers[rows].tolist(), strict=True):
            aliases[number].append(key)
    for town in towns_starting(""):
        named[name_key(town.name)].append(town)
        for key in (name_key(town.name), *aliases[town.geonames_id]):
            called[key].append(town)
    # The look-up is by a dictionary, and without labels, to do in seconds what would take hours.
    monkeypatch.setattr(towns, "towns_called", lambda name: called.get(name_key(name), []))
    monkeypatch.setattr(towns, "label_of", lambda town: town.name)
    tried = 0
    for key, bearers in named.items():
        if len(called[key]) == len(bearers):
            continue
        meant = defaultdict(list)
        for town in bearers:
            country = town.country_code
            region = regions.region_names(country, town.region_code)
            for part in ("", country, regions.country_name(country), *region):
                meant[town.name.replace(",", ""), part].append(town)
        for (name, part), there in meant.items():
            tried += 1
            try:
                found, _ = find_town(f"{name}, {part}")
            except InputError:
                continue
            near = any(town.km_to(found.latitude, found.longitude) < 10 for town in there)
            if name_key(found.name) == key or near or towns.city_named(f"{name}, {part}"):
                continue
            # What is left is a city by its everyday name, as Bombay or Newcastle.
            others = regions.usual_names(found.country_code, found.name)
            assert key in map(name_key, others), (name, part, found)
    assert tried > 50_000
