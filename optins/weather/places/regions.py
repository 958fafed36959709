"""The names and codes that people use for a town, and for its country, state or province."""

import json
import tomllib
from functools import cache
from importlib import resources
from typing import Any

from optins.inputs.names import name_key


def country_code(text: str) -> str | None:
    """The two-letter code of the country with this name or code."""
    return _country_codes().get(name_key(text))


def country_name(code: str) -> str:
    return str(countries()[code]["name"])


def continent_of(code: str) -> str:
    return str(countries()[code]["continent"])


def region_names(country: str, region_code: str) -> list[str]:
    """A region's usual short form and then its other names, or none if they are not known."""
    return _written()["regions"].get(country, {}).get(region_code, [])


def usual_names(country: str, town: str) -> list[str]:
    """A town's name, and any other that is in everyday use."""
    return [town, *_written()["towns"].get(country, {}).get(town, ())]


def countries() -> dict[str, Any]:
    """Each country's `iso3`, `name` and `continent`, by its two-letter code."""
    return _derived()["countries"]


@cache
def _derived() -> dict[str, Any]:
    """What scripts/derive_towns.py takes from GeoNames."""
    file = resources.files("optins.weather.places") / "data" / "countries.json"
    return json.loads(file.read_bytes())


@cache
def _country_codes() -> dict[str, str]:
    others = _written()["countries"]
    return {
        name_key(name): code
        for code, country in countries().items()
        for name in (code, country["iso3"], country["name"], *others.get(code, ()))
    }


@cache
def _written() -> dict[str, Any]:
    file = resources.files("optins.weather.places") / "regions.toml"
    written = tomllib.loads(file.read_text("utf-8"))
    states = _derived()["us_states"]
    written["regions"]["US"] = {code: [code, name] for code, name in states.items()}
    return written
