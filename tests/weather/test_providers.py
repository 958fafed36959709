"""One year, as each provider writes it, must read as that year: from a file or through pvlib."""

import io
import json
import re
import runpy
import sys
from pathlib import Path

import numpy as np
import pandas as pd
import pvlib
import pytest
from pvlib import iotools

import optins
from optins.weather import files
from optins.weather.formats.lambert import position_on_grid
from tests.shared_data import SHARED, SOURCE_FILES, WEATHER, needs_shared
from tests.weather import provider_files as written
from tests.weather.provider_files import ENDS, WIND, YEAR
from tests.weather.sample_year import DNI, TEMP, epw_text, header
from tests.weather.test_files import edited, split_hours, zipped
from tests.weather.test_tables import POSITION, frame

pytestmark = pytest.mark.filterwarnings("ignore::DeprecationWarning:pvlib")
AWKWARD = WEATHER / "awkward"
TURIN = {"latitude": 45, "longitude": 8}
PVGIS = "tmy_45.000_8.000_2005_2023"


@pytest.fixture
def saved(tmp_path):
    def save(content, name="download.txt"):
        (tmp_path / name).write_bytes(content.encode() if isinstance(content, str) else content)
        return tmp_path / name

    return save


FILES = {
    "PVGIS hourly CSV": written.pvgis_hourly_csv,
    "PVGIS hourly JSON": written.pvgis_hourly_json,
    "Open-Meteo CSV": written.open_meteo_csv,
    "Open-Meteo JSON": written.open_meteo_json,
    "NASA POWER CSV": written.nasa_csv,
    "NASA POWER CSV, in UTC and MJ": lambda: written.nasa_csv("MJ/hr", "UTC"),
    "NASA POWER JSON": written.nasa_json,
    "SAM CSV": written.sam_csv,
    "Solcast CSV": written.solcast_csv,
    "Solcast JSON": written.solcast_json,
    "ERA5 CSV": written.era5_csv,
    "ERA5 CSV, zipped": lambda: zipped({"a.csv": written.era5_csv()}),
    "TMY2": written.tmy2,
    "TMY2, saved again": lambda: written.tmy2().replace("\n", " \r\n\r\n").encode("utf-16"),
}


def assert_is_the_year(weather, provider):
    assert weather.details[0] == f"Format: {provider}."
    site = weather.site
    assert (site.latitude, site.longitude, site.utc_offset) == (-25.5, -49.25, -3)
    np.testing.assert_allclose(weather.ghi, YEAR.ghi, atol=1e-6)
    # A beam from under 3° counts as diffuse, and the sample has 3 W/m2 of it there.
    np.testing.assert_allclose(weather.dhi, YEAR.dhi, atol=3)
    # PVGIS's rows were put half an hour early, in which the air changes by up to 0.8 K.
    later = (YEAR.temp_air + np.roll(YEAR.temp_air, -1)) / 2
    air, close = (later, 0.15) if "PVGIS" in provider else (YEAR.temp_air, 1e-9)
    np.testing.assert_allclose(weather.temp_air, air, atol=close)
    assert weather.wind_speed.mean() == pytest.approx(WIND.mean())
    assert not [note for note in weather.warnings if "assumed to be" in note or "moved" in note]
    assert not [note for note in weather.wind_notes if "no unit" in note or "height" in note]


@pytest.mark.parametrize("form", FILES)
def test_a_providers_file_is_read_by_its_own_units_and_clock(saved, form):
    hints = POSITION if "Solcast" in form else {}  # its files do not say where they are from
    weather = optins.read_weather(saved(FILES[form]()), **hints)
    assert_is_the_year(weather, form.partition(",")[0])
    assert weather.site.elevation == (0 if "ERA5" in form else 900)
    if form.startswith(("Open-Meteo", "NASA", "SAM", "TMY2")):
        np.testing.assert_allclose(weather.relative_humidity, YEAR.relative_humidity)


def test_era5_gives_its_sky_and_the_wind_from_its_two_parts(saved):
    weather = optins.read_weather(saved(written.era5_csv()))
    np.testing.assert_allclose(weather.infrared, YEAR.infrared)
    np.testing.assert_allclose(weather.wind_direction, 90)


class Reply:
    """What pvlib's clients ask of an HTTP reply."""

    ok, status_code = True, 200

    def __init__(self, text):
        self.json = lambda: json.loads(text)


def from_client(monkeypatch, text, client, *arguments, **keywords):
    monkeypatch.setattr("requests.get", lambda *_, **__: Reply(text))
    return client(written.LAT, written.LON, *arguments, **keywords)


