"""The zone's compiled time loop."""

from typing import NamedTuple

import numpy as np

from optins.core.fingerprints import source_digest
from optins.core.timeline import DAYS, SECONDS_PER_HOUR, Array
from optins.solver.compilation import EntryPoint, kernel
from optins.solver.lane_functions import double, single, total
from optins.solver.march import MOST_ITERATIONS, backward_weights
from optins.solver.scheme import Motion
from optins.solver.state import LEVELS
from optins.solver.zone import balance, conduction, varying
from optins.solver.zone.balance import AirBalance
from optins.solver.zone.conduction import Faces, Weights
from optins.solver.zone.films import (
    Films,
    Moment,
    absorbed_sun,
    convective_film,
    moment_in,
    outside_film,
    radiative_film,
)
from optins.solver.zone.problem import HourlyClimate, Inside, Outside, Room
from optins.solver.zone.record import YearRecord, forget_day, keep_conducted, keep_room
from optins.solver.zone.varying import UnbatchedWalls
from optins.solver.zone.walls import Walls

_MATCHING_DAYS = 2  # in a row, so that a difference that is only changing sign does not count


class Surfaces(NamedTuple):
    """The walls and then the panes, in batches."""

    outside: Outside
    inside: Inside
    faces: Faces
    films: Films
    area: Array  # [m2] in double precision, like all that follows
    felt: Array  # the face's weight in the mean radiant temperature
    per_determinant: Array


class Stepping(NamedTuple):
    """How to step, where to start, and when to stop."""

    steps_per_hour: int
    storing: int  # how many batches have walls; the rest have only panes, which store no heat
    motion: Motion
    air: float  # [°C] at the start
    tolerance: float  # [J] between the heat in the walls on one day, and a year later
    most_days: int


class _Past(NamedTuple):
    """Temperatures [°C] at the last step, and the room's air at the two before it."""

    outdoors: float
    radiant: float
    air: float
    earlier_air: float
    oldest_air: float


@kernel
def _update_films(
    surfaces: Surfaces, climate: HourlyClimate, room: Room, now: Moment, past: _Past
) -> None:
    outside, inside, faces, films = surfaces[:4]
    hour = now.hour_of_day
    # A set-point that has just changed takes the air with it at once.
    air = min(max(past.air, room.heating_points[hour]), room.cooling_points[hour])
    for batch in range(len(inside.area)):
        outer, face = single(faces.outside[batch]), single(faces.inside[batch])
        film, gain = outside_film(outside, batch, outer, past.outdoors, now)
        sun = absorbed_sun(climate, batch, now)
        inward = sun * inside.own_sun_share[batch]
        films.outside[batch] = double(film)
        films.outside_gain[batch] = double(gain + (sun - inward))
        films.convective[batch] = double(convective_film(inside, batch, face - air))
        films.radiative[batch] = double(radiative_film(inside, batch, face, past.radiant))
        inward += inside.beam_share[batch] * now.beam + inside.diffuse_share[batch] * now.diffuse
        inward += inside.radiant_share[batch] * room.radiant_gains[hour]
        films.inside_gain[batch] = double(inward)


@kernel
def _solve_step(
    surfaces: Surfaces,
    unbatched: UnbatchedWalls | None,
    room: Room,
    now: Moment,
    past: _Past,
    level: int,
    weights: Weights,
) -> tuple[AirBalance, float]:
    """Find the faces' temperatures. Return the air's balance and the radiant node's temperature."""
    _, _, faces, films, area, _, per_determinant = surfaces
    history = weights[0] * past.air + weights[1] * past.earlier_air + weights[2] * past.oldest_air
    storing = room.capacity * (weights[0] + weights[1] + weights[2])
    # Only latent heat iterates. Heat is conserved even if the iterations run out.
    for _ in range(MOST_ITERATIONS):
        if unbatched is not None:
            varying.reduce_unsettled(unbatched, level, weights)
        enclosure = balance.enclose(faces, films, area, per_determinant)
        air = balance.balance_air(room, now, enclosure, storing, room.capacity * history)
        radiant = enclosure.radiant_base + enclosure.radiant_share * air.temperature
        balance.solve_faces(faces, films, per_determinant, air.temperature, radiant)
        if unbatched is None:
            break
        if varying.settle(unbatched, level):
            break
    return air, radiant


def _entry_point(source: str) -> EntryPoint:
    # numba's cache misses edits to callees in other files, but its key covers closure variables.
    def march_zone(
        surfaces: Surfaces,
        walls: Walls,
        unbatched: UnbatchedWalls | None,  # None if there are none, and their code is then left out
        climate: HourlyClimate,
        room: Room,
        stepping: Stepping,
        record: YearRecord,
    ) -> None:
        """Go round the year until a day ends as it did a year before, overwriting the record."""
        source  # noqa: B018
        faces, area = surfaces.faces, surfaces.area
        batches, motion, share = len(walls.cells), stepping.motion, 1 / stepping.steps_per_hour
        step = share * SECONDS_PER_HOUR
        weights = backward_weights(LEVELS, step)
        for batch in range(batches):
            conduction.store_first_heat(walls, batch)
        if unbatched is not None:
            varying.prepare(unbatched)
        past = _Past(climate.air[-1], stepping.air, stepping.air, stepping.air, stepping.air)
        instant = level = matching = until_move = 0

        for days in range(stepping.most_days):
            day = days % DAYS
            forget_day(record, day)
            if unbatched is not None:
                varying.forget_extremes(unbatched, day)
            for hour in range(24):
                for part in range(1, stepping.steps_per_hour + 1):
                    instant, latest, level = instant + 1, level, (level + 1) % LEVELS
                    now = moment_in(climate, day, hour, part * share)
                    _update_films(surfaces, climate, room, now, past)
                    for batch in range(batches if until_move == 0 else 0):
                        if motion.every > 0:
                            conduction.move_mesh(walls, batch, motion, step, latest)
                        conduction.eliminate_interior(walls, batch, weights, faces)
                    for batch in range(stepping.storing):
                        conduction.reduce_to_faces(walls, batch, level, weights, False, faces)
                    until_move = (until_move or motion.every) - 1
                    if unbatched is not None:
                        varying.begin_step(unbatched, step, instant)

                    air, radiant = _solve_step(surfaces, unbatched, room, now, past, level, weights)

                    for batch in range(stepping.storing):
                        conduction.finish_step(walls, batch, level, faces)
                    if unbatched is not None:
                        varying.store_step(unbatched, level, day)
                    past = _Past(now.air, radiant, air.temperature, past.air, past.earlier_air)
                    keep_room(record, now.hour, share, air, surfaces.felt, faces)
                    if len(record.conducted):
                        keep_conducted(record.conducted[day], step, faces)

            change = total(conduction.change_of_heat(walls, level, area, record.stored[day]))
            if unbatched is not None:
                change += conduction.change_of_heat(
                    unbatched.walls, level, unbatched.area, unbatched.stored[day]
                )
            if not change < np.inf:  # a NaN never heals
                return
            matching = matching + 1 if days >= DAYS and change <= stepping.tolerance else 0
            if matching == _MATCHING_DAYS:
                record.days[0] = days + 1
                return

    return EntryPoint(march_zone)


march_zone = _entry_point(source_digest("optins.solver"))
