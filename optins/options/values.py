"""The kinds of value that options take. Each accepts text from a terminal or a Python value."""

import json
import math
import os
import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from pathlib import Path
from typing import Annotated, Any, Literal, NamedTuple

from pydantic import BeforeValidator, PlainValidator, ValidationInfo

from optins.errors import InputError
from optins.inputs.fuels import parse_energy_price
from optins.inputs.names import name_key, unknown_name
from optins.inputs.numerals import float_as_written
from optins.inputs.prices import (
    parse_insulation_price,
    parse_money,
    parse_price_per_area,
    split_price,
)
from optins.inputs.ratings import Use, parse_efficiency
from optins.inputs.temperatures import (
    parse_temperature,
    parse_temperature_change,
    require_one_scale,
)
from optins.inputs.units import (
    parse_azimuth,
    parse_length,
    parse_number,
    parse_rate,
    parse_share,
    parse_size,
    parse_u_value,
)

_DEEPEST = 20
_DEAREST = 1e12

Span = tuple[float, float]
Indoor = Span | Literal["seasonal"]  # [°C] the set-points of heating and of cooling


class PriceChanges(NamedTuple):
    """A range of prices, as shares of the price that are added to it."""

    low: float
    high: float


def refuse_deep_nesting(name: str, value: Any) -> None:
    """No option nests so deeply, and Python could not even print such a value in a message."""
    level = [value]
    for _ in range(_DEEPEST):
        inner = (
            each.values() if isinstance(each, Mapping) else each
            for each in level
            if isinstance(each, Mapping | list | tuple)
        )
        level = list({id(item): item for items in inner for item in items}.values())
        if not level:
            return
    raise InputError(f"`{name}` is nested over {_DEEPEST} deep. Remove the extra brackets.")


def within(
    low: float, high: float, unit: str = "", parse: Callable[[Any], float] = parse_number
) -> BeforeValidator:
    """Parse a number, and check it against its range."""
    return BeforeValidator(lambda value: _in_range(value, parse(value), low, high, unit))


def _in_range(value: Any, number: float, low: float, high: float, unit: str) -> float:
    if not low <= number <= high:
        raise InputError(f"{value} is out of range. Give {low:g} to {high:g} {unit}".strip() + ".")
    return number


def size(low: float, high: float, power: int = 1) -> BeforeValidator:
    """Parse a length, an area or a volume, and check it against its range."""
    unit = "m" if power == 1 else f"m{power}"
    return within(low, high, unit, lambda value: parse_size(value, power))


def units_of(info: ValidationInfo) -> str:
    """The option `units`, for the validator of a later option or of a house's listed surface."""
    return str(info.data.get("units") or getattr(info.context, "units", "si"))


def u_value(low: float, high: float) -> BeforeValidator:
    """Parse a U-value, and check it against its range."""

    def check(value: Any, info: ValidationInfo) -> float:
        return _in_range(value, parse_u_value(value, units_of(info)), low, high, "W/(m2 K)")

    return BeforeValidator(check)


def efficiency(use: Use | None = None) -> BeforeValidator:
    """Parse the efficiency of heating, of cooling or of both, and check it against its range."""

    def check(value: Any, info: ValidationInfo) -> float:
        ratio = parse_efficiency(value, units_of(info), use)
        rating = "AFUE-92% or HSPF-9" if use == "heating" else "SEER-21"
        return _in_range(
            value, ratio, 0.01, 20, f"(0.8 for 80%, or a COP), or write it as {rating}"
        )

    return BeforeValidator(check)


def _insulation_price(value: Any, info: ValidationInfo) -> float:
    materials = info.data.get("material", ())
    conductivity = materials[0].nominal_conductivity if len(materials) == 1 else None
    price = parse_insulation_price(value, units_of(info), conductivity)
    return _in_range(value, price, 0, _DEAREST, "")


def whole(low: int, high: int) -> BeforeValidator:
    def check(value: Any) -> int:
        number = parse_number(value)
        if not (number.is_integer() and low <= number <= high):
            raise InputError(f"{value} will not do. Give a whole number from {low} to {high}.")
        return int(number)

    return BeforeValidator(check)