def test_pvlibs_pair_gives_what_the_file_does(saved, monkeypatch):
    hourly, nasa, solcast = written.pvgis_hourly_csv(), written.nasa_json(), written.solcast_json()
    pairs = {
        hourly: iotools.read_pvgis_hourly(io.StringIO(hourly), pvgis_format="csv"),
        nasa: from_client(monkeypatch, nasa, iotools.get_nasa_power, "2001", "2002"),
        solcast: from_client(monkeypatch, solcast, iotools.get_solcast_tmy, "no key"),
    }
    for text, pair in pairs.items():
        ours, theirs = (optins.read_weather(each, **POSITION) for each in (saved(text), pair))
        assert (theirs.digest, theirs.wind_digest) == (ours.digest, ours.wind_digest)


@pytest.mark.parametrize("text", [written.era5_csv, written.solcast_csv])
def test_a_table_that_pandas_read_gives_what_the_file_does(saved, text):
    file = saved(text())
    table = pd.read_csv(file)
    ours, theirs = (optins.read_weather(each, **POSITION) for each in (file, table))
    assert theirs.site.utc_offset == ours.site.utc_offset
    for name in ("temp_air", "ghi", "dhi", "wind_speed"):  # pandas may parse a last digit otherwise
        np.testing.assert_allclose(getattr(theirs, name), getattr(ours, name), atol=1e-9)


def test_the_table_of_open_meteos_client_has_its_wind_in_km_an_hour():
    table = pd.DataFrame(json.loads(written.open_meteo_json())["hourly"])
    table = table.assign(time=table.time + "Z", temperature_2m=YEAR.temp_air)
    weather = optins.read_weather(table, **POSITION)
    assert_is_the_year(weather, "Open-Meteo DataFrame")
    assert "usual km/h is assumed" in weather.warnings[0]
    assert "from the global and the other" in weather.warnings[1]


def test_less_usual_choices_of_a_download(saved):
    in_miles = optins.read_weather(saved(written.open_meteo_csv().replace("km/h", "mp/h")))
    np.testing.assert_allclose(in_miles.wind_speed, 1.609344 * WIND)
    eastward = written.era5_csv().replace("-49.25\n", "310.75\n")
    assert optins.read_weather(saved(eastward)).site.longitude == -49.25
    short = written.sam_csv().replace("Latitude,Longitude,Time Zone,Elevation", "lat,lon,tz,elev")
    weather = optins.read_weather(saved(short.replace(",RH,", ",Twet,")))
    assert weather.site == optins.Site("Town", -25.5, -49.25, -3, 900)
    assert "'Twet' was not read as the humidity" in weather.warnings[0]


def test_a_frame_is_read_in_the_units_of_its_headings():
    table = frame().set_index(ENDS)
    table["GHI (Btu/h/ft2)"] = table.pop("GHI") / 3.15459
    table["Temp (°F)"] = 32 + 1.8 * table.pop("temperature")
    weather = optins.read_weather(table, **POSITION)
    np.testing.assert_allclose(weather.ghi, YEAR.ghi)
    np.testing.assert_allclose(weather.temp_air, YEAR.temp_air, atol=1e-9)
    with pytest.raises(optins.InputError, match="Give it a DatetimeIndex"):
        optins.read_weather(frame(), **POSITION)


def test_pvlibs_pair_of_a_half_hourly_epw(saved):
    file = saved(split_hours(["30", "60"]).replace("São Tomé", "Town"))
    assert optins.read_weather(iotools.read_epw(file)).digest == optins.read_weather(file).digest


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (lambda: written.pvgis_hourly_csv("35"), "slope of 35°"),
        (lambda: written.pvgis_hourly_csv("20", components=False), "slope of 20°"),
        (lambda: written.pvgis_hourly_csv("0", "-"), "follows the sun"),
        (lambda: written.pvgis_hourly_json(30), "slope of 30°"),
        (lambda: written.pvgis_hourly_json(0, "inclined_axis"), "follows the sun"),
        (lambda: written.pvgis_hourly_json()[:-900], "not whole JSON"),
        (
            lambda: written.open_meteo_csv().replace("\ntime", "\nlocation_id,time"),
            "several places",
        ),
        (lambda: written.open_meteo_csv().replace("_2m (°F)", "_2m_era5"), "several models"),
        (lambda: '{"outputs": {"tmy_hourly": []}}', "not weather"),
        (lambda: '{"error": true, "reason": "Too many requests"}', "not weather"),
        (lambda: '[{"a":' * 5000, "not whole JSON"),
        (lambda: written.tmy2().replace("0910A7", "09x0A7", 1), "not TMY2 as published"),
    ],
)
def test_what_is_not_a_level_year_is_refused(saved, content, message):
    with pytest.raises(optins.InputError, match=message):
        optins.read_weather(saved(content()))


