"""A year of a whole house: its loads, its temperatures, and where its heat goes."""

from collections.abc import Sequence
from dataclasses import dataclass, fields
from functools import cached_property
from typing import Any

import numpy as np

from optins.construction.layers import Construction, resistance
from optins.construction.slabs import describe_layers
from optins.core.fingerprints import fingerprint
from optins.core.notes import Note, assumed, by_level, check
from optins.core.timeline import DAYS, MONTH_START_DAYS, SECONDS_PER_HOUR, Array
from optins.errors import InputError
from optins.model import attic
from optins.model.cache import cached
from optins.model.ground import crawl_space_note, seasons_of
from optins.model.house import cellar, ducts, leaks
from optins.model.house.checks import check_house
from optins.model.house.comfort import comfort_of
from optins.model.house.description import (
    BlowerDoor,
    Element,
    House,
    Sheet,
    Windows,
    ducts_lose_heat,
)
from optins.model.house.exterior import layers_and_outside
from optins.model.house.surroundings import Shell, Surroundings, surroundings_of
from optins.model.revision import code_revision
from optins.model.setting import ON_SOIL, Setting, still_film_resistance
from optins.solver.zone.periodic import Zone, ZoneYear, solve_zone
from optins.weather.wind import wind_and_pressure
from optins.weather.year import Weather

_SITES = {"open": "an open site", "suburb": "a suburb", "city": "a city"}

Constructions = Sequence[Construction] | None  # one for each element; None for those it has


@dataclass(frozen=True, eq=False)
class HouseYear:
    """What a year of the whole house comes to. Peaks and temperatures are of hourly means."""

    monthly_loads: Array  # [heating or cooling, month] J
    peak_heating: float  # [W]
    peak_cooling: float
    least_operative: float  # [°C]
    mean_operative: float
    greatest_operative: float
    comfort_share: float  # of the hours, inside the house's comfort band
    discomfort: float  # [K h] of operative temperature outside that band
    overheating: float  # [K h] above it
    hottest_week: float  # [°C] the greatest mean operative temperature over 7 days


@dataclass(frozen=True, eq=False)
class HeatFlows:
    """The heat that enters the zone in each month [J]. Losses are negative.

    With heating, less cooling, they add up to what the air itself stores: nothing in a year.
    """

    elements: Array  # [element, month] conducted to the inside face of each opaque element
    windows: Array  # conducted
    sun: Array  # through the windows, and from glass that it has warmed
    gains: Array
    air_leaks: Array  # with any ventilation, and less what is recovered
    open_windows: Array
    thermal_bridges: Array
    ducts: Array  # what the plant gives and the rooms do not get


