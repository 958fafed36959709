"""A house as the search sees it: insulation for each part and other measures in, a year out."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from optins.construction.insulation import Added, PartInsulation
from optins.construction.layers import Construction
from optins.model.house.description import Changes, House
from optins.model.house.leaks import unrecovered_air_changes
from optins.model.house.simulation import HouseModel, HouseYear
from optins.weather.year import Weather

_AIR_WH_M3_K = 0.33  # the heat that air holds, near the sea
_WINDOW_FIELDS = {"window_u": "u_value", "window_shgc": "shgc", "overhang": "overhang"}


def changed(house: House, changes: Changes) -> House:
    """The house with a measure carried out."""
    elements = list(house.elements)
    whole: dict[str, Any] = {}
    for (index, option), value in changes.items():
        if option == "ducts":
            whole[option] = house.ducts and house.ducts._replace(**value._asdict())
        elif index is None:
            whole[option] = value
        elif option == "absorptance":
            elements[index] = replace(elements[index], absorptance=value)
        elif windows := elements[index].windows:
            fields: dict[str, Any] = {_WINDOW_FIELDS[option]: value}
            if option != "overhang":  # new glass replaces any panes, which would otherwise rule
                fields["panes"] = ()
            elements[index] = replace(elements[index], windows=replace(windows, **fields))
    return replace(house, elements=tuple(elements), **whole)


@dataclass(frozen=True, eq=False)
class InsulatedHouse:
    """A house in its weather, to which insulation and any of its measures are added."""

    model: HouseModel
    measures: tuple[Changes, ...] = ()

    @property
    def weather(self) -> Weather:
        return self.model.weather

    def model_with(self, measures: tuple[int, ...]) -> HouseModel:
        """The house with the measures of these numbers carried out."""
        if measures not in self._models:
            changes = {key: value for n in measures for key, value in self.measures[n].items()}
            self._models[measures] = replace(self.model, house=changed(self.model.house, changes))
        return self._models[measures]

    def finished(self, added: Added, measures: tuple[int, ...]) -> House:
        """The house with all that is added to it."""
        house = self.model_with(measures).house
        pairs = zip(house.elements, self.constructions(added), strict=True)
        return replace(house, elements=tuple(replace(e, construction=c) for e, c in pairs))

    def constructions(self, added: Added) -> list[Construction]:
        """Each element's layers, with what is added to them."""
        constructions = [element.construction for element in self.model.house.elements]
        for part, thickness in added:
            for index, insulation in part.by_element.items():
                constructions[index] = insulation.construction(thickness)
        return constructions

    def year(self, added: Added, measures: tuple[int, ...]) -> HouseYear:
        """Simulate a year with this insulation and these measures."""
        return self.model_with(measures).year(self.constructions(added))

    def standard_u_value(self, part: PartInsulation, thickness: float) -> float:
        """That of the worst of a part's elements [W/(m2 K)], with any ground under it."""
        elements = self.model.house.elements
        return max(
            self.model.setting_of(elements[index]).u_value(insulation.construction(thickness))
            for index, insulation in part.by_element.items()
        )

    def share(self, part: PartInsulation) -> float:
        """The share of a part's area that is insulant, and not framing."""
        areas = [self.model.house.elements[index].opaque_area for index in part.by_element]
        framed = [1 - each.share for each in part.by_element.values()]
        return 1 - float(np.average(framed, weights=areas))

    def conductance(self, part: PartInsulation, thickness: Any) -> Any:
        """The steady heat flow [W/K] through a part at a thickness [m], or at each of many."""
        elements = self.model.house.elements
        return sum(
            elements[index].opaque_area / (1 / self._u_values[index] + added)
            for index, added in part.added_resistances(thickness).items()
        )

    @property
    def total_conductance(self) -> float:
        """The steady heat flow [W/K] of the house as given, with its windows and air leaks."""
        house = self.model.house
        opaque = sum(
            element.opaque_area * u_value
            for element, u_value in zip(house.elements, self._u_values, strict=True)
            if element.beyond != "heated"
        )
        return opaque + self._through_glass_and_air(())

    def conductance_change(self, measures: tuple[int, ...]) -> float:
        """What these measures add to the steady heat flow [W/K]; mostly it is negative."""
        return self._through_glass_and_air(measures) - self._through_glass_and_air(())

    def _through_glass_and_air(self, measures: tuple[int, ...]) -> float:
        if measures not in self._conductances:
            house = self.model_with(measures).house
            changes = float(np.mean(unrecovered_air_changes(house, self.weather)))
            glass = sum(windows.area * windows.u_value for _, windows in house.glazed)
            self._conductances[measures] = glass + _AIR_WH_M3_K * house.volume * changes
        return self._conductances[measures]

    @cached_property
    def _conductances(self) -> dict[tuple[int, ...], float]:
        return {}

    @cached_property
    def _models(self) -> dict[tuple[int, ...], HouseModel]:
        return {(): self.model}

    @cached_property
    def _u_values(self) -> list[float]:
        return [self.model.u_value_of(element) for element in self.model.house.elements]