def choose(value: Any, *choices: str) -> str:
    for choice in choices:
        if name_key(choice) == name_key(str(value)):
            return choice
    raise unknown_name("value", str(value), choices)


def one_of(*choices: str) -> BeforeValidator:
    return BeforeValidator(lambda value: choose(value, *choices))


def parse_path(value: Any) -> Path:
    if not isinstance(value, str | os.PathLike):
        raise InputError(f"A {type(value).__name__} is not a path. Give the path of a file.")
    return Path(os.path.expanduser(value))  # noqa: PTH111 (Path.expanduser raises on '~name')


def parse_target(value: Any, *endings: str) -> Path:
    path = parse_path(value)
    if path.suffix.lower() not in endings:
        raise InputError(f"{path.name!r} has the wrong ending. Give {' or '.join(endings)}.")
    return path


def ending(*endings: str) -> BeforeValidator:
    return BeforeValidator(lambda value: parse_target(value, *endings))


def parse_indoor(value: Any) -> Indoor:
    """From `seasonal`, one set-point, or `heating:cooling`."""
    if isinstance(value, str) and name_key(value) == "seasonal":
        return "seasonal"
    parts = value.split(":") if isinstance(value, str) else value
    parts = list(parts) if isinstance(parts, Iterable) else [parts]
    require_one_scale(parts)
    try:
        points = [*map(parse_temperature, parts)]
    except InputError:
        points = []
    if len(points) not in (1, 2) or not -40 <= points[0] <= points[-1] <= 50:
        raise InputError(
            f"{value!r} is not a room temperature. Give seasonal, a set-point from -40 to 50 °C "
            "such as 22, or heating:cooling with the lower first, such as 20:26. For °F, write "
            "68F:78F. Only a house can be heated without being cooled."
        )
    if points[0] == points[-1]:
        return points[0], points[0]
    return _rounded(points[0]), _rounded(points[1])


def _rounded(number: float) -> float:
    """To the 12 figures that `inputs` hold, so that passing those in again changes nothing."""
    return float(f"{number:.12g}")


def format_indoor(indoor: Indoor) -> str | float:
    """What `parse_indoor` reads back."""
    if indoor == "seasonal":
        return indoor
    return indoor[0] if indoor[0] == indoor[1] else "{:.12g}:{:.12g}".format(*indoor)


def format_span(ends: Span) -> str | list[float]:
    """What `span` reads back."""
    if isinstance(ends, PriceChanges):
        return ":".join(f"{end * 100:+.12g}%" for end in ends)
    return list(ends)


def span(parse: Callable[[Any], float] | None = None) -> PlainValidator:
    """Two ends, from `low:high` or a pair. Without `parse` they are prices, or per cent changes."""

    def check(value: Any, info: ValidationInfo) -> Span:
        ends = value.split(":") if isinstance(value, str) else value
        if not isinstance(ends, list | tuple) or len(ends) != 2:
            raise InputError(f"{value!r} is not a range. Write low:high.")
        relative = [parse is None and str(end).strip().endswith("%") for end in ends]
        if parse is parse_temperature_change:
            require_one_scale(ends)
        if parse or any(relative):
            low, high = map(parse or parse_share, ends)
        else:
            low, high = _prices(ends, info)
        if all(relative) and not all(re.match(r"\s*([-+]|0 *%)", str(end)) for end in ends):
            raise InputError(f"{value!r} could be changes or shares. Sign both ends: -20%:+20%.")
        least = -math.inf if parse else -1 if all(relative) else 0
        if relative[0] != relative[1] or not least <= low <= high:
            raise InputError(
                f"{value!r} will not do. Put the lower end first, write both ends alike, and keep "
                "prices above zero."
            )
        return PriceChanges(low, high) if all(relative) else (low, high)

    return PlainValidator(check)


def _prices(ends: Sequence[Any], info: ValidationInfo) -> list[float]:
    """The ends of the range of the price of insulation, or else of energy."""
    (low, low_per), (high, high_per) = map(split_price, ends)
    if bool(low_per) != bool(high_per):
        per = low_per or high_per
        raise InputError(f"Only one end has a unit. Write {low:g}/{per}:{high:g}/{per}.")
    if info.field_name == "insulation_price_range":
        return [_insulation_price(end, info) for end in ends]
    return [parse_energy_price(end) for end in ends]


