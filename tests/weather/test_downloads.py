import json
import os
import shlex
import socket
from concurrent.futures import ThreadPoolExecutor
from urllib.parse import parse_qs, urlsplit

import numpy as np
import pytest
from pvlib import iotools

import optins
from optins.errors import InputError
from optins.homes.locality import locality_named
from optins.model.cache import clear_cache
from optins.options import SearchOptions
from optins.options.files import merged
from optins.problem.identity import study_key
from optins.problem.outputs import outputs_of
from optins.problem.surface import search_problem
from optins.weather.places import pvgis
from optins.weather.places.years import point_year
from tests.shared_data import WEATHER, needs_shared
from tests.weather.pvgis_service import running_service, sample_reply
from tests.weather.sample_year import sample_weather

TOWN, LABEL = "Pinhais, BR", "Pinhais, PR, BR"  # beside the sample year's site
POINT = {"latitude": -25.5, "longitude": -49.25}
AT_SEA = b'{"message":"Location over the sea. Please, select another location","status":400}'


@pytest.fixture
def service(monkeypatch):
    with running_service() as running:
        monkeypatch.setenv("OPTINS_PVGIS_URL", running.address)
        monkeypatch.setattr(pvgis, "WAITS_S", [0.0] * len(pvgis.WAITS_S))
        yield running


def kept(home):
    return sorted((home / "weather").glob("*"))


def test_a_towns_year_is_downloaded_once_and_then_stays_the_same(service, home):
    year = optins.city_weather(TOWN, download=True)
    assert (year.site.name, year.site.utc_offset, year.synthesised) == (LABEL, -3, False)
    assert any("downloaded from PVGIS" in note for note in year.warnings)
    np.testing.assert_array_equal(year.ghi, sample_weather().ghi)
    np.testing.assert_array_equal(year.temp_air, sample_weather().temp_air)

    service.status = 500
    clear_cache()
    for typed, download in ((TOWN, True), (TOWN, False), ("pinhais, paraná", False)):
        again = optins.city_weather(typed, download=download)
        assert (again.digest, again.site, again.source) == (year.digest, year.site, year.source)
    assert len(service.requests) == len(kept(home)) == 1


def test_a_town_that_has_become_built_in_keeps_its_downloaded_year(service, home):
    assert optins.city_weather("Cologne").synthesised
    optins.city_weather(TOWN, download=True)
    (file,) = kept(home)
    file.rename(file.with_name("pvgis-geonames-2886242.json"))  # as a release kept that of Köln
    years = [optins.city_weather(typed) for typed in ("Cologne", "Cologne, DE", "Köln")]
    years += [optins.city_weather("Cologne", download=True), locality_named("Cologne").weather]
    for year in years:
        np.testing.assert_array_equal(year.temp_air, sample_weather().temp_air)
    assert len(service.requests) == 1


def test_the_request_is_that_of_pvlibs_client(service):
    point_year(**POINT, download=True)
    iotools.get_pvgis_tmy(**POINT, url=service.address)
    ours, theirs = map(urlsplit, service.requests)
    assert ours.path == theirs.path == "/api/tmy"
    assert parse_qs(ours.query) == {
        "lat": ["-25.500"],
        "lon": ["-49.250"],
        "outputformat": ["json"],
    }
    assert parse_qs(theirs.query).keys() == parse_qs(ours.query).keys()
    assert pvgis.ADDRESS.startswith(iotools.pvgis.URL)


@needs_shared
def test_a_real_reply_has_pvlibs_hours_on_the_towns_clock(service):
    service.body = (WEATHER / "awkward/tmy_45.000_8.000_2005_2023.json").read_bytes()
    year = optins.city_weather("Chivasso", download=True)
    theirs, _ = iotools.get_pvgis_tmy(45, 8, url=service.address, roll_utc_offset=1)
    # The reply has two days without any sun, which are filled as gaps.
    lit = np.repeat(theirs["ghi"].to_numpy().reshape(365, 24).any(axis=1), 24)
    assert lit.sum() == 363 * 24
    np.testing.assert_array_equal(year.ghi[lit], theirs["ghi"][lit])
    # Italy is at UTC+1, and the reply times its sun 0.1761 h after the hour, not at half past.
    assert year.site.utc_offset == pytest.approx(1 + 0.5 - 0.1761)
    # Interpolating between the hours moves the mean by far less than the readings' 0.01 K.
    assert year.temp_air.mean() == pytest.approx(theirs["temp_air"].mean(), abs=0.01)
    assert "PVGIS-SARAH3 and ERA5, 2005 to 2023" in year.source


