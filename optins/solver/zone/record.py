"""What the time loop keeps of the latest year."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from optins.core.timeline import DAYS, HOURS, Array
from optins.solver import lanes
from optins.solver.compilation import kernel
from optins.solver.lane_functions import total
from optins.solver.zone.balance import AirBalance
from optins.solver.zone.conduction import Faces


class YearRecord(NamedTuple):
    """The latest year. An hour's value is the mean of the steps that end in it."""

    air: Array  # [hour] °C
    operative: Array
    heating: Array  # [hour] W
    cooling: Array
    leaks: Array
    airing: Array
    conducted: Array  # [day, batch] to the inside faces [J/m2]; empty if not wanted
    stored: Array  # [day, batch] in the walls at the day's end [J/m2]
    days: NDArray[np.int64]  # one item: how many it took to repeat itself, or 0 if it never did


def empty_record(batches: int, detailed: bool) -> YearRecord:
    """A record for this many batches of surfaces."""
    conducted = lanes.zeros((DAYS if detailed else 0, batches), batch=True)
    stored = lanes.zeros((DAYS, batches), batch=True)
    return YearRecord._make([*np.empty((6, HOURS)), conducted, stored, np.zeros(1, np.int64)])


@kernel
def forget_day(record: YearRecord, day: int) -> None:
    """Clear a day, so that its steps can be added up afresh."""
    for hour in range(24 * day, 24 * day + 24):
        record.air[hour] = record.operative[hour] = record.heating[hour] = 0.0
        record.cooling[hour] = record.leaks[hour] = record.airing[hour] = 0.0
    if len(record.conducted):
        for batch in range(record.conducted.shape[1]):
            record.conducted[day, batch] = 0.0


@kernel
def keep_room(
    record: YearRecord, hour: int, share: float, air: AirBalance, felt: Array, faces: Faces
) -> None:
    """Add a step that lasts `share` of an hour to that hour's means."""
    weighted = 0.0 * felt[0]
    for batch in range(len(felt)):
        weighted += felt[batch] * faces.inside[batch]
    record.air[hour] += share * air.temperature
    record.operative[hour] += share * 0.5 * (air.temperature + total(weighted))
    record.heating[hour] += share * max(air.plant, 0.0)
    record.cooling[hour] += share * max(-air.plant, 0.0)
    record.leaks[hour] += share * air.leaks
    record.airing[hour] += share * air.airing


@kernel
def keep_conducted(conducted: Array, step: float, faces: Faces) -> None:
    """Add the heat that a step brings to the inside faces from within [J/m2]."""
    for batch in range(len(conducted)):
        entering = faces.inner[batch] * faces.inside[batch] - faces.inner_source[batch]
        conducted[batch] -= step * (entering + faces.inner_by_outside[batch] * faces.outside[batch])
