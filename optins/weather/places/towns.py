"""Which town a typed name means, and the name by which each town can be typed."""

import difflib
from collections.abc import Iterator
from functools import cache
from itertools import islice, takewhile
from typing import NamedTuple

from optins.core.notes import Advice, Note, assumed, check
from optins.errors import InputError
from optins.inputs.names import name_key, unknown_name
from optins.weather.city_tables import all_sites, table_at, table_named
from optins.weather.climate import CityTable
from optins.weather.places.gazetteer import Town, towns_called, towns_starting
from optins.weather.places.regions import country_code, country_name, region_names, usual_names
from optins.weather.year import Site

# These are assumed.
_FAR_LARGER = 20  # times the people of any namesake: then the name alone means this town
_LARGER = 2  # the same for a built-in city, unless a namesake is built in too
_STATION_KM = 80  # a built-in city's weather station is within this of its centre
_SAME_PLACE_KM = 10  # a town that is listed twice, or a city and its district
_WELL_KNOWN = 100_000  # people in a town that is suggested for a mistyped name
_MOST_LISTED = 8


class Suggestion(NamedTuple):
    """A town to offer for the first letters of a name."""

    label: str  # as `city` takes it
    country: str
    latitude: float  # [degrees north]
    longitude: float  # [degrees east]
    population: int
    built_in: bool


def suggest_towns(typed: str, most: int = 8) -> list[Suggestion]:
    """The best few towns for a name that may be unfinished: built-in ones, then the largest."""
    prefix, *within = _parts(typed)
    if not (key := name_key(prefix)):
        return []

    def fits(town: Town) -> bool:
        names = _whereabouts(town)
        return all(any(name.startswith(name_key(part)) for name in names) for part in within)

    cities = [_town_of(site) for site in all_sites() if name_key(_bare(site)).startswith(key)]
    found = {
        *filter(fits, [*filter(None, cities), *_namesakes(prefix, [])]),
        *islice(filter(fits, towns_starting(prefix)), most),
    }
    best = sorted(found, key=lambda town: (not built_in_table(town), -town.population, town))
    return [_suggestion(town) for town in best[:most]]


def find_town(typed: str) -> tuple[Town, list[Note]]:
    """The town that `Town, Region, Country`, or less, means; and a note if that was a choice."""
    name, *within = _parts(typed)
    if (table := city_named(typed)) and (town := _town_of(table.site)):
        return town, []
    name, within = next(
        (way for way in _ways_to_read(name, within) if _called(*way)), (name, within)
    )
    towns = _namesakes(name, within)
    if not within and _is_a_country(name, towns):
        raise InputError(
            f"{typed!r} is a country. Give a town; `optins cities {country_code(name)}` lists "
            "the built-in ones. For a town of this name, add its country.",
            option="city",
        )
    if not towns:
        raise _unknown(typed, name)
    if not (town := _obvious(towns, name)):
        raise InputError(
            f"{typed!r} could be {len(towns)} towns.{_shortened_city(name)} Give one as it is "
            f"written here: {_listed(towns)}.",
            option="city",
        )
    taken = f"{typed!r} is taken as {label_of(town)}."
    # IL is Illinois and Israel, where Salem is an old name of Jerusalem.
    abroad = [t for t in _called(name, within) if t.country_code != town.country_code]
    if within and abroad and abroad[0] not in towns:
        return town, [check(taken, Advice(f"If you mean {label_of(abroad[0])!r}, write that."))]
    if others := [other for other in towns if other != town]:
        advice = f"For a smaller place of that name, write it in full, as {label_of(others[0])!r}."
        return town, [assumed(taken, Advice(advice))]
    return town, [] if name_key(town.name) == name_key(name) else [assumed(taken)]


def city_named(typed: str) -> CityTable | None:
    """The built-in city that is given by its own name, alone or with its country.

    One that its name alone does not mean has its region in its name, as `Portland, OR`.
    """
    name, *within = _parts(typed)
    table = table_named(name)
    if not table and within:
        table = table_named(f"{name}, {within.pop(0)}")
    if not table:
        return None
    code = country_code(table.country)
    return table if all(code and country_code(part) == code for part in within) else None


def built_in_table(town: Town) -> CityTable | None:
    """The table of the built-in city that this town is."""
    near = (site for site in all_sites() if _is_near(town, site))
    return next((table_at(site) for site in near if _town_of(site) == town), None)


def label_of(town: Town) -> str:
    """A name that `find_town` takes for this town. It has the position if nothing less will do."""
    name = town.name.replace(",", "")
    region = [r for r in region_names(town.country_code, town.region_code)[:1] if r != name]
    label = ", ".join([name, *region, town.country_code])
    table = city_named(label)
    namesakes = _namesakes(name, [*region, town.country_code])
    meant = _town_of(table.site) if table else _obvious(namesakes, name)
    return label if meant == town else f"{label}, {position_text(town.latitude, town.longitude)}"


def position_text(latitude: float, longitude: float) -> str:
    """As `28.263S 52.407W`: to about 100 m."""
    north, east = round(latitude, 3), round(longitude, 3)
    return f"{abs(north):.3f}{'S' if north < 0 else 'N'} {abs(east):.3f}{'W' if east < 0 else 'E'}"


