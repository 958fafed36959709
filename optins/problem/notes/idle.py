"""The note on options that were given, and that have nothing to act on.

Each option declares what it needs. Here is what a problem may lack.
"""

import math
from collections import defaultdict
from collections.abc import Collection

from optins.core.notes import Advice, Note, check
from optins.model.house.description import BlowerDoor, House, ducts_lose_heat
from optins.model.setting import is_upright
from optins.model.surface import Surface
from optins.options import BuildingOptions, StudyOptions, SurfaceOptions
from optins.options.declaring import options_of
from optins.options.needs import ADVICE, Need


def idle_options(options: BuildingOptions, lacking: Collection[Need]) -> dict[Need, list[str]]:
    """The options that were changed in vain, under the first need that each lacks."""
    idle = defaultdict(list)
    given = options.given
    for option in (each for each in options_of(type(options)) if each.name in given):
        unmet = next((need for need in option.needs if need in lacking), None)
        if unmet and options.is_changed(option):
            idle[unmet].append(option.name)
    return idle


def idle_notes(options: BuildingOptions, lacking: Collection[Need]) -> list[Note]:
    """A note for each need that is lacking and missed."""
    notes = []
    for need, names in idle_options(options, lacking).items():
        quoted = ", ".join(f"`{name}`" for name in names)
        finding = f"these have no effect: {quoted}" if names[1:] else f"{quoted} has no effect"
        if need is Need.OPEN_AIR:  # the U-value from air to air still counts the outside film
            finding += " on its loads"
        advice = [Advice(ADVICE[name]) for name in names if name in ADVICE]
        notes.append(check(f"{need.value}, so {finding}.", *advice))
    return notes


def lacking_of(has: dict[Need, object]) -> set[Need]:
    """The needs whose values are false."""
    return {need for need, is_met in has.items() if not is_met}


def surface_lacks(options: SurfaceOptions, surface: Surface) -> set[Need]:
    """What one surface lacks."""
    return lacking_of(
        {
            Need.SUN: options.surface != "floor",
            Need.SLOPE: options.tilt,
            Need.OPEN_AIR: not surface.footprint,
            Need.SOIL: surface.footprint,
            Need.RAIN: surface.beyond == "outdoors" and is_upright(options.tilt),
            Need.SCREEN: surface.weather.relative_humidity is not None and not surface.footprint,
        }
    )


def house_lacks(house: House) -> set[Need]:
    """What a house lacks, whichever options described it."""
    sunlit = [element for element in house.elements if element.beyond in ("outdoors", "attic")]
    is_heated = any(map(math.isfinite, house.heating_points))
    is_cooled = any(map(math.isfinite, house.cooling_points))
    return lacking_of(
        {
            Need.ENERGY: is_heated or is_cooled,
            Need.HEATING: is_heated,
            Need.COOLING: is_cooled,
            Need.SUN: sunlit,
            Need.SLOPE: any(element.tilt for element in sunlit),
            Need.RAIN: any(is_upright(element.tilt) for element in sunlit),
            Need.SKY: house.h_out is None,
            Need.GAINS: any(house.gains),
            Need.AIR_CHANGES: house.air_changes,
            Need.WINDOWS: house.glazed,
            Need.WIND: (sunlit and house.h_out is None)
            or isinstance(house.air_changes, BlowerDoor),
            Need.DUCTS: ducts_lose_heat(house),
        }
    )


def search_lacks(options: StudyOptions) -> set[Need]:
    """What a search lacks."""
    draws = options.ranges or options.sampler in ("tpe", "random")
    return lacking_of({Need.SCENARIOS: options.ranges, Need.CHANCE: draws})
