"""The options of `advise`: what people know of their home, and every option of `house`."""

import re
from collections.abc import Mapping
from datetime import date
from typing import Annotated, Any, ClassVar, NamedTuple

from pydantic import PlainValidator, create_model

from optins.errors import InputError
from optins.homes.typical import KINDS
from optins.inputs.names import name_key, unknown_name
from optins.inputs.prices import parse_money
from optins.inputs.quoting import quoted
from optins.inputs.units import parse_length
from optins.options.base import WeatherOptions
from optins.options.declaring import MAIN, Kind, Option, number, option, options_of
from optins.options.house_search import HouseOptions

# The basis of advice, where `house` has defaults of its own.
BASIS = {"years": 30, "discount_rate": "3%", "correction": "tabula"}
RENEWED = {"walls": ("wall-outside",), "roof": ("flat-roof", "rafters"), "windows": ("windows",)}

_OTHER_NAMES = {
    "semidetached": "semi", "duplex": "semi", "endterrace": "semi", "terraced": "terrace",
    "townhouse": "terrace", "rowhouse": "terrace", "ranch": "bungalow", "apartment": "flat",
    "house": "detached", "midterrace": "terrace", "midterraced": "terrace", "endterraced": "semi",
    "endofterrace": "semi", "detachedbungalow": "bungalow",
}  # fmt: skip
_OLDEST = 1000
_A_YEAR = re.compile(
    r"(?i)(?:(?:c|ca|circa|about)\.? ?)?(\d{4})(?:\.0|('?s)| ?(?:[-\u2013]|to) ?(\d{4}))?"
)
_A_UNIT = re.compile(
    r"(?P<amount>.*\d)\s*(?P<unit>(?:[km]wh|[mg]j|therm|dth|mmbtu|m[3³]|ft3|[cm]cf|gal|l\b|lit).*)"
)
_BEFORE_A_NAME = re.compile(r"[,;]\s*(?=[^\W\d])")  # a price may hold a comma too


class Bill(NamedTuple):
    """A year's heating, in a unit of energy or of fuel; without one, in money."""

    amount: float
    unit: str = ""


class NamedJob(NamedTuple):
    """A job that is done, or that has a quote."""

    job: str
    thickness: float | None = None  # [m]
    price: float | None = None


def _kind(value: Any) -> str:
    key = name_key(str(value))
    key = key if key in _OTHER_NAMES else key.removesuffix("house")
    if (kind := _OTHER_NAMES.get(key, key)) not in KINDS:
        raise unknown_name("kind of home", str(value), KINDS)
    return kind


