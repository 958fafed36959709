"""Write a built-in city's table of monthly statistics from a weather file."""

import argparse
import json
import sys
from dataclasses import asdict, replace
from pathlib import Path

import numpy as np

from optins import read_weather
from optins.core.timeline import Array
from optins.errors import InputError
from optins.inputs.names import name_key
from optins.weather.climate import FORMAT_VERSION, STATISTICS, CityTable, Climate, Monthly
from optins.weather.months import (
    daily_mean,
    each_hour,
    mean_days,
    monthly_mean,
    monthly_spread,
    ratio,
    standardised,
)
from optins.weather.sun import SunPosition, sun_over
from optins.weather.synthesis import morning_share
from optins.weather.wind import wind_and_pressure
from optins.weather.year import Weather

DATA = Path(__file__).resolve().parents[1] / "optins" / "weather" / "data"


def measure_climate(weather: Weather) -> Climate:
    """Return the monthly statistics from which a year like `weather` can be synthesised."""
    sun = sun_over(weather.site)
    daily_temp, daily_ghi = daily_mean(weather.temp_air), daily_mean(weather.ghi)
    ghi = monthly_mean(daily_ghi)
    correlation = monthly_mean(standardised(daily_temp) * standardised(daily_ghi))
    humidity = weather.relative_humidity
    return Climate(
        temp_mean=tuple(monthly_mean(daily_temp)),
        temp_swing=tuple(np.ptp(mean_days(weather.temp_air), axis=1)),
        sun=tuple(ghi * 24 / 1000),
        temp_spread=tuple(monthly_spread(daily_temp)),
        warmest_hour=tuple(_daily_wave(weather.temp_air, sun)[1]),
        sun_spread=tuple(ratio(monthly_spread(daily_ghi), ghi)),
        diffuse_share=tuple(np.minimum(ratio(monthly_mean(weather.dhi), ghi, otherwise=1.0), 1.0)),
        direct_normal=tuple(monthly_mean(weather.dni * (sun.zenith < 90)) * 24 / 1000),
        morning_direct=tuple(morning_share(weather.dni, sun)),
        morning_diffuse=tuple(morning_share(weather.dhi, sun)),
        sun_temp_correlation=tuple(np.clip(correlation, -1, 1)),
        sky_depression=tuple(monthly_mean(weather.temp_air - weather.temp_sky)),
        humidity=None if humidity is None else tuple(monthly_mean(humidity)),
        pressure=None if weather.pressure is None else tuple(monthly_mean(weather.pressure)),
        **_wind_statistics(weather, sun),
    )


def _wind_statistics(weather: Weather, sun: SunPosition) -> dict[str, Monthly]:
    """Return the wind's fields of `Climate`. wind_synthesis.py says why they use a square root."""
    speed = weather.wind_speed
    if speed is None:
        return {}
    root = np.sqrt(speed)
    mean, daily = monthly_mean(root), daily_mean(root)
    amplitude, peak = _daily_wave(root, sun)
    correlation = monthly_mean(standardised(daily) * standardised(daily_mean(weather.temp_air)))
    statistics = {
        "wind_speed": monthly_mean(speed),
        "wind_spread": ratio(np.sqrt(monthly_mean((root - each_hour(mean)) ** 2)), mean),
        "wind_daily_spread": ratio(monthly_spread(daily), mean),
        "wind_swing": ratio(amplitude, mean),
        "windiest_hour": peak,
        "wind_temp_correlation": np.clip(correlation, -1, 1),
    }
    if weather.wind_direction is not None:
        # Weighted by speed: a calm has no direction, and the side matters most in a strong wind.
        angle = np.radians(weather.wind_direction)
        east, north = (monthly_mean(speed * part(angle)) for part in (np.sin, np.cos))
        statistics["wind_direction"] = np.degrees(np.arctan2(east, north)) % 360
        steadiness = ratio(np.hypot(east, north), monthly_mean(speed))
        statistics["wind_steadiness"] = np.minimum(steadiness, 1.0)
    return {name: tuple(values) for name, values in statistics.items()}


def _daily_wave(values: Array, sun: SunPosition) -> tuple[Array, Array]:
    """Return each month's 24-hour wave: its amplitude, and the solar time [h] of its peak."""
    angle = 2 * np.pi * (sun.solar_time + 0.5) / 24  # the values hold at the end of the hour
    departure = values - np.repeat(daily_mean(values), 24)
    sine, cosine = (monthly_mean(departure * wave(angle)) for wave in (np.sin, np.cos))
    return 2 * np.hypot(sine, cosine), np.arctan2(sine, cosine) * 24 / (2 * np.pi) % 24


def format_table(table: CityTable) -> str:
    """The TOML that `parse_city_table` reads, rounded, with the months in aligned columns."""
    position = asdict(table.site)
    texts = {"name": position.pop("name"), "country": table.country, "credit": table.credit}
    optional = {"region": table.region, "downloaded_as": table.downloaded_as}
    lines = [
        "# Written by scripts/derive_city.py.",
        f"format = {FORMAT_VERSION}",
        *(f"{key} = {json.dumps(text, ensure_ascii=False)}" for key, text in texts.items()),
        *(f"{key} = {json.dumps(value)}" for key, value in optional.items() if value),
        "",
        "[site]",
        *(f"{key} = {value}" for key, value in position.items()),
        "",
        "[monthly]  # January to December",
    ]
    width = max(map(len, STATISTICS))
    for name, (quantity, decimals) in STATISTICS.items():
        if (values := getattr(table.climate, name)) is not None:
            row = ",".join(f"{value:z6.{decimals}f}" for value in values)
            lines += [f"# {quantity.label} [{quantity.unit}]", f"{name:{width}} = [{row}]"]
    return "\n".join(lines) + "\n"


def main(arguments: list[str] | None = None) -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("file", help="a weather file that optins reads")
    parser.add_argument("--name", required=True, help="the city, as users will type it")
    parser.add_argument("--country", required=True)
    parser.add_argument("--credit", required=True, help="whose data the statistics come from")
    parser.add_argument("--region", default="", help="a US state or Canadian province, as US-OR")
    parser.add_argument("--downloaded-as", type=int, help="its GeoNames number, if optins has it")
    parser.add_argument("--output", type=Path, help="default: optins/weather/data/<name>.toml")
    options = parser.parse_args(arguments)
    if not name_key(options.name):
        parser.error("--name is empty. Give the name of the city.")

    output = options.output or DATA / f"{'_'.join(map(name_key, options.name.split()))}.toml"
    try:
        weather = read_weather(options.file)
        site = replace(weather.site, name=options.name)
        country, credit, climate = options.country, options.credit, measure_climate(weather)
        table = CityTable(site, country, credit, climate, options.region, options.downloaded_as)
        output.write_text(format_table(table), encoding="utf-8", newline="\n")
    except (InputError, OSError) as error:
        parser.error(str(error))
    for warning in (*weather.warnings, *wind_and_pressure(weather).notes):
        print(f"Warning: {warning}", file=sys.stderr)
    print(f"Wrote {output}")


if __name__ == "__main__":
    main()