@pytest.mark.slow
def test_the_clock_is_the_towns_standard_time_and_not_the_suns(service):
    """Santiago de Compostela keeps UTC+1, though its sun is nearer to UTC-1."""
    reply = json.loads(sample_reply())
    hours = reply["outputs"]["tmy_hourly"]
    reply["inputs"]["location"]["longitude"] += 45  # three hours east, at 4° west
    reply["outputs"]["tmy_hourly"] = [
        later | {"time(UTC)": hour["time(UTC)"]}
        for hour, later in zip(hours, hours[3:] + hours[:3], strict=True)
    ]
    service.body = json.dumps(reply).encode()
    for year in (
        optins.city_weather("Santiago de Compostela", download=True),
        point_year(42.9, -8.5, download=True),
    ):
        assert year.site.utc_offset == 1
        np.testing.assert_array_equal(year.ghi, np.roll(sample_weather().ghi, 1))


def test_a_built_in_city_is_downloaded_only_with_the_flag(service):
    downloaded = optins.simulate(city="Curitiba", download=True)
    assert "PVGIS" in downloaded.weather_source
    assert optins.city_weather("Curitiba").synthesised
    assert optins.city_weather(downloaded.inputs["city"]).synthesised


def test_a_study_is_known_by_the_downloaded_year_and_not_by_the_flag(service, home):
    def identity(**options):
        return study_key(search_problem(SearchOptions.parse(options))).identity

    first = identity(city=TOWN, download=True)
    assert identity(city=TOWN) == first
    assert identity(city="Curitiba", download=True) != identity(city="Curitiba")
    for file in kept(home):
        file.unlink()
    service.body = service.body.replace(b'"elevation": 900', b'"elevation": 950')
    assert identity(city=TOWN, download=True) != first


def test_without_the_flag_no_connection_is_made(service, monkeypatch):
    def refuse(*arguments):
        pytest.fail(f"It used the network: {arguments}")

    optins.city_weather(TOWN, download=True)
    monkeypatch.setattr(socket.socket, "connect", refuse)
    monkeypatch.setattr(socket, "getaddrinfo", refuse)
    for city in ("Curitiba", "München", TOWN):
        optins.simulate(city=city)
    for place in ({"city": "Cuiabá"}, {"city": "Curitba"}, POINT):
        with pytest.raises(InputError, match="`download`"):
            optins.simulate(**place)
    assert len(service.requests) == 1


@pytest.mark.parametrize(
    ("fault", "message"),
    [
        ({"status": 400, "body": AT_SEA}, "Location over the sea.*on land nearby"),
        ({"status": 429, "body": b"Too Many Requests"}, "too many requests.*Wait a minute"),
        ({"status": 529, "body": b""}, "too many requests"),
        ({"status": 502, "body": b"<html>"}, "failed with HTTP 502"),
        ({"stalls": "at once"}, "did not answer within"),
        ({"stalls": "part-way", "sent": 1000}, "did not answer within"),
        ({"sent": 1000}, "cut off"),
        ({"body": b'{"inputs": {"loc'}, "cut off"),
        ({"body": b"<html>Log in to this network</html>"}, "not the JSON"),
        ({"body": b"[]"}, "not the JSON"),
        ({"body": b'{"outputs": {}}'}, "not a usable year"),
    ],
)
def test_a_failure_is_explained_and_leaves_nothing(service, home, monkeypatch, fault, message):
    vars(service).update(fault)
    if service.stalls:
        monkeypatch.setattr(pvgis, "TIMEOUT_S", 0.2)
    with pytest.raises(InputError, match=f"No year was downloaded for {LABEL}.*{message}"):
        optins.simulate(city=TOWN, download=True)
    assert kept(home) == []


def test_half_a_year_is_not_kept(service, home):
    reply = json.loads(sample_reply())
    del reply["outputs"]["tmy_hourly"][4380:]
    service.body = json.dumps(reply).encode()
    with pytest.raises(InputError, match=r"not a usable year.*It covers 4380 hours"):
        optins.city_weather(TOWN, download=True)
    assert kept(home) == []


def test_the_tests_own_address_is_local_and_closed():
    assert os.environ["OPTINS_PVGIS_URL"].startswith("http://127.0.0.1:")
    with pytest.raises(InputError, match=r"cannot be reached at http://127\.0\.0\.1"):
        optins.city_weather(TOWN, download=True)


def test_a_damaged_or_later_file_is_named_and_left(service, home):
    optins.city_weather(TOWN, download=True)
    (file,) = kept(home)
    whole = file.read_text()
    for text, cause in (
        (whole[:999], "not a whole"),
        (whole.replace('"format": 1', '"format": 2'), "later optins"),
    ):
        file.write_text(text)
        with pytest.raises(InputError, match=f"{file.name}.*{cause}"):
            optins.city_weather(TOWN, download=True)
        assert file.read_text() == text