def test_a_sloped_pair_is_refused_too():
    pair = iotools.read_pvgis_hourly(io.StringIO(written.pvgis_hourly_csv("35")), "csv")
    with pytest.raises(optins.InputError, match="slope of 35°"):
        optins.read_weather(pair)


@pytest.mark.slow
def test_a_real_tmy2_file_and_its_pair():
    file = Path(pvlib.__file__).parent / "data" / "12839.tm2"
    data, metadata = iotools.read_tmy2(file)
    weather = optins.read_weather(file)
    assert (weather.site.name, weather.site.utc_offset) == ("MIAMI", -5)
    np.testing.assert_allclose(weather.temp_air, data.DryBulb / 10)
    np.testing.assert_allclose(weather.wind_speed, data.Wspd / 10)
    np.testing.assert_array_equal(weather.ghi, data.GHI)
    assert optins.read_weather((data, metadata)).digest == weather.digest


def test_the_german_grid():
    assert position_on_grid(4e6, 2.8e6) == pytest.approx((52, 10), abs=1e-9)
    # The file TRY2015_507931060546 is named for this point of the grid.
    assert position_on_grid(3731500, 2677500) == pytest.approx((50.7931, 6.0546), abs=5e-5)


@needs_shared
def test_a_german_reference_year():
    file = AWKWARD / "TRY2015_507931060546_Jahr.dat"
    theirs = pd.read_csv(file, sep=r"\s+", skiprows=32, comment="*", encoding="latin-1")
    weather = optins.read_weather(file)
    assert (weather.site.latitude, weather.site.elevation) == (50.7931, 186)
    np.testing.assert_array_equal(weather.temp_air, theirs.t)
    np.testing.assert_array_equal(weather.ghi, theirs.B + theirs.D)
    np.testing.assert_array_equal(weather.infrared, theirs.A)
    np.testing.assert_array_equal(weather.pressure, 100 * theirs.p)
    assert not [note for note in weather.warnings if "daylight" in note]


@needs_shared
def test_real_files_and_their_pairs_give_one_year():
    csv, document = (AWKWARD / f"{PVGIS}.{kind}" for kind in ("csv", "json"))
    sources = document, iotools.read_pvgis_tmy(csv), iotools.read_pvgis_tmy(document)
    assert {optins.read_weather(each).digest for each in sources} == {
        optins.read_weather(csv).digest
    }
    nsrdb = AWKWARD / "test_read_psm4.csv"
    ours, theirs = map(optins.read_weather, (nsrdb, iotools.read_nsrdb_psm4(nsrdb)))
    assert (theirs.digest, theirs.wind_digest) == (ours.digest, ours.wind_digest)


@needs_shared
def test_the_sun_of_a_pvgis_epw_is_timed_without_the_comment_that_pvlib_drops():
    file = AWKWARD / f"{PVGIS}.epw"
    ours, theirs = map(optins.read_weather, (file, iotools.read_epw(file)))
    assert theirs.site.utc_offset == pytest.approx(ours.site.utc_offset, abs=1 / 60)  # a minute
    bare = optins.read_weather(iotools.read_pvgis_tmy(file.with_suffix(".csv"))[0], **TURIN)
    assert bare.site.utc_offset == pytest.approx(ours.site.utc_offset, abs=1 / 60)


@pytest.fixture(scope="module")
def layouts(tmp_path_factory):
    """Real years in other providers' layouts."""
    folder = tmp_path_factory.mktemp("layouts")
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(sys, "argv", ["", str(folder)])
        runpy.run_path(str(SHARED / "cases" / "weather_layouts.py"))
    return folder