def temperatures() -> BeforeValidator:
    """From a list, or `low:high`, or `low:high:step`."""

    def check(value: Any) -> tuple[float, ...]:
        is_range = isinstance(value, str) and value.count(":") in (1, 2)
        parts = value.split(":" if is_range else ",") if isinstance(value, str) else value
        parts = list(parts) if isinstance(parts, Iterable) else [parts]
        require_one_scale(parts)
        if is_range:
            low, high = map(parse_temperature, parts[:2])
            step = parse_temperature_change(parts[2]) if parts[2:] else 1.0
            count = int(min((high - low) / step + 1 + 1e-9, 999)) if step > 0 and high >= low else 0
            points = [round(low + n * step, 9) for n in range(count)]
        else:
            points = [*map(parse_temperature, parts)]
        if not 0 < len(points) <= 200 or not -50 <= min(points) <= max(points) <= 100:
            raise InputError(f"{value!r} will not do. Give °C as 20:28, 20:28:0.5 or 21,23,25.")
        return tuple(dict.fromkeys(points))

    return BeforeValidator(check)


def parse_lengths(value: Any) -> tuple[float, ...]:
    if isinstance(value, str) and (found := re.search(r"[1-9]\d*,\d+", value)):
        raise InputError(
            f"{found[0]!r} could be one thickness or two. Give each its unit, and write decimals "
            "with a point, as 2.5cm,5cm."
        )
    entries = value.split(",") if isinstance(value, str) else value
    lengths = tuple(map(parse_length, entries if isinstance(entries, Iterable) else [entries]))
    if not lengths:
        raise InputError("The list is empty. Give at least one thickness.")
    return lengths


def parse_json(text: str) -> Any:
    """A list or a table, written on the command line as JSON."""
    try:
        return json.loads(text, parse_float=float_as_written)
    except (ValueError, RecursionError) as error:
        raise InputError(f"{text[:40]!r} is not valid JSON ({error}). Mend it.") from None


def parse_amount(name: str, value: Any) -> float | None:
    try:
        amount = None if value is None else parse_money(value)
    except InputError as error:
        raise InputError(f"`{name}`: {error}") from None
    if amount is not None and amount < 0:
        raise InputError(f"`{name}` is negative. Give zero or more.")
    return amount


def parse_area(value: Any) -> float:
    """The area of one of an envelope's surfaces [m2]."""
    try:
        area = 0.0 if value is None else parse_size(value, power=2)
    except InputError as error:
        raise InputError(f"`area`: {error}") from None
    if area < 0:
        raise InputError("`area` is negative. Give more than zero.")
    if not area:
        raise InputError("A surface has no area. Give each one's in m2.")
    return area


def parse_step(value: Any) -> float:
    step = parse_length(value)
    if step < 1e-5:
        raise InputError(f"A step of {value} is too small. Give 0.01mm or more, or none.")
    return step


Length = Annotated[float, BeforeValidator(parse_length)]
Step = Annotated[float, BeforeValidator(parse_step)]
Azimuth = Annotated[float, BeforeValidator(parse_azimuth)]
Rate = Annotated[float, BeforeValidator(parse_rate)]
File = Annotated[Path, BeforeValidator(parse_path)]
TABLE_ENDINGS = (".csv", ".xlsx", ".json")
TableFile = Annotated[Path, ending(*TABLE_ENDINGS)]
Share = Annotated[float, within(0, 1, parse=parse_share)]
Film = Annotated[float, u_value(0.1, 1e4)]
Price = Annotated[float, within(0, _DEAREST, parse=parse_money)]
EnergyPrice = Annotated[float, within(0, _DEAREST, parse=parse_energy_price)]
InsulationPrice = Annotated[float, BeforeValidator(_insulation_price)]
PricePerArea = Annotated[float, within(0, _DEAREST, parse=parse_price_per_area)]
UValue = Annotated[float, u_value(1e-3, 1e3)]
Area = Annotated[float, size(0.01, 1e6, power=2)]
Perimeter = Annotated[float, size(0, 1e5)]
TemperatureShift = Annotated[float, within(-30, 30, "K", parse_temperature_change)]
Efficiency = Annotated[float, efficiency()]