def test_a_folder_that_cannot_be_written_is_named(service, home):
    home.mkdir()
    (home / "weather").touch()
    with pytest.raises(InputError, match="cannot be kept in"):
        optins.city_weather(TOWN, download=True)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"weather": "a.epw"}, "not `weather`"),
        ({"latitude": 3}, "Give one place"),
        ({"city": TOWN, **POINT}, "`latitude` applies only"),
        ({**POINT, "time_zone": 2}, "`time_zone` applies only"),
    ],
)
def test_options_that_a_download_would_ignore_are_refused(options, message):
    with pytest.raises(InputError, match=message):
        optins.simulate(download=True, **options)


def test_a_town_a_file_and_a_point_override_each_other():
    point, town = POINT | {"download": True}, {"city": TOWN, "download": True}
    assert merged(point, {"city": TOWN}) == town
    assert merged(town, POINT) == point
    assert merged(point, {"weather": "a"}) == merged(town, {"weather": "a"}) == {"weather": "a"}
    assert (
        merged(POINT, {"weather": "a"})
        == merged({"weather": "a"}, POINT)
        == POINT | {"weather": "a"}
    )


def test_a_study_downloads_each_place_once(service, tmp_path):
    study = tmp_path / "study.toml"
    study.write_text(
        f'cases = [{{city = "{TOWN}"}}, {{latitude = -25.5, longitude = -49.25}}]\n'
        '[matrix]\norientation = ["north", "south"]\n'
    )
    table = optins.run(study, download=True, jobs=1, report=tmp_path / "study.html")
    assert list(table["thickness_m"][:2]) == list(table["thickness_m"][2:])  # of the one reply
    assert len(service.requests) == 2


def test_a_house_file_may_ask_for_a_download(service, tmp_path):
    house = tmp_path / "house.toml"
    house.write_text("latitude = -25.5\nlongitude = -49.25\ndownload = true\n")
    assert "Latitude -25.5, longitude -49.25" in str(optins.simulate_house(house))
    assert optins.simulate_house(house, city=TOWN).inputs["city"] == LABEL


@pytest.mark.slow
def test_processes_that_download_at_once_keep_one_year(service, home, optins_command):
    command = "weather --latitude -25.5 --longitude -49.25 --download --json"
    with ThreadPoolExecutor() as pool:
        first, second = pool.map(lambda _: optins_command(*command.split()), range(2))
    assert (first.returncode, first.stdout) == (0, second.stdout)
    assert json.loads(first.stdout)["name"] == "25.500S 49.250W"
    assert len(kept(home)) == 1


@pytest.mark.slow
def test_a_reports_command_gives_the_same_answer(service, optins_command):
    options = POINT | {"download": True}
    best = optins.optimize(**options)
    _, *words = shlex.split(outputs_of(SearchOptions.parse(options)).command)
    assert "--download" in words
    assert json.loads(optins_command(*words, "--json").stdout)["thickness_m"] == best.thickness_m


@pytest.mark.parametrize("busy", [[529], [429, 529, 529]])
def test_a_busy_service_is_asked_again(service, busy):
    service.first_statuses = list(busy)
    np.testing.assert_array_equal(point_year(**POINT, download=True).ghi, sample_weather().ghi)
    assert len(service.requests) == len(busy) + 1


@pytest.mark.parametrize(("status", "tries"), [(529, 4), (400, 1)])
def test_the_tries_end(service, status, tries):
    service.status = status
    with pytest.raises(InputError, match="No year was downloaded"):
        point_year(**POINT, download=True)
    assert len(service.requests) == tries


@pytest.mark.parametrize(("last_year", "offset"), [(2023, 6), (2025, 5)])
def test_the_clock_is_that_of_the_datas_last_year(service, last_year, offset):
    """Almaty went from UTC+6 to UTC+5 in March 2024."""
    service.body = service.body.replace(b'"year_max": 2023', b'"year_max": %d' % last_year)
    assert optins.city_weather("Almaty", download=True).site.utc_offset == offset


def test_a_year_that_was_kept_in_the_first_format_opens(home):
    about = {"format": 1, "name": "25.500S 49.250W", "utc_offset": -2.0, "date": "2026-01-31"}
    (home / "weather").mkdir(parents=True)
    file = home / "weather" / "pvgis-25.500S-49.250W.json"
    file.write_text(json.dumps(json.loads(sample_reply()) | {"optins": about}))
    year = point_year(**POINT, download=False)
    assert (year.site.name, year.site.utc_offset) == (about["name"], -2)
    np.testing.assert_array_equal(year.ghi, np.roll(sample_weather().ghi, 1))
