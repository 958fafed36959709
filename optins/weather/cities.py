"""The list of built-in cities, and the year of a city or town by its name."""

from dataclasses import dataclass

from optins.errors import InputError
from optins.inputs.names import name_key
from optins.weather.city_tables import all_tables, table_named, typical_year
from optins.weather.year import Weather


@dataclass(frozen=True)
class City:
    name: str
    country: str
    latitude: float  # [degrees north]
    longitude: float  # [degrees east]
    mean_temperature: float  # [°C]
    credit: str


def list_cities() -> tuple[City, ...]:
    """Every built-in city, by name."""
    return tuple(
        City(
            name=table.site.name,
            country=table.country,
            latitude=table.site.latitude,
            longitude=table.site.longitude,
            mean_temperature=round(table.climate.annual_temp_mean, 2),
            credit=table.credit,
        )
        for table in all_tables()
    )


def cities_matching(text: str) -> tuple[City, ...]:
    """The built-in cities of the country that `text` names, or else those with it in a name."""
    from optins.weather.places.regions import country_code

    if code := country_code(text):
        found = [city for city in list_cities() if country_code(city.country) == code]
        found += [c for c in list_cities() if name_key(c.name) == name_key(text) and c not in found]
    else:
        part = name_key(text)
        found = [
            c for c in list_cities() if part in name_key(c.name) or part in name_key(c.country)
        ]
    if not found:
        raise InputError(
            f"No built-in city is in or named {text!r}. Give a town as `city` to see the nearest "
            "ones, or add `download` to get its own year."
        )
    return tuple(found)


def city_weather(name: str, *, download: bool = False) -> Weather:
    """The typical year of a built-in city, or of a town such as "Passo Fundo, BR".

    A built-in city's year is synthesised. With `download`, the year comes from PVGIS and is kept,
    so a town that is not built in needs it only once. Case and accents do not matter.
    """
    if not download and (table := table_named(name)) and not table.downloaded_as:
        return typical_year(table)
    from optins.weather.places.years import town_year  # which few runs need to import

    return town_year(name, download=download)
