"""The periodic year of a zone."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from optins.core.timeline import DAYS, SECONDS_PER_HOUR, Array
from optins.errors import SolverError
from optins.solver import lanes
from optins.solver.problem import Slab
from optins.solver.scheme import HOUSE, MELTING, Scheme
from optins.solver.zone import walls as layout
from optins.solver.zone.conduction import Faces
from optins.solver.zone.films import Films
from optins.solver.zone.march import Stepping, Surfaces, march_zone
from optins.solver.zone.problem import HourlyClimate, Inside, Outside, Room, batches, pack
from optins.solver.zone.record import YearRecord, empty_record
from optins.solver.zone.varying import UnbatchedWalls

# The year is periodic once the walls hold the heat of a year before, to this much of a kelvin.
_PERIODIC_K = 1e-3
_MOST_YEARS = 100
_FIRST_HOURS = 7 * 24  # whose weather sets the temperatures to start from


@dataclass(frozen=True, eq=False)
class Zone:
    """Walls and panes around one room. `outside` and `inside` list the walls, then the panes."""

    walls: Sequence[Sequence[Slab]]
    panes: Sequence[float]  # [m2 K/W] from face to face; a pane stores no heat
    outside: Sequence[Outside]
    inside: Sequence[Inside]
    climate: HourlyClimate
    room: Room


@dataclass(frozen=True, eq=False)
class ZoneYear:
    """Means over each of the 8760 hours, and details by day."""

    air: Array  # [°C]
    operative: Array  # [°C] the mean of the air and of the faces, weighed by `radiant_share`
    heating: Array  # [W]
    cooling: Array  # [W] positive
    leaks: Array  # [W] brought in by outdoor air
    airing: Array  # [W] and by open windows
    days: int  # that were simulated
    # The rest is empty unless `detailed`.
    conducted: Array  # [day, surface] from within each surface to its inside face [J]
    # For each wall whose properties vary: [layer, coldest or warmest] in °C.
    extremes: dict[int, Array]


def solve_zone(
    zone: Zone,
    scheme: Scheme = HOUSE,
    *,
    detailed: bool = False,
    start: float | None = None,
    in_lanes: bool = True,
) -> ZoneYear:
    """Simulate the year that repeats itself.

    `start` is a temperature for everything to begin at [°C], and `in_lanes=False` advances every
    wall alone. Neither changes the answer: they are there to show that.
    """
    alone = {
        number: wall
        for number, wall in enumerate(zone.walls)
        if not (in_lanes and all(slab.is_linear for slab in wall))
    }
    batched = [[] if number in alone else wall for number, wall in enumerate(zone.walls)]
    batched += [[Slab(1.0, 1 / resistance, 0.0)] for resistance in zone.panes]
    walls, surfaces = layout.in_batches(batched, scheme), _surfaces(zone)
    by_lane = Faces(*(lanes.by_wall(field).ravel() for field in surfaces.faces))
    area = lanes.by_wall(surfaces.area).ravel()
    unbatched = _unbatched(alone, scheme, by_lane, area, detailed) if alone else None

    air = _first_air(zone) if start is None else start
    by_lane.outside[:] = by_lane.inside[:] = air
    capacity = 0.0
    for group in [walls, unbatched.walls] if unbatched else [walls]:
        values = layout.rows_of(group)
        values[:, layout.U : layout.U + 3] = values[:, layout.ESTIMATE] = air
        capacity += _heat_capacity(group, area)

    tolerance = _PERIODIC_K * (capacity + zone.room.capacity)
    stepping = Stepping(
        _steps_per_hour(scheme),
        batches(len(zone.walls)),
        scheme.motion,
        float(air),
        tolerance,
        _MOST_YEARS * DAYS,
    )
    record = empty_record(len(walls.cells), detailed)
    variant = "houses whose layers vary with temperature" if unbatched else "houses"
    march_zone(variant, surfaces, walls, unbatched, zone.climate, zone.room, stepping, record)
    _check(record, by_lane)

    conducted = (lanes.by_wall(record.conducted).reshape(-1, len(area)) * area)[:, : len(batched)]
    extremes = _extremes(unbatched) if unbatched and detailed else {}
    return ZoneYear(*record[:6], int(record.days[0]), conducted, extremes)


def _steps_per_hour(scheme: Scheme) -> int:
    steps = SECONDS_PER_HOUR / scheme.step
    if scheme.published or steps != round(steps):
        raise ValueError("A zone needs the tuned scheme, with a step that divides an hour.")
    return round(steps)


def _surfaces(zone: Zone) -> Surfaces:
    faces, films, count = len(Faces._fields), len(Films._fields), len(zone.inside)
    rows = lanes.zeros((faces + films + 3, batches(count)), batch=True)
    area, felt = lanes.by_wall(rows[-3:-1]).reshape(2, -1)[:, :count]
    area[:] = [face.area for face in zone.inside]
    felt[:] = [face.area * face.radiant_share for face in zone.inside]
    sides = pack(zone.outside), pack(zone.inside)
    return Surfaces(*sides, Faces(*rows[:faces]), Films(*rows[faces:-3]), *rows[-3:])


def _unbatched(
    alone: dict[int, Sequence[Slab]], scheme: Scheme, faces: Faces, area: Array, detailed: bool
) -> UnbatchedWalls:
    walls, tables = layout.one_by_one(alone, scheme)
    extremes = np.empty((DAYS if detailed else 0, *walls.layer.shape, 2))
    motions = scheme.motion, MELTING.motion._replace(every=_steps_per_hour(scheme))
    stored = np.zeros((DAYS, len(alone)))
    return UnbatchedWalls(walls, tables, motions, faces, area[walls.slot], stored, extremes)


def _first_air(zone: Zone) -> float:
    """A guess at the room's temperature as the year begins [°C]. A poor one costs only time."""
    outdoors, room = zone.climate.air[:_FIRST_HOURS].mean(), zone.room
    return float(min(max(outdoors, room.heating_points.max()), room.cooling_points.min()))


def _heat_capacity(walls: layout.Walls, area_by_lane: Array) -> float:
    """[J/K] of these walls, without latent heat."""
    values = layout.rows_of(walls)
    per_area = (np.diff(values[:, layout.X], axis=1) * values[:, layout.CAPACITY, :-1]).sum(axis=1)
    return float((area_by_lane.reshape(-1, per_area.shape[1])[walls.slot] * per_area).sum())


def _check(record: YearRecord, faces: Faces) -> None:
    if not np.isfinite(faces.inside).all():
        raise SolverError(
            "The house's temperatures ran away. Check its gains, its air changes and the "
            "properties of its layers."
        )
    if not record.days[0]:
        raise SolverError(
            f"The house does not settle into a periodic year within {_MOST_YEARS} years. Give its "
            "heat a way out, or make its heaviest and its melting layers thinner."
        )


def _extremes(unbatched: UnbatchedWalls) -> dict[int, Array]:
    coldest, warmest = (
        unbatched.extremes[..., 0].min(axis=0),
        unbatched.extremes[..., 1].max(axis=0),
    )
    is_pinned = unbatched.walls.values[..., layout.FREE] == 0
    return {
        int(slot): np.array(
            [
                [coldest[group, first : last + 1].min(), warmest[group, first : last + 1].max()]
                for first, last in pairwise(np.flatnonzero(is_pinned[group, : cells + 1]))
            ]
        )
        for group, (cells, slot) in enumerate(zip(*unbatched.walls[:2], strict=True))
    }