def _parts(typed: str) -> list[str]:
    name, *within = typed.split(",")
    return [name.strip(), *filter(name_key, within)]


def _ways_to_read(name: str, within: list[str]) -> Iterator[tuple[str, list[str]]]:
    """As it was typed; then, for `Portland Maine`, with its last words taken as the region."""
    yield name, within
    words = name.split()
    for cut in range(len(words) - 1, max(len(words) - 4, 0), -1):
        yield " ".join(words[:cut]), [" ".join(words[cut:]), *within]


def _called(name: str, within: list[str]) -> list[Town]:
    return [town for town in towns_called(name) if all(_is_in(town, part) for part in within)]


def _bears(town: Town, name: str) -> bool:
    """Say whether the name is the town's own, and not an alias: an ancient or a foreign one."""
    return name_key(name) in map(name_key, usual_names(town.country_code, town.name))


def _namesakes(name: str, within: list[str]) -> list[Town]:
    """The towns that a name may mean, the largest first.

    One that has it only as an alias must be larger than all that bear it. If a region or a country
    is given, it must also be in the same country as one of them.
    """
    towns = _called(name, within)
    own = [town for town in towns if _bears(town, name)]
    larger = takewhile(lambda town: town not in own, towns)
    countries = {town.country_code for town in (own if own and within else towns)}
    return [*(town for town in larger if town.country_code in countries), *own]


def _is_a_country(name: str, towns: list[Town]) -> bool:
    """A country is meant before a town of its name, unless that is in it or is well known."""
    code = country_code(name) if len(name) > 3 else None
    return bool(code) and not any(
        town.country_code == code or town.population >= _WELL_KNOWN for town in towns
    )


def _is_in(town: Town, part: str) -> bool:
    return country_code(part) == town.country_code or name_key(part) in _whereabouts(town)


def _whereabouts(town: Town) -> list[str]:
    country, position = town.country_code, position_text(town.latitude, town.longitude)
    names = country, country_name(country), *region_names(country, town.region_code), position
    return [name_key(name) for name in names]


def _obvious(towns: list[Town], name: str) -> Town | None:
    """The town that a name means without more being said, of its `_namesakes`."""
    if not towns:
        return None
    largest = towns[0]
    km = {town: town.km_to(largest.latitude, largest.longitude) for town in towns}
    if min((km[town] for town in towns if _bears(town, name)), default=0) > _SAME_PLACE_KM:
        return None  # however large it is, an alias does not win over a town's own name
    # GeoNames has a population of 0 where it knows none, and repeats a few towns.
    rivals = [town for town in towns if km[town] > 1]
    people = max((town.population or 500 for town in rivals), default=0)
    if largest.population >= _FAR_LARGER * people:
        return largest
    is_favoured = _bears(largest, name) and built_in_table(largest)
    if is_favoured and not any(map(built_in_table, rivals)):
        return largest if largest.population >= _LARGER * people else None
    return None


@cache
def _town_of(site: Site) -> Town | None:
    """The town of a built-in city's site."""
    return next((town for town in towns_called(_bare(site)) if _is_near(town, site)), None)


def _is_near(town: Town, site: Site) -> bool:
    return town.km_to(site.latitude, site.longitude) < _STATION_KM


def _bare(site: Site) -> str:
    """A built-in city's name, without any region."""
    return site.name.partition(",")[0]


def _suggestion(town: Town) -> Suggestion:
    table = built_in_table(town)
    return Suggestion(
        label=table.site.name if table else label_of(town),
        country=table.country if table else country_name(town.country_code),
        latitude=town.latitude,
        longitude=town.longitude,
        population=town.population,
        built_in=table is not None,
    )


def _listed(towns: list[Town]) -> str:
    shown = [
        repr(label_of(town)) + (f" ({town.population:,} people)" if town.population else "")
        for town in towns[:_MOST_LISTED]
    ]
    if len(towns) > _MOST_LISTED:
        shown.append(f"or add the country or region for one of {len(towns) - _MOST_LISTED} more")
    return "; ".join(shown)


def _shortened_city(name: str) -> str:
    """Suggest the built-in city of which `name` is the first word, as Rio is."""
    cities = [site.name for site in all_sites() if " " in _bare(site)]
    meant = [city for city in cities if name_key(city.split()[0]) == name_key(name)]
    return f" Did you mean {meant[0]!r}?" if meant else ""


def _unknown(typed: str, name: str) -> InputError:
    point = "give its `latitude` and `longitude` with `download`"
    if elsewhere := _namesakes(name, []):
        return InputError(
            f"No town is known as {typed!r}. Give one as it is written here, or {point}: "
            f"{_listed(elsewhere)}.",
            option="city",
        )
    large = takewhile(lambda town: town.population >= _WELL_KNOWN, towns_starting(""))
    by_key = {name_key(town.name): town.name for town in large}
    # Among thousands of names, only a close likeness means anything.
    alike = difflib.get_close_matches(name_key(name), by_key, n=1, cutoff=0.8)
    known = [*(site.name for site in all_sites()), *(by_key[key] for key in alike)]
    advice = (
        f"`optins cities` lists the built-in ones. For a town, write 'Town, Country', or {point}, "
        "or give an EPW file as `weather`."
    )
    return InputError(*unknown_name("city", name, known, advice).args, option="city")