@needs_shared
def test_real_years_in_other_layouts(layouts):
    def sun(source, side):
        hints = {"latitude": 39.83, "longitude": -104.65} if "solcast" in source.name else {}
        return optins.simulate(weather=source, orientation=side, **hints).incident_solar_kwh_m2

    denver = [*layouts.glob("sam_*"), *layouts.glob("solcast_*"), *layouts.glob("open_meteo_denv*")]
    global_only = [*layouts.glob("nasa_*"), *layouts.glob("era5*")]
    assert (len(denver), len(global_only)) == (6, 5)
    for file in denver:
        assert [sun(file, "east"), sun(file, "west")] == pytest.approx([1060, 967], abs=1), file
    # These hold only the global sun, so they can at best equal the source without its parts.
    data, site = iotools.read_epw(WEATHER / SOURCE_FILES["denver"])
    split = optins.read_weather((data[["temp_air", "ghi"]], site))
    for side in ("east", "west"):
        expected = optins.simulate(weather=split, orientation=side).incident_solar_kwh_m2
        for file in global_only:  # one has no elevation, and one is rounded to 3 W/m2
            assert sun(file, side) == pytest.approx(expected, rel=0.005), file

    miami = optins.read_weather(layouts / "pvgis_flat_components.csv")
    assert miami.ghi.sum() / 1e3 == pytest.approx(1753, abs=1.5)  # the file's own parts add to 1752
    wall = {"layers": "brick:15cm,glass-wool:10cm,plasterboard:12mm"}
    london = optins.simulate(weather=layouts / "open_meteo_london_summer.csv", **wall)
    source = optins.simulate(weather=WEATHER / SOURCE_FILES["london"], **wall)
    assert london.condensation_kg_m2 == pytest.approx(source.condensation_kg_m2)
    assert london.condensation_kg_m2 > 0.1  # so that the humidity was needed
    note = optins.read_weather(layouts / "tmy3_note.csv")
    assert note.site == optins.read_weather(AWKWARD / "723170TYA.CSV").site


@pytest.mark.parametrize("name", ["Town", "Town, Old", "Town, 5"])
@pytest.mark.parametrize("after", ["", ",Cfb", ",4", ",4,5,", ',"a, note"'])
def test_the_place_is_found_whatever_stands_around_it(saved, name, after):
    head = header(name, f"-25.5,-49.25,-3.0,9{after}")
    site = optins.read_weather(saved(epw_text(head=head))).site
    assert site == optins.Site(name, -25.5, -49.25, -3, 9)


def test_a_wrong_zone_is_quoted_beside_the_likely_one(saved):
    file = saved(epw_text(head=header(position="-25.5,-49.25,2,900")))
    with pytest.raises(optins.InputError, match=r"taken as UTC\+2, and the daylight fits UTC-3"):
        optins.read_weather(file)
    assert optins.read_weather(file, time_zone=-3).digest == YEAR.digest


@pytest.mark.parametrize(("field", "value"), [(DNI, "1900"), (DNI, "-80"), (TEMP, "293.1")])
def test_a_few_impossible_hours_are_gaps(saved, field, value):
    hours = slice(12, 2000, 24 * 9)
    weather = optins.read_weather(saved(epw_text(edited(field, value, hours))))
    blank = optins.read_weather(saved(epw_text(edited(field, "", hours))))
    assert weather.digest == blank.digest
    assert f"in 10 of 8760 readings (the first is {value})" in weather.warnings[0]


@pytest.mark.parametrize("air", ["temperature", "temperature (°F)"])
def test_a_year_of_zero_humidity_is_missing_and_the_result_says_what_that_costs(saved, air):
    table = frame(time=ENDS).assign(RH=0, **{"dew point": 0})
    table[air] = table.pop("temperature") + (50 if "F" in air else 0)
    file = saved(table.to_csv(index=False))
    assert optins.read_weather(file, **POSITION).relative_humidity is None
    for result in (optins.simulate, optins.simulate_house):
        notes = " ".join(result(weather=file, **POSITION).warnings)
        assert "dew point is zero all year" in notes
        assert notes.count("not screened for condensation, because the weather has no") == 1


@pytest.mark.slow
@pytest.mark.parametrize("row", ["12,widget,4.50\n", '{"id": 12, "name": "widget"},'])
@pytest.mark.parametrize("packed", [False, True])
def test_a_large_file_that_is_not_weather_is_refused_unread(saved, monkeypatch, row, packed):
    text = "[" * row.startswith("{") + row * 400_000
    file = saved(zipped({"a.csv": text}) if packed else text)
    monkeypatch.setattr(files, "parse_weather" if packed else "read_bytes", None)
    with pytest.raises(optins.InputError, match=r"^download\.txt: This is not weather"):
        optins.read_weather(file)


