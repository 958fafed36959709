"""The formulas that optins keeps, to avoid installing pvlib, give pvlib's answers."""

import subprocess
import sys

import numpy as np
import pandas as pd
import pytest
from pvlib import atmosphere, clearsky, irradiance, solarposition

from optins.weather import air
from optins.weather.irradiance import daily_extraterrestrial, erbs_diffuse, ineichen_beam
from optins.weather.sun import sun_for_repairs, sun_over
from optins.weather.year import Site
from tests.weather.sample_year import epw_text

ROUNDING = {"rtol": 1e-12, "atol": 1e-12}  # the same arithmetic, so only its last digits may differ
RANDOM = np.random.default_rng(0).uniform(size=(2, 5000))


@pytest.mark.filterwarnings("ignore:.*dayofyear is deprecated")
@pytest.mark.parametrize(
    ("latitude", "longitude", "zone"),
    [(-25.4, -49.2, -3), (45, 8, 1.3239), (-13.8, -171.8, 13), (78.2, 15.5, 1), (21, -158, -10)],
)
def test_the_sun(latitude, longitude, zone):
    first = pd.Timestamp("2018-01-01", tz="UTC") + pd.Timedelta(hours=0.5 - zone)
    times = pd.date_range(first, periods=8760, freq="h")
    theirs = solarposition.ephemeris(times, latitude, longitude)
    ours = sun_over(Site("", latitude, longitude, zone))
    # The series for the orbit stops at the cube of its eccentricity, which leaves 1e-5 degrees.
    np.testing.assert_allclose(ours.zenith, theirs["zenith"], atol=2e-5, rtol=0)
    around = (ours.azimuth - theirs["azimuth"] + 180) % 360 - 180
    np.testing.assert_allclose(around * np.sin(np.radians(ours.zenith)), 0, atol=2e-5)
    np.testing.assert_allclose((ours.solar_time - theirs["solar_time"] + 12) % 24, 12, atol=2e-6)


@pytest.mark.filterwarnings("ignore:.*dayofyear is deprecated")
def test_the_sun_that_identifies_stored_studies_is_pvlibs_to_the_last_digit():
    places = np.random.default_rng(1).uniform([-90, -180, -12], [90, 180, 14], (8, 3)).tolist()
    for latitude, longitude, zone in [*places, (-25.4, -49.2, -3), (90, 180, 14), (0, 0, 5.75)]:
        first = pd.Timestamp("2018-01-01", tz="UTC") + pd.Timedelta(hours=0.5 - zone)
        times = pd.date_range(first, periods=8760, freq="h")
        theirs = solarposition.ephemeris(times, latitude, longitude)
        ours = sun_for_repairs(Site("", latitude, longitude, zone))
        for name in ("zenith", "azimuth", "solar_time"):
            np.testing.assert_array_equal(getattr(ours, name), theirs[name])


def test_the_sun_above_the_atmosphere():
    theirs = irradiance.get_extra_radiation(np.arange(1, 366))
    np.testing.assert_allclose(daily_extraterrestrial(), theirs, **ROUNDING)


def test_the_diffuse_share():
    ghi, zenith = 1400 * RANDOM[0], 100 * RANDOM[1]
    ours = erbs_diffuse(ghi, zenith, daily_extraterrestrial()[99])
    np.testing.assert_allclose(ours, irradiance.erbs(ghi, zenith, 100)["dhi"], **ROUNDING)


@pytest.mark.parametrize("elevation", [-400, 0, 900, 5000])
@pytest.mark.parametrize("turbidity", [2, 5])
def test_the_clear_sky_beam(elevation, turbidity):
    zenith, extra = 89.9 * RANDOM[0], 1320 + 90 * RANDOM[1]
    airmass = atmosphere.get_absolute_airmass(
        atmosphere.get_relative_airmass(zenith), atmosphere.alt2pres(elevation)
    )
    theirs = clearsky.ineichen(zenith, airmass, turbidity, elevation, extra)["dni"]
    np.testing.assert_allclose(
        ineichen_beam(zenith, extra, elevation, turbidity), theirs, **ROUNDING
    )


def test_humidity_and_dew_point():
    temperature, humidity = 90 * RANDOM[0] - 40, 1 + 99 * RANDOM[1]
    dew = atmosphere.tdew_from_rh(temperature, humidity)
    np.testing.assert_allclose(air.dew_point(temperature, humidity), dew, **ROUNDING)
    theirs = atmosphere.rh_from_tdew(temperature, dew)
    np.testing.assert_allclose(air.relative_humidity(temperature, dew), theirs, **ROUNDING)


def test_a_city_and_an_epw_need_no_slow_import(tmp_path):
    (tmp_path / "site.epw").write_text(epw_text(), encoding="utf-8")
    script = (
        "import sys, optins; optins.city_weather('Rome'); optins.read_weather(sys.argv[1]);"
        "print(*{'pvlib', 'pandas', 'scipy'} & sys.modules.keys())"
    )
    command = [sys.executable, "-c", script, tmp_path / "site.epw"]
    assert subprocess.check_output(command, text=True).strip() == ""
