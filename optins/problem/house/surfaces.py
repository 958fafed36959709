"""The surfaces of a box or of a list, each with its kind, its tilt and its names."""

import math
import re

from optins.errors import InputError
from optins.inputs.names import name_key
from optins.options.fabric_values import DepthRange
from optins.options.house import HouseLoadOptions
from optins.options.house_surfaces import ListedSurface
from optins.options.surface import STEEPEST_ATTIC

SIDES = ("north", "east", "south", "west")
_TILTS = {"roof": 0.0, "attic": 0.0, "floor": 180.0}  # the others are upright
_NAMED_KINDS = {"floor": "floor", "roof": "roof", "ceiling": "roof", "wall": "wall"}


def surfaces_of(options: HouseLoadOptions) -> list[ListedSurface]:
    """Those that are listed, or else a box's."""
    surfaces = [_completed(s, n) for n, s in enumerate(options.surfaces or _box(options), start=1)]
    return [*map(_under_attic, surfaces)] if options.attic else surfaces


def perimeter_of(floor: ListedSurface) -> float:
    """A floor's exposed edge [m]: a square's, unless it is given."""
    return 4 * math.sqrt(floor.area) if floor.perimeter is None else floor.perimeter


def foot_of(floor: ListedSurface, options: HouseLoadOptions) -> float:
    """How deep the basement or the cellar under a floor goes into the ground [m]."""
    foot = floor.depth.foot if floor.depth else options.basement_foot
    if foot > options.basement_height:
        raise InputError(
            f"The space under {floor.name!r} is {foot:g} m deep, but only "
            f"{options.basement_height:g} m high. Change `basement_depth` or `basement_height`."
        )
    return foot


def basement_walls(surfaces: list[ListedSurface], options: HouseLoadOptions) -> list[ListedSurface]:
    """The walls under each floor that lies over a heated basement, unless such walls are listed.

    The band above the ground faces the four ways equally.
    """
    if any(surface.surface == "basement-wall" for surface in surfaces):
        return []
    floors, walls = [s for s in surfaces if s.lies_over(options.floor_over) == "basement"], []
    for floor in floors:
        foot, edge = foot_of(floor, options), perimeter_of(floor)
        shown = edge * (options.basement_height - foot) / len(SIDES)
        bands: list[tuple[str, float, float, float | None]]
        bands = [("below ground", edge * foot, foot, None)]
        bands += [(side, shown, 0.0, 90.0 * n) for n, side in enumerate(SIDES)]
        walls += [
            ListedSurface.model_construct(
                name=f"basement {name}" + (f" of {floor.name}" if floors[1:] else ""),
                surface="basement-wall", area=area, orientation=facing, tilt=90.0,
                depth=DepthRange(0.0, depth),
            )
            for name, area, depth, facing in bands
            if area
        ]  # fmt: skip
    return walls


def _box(options: HouseLoadOptions) -> list[ListedSurface]:
    length, width = options.length or 0.0, options.width or 0.0
    runs = dict(zip(SIDES, (length, width, length, width), strict=True))
    shared = {name_key(name) for name in options.shared}
    exposed = 0.0 if shared & {"wall", "walls"} else sum(runs[s] for s in SIDES if s not in shared)
    tall, blank = options.height * options.storeys, ListedSurface.model_construct()

    def new(**own: object) -> ListedSurface:
        return blank.model_copy(update=own)

    return [
        *(new(name=s, area=runs[s] * tall, orientation=90.0 * n) for n, s in enumerate(SIDES)),
        new(name="roof", area=length * width),
        new(name="floor", area=length * width, perimeter=exposed),
    ]


def _completed(surface: ListedSurface, number: int) -> ListedSurface:
    """The surface with its kind, tilt and name, which follow from each other."""
    kind, tilt, named = surface.surface, surface.tilt, _kind_in(surface.name or "")
    if kind is None and (surface.floor_over or surface.perimeter is not None):
        kind = "floor"
    is_level = tilt == 0 or surface.orientation is None
    if kind is None and named in ("floor", "attic") and is_level:
        kind = named
    if kind is None and tilt is None:
        kind = "roof" if named == "roof" else "wall"
    if kind is None:
        kind = "roof" if (tilt or 0) < 60 else "wall" if (tilt or 0) <= 120 else "floor"
    if tilt is None or (kind == "floor" and tilt == 0):  # a level floor faces down
        tilt = _TILTS.get(kind, 90.0)
    name = surface.name or f"{kind} {number}"
    surface = surface.model_copy(update={"surface": kind, "tilt": tilt, "name": name})
    _require_fitting(surface)
    return surface


def _require_fitting(surface: ListedSurface) -> None:
    """Refuse a key that this kind of surface cannot have, or lacks."""
    name, kind, tilt = surface.name, surface.surface, surface.tilt or 0.0
    is_indoors = surface.shared or surface.unheated is not None or kind == "mass"
    if surface.orientation is None and tilt % 180 and not (is_indoors or surface.is_buried):
        raise InputError(f"The surface {name!r} has no orientation. Give one, or a tilt of 0.")
    if kind == "attic" and tilt >= STEEPEST_ATTIC:
        raise InputError(
            f"{name!r} is an attic with the tilt of a wall or a floor. Give under {STEEPEST_ATTIC}."
        )
    if kind != "floor" and (surface.floor_over or surface.perimeter is not None):
        raise InputError(f"{name!r} is a {kind}. Only a floor has floor_over and a perimeter.")
    if surface.slab_edge and kind != "floor":
        raise InputError(f"{name!r} is a {kind}. Only a floor has a slab_edge.")
    if surface.depth and kind != "basement-wall" and (kind != "floor" or surface.depth.top):
        raise InputError(
            f"{name!r} cannot have that depth. Only a floor has one, and a basement-wall a band."
        )
    if surface.unheated is not None and (surface.floor_over or kind == "mass"):
        raise InputError(f"{name!r} cannot also meet an unheated space. Leave out its unheated.")
    if kind == "mass" and not surface.layers:
        raise InputError(f"{name!r} has no layers. Give them from its middle to its face.")


def _kind_in(name: str) -> str | None:
    """What a name calls a surface. A top floor ceiling is a ceiling, and so is a loft's floor."""
    phrases = re.split(r"\b(?:of|over|under|above|below|at|to|in|by)\b", name.casefold())
    for words in (re.findall(r"[^\W\d_]+", phrase) for phrase in phrases):
        if kinds := [_NAMED_KINDS[word] for word in words if word in _NAMED_KINDS]:
            is_lofts = kinds[-1] == "floor" and {"loft", "attic"} & {*words}
            return "attic" if is_lofts else kinds[-1]
    return None


def _under_attic(surface: ListedSurface) -> ListedSurface:
    return surface.model_copy(update={"surface": "attic"}) if surface.surface == "roof" else surface


def names_of(surface: ListedSurface) -> tuple[str, ...]:
    """What the options may call it, the most particular first."""
    names = [surface.name or "", surface.group]
    if surface.surface == "attic":
        names.insert(1, "attic")
    if surface.surface == "wall" and surface.orientation is not None:
        names.insert(1, SIDES[int((surface.orientation + 45) // 90) % 4])
    return tuple(dict.fromkeys(filter(None, names)))


def require_distinct(surfaces: list[ListedSurface]) -> None:
    """Raise InputError if two have one name."""
    seen = set()
    for surface in surfaces:
        key = name_key(surface.name or "")
        if not key or key in seen or key == "none":
            raise InputError(f"A surface is named {surface.name!r}. Give each a name of its own.")
        seen.add(key)