def _year(value: Any) -> int:
    """A decade, as 1930s, or a span, as 1965-1970, is its middle."""
    now, found = date.today().year, _A_YEAR.fullmatch(str(value).strip())
    if not found or not _OLDEST <= int(found[1]) <= int(found[3] or found[1]):
        raise InputError(f"{quoted(str(value))} is not a year. Give one such as 1955.")
    if int(found[1]) > now:
        raise InputError(
            f"{found[1]} is in the future. Give the year in which the home was built; for one that "
            "is being designed, use optins house."
        )
    last = int(found[3] or found[1]) + 10 * bool(found[2])
    return min((int(found[1]) + last) // 2, now)


def _bill(value: Any) -> Bill:
    found = _A_UNIT.fullmatch(value.strip().lower()) if isinstance(value, str) else None
    how = "Give a year's heating, as 12000kWh, 700therm or 1100m3, or its cost as a plain number."
    try:
        amount = parse_money(found["amount"] if found else value)
    except InputError as error:
        raise InputError(f"{error} {how}") from None
    if amount <= 0:
        raise InputError(f"It must be more than nothing. {how}")
    return Bill(amount, found["unit"].replace("³", "3") if found else "")


def _entries(value: Any, joiner: str) -> list[str]:
    if isinstance(value, Mapping):
        return [f"{key}{joiner}{each}" for key, each in value.items()]
    listed = value if isinstance(value, list | tuple) else [value]
    entries = (each.strip() for text in listed for each in _BEFORE_A_NAME.split(str(text)))
    return list(filter(None, entries))


def _named_job(text: str) -> NamedJob:
    name, _, size = text.partition(":")
    thickness = parse_length(size) if size.strip() else None
    if thickness is not None and not 0 <= thickness <= 1:
        raise InputError(f"{quoted(size)} is no thickness of insulation. Give one such as 10cm.")
    return NamedJob(name.strip(), thickness)


def _done(value: Any) -> tuple[NamedJob, ...]:
    return tuple(map(_named_job, _entries(value, ":")))


def _quotes(value: Any) -> tuple[NamedJob, ...]:
    quotes = []
    for entry in _entries(value, "="):
        job, _, price = entry.partition("=")
        if not price.strip() or (amount := parse_money(price)) < 0:
            raise InputError(
                f"{quoted(entry)} needs a price of 0 or more. Write it as loft=450, or with a "
                "thickness as wall-outside:10cm=14000."
            )
        quotes.append(_named_job(job)._replace(price=amount))
    return tuple(quotes)


def _renewed(value: Any) -> tuple[str, ...]:
    parts = {name_key(part).removesuffix("s"): part for part in RENEWED}
    for name in (names := _entries(value, ":")):
        if name_key(name).removesuffix("s") not in parts:
            raise unknown_name("part", name, RENEWED)
    return tuple(parts[name_key(name).removesuffix("s")] for name in names)


class HomeOptions(WeatherOptions):
    """A place, and what is known of the home there."""

    command: ClassVar[str] = "advise"

    home: Annotated[str, PlainValidator(_kind)] | None = option(
        None, MAIN, Kind("KIND", "str"), "detached, semi, terrace, bungalow or flat.",
        "the country's usual one", called="kind of home",
    )  # fmt: skip
    built: Annotated[int, PlainValidator(_year)] | None = option(
        None, MAIN, Kind("YEAR", "int | str"), "When it was built.", "1970", called="year built"
    )
    bill: Annotated[Bill, PlainValidator(_bill)] | None = option(
        None, MAIN, number("AMOUNT"),
        "A year's heating, without hot water: 12000kWh, 700therm, 1100m3, or its cost as a plain "
        "number.",
    )  # fmt: skip
    done: Annotated[tuple[NamedJob, ...], PlainValidator(_done)] | None = option(
        None, MAIN, Kind("JOB,...", "str | Sequence[str]", repeats=True),
        "Jobs that are done already, as cavity-fill,loft:10cm. A loft's depth is its total.",
        called="work already done",
    )  # fmt: skip
    quote: Annotated[tuple[NamedJob, ...], PlainValidator(_quotes)] | None = option(
        None, MAIN,
        Kind("JOB=PRICE,...", "str | Sequence[str] | Mapping[str, float | str]", repeats=True),
        "A price for a whole job, as loft=450 or wall-outside:10cm=14000.",
    )  # fmt: skip
    renewing: Annotated[tuple[str, ...], PlainValidator(_renewed)] | None = option(
        None, MAIN, Kind("PART,...", "str | Sequence[str]", repeats=True),
        "What is due for new render, roofing or frames anyway: walls, roof or windows.",
        called="work that is due",
    )  # fmt: skip


OWN = tuple(name for name in HomeOptions.model_fields if name not in WeatherOptions.model_fields)

_OF_THE_HOME = (
    "length width height storeys floor_area volume walls roof floor floor_over shared window_share "
    "window_u window_shgc window_frame curtains internal_mass thermal_bridges air_changes shelter "
    "gains ducts duct_insulation basement_walls"
)
_LOCAL = (
    "units currency indoor heating efficiency heating_efficiency cooling_efficiency energy_price "
    "heating_price cooling_price"
)
_OTHERWISE = (
    dict.fromkeys(_OF_THE_HOME.split(), "the typical home's")
    | dict.fromkeys(_LOCAL.split(), "what is usual there")
    | {"measures": "the catalogue's jobs", "insulate": "wherever a job fits"}
)
_USUAL = (
    "floor_area", "walls", "indoor", "heating", "heating_price", "total_budget", "report",
    "save_house",
)  # fmt: skip


def _for_advice(declared: Option) -> tuple[Any, Any]:
    """An option of `house`, with the default that advice gives it."""
    facts: dict[str, Any] = declared._asdict() | {"common": declared.name in _USUAL}
    name = facts.pop("name")
    if name in _OTHERWISE:
        facts |= {"default": None, "otherwise": _OTHERWISE[name]}
    if name in BASIS:
        facts["default"] = BASIS[name]
    if name == "insulate":
        facts["meaning"] = "Weigh insulation only for these parts, such as walls,roof."
    return Any, option(**facts)


_FROM_HOUSE: dict[str, Any] = {each.name: _for_advice(each) for each in options_of(HouseOptions)}
# This only declares the flags and the keywords. HomeOptions and HouseOptions parse them.
AdviceOptions: type[HomeOptions] = create_model(
    "AdviceOptions", __base__=HomeOptions, **_FROM_HOUSE
)
