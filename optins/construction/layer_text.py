"""Layers, insulants and positions, as people write them."""

import re
from collections.abc import Iterable
from difflib import get_close_matches
from functools import lru_cache
from typing import Any

from optins.construction.boards import thickness_with
from optins.construction.layers import Construction, Layer, Place
from optins.construction.material_text import parse_material
from optins.construction.materials import Material, known_materials, model_contents, without_model
from optins.construction.named import built_in_constructions, find_construction
from optins.construction.rated import RatedLayer
from optins.errors import InputError
from optins.inputs.names import name_key, unknown_name
from optins.inputs.numerals import split_entries
from optins.inputs.units import (
    MAX_LENGTH_M,
    parse_length,
    parse_number,
    parse_resistance,
    parse_u_value,
)

_U_VALUE = re.compile(r"\s*u([ =-]*)(\.?\d[\d.,]*) *([bw][^:]*)?\s*", re.IGNORECASE)
_U_RANGE = 0.02, 7.0  # [W/(m2 K)]


def parse_position(value: Any) -> Place:
    """Read `inside`, `outside`, `cavity`, `any`, or the number of the layer to go behind."""
    if isinstance(value, str) and not value.strip().lstrip("-").isdecimal():
        places: tuple[Place, ...] = "inside", "outside", "cavity", "any"
        for place in places:
            if name_key(value) == place:
                return place
        advice = "Give inside, outside, cavity, any, or n for behind the n-th layer."
        raise unknown_name("position", value, ("inside", "outside", "cavity"), advice)
    number = parse_number(value)
    if number < 0 or not number.is_integer():
        raise InputError(f"There is no layer {value}. Give inside, outside or a whole number.")
    return int(number)


def parse_insulants(value: Any, own: tuple[Material, ...]) -> tuple[Material, ...]:
    """Read insulants: one, a list, a comma-separated text, or `all`. Each may have framing."""
    known = known_materials(own)
    if isinstance(value, str) and name_key(value) not in {name_key(m.name) for m in known}:
        if name_key(value) == "all":
            return tuple(material for material in known if material.insulant)
        value = _entries(value) or [value]
        if "all" in map(name_key, value):  # as in all,pir
            usual = [material for material in known if material.insulant]
            value = [*usual, *(name for name in value if name_key(name) != "all")]
    entries = value if isinstance(value, list | tuple) and value else [value]
    found = tuple(dict.fromkeys(parse_material(entry, own, None) for entry in entries))
    if len({material.name for material in found}) < len(found):
        raise InputError("Two different materials have one name. Rename one.")
    return found


def parse_layers(
    value: Any, own: Iterable[Material], units: str = "si", *, rated: bool = False
) -> Construction:
    """Read `name:thickness,...`, or a list of such texts, layers or (material, thickness) pairs.

    A resistance may stand for a thickness, and the name of a construction for its layers. If it
    may be `rated`, an entry such as `U1.5` stands for the layers that are not known.
    """
    if isinstance(value, Construction):
        return value
    own = tuple(own)
    # Every house reads the defaults again, and advice reads its options several times.
    read = _remembered if isinstance(value, str) and not own else _construction
    return read(value, own, units, rated)


def _construction(value: Any, own: tuple[Material, ...], units: str, rated: bool) -> Construction:
    if isinstance(value, str) and not find_construction(value, own):
        value = _entries(re.sub(r"(?i)(^|,)( *u[ =-]*\d+),(?=\d)", r"\1\2.", value))
    layers = []
    for entry in value if isinstance(value, list | tuple) else [value]:
        if isinstance(entry, str) and (named := find_construction(entry, own)):
            known = own if _is_in_model(entry, own) else without_model(own)
            layers += [_layer(text, known, "si") for text in named.split(",")]
        elif rated and isinstance(entry, str) and (found := _U_VALUE.fullmatch(entry)):
            layers.append(_rated_layer(found, units))
        else:
            layers.append(_layer(entry, own, units))
    return Construction(layers)


_remembered = lru_cache(maxsize=64)(_construction)


def _rated_layer(found: re.Match[str], units: str) -> RatedLayer:
    """`U1.5` is SI whatever `units` is, as every plain number is. `U-0.08` is a US label."""
    is_plain = not found[3] and "-" not in found[1]
    u_value = parse_u_value(found[2] if is_plain else found[0], units)
    if not _U_RANGE[0] <= u_value <= _U_RANGE[1]:
        raise InputError(
            f"{found[0].strip()} is {u_value:.3g} W/(m2 K). Give {_U_RANGE[0]:g} to "
            f"{_U_RANGE[1]:g}, as U1.5, or a US U-factor, as U0.08Btu."
        )
    return RatedLayer(u_value)


def _entries(text: str) -> list[str]:
    return [entry for entry in split_entries(text) if entry.strip()]


def _is_in_model(name: str, own: tuple[Material, ...]) -> bool:
    model = model_contents(own)
    entries = (*model.materials, *model.constructions) if model else ()
    return any(name_key(entry.name) == name_key(name) for entry in entries)


def _layer(entry: Any, own: tuple[Material, ...], units: str) -> Layer:
    if isinstance(entry, Layer):
        return entry
    pair = entry.rsplit(":", 1) if isinstance(entry, str) else entry
    if not isinstance(pair, list | tuple) or len(pair) != 2:
        raise _not_a_layer(entry)
    name, size = pair
    resistance = parse_resistance(size, units)
    if resistance is None:
        thickness = parse_length(size)
        return Layer(parse_material(name, own, thickness, units), thickness)
    material = parse_material(name, own, None, units)
    return Layer(material, _thickness_with(material, resistance, size))


def _not_a_layer(entry: Any) -> InputError:
    names = {name_key(each.name): each.name for each in built_in_constructions()}
    near = get_close_matches(name_key(entry), names, n=1) if isinstance(entry, str) else []
    suggestion = f" Did you mean {names[near[0]]!r}?" if near else ""
    return InputError(
        f"{entry!r} is not a layer. Write name:thickness, such as brick:15cm,xps:2.5cm, or a name "
        f"from `optins constructions`.{suggestion}"
    )


def _thickness_with(material: Material, resistance: float, written: str) -> float:
    """The thickness [m] at which the material alone, without any framing, has this resistance."""
    if material.resistance is not None:
        raise InputError(
            f"{material.name!r} has one resistance at any thickness. For air of another, write it "
            "as air+RSI-0.18:5cm."
        )
    if material.board_conductivities:
        thickness = thickness_with(material.board_conductivities, resistance)
    else:
        thickness = resistance * material.nominal_conductivity
    if thickness > MAX_LENGTH_M:
        raise InputError(
            f"{written.strip()} takes {thickness:.3g} m of {material.name}, and the limit is "
            f"{MAX_LENGTH_M:g} m. Check the material and the unit: RSI is m2 K/W."
        )
    return thickness
