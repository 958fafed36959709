"""What is found of a house's constructions, said once for all the elements that share it."""

from collections import defaultdict
from collections.abc import Container, Sequence
from functools import cache

import numpy as np

from optins.construction.faces import fire_notes
from optins.construction.insulation import PartInsulation
from optins.construction.layers import Construction
from optins.core.notes import Note
from optins.model.house.simulation import HouseModel
from optins.model.moisture import COOLED_C, Moisture, outdoors_by_month
from optins.model.risks import Risk
from optins.model.screens import range_warnings

_NAMES_SHOWN = 5


def moistures_of(
    model: HouseModel,
    films: tuple[float, float],
    indoor_humidity: float | None = None,
    rain_protected: bool = False,
) -> list[Moisture]:
    """That of each element. The room follows the outdoors between the day's set-points."""
    house, weather = model.house, model.weather
    outdoors = outdoors_by_month(weather)[0][:, None]
    room = tuple(np.clip(outdoors, house.heating_points, house.cooling_points).mean(axis=1))
    is_cooled = min(house.cooling_points) <= COOLED_C
    return [
        Moisture(weather, e.tilt, e.beyond, films, room, is_cooled, indoor_humidity, rain_protected)
        for e in house.elements
    ]


def findings(
    model: HouseModel,
    constructions: Sequence[Construction],
    moistures: Sequence[Moisture],
    in_brief: Container[int] = (),
) -> tuple[list[Risk], list[Note]]:
    """The moisture risks, and the other notes, each led by the names of its elements.

    There is a construction and a moisture for each element. The elements `in_brief` are not being
    insulated, and their risks' notes are the brief ones.
    """
    risks_of, notes_of = cache(Moisture.risks), cache(Moisture.notes)
    risks: dict[Risk, list[str]] = defaultdict(list)
    notes: dict[Note, list[str]] = defaultdict(list)
    ranges = model.table_ranges(constructions)
    for index, (element, construction, moisture) in enumerate(
        zip(model.house.elements, constructions, moistures, strict=True)
    ):
        for risk in risks_of(moisture, construction):
            said = Risk(risk.rule, risk.brief, risk.brief) if index in in_brief else risk
            risks[said].append(element.name)
        beyond_table = range_warnings(construction, ranges[index]) if index in ranges else []
        for note in *fire_notes(construction), *notes_of(moisture, construction), *beyond_table:
            notes[note].append(element.name)
    return (
        [risk.about(_listed(names)) for risk, names in risks.items()],
        [note.about(_listed(names)) for note, names in notes.items()],
    )


def part_wetness(moistures: Sequence[Moisture], part: PartInsulation, thickness: float) -> float:
    """That of the wettest of a part's elements [kg/m2], with this thickness [m] added."""
    distinct = {(each, moistures[index]) for index, each in part.by_element.items()}
    return max(moisture.wetness(each.construction(thickness)) for each, moisture in distinct)


def _listed(names: list[str]) -> str:
    text = ", ".join(names[:_NAMES_SHOWN])
    if len(names) > _NAMES_SHOWN:
        text += f" and {len(names) - _NAMES_SHOWN} more"
    return text[:1].upper() + text[1:]