@pytest.mark.slow
@pytest.mark.parametrize("form", [*FILES, "EPW"])
def test_a_large_file_of_weather_is_known_by_its_start(saved, monkeypatch, form):
    monkeypatch.setattr(files, "_LARGE_BYTES", 0)
    monkeypatch.setattr(files, "_START_BYTES", 20_000)
    monkeypatch.setattr(files, "parse_weather", lambda *_: "read")
    assert optins.read_weather(saved(FILES.get(form, epw_text)(), f"{form}.large")) == "read"


MONTHS = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"]
HIGH = np.array([26, 26, 25, 23, 20, 19, 19, 21, 21, 23, 24, 26])


@pytest.mark.parametrize("humidity", ["", "0", "70"])
def test_normals_across_the_page_read_as_those_down_it(saved, humidity):
    down = pd.DataFrame({"month": MONTHS, "max": HIGH, "min": HIGH - 9, "sunshine (h)": 150})
    across = [
        ["Climate data for Town"],
        ["Month", *MONTHS, "Year"],
        ["Record high °C (°F)", *["35 (95)"] * 13],
        ["Mean daily maximum °C (°F)", *(f"{t} ({32 + 1.8 * t:.1f})" for t in HIGH), "23 (73)"],
        ["Mean daily minimum °C", *map(str, HIGH - 9)],
        ["Average relative humidity (%)", *[humidity] * 12],
        ["Mean monthly sunshine hours", *["150"] * 12, "1800"],
    ]
    expected = optins.read_weather(down.assign(RH=70) if humidity == "70" else down, latitude=-25)
    weather = optins.read_weather(saved("\n".join(map(",".join, across))), latitude=-25)
    assert weather.digest == expected.digest
    assert any("left out" in note for note in weather.warnings) == (humidity != "70")


@needs_shared
@pytest.mark.parametrize("ending", ["csv", "epw", "json"])
def test_a_pvgis_year_without_its_offset_is_timed_by_the_suns_parts(saved, ending):
    file = AWKWARD / f"{PVGIS}.{ending}"
    text, found = re.subn(r"(?i)irradiance.time.offset", "remark", file.read_text("utf-8"))
    whole, bare = optins.read_weather(file), optins.read_weather(saved(text))
    assert found
    assert bare.site.utc_offset == pytest.approx(whole.site.utc_offset, abs=1 / 60)  # a minute
    assert any("add up best" in note for note in bare.warnings)


@pytest.mark.parametrize(
    "sun",
    [
        {"direct_radiation": written.BEAM, "diffuse_radiation": YEAR.dhi},
        {"direct_normal_irradiance": YEAR.dni, "diffuse_radiation": YEAR.dhi},
    ],
    ids=["direct", "normal"],
)
@pytest.mark.parametrize(
    ("heading", "height"), [("wind_speed_10m", 10), ("windspeed_10m", 10), ("wind_speed_80m", 80)]
)
def test_open_meteos_client_is_known_by_any_of_its_sun(sun, heading, height):
    times = written.UTC_ENDS.tz_localize("UTC")
    wind = {heading: 3.6 * WIND * (height / 10) ** 0.14}
    table = pd.DataFrame({"date": times, "temperature_2m": YEAR.temp_air} | sun | wind)
    weather = optins.read_weather(table, **POSITION)
    np.testing.assert_allclose(weather.ghi, YEAR.ghi, atol=1)  # the sample is in whole W/m2
    np.testing.assert_allclose(weather.wind_speed, WIND)
    assert "usual km/h is assumed" in weather.warnings[0]


@pytest.mark.parametrize(("year", "offset"), [(2019, 6), (2025, 5)])
def test_a_named_zone_has_the_offset_of_the_datas_year(saved, year, offset):
    """Almaty went from UTC+6 to UTC+5 in March 2024. The sample is moved 8 hours east, to there."""
    ends = (
        pd.date_range(f"{year}-01-01 01:00", periods=8760, freq="h") + (offset - 5) * written.HOUR
    )
    columns = {"time": ends, "temperature_2m": YEAR.temp_air, "shortwave_radiation": YEAR.ghi}
    place = {"latitude": written.LAT, "longitude": written.LON + 120}
    above = ["latitude,longitude,utc_offset_seconds,timezone", f"0,0,{3600 * offset},Asia/Almaty"]
    for weather in (
        optins.read_weather(pd.DataFrame(columns), **place, time_zone="Asia/Almaty"),
        optins.read_weather(saved(written.csv(above, columns)), **place),
    ):
        assert weather.site.utc_offset == offset
        np.testing.assert_allclose(weather.ghi, np.roll(YEAR.ghi, offset - 5))