@dataclass(frozen=True, eq=False)
class HouseModel:
    """A house in its weather, ready to be simulated with any constructions.

    With `cache`, a year that has been simulated is kept on disk.
    """

    house: House
    weather: Weather
    cache: bool

    def __post_init__(self) -> None:
        check_house(self.house)

    @property
    def conditions(self) -> tuple[object, ...]:
        """All of the house that can change a load, but for its constructions, as plain data."""
        elements = [_plain(e, but=("name", "construction")) for e in self.house.elements]
        return elements, _plain(self.house, but=("elements",))

    def year(self, constructions: Constructions = None) -> HouseYear:
        """Simulate the periodic year, with one construction for each element."""
        chosen = self._chosen(constructions)

        def solve() -> Array:
            year = self.at_the_plant(chosen)
            operative = year.operative
            comfort = comfort_of(operative, self._surroundings.comfort_limits)
            figures = (
                year.heating.max(), year.cooling.max(),
                operative.min(), operative.mean(), operative.max(), *comfort,
            )  # fmt: skip
            return np.concatenate([_monthly(year.heating), _monthly(year.cooling), figures])

        values = cached(self._key("house", chosen), solve) if self.cache else solve()
        return HouseYear(values[:24].reshape(2, 12), *values[24:].tolist())

    def hourly(self, constructions: Constructions = None) -> dict[str, Array]:
        """The outdoor air at the end of each hour, and the room's means over each hour."""
        year = self.at_the_plant(constructions)
        return {
            "outside_air_c": self.weather.temp_air,
            "air_c": year.air,
            "operative_c": year.operative,
            "heating_w": year.heating,
            "cooling_w": year.cooling,
        }

    def heat_flows(self, constructions: Constructions = None) -> HeatFlows:
        """Where the house gains and loses its heat, month by month."""
        around, opaque = self._surroundings, len(self.house.elements)
        year = solve_zone(self.zone(constructions), detailed=True)
        plant = self.at_the_plant(constructions) if ducts_lose_heat(self.house) else year
        bridges = leaks.bridges_as_air_changes(self.house, self.weather)
        with_bridges = leaks.unrecovered_air_changes(self.house, self.weather)
        bridged = year.leaks * np.tile(bridges / with_bridges, DAYS) if bridges else 0 * year.leaks
        conducted = np.add.reduceat(year.conducted, MONTH_START_DAYS).T
        beam = sum(face.area * face.beam_share for face in around.inside)
        diffuse = sum(face.area * face.diffuse_share for face in around.inside)
        transmitted = beam * around.climate.beam + diffuse * around.climate.diffuse
        # The solver shares a pane's sun between its faces, and what reaches the room is sun.
        direct, inward = map(
            _monthly, (around.at_windows.on_inside_of_panes, around.at_windows.inward)
        )
        return HeatFlows(
            elements=conducted[:opaque],
            windows=conducted[opaque:].sum(axis=0) + direct - inward,
            sun=_monthly(transmitted) + inward,
            gains=_monthly(self.house.floor_area * np.tile(self.house.gains, DAYS)),
            air_leaks=_monthly(year.leaks - bridged),
            open_windows=_monthly(year.airing),
            thermal_bridges=_monthly(bridged),
            ducts=_monthly(year.heating - plant.heating - year.cooling + plant.cooling),
        )

    def table_ranges(self, constructions: Constructions = None) -> dict[int, Array]:
        """[layer, coldest or warmest] in °C, for each element that has a conductivity table.

        The keys are the elements' positions. With no table in the house, nothing is simulated.
        """
        chosen = self._chosen(constructions)
        counts = {
            number: len(construction.layers)
            for number, construction in enumerate(chosen)
            if any(layer.material.conductivity_table for layer in construction.layers)
        }
        if not counts:
            return {}

        def solve() -> Array:
            extremes = solve_zone(self.zone(chosen), detailed=True).extremes
            # Soil under a floor comes before the floor's own layers.
            return np.vstack([extremes[number][-count:] for number, count in counts.items()])

        ranges = cached(self._key("temperatures", chosen), solve) if self.cache else solve()
        return dict(zip(counts, np.split(ranges, np.cumsum([*counts.values()])), strict=False))

    def setting_of(self, element: Element) -> Setting:
        """Where an element stands, for its standard U-value."""
        if element.cellar:
            space = cellar.resistance_of(element.footprint, element.cellar)
            return Setting(element.tilt, element.beyond, space=space)
        if element.beyond not in ON_SOIL:
            wall, space = element.in_soil, element.unheated
            return Setting(element.tilt, element.beyond, wall=wall, space=space)
        wind_speed = float(wind_and_pressure(self.weather).speed.mean())
        return Setting(element.tilt, element.beyond, element.footprint, wind_speed)

    def u_value_of(self, element: Element, construction: Construction | None = None) -> float:
        """The U-value of an element's opaque part [W/(m2 K)], with standard films.

        A floor's includes its ground or crawl space, and the air under a raised one is still.
        Towards a heated room it is that of the partition, although no heat crosses it.
        """
        construction = construction or element.construction
        if element.beyond == "air":
            film = 1 / still_film_resistance(element.tilt)
            return 1 / resistance(construction, film, film)
        return self.setting_of(element).u_value(construction)

    def notes(self) -> list[Note]:
        """What the model assumed, beyond what the house and the weather say."""
        notes, elements = by_level(wind_and_pressure(self.weather).notes), self.house.elements
        if self.weather.wind_speed is not None and self.weather.wind_direction is None:
            notes.append(
                assumed("The weather has no wind direction, so all are assumed equally common.")
            )
        floors = [element for element in elements if element.beyond in ON_SOIL]
        if any(floor.beyond == "crawlspace" for floor in floors):
            notes.append(crawl_space_note())
        if any(floor.cellar for floor in floors):
            notes.append(cellar.ASSUMPTIONS)
        if isinstance(self.house.air_changes, BlowerDoor):
            rate = leaks.natural_air_changes(self.house, self.weather)
            notes.append(
                assumed(
                    f"The leaks of {self.house.air_changes} are taken as a steady {rate:.2f} air "
                    f"changes an hour, for this climate and {_SITES[self.house.shelter]}."
                )
            )
        if any(element.beyond == "attic" for element in elements):
            notes.append(attic.ASSUMPTIONS)
        notes += [
            check(f"{floor.name!r} has no exposed perimeter, so it loses no heat to the ground.")
            for floor in floors
            if floor.perimeter == 0
        ]
        return notes

    def zone(self, constructions: Constructions = None) -> Zone:
        """The house as the solver takes it."""
        around, house, seasons = self._surroundings, self.house, seasons_of(self.weather)
        pairs = enumerate(zip(house.elements, self._chosen(constructions), strict=True))
        walls, outside = zip(
            *(layers_and_outside(house, *pair, seasons, around.attics.get(n)) for n, pair in pairs),
            strict=True,
        )
        panes = [pane.resistance for pane in around.panes]
        outside = (*outside, *around.outside_of_panes)
        return Zone(walls, panes, outside, around.inside, around.climate, around.room)

    def at_the_plant(self, constructions: Constructions, zone: Zone | None = None) -> ZoneYear:
        """The year of its zone, or of a variant of that, with what any ducts lose in its loads."""
        zone, attics = zone or self.zone(constructions), self._surroundings.attics
        chosen = self._chosen(constructions)
        return ducts.at_the_plant(solve_zone(zone), self.house, zone, chosen, attics)

    @property
    def _surroundings(self) -> Surroundings:
        """Not kept on the model itself: a large study holds many thousands of them."""
        return surroundings_of(self._shell, self.weather)

    @cached_property
    def _shell(self) -> Shell:
        return Shell(self.house)

    def _chosen(self, constructions: Constructions) -> Sequence[Construction]:
        elements = self.house.elements
        if constructions is None:
            return [element.construction for element in elements]
        if len(constructions) != len(elements):
            raise InputError(
                f"The house has {len(elements)} surfaces, and {len(constructions)} constructions "
                "were given. Give one for each."
            )
        return constructions

    def _key(self, what: str, constructions: Sequence[Construction]) -> str:
        layers = [describe_layers(construction) for construction in constructions]
        return fingerprint(what, code_revision(), self._digest, layers)

    @cached_property
    def _digest(self) -> str:
        return fingerprint(self.weather.digest, self.weather.wind_digest, self.conditions)


def _monthly(hourly_power: Array) -> Array:
    """[J] in each month, from each hour's mean [W]."""
    return np.add.reduceat(hourly_power, 24 * MONTH_START_DAYS) * SECONDS_PER_HOUR


def _plain(value: Any, but: tuple[str, ...] = ()) -> object:
    """A description as lists, texts and floats, so that 1 and 1.0 give one key."""
    if value is None or isinstance(value, str):
        return value
    if isinstance(value, tuple):
        return [_plain(each) for each in value]
    if isinstance(value, House | Element | Windows | Sheet | BlowerDoor):
        return [_plain(getattr(value, f.name)) for f in fields(value) if f.name not in but]
    return value + 0.0 if type(value) is float else np.add(value, 0.0).tolist()
