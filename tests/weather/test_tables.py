"""Tables, workbooks, DataFrames and normals: one year must give one answer in all of them."""

import json

import numpy as np
import pandas as pd
import pytest
from pvlib import iotools

import optins
from optins.weather.sun import sun_over
from tests.shared_data import WEATHER, needs_shared
from tests.weather.sample_year import SITE, epw_text, sample_weather

POSITION = {"latitude": SITE.latitude, "longitude": SITE.longitude, "elevation": SITE.elevation}
ENDS = pd.date_range("2001-01-01 01:00", periods=8760, freq="h")
HOUR = pd.Timedelta(hours=1)
ZONED = ENDS.tz_localize("Etc/GMT+3")


def frame(**time):
    year = sample_weather()
    series = {"temperature": year.temp_air, "RH": year.relative_humidity, "infrared": year.infrared}
    return pd.DataFrame(time | series | {"GHI": year.ghi, "DNI": year.dni, "DHI": year.dhi})


def stamped(pattern, times=ENDS):
    return frame(time=times.strftime(pattern))


def in_portuguese():
    table = frame(Data=ENDS.strftime("%d/%m/%Y"), Hora=ENDS.strftime("%H:%M"))
    names = {"temperature": "Temperatura do ar (°C)", "GHI": "Radiação global (W/m²)"}
    return table.rename(columns=names).to_csv(index=False, sep=";", decimal=",").encode("cp1252")


def in_parts(hour):
    starts = ENDS - HOUR
    return frame(year=starts.year, month=starts.month, day=starts.day, hour=starts.hour + hour)


