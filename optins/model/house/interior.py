"""How the inside faces share the room's air, its long-wave radiation and the sun that enters."""

from collections import defaultdict
from typing import NamedTuple

import numpy as np

from optins.core.timeline import Array
from optins.model.house import convection, glazing
from optins.model.house.description import Element, House, Windows
from optins.model.house.panes import pane_of
from optins.solver.zone.problem import Inside

INSIDE_EMISSIVITY, INSIDE_ABSORPTANCE = 0.9, 0.6  # of opaque inside faces; assumed
_FLOOR_TILT = 135.0  # [degrees] beyond which an element is a floor, and takes the beam
_MOST_ITERATIONS, _TOLERANCE = 200, 1e-9


class _Face(NamedTuple):
    area: float
    still_air: convection.StillAir
    emissivity: float
    absorptance: float  # of diffuse sun
    transmittance: float
    is_floor: bool
    plane: tuple[object, ...]  # faces that agree in this do not see each other
    own_sun_share: float = 0.0


def inside_faces(house: House, pressure: float) -> list[Inside]:
    """The inside face of each element, and then of each element's windows, at `pressure` Pa."""
    faces = [_opaque(element) for element in house.elements]
    faces += [_glass(element, windows, pressure) for element, windows in house.glazed]
    area, emissivity, absorptance, transmittance, is_floor = np.array(
        [(f.area, f.emissivity, f.absorptance, f.transmittance, f.is_floor) for f in faces]
    ).T

    # Diffuse sun bounces until a face absorbs it or a window lets it out again.
    diffuse_share = absorptance / (area @ (absorptance + transmittance))
    beam_share, floors = diffuse_share, area @ is_floor
    if floors > 0:
        beam_share = (
            INSIDE_ABSORPTANCE * is_floor / floors + (1 - INSIDE_ABSORPTANCE) * diffuse_share
        )
    radiant_share = emissivity / (area @ emissivity)
    own_sun_share = [face.own_sun_share for face in faces]
    glass = np.arange(len(faces)) >= len(house.elements)
    shares = np.array([beam_share, diffuse_share, radiant_share, own_sun_share, glass]).T.tolist()
    if house.h_in is not None:
        return [
            Inside(face.area, house.h_in, 0.0, 0.0, 0.0, *share)
            for face, share in zip(faces, shares, strict=True)
        ]
    exchange = emissivity / (emissivity / _view_factors(faces) + 1 - emissivity)
    return [
        Inside(face.area, convection.LEAST_FILM, *face.still_air, grey, *share)
        for face, grey, share in zip(faces, exchange.tolist(), shares, strict=True)
    ]


def _plane(element: Element) -> tuple[object, ...]:
    if element.is_inner or element.in_soil:  # it faces every way
        return (element.name,)
    level = element.tilt % 180 == 0
    return element.tilt, 0.0 if level else element.azimuth % 360


def _opaque(element: Element) -> _Face:
    still_air = convection.still_air(180 - element.tilt)
    is_floor = element.tilt > _FLOOR_TILT and not element.depth  # the sun misses a basement's
    return _Face(
        element.opaque_area,
        still_air,
        INSIDE_EMISSIVITY,
        INSIDE_ABSORPTANCE,
        0.0,
        is_floor,
        _plane(element),
    )


def _glass(element: Element, windows: Windows, pressure: float) -> _Face:
    pane = pane_of(windows)
    kept, lost = pane.from_room or (pane.diffuse_absorptance, pane.diffuse_transmittance)
    return _Face(
        windows.area,
        convection.still_air_by_glass(element.tilt, windows.height, pressure),
        glazing.GLASS_EMISSIVITY,
        kept,
        lost,
        is_floor=False,
        plane=(*_plane(element), "glass"),
        own_sun_share=pane.on_inside,
    )


def _view_factors(faces: list[_Face]) -> Array:
    """Carroll's factors to the radiant node, `F = 1 / (1 - A F / sum(A F))`.

    They exceed 1 because a face is itself a part of that node. Faces in one plane count as one,
    so that cutting a wall in two changes nothing.
    """
    areas: dict[tuple[object, ...], float] = defaultdict(float)
    for face in faces:
        areas[face.plane] += face.area
    factors = dict.fromkeys(areas, 1.0)
    for _ in range(_MOST_ITERATIONS):
        seen = sum(area * factors[plane] for plane, area in areas.items())
        # No plane is over half of a closed room, but a list of surfaces need not close.
        revised = {p: 1 / (1 - min(area * factors[p] / seen, 0.5)) for p, area in areas.items()}
        change, factors = max(abs(revised[p] - factors[p]) for p in areas), revised
        if change < _TOLERANCE:
            break
    return np.array([factors[face.plane] for face in faces])
