"""The weather that a set of options names."""

from collections.abc import Hashable
from contextvars import ContextVar

from optins.core.notes import Advice, Note, assumed, by_level
from optins.options import HouseOptions, WeatherOptions
from optins.weather.cities import city_weather
from optins.weather.city_tables import table_named
from optins.weather.files import load_weather
from optins.weather.hints import Hints
from optins.weather.year import Weather

_SAME_COUNTRY_KM = 150  # assumed
# A worker has none of the user's files or downloads. This is the year of the home that it is on.
SENT_YEAR: ContextVar[Weather | None] = ContextVar("sent year", default=None)


class Years:
    """Reads and warms each year once, however many cases share it."""

    def __init__(self) -> None:
        self._known: dict[Hashable, tuple[object, Weather]] = {}

    def of(self, options: WeatherOptions, offset_k: float = 0.0) -> Weather:
        """The year that the options name, made `offset_k` kelvin warmer."""
        source = options.weather  # kept with the year, so that no other object can take its id
        named = source if isinstance(source, str) else id(source)
        key = options.city, options.download, named, Hints.of(options), offset_k
        if key not in self._known:
            year = self.of(options).warmed(offset_k) if offset_k else weather_of(options)
            self._known[key] = source, year
        return self._known[key][1]


def weather_of(options: WeatherOptions) -> Weather:
    """The year of the city, the point, the file or the object that the options name."""
    if (sent := SENT_YEAR.get()) is not None:
        return sent
    if options.city is not None:
        return city_weather(options.city, download=options.download)
    if options.point:
        from optins.weather.places.years import point_year  # which few runs need to import

        return point_year(*options.point, download=options.download)
    if isinstance(options.weather, Weather):
        return options.weather
    return load_weather(options.weather, Hints.of(options))


def country_of(options: HouseOptions, weather: Weather) -> str | None:
    """The code of a house's country: as given, or its city's, or that of a town near its site."""
    if options.country:
        return options.country
    from optins.weather.places import gazetteer, regions  # which few runs need to import

    if weather.synthesised and (table := table_named(weather.site.name)):
        return regions.country_code(table.country)
    point = weather.site.latitude, weather.site.longitude
    town = gazetteer.nearest_town(*point)
    return town.country_code if town.km_to(*point) < _SAME_COUNTRY_KM else None


def weather_notes(weather: Weather) -> list[Note]:
    """What the user should know of how the year was made or repaired."""
    if not weather.synthesised:
        return by_level(weather.warnings)
    made = assumed(
        f"The year for {weather.site.name} is synthesised from monthly statistics.",
        Advice("For a real year, give `weather` an hourly file, such as an EPW."),
    )
    return by_level([made, *weather.warnings])
