"""The house that advice asks about: the user's options, over all that is typical of the place."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

from optins.core.notes import Advice, Note, check
from optins.economics.money import currency_named
from optins.errors import InputError
from optins.homes.locality import Locality, locality_at, locality_named
from optins.homes.typical import Home, typical_home
from optins.importers.material_files import materials_from_tables
from optins.inputs.numerals import currencies_in
from optins.options import HouseOptions, WeatherOptions
from optins.options.advice import OWN, RENEWED, AdviceOptions, HomeOptions
from optins.options.files import merged
from optins.options.house_file import house_options
from optins.options.values import parse_path
from optins.problem.advice.bill import scale_to
from optins.problem.advice.done import misfit, with_done
from optins.problem.advice.home import adapted, home_options
from optins.problem.advice.offered import job_named, measures_for
from optins.problem.advice.plant import Running, running_of
from optins.problem.house.resolve import HouseProblem, house_search_problem
from optins.problem.house.shape import shape_of
from optins.problem.place import weather_of
from optins.weather.places.regions import country_name


@dataclass(frozen=True, eq=False)
class Advised:
    """A house's problem, and how it was filled in."""

    problem: HouseProblem
    options: HouseOptions  # from which `optins house` resolves the same problem
    asked: HomeOptions
    own: HouseOptions  # only what the user gave, by flag or by file
    place: Locality
    home: Home  # the typical one; a file replaces its shape and fabric
    file: str | None
    running: Running
    notes: list[Note]  # on the filling in


def advised_house(file: Any, given: Mapping[str, Any]) -> Advised:
    """Resolve the options of `advise`. It raises any InputError that the search would."""
    for name in given.keys() - AdviceOptions.model_fields.keys():
        AdviceOptions.parse({name: None})  # which refuses it, and names one like it
    own = own_options(file, {name: v for name, v in given.items() if name not in OWN})
    return filled_in(own, file, given)


def asked_of(own: HouseOptions, given: Mapping[str, Any]) -> HomeOptions:
    """Parse the options that only `advise` takes."""
    about_the_place = {n: v for n, v in own.given.items() if n in WeatherOptions.model_fields}
    return HomeOptions.parse(about_the_place | {name: given.get(name) for name in OWN})


def filled_in(
    own: HouseOptions, file: Any, given: Mapping[str, Any], place: Locality | None = None
) -> Advised:
    """The same, once any file has been read into `own`, and perhaps the place found."""
    asked = asked_of(own, given)
    place = place or locality_of(own)
    home = adapted(typical_home(place, asked.home, asked.built), asked, own)
    running = running_of(place, home, own, asked.bill)
    notes = [*place.notes, *running.notes]
    notes += _money_notes(given, own.given.get("currency", running.options["currency"]), place)
    filled = running.options | ({} if file else home_options(home, own))
    if file and (asked.home or asked.built):
        notes.append(check("The file describes the home, so `home` and `built` have no effect."))
    chosen = merged(filled, own.given) | {"country": running.options["country"]}
    if place.stand_in:
        chosen["city"] = place.stand_in
    for each in asked.done or ():
        job = job_named("done", each.job, own)
        changed, said = with_done(
            _parsed(own, chosen), job, each.thickness, by_surface=bool(own.surfaces)
        )
        chosen, notes = chosen | changed, notes + said
    options = _parsed(own, chosen)
    if asked.bill:
        if "heating_scale" in given and given["heating_scale"] is not None:
            raise InputError("`bill` sets `heating_scale`. Give only one of them.")
        unscaled = _parsed(own, chosen | {"heating_scale": None})
        chosen["heating_scale"], said = scale_to(asked.bill, unscaled, running.plant)
        notes += said
    chosen["measures"], said = measures_for(
        asked, options, shape_of(options), None if file else home
    )
    options = _parsed(own, chosen | {"insulate": None})
    problem = _problem_of(options, asked)
    notes += [*said, *_renewing_notes(asked, problem)]
    source = None if file is None else parse_path(file).name
    return Advised(
        problem.with_notes(*notes), options, asked, own, place, home, source, running, notes
    )


def own_options(
    file: Any, given: Mapping[str, Any], tables: Mapping[str, Any] | None = None
) -> HouseOptions:
    """A layer may be given by its R-value before it is known that the place uses US units."""
    try:
        own = house_options(file, given, tables)
    except InputError:
        city = given.get("city")
        if given.get("units") or not isinstance(city, str) or not _is_in_the_us(city):
            raise
        own = house_options(file, {**given, "units": "us"}, tables)
    if own.insulate == ():
        raise InputError("`insulate` none leaves nothing to advise on. Use optins house for that.")
    return own


def _parsed(own: HouseOptions, chosen: Mapping[str, Any]) -> HouseOptions:
    """Options that may name the materials of the user's house file."""
    materials = materials_from_tables(own.origin.material_tables or {})
    return HouseOptions.parse(chosen, materials).read_from(own.origin)


def _is_in_the_us(city: str) -> bool:
    try:
        return locality_named(city).country == "US"
    except InputError:
        return False


def locality_of(own: HouseOptions) -> Locality:
    """Where the home stands."""
    if own.city is None:
        place = locality_at(weather_of(own))
    else:
        place = locality_named(own.city, download=own.download)
    if own.country and own.country != place.country:
        there, meant = country_name(place.country), country_name(own.country)
        note = check(
            f"The weather is that of {place.name} in {there}, and the home and the prices are "
            f"those of `country`, {meant}.",
            Advice("For a town of that name there, add the country to `city`."),
        )
        return replace(place, country=own.country, region="", notes=(*place.notes, note))
    return place


def _problem_of(options: HouseOptions, asked: HomeOptions) -> HouseProblem:
    """The house's problem. A quote that does not fit is refused, and not just ruled out."""
    try:
        problem = house_search_problem(options)
    except InputError as error:
        raise error if not asked.quote else _about_a_quote(error) from None
    quoted = {listed.name for listed in options.jobs[-len(asked.quote) :]} if asked.quote else ()
    for each in problem.ruled_out:
        if each.name in quoted:
            raise misfit("quote", each.job, each.reason)
    return problem


def _about_a_quote(error: InputError) -> InputError:
    return InputError(str(error).replace("`measures`", "`quote`"))


def _money_notes(given: Mapping[str, Any], currency: str, place: Locality) -> list[Note]:
    """For a bill or a quote in another money, which may be a sign of the wrong town."""
    counted = str(currency_named(currency, place.country))
    return [
        check(
            f"`{name}` is in {min(named).upper()}, but is counted as {counted}, for {place.name} "
            f"in {country_name(place.country)}. Nothing was converted.",
            Advice("Check the town, or give `currency`."),
        )
        for name in ("bill", "quote")
        if (named := currencies_in(str(given.get(name) or ""))) and counted.lower() not in named
    ]


def _renewing_notes(asked: HomeOptions, problem: HouseProblem) -> list[Note]:
    weighed = {each.job.name for each in problem.jobs}
    return [
        check(
            f"`renewing` {part} has no effect: {' and '.join(RENEWED[part])} cannot be done here.",
            Advice("The JSON's ruled_out says why."),
        )
        for part in asked.renewing or ()
        if weighed.isdisjoint(RENEWED[part])
    ]
