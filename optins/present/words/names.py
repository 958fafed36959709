"""Materials, layers and lists: as they are typed, or in a client's words."""

import re
from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache

from optins.construction.air import FOIL_EMISSIVITY, PLAIN_EMISSIVITY, AirLayer, Gap
from optins.construction.blocks import find_block
from optins.construction.framing import fill_of, framing_of
from optins.construction.layers import Construction, Layer
from optins.construction.materials import Material, listed_materials
from optins.construction.rated import RatedLayer
from optins.inputs.us_units import R_VALUE
from optins.present.units import UnitSystem, brief

Table = list[list[str]]
BEYOND = {
    "attic": "a roof space",
    "ground": "the ground",
    "air": "open air",
    "crawlspace": "a crawl space",
    "heated": "a heated room",
    "soil": "the soil",
    "cellar": "an unheated cellar",
    "unheated": "an unheated space",
}
_A_LOFT = re.compile(r"(?<![\w'-])(an? )?(?:attic|loft|roof space)\b(?![-.]\w)", re.I)
_SPELT = {"xps": "XPS", "eps": "EPS", "pir": "PIR", "osb": "OSB"}


def capitalised(text: str) -> str:
    """The text with a capital first letter, and the rest as it is."""
    return text[:1].upper() + text[1:]


def listed(items: Sequence[str]) -> str:
    """Join as `a, b and c`."""
    return " and ".join(filter(None, [", ".join(items[:-1]), *items[-1:]]))


def with_one_loft(text: str, shown: UnitSystem) -> str:
    """The text with the reader's one word for the space under a roof. A file's name is kept."""
    word, article = ("attic", "an") if shown.is_us else ("loft", "a")

    def spelt(found: re.Match[str]) -> str:
        said = f"{article} {word}" if found[1] else word
        return capitalised(said) if found[0][0].isupper() else said

    return _A_LOFT.sub(spelt, text)


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def layers_of(construction: Construction, shown: UnitSystem, between: str = " + ") -> str:
    """Write `brick:15cm + xps:5cm`, or for a client `15 cm brick, 5 cm XPS`."""

    def written(layer: Layer) -> str:
        if isinstance(layer, RatedLayer):
            return (
                f"{'U-factor' if shown.is_us else 'U'} {shown.u_value.given_number(layer.u_value)}"
            )
        name, size = material_name(layer.material, shown), _size(layer.thickness, shown)
        return f"{size} {name}" if shown.for_client else f"{name}:{size}"

    return (", " if shown.for_client else between).join(map(written, construction.layers))


def _size(metres: float, shown: UnitSystem) -> str:
    number = shown.thickness.of(metres)
    size = brief(number, 3) if shown.is_us else f"{number:.12g}"
    return f"{size}{' ' * shown.for_client}{shown.thickness.unit}"


def material_name(material: Material, shown: UnitSystem) -> str:
    """A material with any framing. The user's own name stays as it is."""
    fill, framing = fill_of(material), framing_of(material)
    name = spoken(fill.name) if shown.for_client else fill.name
    if isinstance(fill, AirLayer):
        name = air_name(fill.gap, shown)
    if framing is None:
        return name
    if framing.given_by == "share":
        members = f"{100 * framing.share:g}% {spoken(framing.member.name)} framing"
        return f"{name} with {members}" if shown.for_client else f"{name}+{framing.name}"
    width = f"{1000 * framing.width:.12g}" if framing.given_by == "width and spacing" else ""
    spacing, member = _size(framing.spacing, shown), framing.member.name
    if shown.for_client:
        return f"{name} with {width and f'{width} mm '}{member} framing every {spacing}"
    return f"{name}+{width and f'{width}mm-'}{'steel-stud' if framing.flange else member}@{spacing}"


def air_name(gap: Gap, shown: UnitSystem) -> str:
    """An air layer, with what was said of it."""
    stated = []
    if gap.stated is not None:
        prefix, unit = ("R", R_VALUE) if shown.is_us else ("RSI", 1)
        stated = [f"{prefix}-{brief(gap.stated / unit, 3)}"]
    if not shown.for_client:
        return "+".join([str(replace(gap, stated=None)), *stated])
    kind = f"{'foil-faced ' * (gap.emissivity == FOIL_EMISSIVITY)}{'ventilated ' * gap.vented}"
    is_usual = gap.emissivity in (PLAIN_EMISSIVITY, FOIL_EMISSIVITY)
    facts = ["" if is_usual else f"emissivity {gap.emissivity:g}", gap.flow, *stated]
    return f"{kind}air gap" + (f" ({', '.join(filter(None, facts))})" if any(facts) else "")


@lru_cache(maxsize=1024)
def spoken(name: str) -> str:
    """A built-in material's name as it is spoken."""
    block = find_block(name)
    if not (block and block.name == name) and all(m.name != name for m in listed_materials(())):
        return name
    return _SPELT.get(name) or re.sub(r"(?<!open)(?<!low)-", " ", name)


def numbered(noun: str, numbers: Sequence[int], most: int = 8) -> str:
    """Name rows or cases, as `Rows 2, 3 and 40 more`."""
    named = [*map(str, numbers[:most]), *[f"{len(numbers) - most:,} more"] * (len(numbers) > most)]
    return f"{noun}{'s' * (len(numbers) > 1)} {listed(named)}"