def finer(minutes):
    table = frame().iloc[np.repeat(np.arange(8760), 60 // minutes)]
    starts = pd.date_range("2001-01-01", periods=len(table), freq=f"{minutes}min")
    return table.assign(time=starts)


def in_other_units():
    table = frame(time=ENDS)
    table["temperature"] = 32 + 1.8 * table.temperature
    table["GHI"] *= 3.6
    return table.rename(columns={"temperature": "Temp (°F)", "GHI": "GHI [kJ/m2]"})


def leap_year():
    ends = pd.date_range("2020-01-01 01:00", periods=8784, freq="h")
    return frame().iloc[np.r_[: 59 * 24, :24, 59 * 24 : 8760]].assign(time=ends)


SAME_YEAR = {
    "ISO, hours end": lambda: frame(time=ENDS),
    "ISO, hours start": lambda: frame(time=ENDS - HOUR),
    "with its offset": lambda: stamped("%Y-%m-%dT%H:%M:%S-03:00"),
    "UTC by suffix": lambda: stamped("%Y-%m-%dT%H:%MZ", ENDS + 3 * HOUR),
    "UTC by heading": lambda: frame(**{"time (UTC)": ENDS + 3 * HOUR}),
    "UTC unmarked": lambda: frame(time=ENDS + 3 * HOUR),
    "Unix seconds": lambda: frame(timestamp=[int(time.timestamp()) for time in ZONED]),
    "day first": lambda: stamped("%d/%m/%y %H:%M"),
    "month first": lambda: stamped("%m/%d/%Y %I:%M %p"),
    "month names": lambda: stamped("%d-%b-%Y %H:%M"),
    "serial days": lambda: frame(time=(ENDS - pd.Timestamp("1899-12-30")) / (24 * HOUR)),
    "hours 0-23": lambda: in_parts(0),
    "hours 1-24": lambda: in_parts(1),
    "Portuguese": in_portuguese,
    "newest first": lambda: frame(time=ENDS)[::-1],
    "from July": lambda: frame().iloc[np.r_[4344:8760, :4344]].assign(time=ENDS + 4344 * HOUR),
    "leap year": leap_year,
    "a row over": lambda: frame().iloc[np.r_[:8760, 0]].assign(time=ENDS.union(ENDS + HOUR)),
    "30 minutes": lambda: finer(30),
    "15 minutes": lambda: finer(15),
    "other units": in_other_units,
    "unnamed index": lambda: frame().set_index(ENDS).to_csv().encode("utf-16"),
    "title and notes": lambda: f"My site\n\n{frame(time=ENDS).to_csv(index=False)}Total\n".encode(),
}


@pytest.fixture
def read(tmp_path):
    def write_and_read(content, **hints):
        if isinstance(content, pd.DataFrame):
            content = content.to_csv(index=False).encode()
        (tmp_path / "site.csv").write_bytes(content)
        return optins.read_weather(tmp_path / "site.csv", **POSITION | hints)

    return write_and_read


def assert_is_the_sample(weather):
    assert weather.site.utc_offset == -3
    for name in ("temp_air", "ghi", "dni", "dhi", "infrared"):
        np.testing.assert_allclose(
            getattr(weather, name), getattr(sample_weather(), name), atol=1e-9
        )


@pytest.mark.parametrize("form", SAME_YEAR)
def test_the_same_year_in_another_form_reads_the_same(read, form):
    assert_is_the_sample(read(SAME_YEAR[form]()))


@pytest.mark.slow
def test_a_workbook_reads_the_same(tmp_path):
    with pd.ExcelWriter(tmp_path / "site.xlsx") as book:
        pd.DataFrame({"Notes": ["see the next sheet"]}).to_excel(book, sheet_name="About")
        frame(date=ENDS.date, time=ENDS.time).to_excel(book, sheet_name="Data", index=False)
    assert_is_the_sample(optins.read_weather(tmp_path / "site.xlsx", **POSITION))


def test_pvlibs_frame_reads_the_same(tmp_path):
    (tmp_path / "a.epw").write_text(epw_text().replace("São Tomé", "Town"))
    data, metadata = iotools.read_epw(tmp_path / "a.epw")
    assert_is_the_sample(optins.read_weather((data, metadata)))
    loads = optins.simulate(weather=data, **POSITION)
    assert loads.heating_mj_m2 == optins.simulate(weather=tmp_path / "a.epw").heating_mj_m2


def test_summer_time_needs_the_zones_name(read):
    table = frame(time=ZONED.tz_convert("America/Sao_Paulo").tz_localize(None))
    with pytest.raises(optins.InputError, match="summer time"):
        read(table)
    weather = read(table, time_zone="America/Sao_Paulo", timestamps="end")
    np.testing.assert_allclose(weather.ghi, sample_weather().ghi)


@pytest.mark.slow
def test_of_several_years_the_last_complete_one_is_used_unless_chosen(read):
    years = [frame(time=ENDS + n * 8760 * HOUR) for n in range(3)]
    for warming, table in enumerate(years):
        table["temperature"] += warming
    table = pd.concat(years)[:-3000]
    latest, mean = read(table), sample_weather().temp_air.mean()
    assert latest.temp_air.mean() == pytest.approx(mean + 1)
    assert any("2001 to 2003, and 2002 is used" in warning for warning in latest.warnings)
    assert_is_the_sample(read(table, weather_year=2001))
    with pytest.raises(optins.InputError, match="no rows of 1999"):
        read(table, weather_year=1999)


def test_instants_keep_their_own_time(read):
    """Readings on the hour, as hourly means, would put the sun half an hour out."""
    on_the_hour = read(frame(time=ENDS), timestamps="instant", longitude=SITE.longitude - 7.5)
    assert sun_over(on_the_hour.site).zenith == pytest.approx(
        sun_over(sample_weather().site).zenith,
        abs=0.02,  # the sun's own half hour
    )


def test_global_sun_alone_is_enough(read):
    weather = read(frame(time=ENDS)[["time", "temperature", "GHI"]])
    parts = weather.dhi + weather.dni * sun_over(weather.site).cos_zenith
    np.testing.assert_allclose(parts, sample_weather().ghi, atol=1e-9)
    assert {"Erbs", "Clark"} <= {
        word for note in weather.warnings for word in ("Erbs", "Clark") if word in note
    }


@pytest.mark.parametrize(
    ("table", "hints", "message"),
    [
        (lambda: frame(time=ENDS), {"latitude": None}, "Give `latitude` and `longitude`"),
        (lambda: frame(time=ENDS).assign(temp=1), {}, "could both be"),
        (lambda: frame(time=ENDS)[["time", "temperature"]], {}, "no sun"),
        (lambda: frame(time=ENDS).eval("GHI = GHI / 1000"), {}, "in W/m2"),
        (lambda: frame(time=ENDS)[11::24], {}, "24 hours apart"),
        (lambda: frame(time=ENDS), {"time_zone": "Mars"}, "not a time zone"),
    ],
)
def test_a_table_that_cannot_be_trusted_is_refused(read, table, hints, message):
    with pytest.raises(optins.InputError, match=message):
        read(table(), **hints)


MEANS = [21, 21, 20, 18, 15, 14, 13, 15, 16, 17, 19, 20]
SUN = np.array([6, 5.5, 5, 4, 3, 2.5, 2.7, 3.5, 4, 5, 5.5, 6])
DAYS = pd.date_range("2001-01", periods=12, freq="MS").days_in_month
MESES = ["Janeiro", "Fevereiro", "Março", "Abril", "Maio", "Junho", "Julho", "Agosto", "Setembro",
         "Outubro", "Novembro", "Dezembro"]  # fmt: skip


@pytest.mark.parametrize(
    "table",
    [
        {"month": range(1, 13), "temperature": MEANS, "swing": 8, "sun (kWh/m2/day)": SUN},
        {
            "Month": range(1, 13),
            "min": np.add(MEANS, -4),
            "max": np.add(MEANS, 4),
            "GHI (kWh/m2)": SUN * DAYS,
        },
        {
            "Mês": MESES,
            "Temperatura média (°C)": MEANS,
            "Amplitude": 8,
            "Radiação (W/m²)": SUN / 0.024,
        },
    ],
)
def test_monthly_normals_give_a_year_with_those_normals(read, table):
    weather = read(pd.DataFrame(table))
    by_month = (
        pd.DataFrame({"air": weather.temp_air, "sun": weather.ghi})
        .groupby((ENDS - HOUR).month)
        .mean()
    )
    assert by_month.air.tolist() == pytest.approx(MEANS, abs=0.01)
    assert (by_month.sun * 0.024).tolist() == pytest.approx(SUN, rel=0.01)  # as for a built-in city
    assert weather.synthesised


def test_normals_with_a_wrong_unit_of_sun_are_refused(read):
    with pytest.raises(optins.InputError, match="The year has only"):
        read(pd.DataFrame({"month": range(1, 13), "temperature": MEANS, "sun (Wh/m2/day)": SUN}))


def test_hours_of_sunshine_match_the_fao_worked_example(read):
    """Rio de Janeiro has 220 hours of sunshine in May, and so 14.5 MJ/m2 a day."""
    table = pd.DataFrame({"month": range(1, 13), "temperature": 24, "sunshine (h)": 220})
    may = read(table, latitude=-22.9).ghi[(ENDS - HOUR).month == 5]
    assert may.mean() * 0.0864 == pytest.approx(14.5, rel=0.03)  # it takes the 15th for the month


@pytest.mark.slow
def test_the_weather_command_shows_the_repairs(optins_command, tmp_path):
    frame(time=ENDS).drop([99, 100]).to_csv(tmp_path / "a.csv", index=False)
    shown = optins_command(
        "weather", tmp_path / "a.csv", "--latitude", -25.5, "--longitude", -49.25
    )
    assert "missing in 2 of 8760 hours" in shown.stdout
    assert "give --time-zone" in shown.stdout
    assert (
        len(
            json.loads(optins_command("weather", "recife", "--json").stdout)[
                "monthly_temperature_c"
            ]
        )
        == 12
    )


def wall_loads(weather, **hints):
    runs = [
        optins.simulate(weather=weather, orientation=side, **hints) for side in ("east", "west")
    ]
    return [load for run in runs for load in (run.heating_mj_m2, run.cooling_mj_m2)]


@needs_shared
def test_every_real_file_reads_or_is_refused_with_its_cause():
    for file in [*WEATHER.glob("*.epw"), *(WEATHER / "awkward").iterdir()]:
        if "truncated" in file.name:
            with pytest.raises(optins.InputError, match="72 hours"):
                optins.read_weather(file)
            continue
        weather = optins.read_weather(file)
        parts = weather.dhi + weather.dni * sun_over(weather.site).cos_zenith
        assert parts.sum() == pytest.approx(weather.ghi.sum(), rel=0.05), file.name


@needs_shared
def test_the_inmet_sample_has_its_long_gap_filled():
    weather = optins.read_weather(next((WEATHER / "awkward").glob("INMET*")))
    assert "missing in 74 of 8760 hours (the longest gap is 71)" in weather.warnings[0]
    assert weather.temp_air[10] == 26.9  # 1400 UTC on 1 January ends the local hour 11
    assert weather.ghi[10] == pytest.approx(4030.1 / 3.6)


@needs_shared
def test_pvgis_agrees_with_itself_and_closes():
    csv, epw = (WEATHER / f"awkward/tmy_45.000_8.000_2005_2023.{kind}" for kind in ("csv", "epw"))
    assert wall_loads(csv) == pytest.approx(wall_loads(epw), rel=1e-9)
    weather = optins.read_weather(epw)
    misfit = weather.ghi - weather.dhi - weather.dni * sun_over(weather.site).cos_zenith
    assert np.abs(misfit).sum() < 0.01 * weather.ghi.sum()  # 7 % with the sun at mid-hour


@needs_shared
@pytest.mark.parametrize(
    ("name", "reader", "hints"),
    [
        ("723170TYA.CSV", iotools.read_tmy3, {}),
        ("test_read_psm4.csv", iotools.read_nsrdb_psm4, {"timestamps": "instant"}),
    ],
)
def test_real_tables_agree_with_pvlibs_readers(name, reader, hints):
    file = WEATHER / "awkward" / name
    # pvlib moves TMY3's last hour of February to another day.
    assert wall_loads(file) == pytest.approx(wall_loads(reader(file), **hints), rel=1e-4)


@needs_shared
@pytest.mark.parametrize(
    "name", ["USA_IL_Chicago-OHare.Intl.AP.725300_TMY3", "ITA_LZ_Rome.162400_TMYx"]
)
def test_a_real_year_as_csv_gives_the_same_east_and_west_walls(name, tmp_path):
    data, site = iotools.read_epw(WEATHER / f"{name}.epw")
    data[["temp_air", "ghi", "dni", "dhi"]].to_csv(tmp_path / "a.csv")
    loads = wall_loads(tmp_path / "a.csv", latitude=site["latitude"], longitude=site["longitude"])
    assert loads == pytest.approx(wall_loads(WEATHER / f"{name}.epw"), rel=1e-9)


def test_british_units_and_a_column_that_is_another_quantity(read):
    table = frame(time=ENDS).assign(**{"Temperature (indoor)": 21.0, "GHI (tilted 30°)": 5.0})
    table["GHI (Btu/h/ft2)"] = table.pop("GHI") / 3.15459
    assert_is_the_sample(read(table))
    with pytest.raises(optins.InputError, match="is not known"):
        read(frame(time=ENDS).rename(columns={"GHI": "GHI (cal/cm2)"}))


def test_a_stuck_thermometer_is_a_gap(read):
    table = frame(time=ENDS)
    table.loc[4400:4499, "temperature"] = 0.0
    assert read(table).temp_air == pytest.approx(sample_weather().temp_air, abs=0.15)  # rounding


def test_a_dew_point_gives_the_humidity(read):
    table = frame(time=ENDS).drop(columns="RH")
    table["Temperature (°F)"] = table["Dew point"] = 32 + 1.8 * table.pop("temperature")
    assert read(table).relative_humidity == pytest.approx(100)


@pytest.mark.parametrize(
    "other",
    [
        {"Avg low (°F)": 60.8, "Avg high (°F)": 77, "Sun (h/day)": 6},
        {"Mínima": 16, "Máxima": 25, "Sunshine (%)": 50},
        {"temperature": 20.5, "swing (°F)": 16.2, "sunshine (h)": 6},
    ],
    ids=str,
)
def test_normals_in_other_words_and_units(read, other):
    usual = {"min": 16, "max": 25, "sunshine": 6}
    ours, theirs = (
        read(pd.DataFrame({"month": range(1, 13)} | t), latitude=0) for t in (usual, other)
    )
    assert theirs.temp_air == pytest.approx(ours.temp_air, abs=0.01)
    assert theirs.ghi.sum() == pytest.approx(ours.ghi.sum(), rel=1e-3)  # the equator's 12-hour day


@pytest.mark.parametrize(
    ("usual", "other"),
    [
        ({"sunshine (h)": 220}, {"sunshine (min)": 13200}),
        ({"sunshine (h)": 220}, {"Sun (minutes)": 13200}),
        ({"sunshine (h)": 6}, {"sunshine_minutes": 360}),
        ({"sunshine (h)": 6}, {"sunshine_duration (s)": 21600}),
        ({"sun (kWh/m2/day)": 5}, {"sun (kJ/m2/day)": 18000}),
        ({"sun (kWh/m2)": 150}, {"sun (Wh/m2)": 150000}),
    ],
    ids=str,
)
def test_normals_may_give_the_sun_in_small_units(read, usual, other):
    months = {"month": range(1, 13), "temperature": 24}
    ours, theirs = (read(pd.DataFrame(months | sun), latitude=0) for sun in (usual, other))
    assert theirs.ghi == pytest.approx(ours.ghi)


@pytest.mark.parametrize(
    ("sun", "message"),
    [
        ({"sunshine (min)": "13,200"}, "thousands separators"),
        ({"sun (Wh/m2/day)": ["900", "5.600"] * 6}, "thousands separators"),
        ({"sunshine": 13200}, "longer than its daylight"),
        ({"sunshine (min)": [9999, *[13200] * 11]}, "no value for month 1"),
    ],
)
def test_sunshine_that_cannot_be_is_refused(read, sun, message):
    with pytest.raises(optins.InputError, match=message):
        read(pd.DataFrame({"month": range(1, 13), "temperature": 24} | sun), latitude=0)
