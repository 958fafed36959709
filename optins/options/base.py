"""How options are parsed, and those that name the weather."""

import os
from collections.abc import Mapping
from dataclasses import asdict
from functools import cache, lru_cache
from pathlib import Path
from typing import Annotated, Any, ClassVar, NamedTuple, Self

from pydantic import (
    BaseModel,
    ConfigDict,
    PlainValidator,
    ValidationError,
    ValidationInfo,
    field_validator,
    model_validator,
)

from optins.construction.layers import Construction
from optins.construction.materials import Material, without_model
from optins.core.notes import Note
from optins.errors import InputError
from optins.importers.material_files import read_materials
from optins.inputs.names import unknown_name
from optins.inputs.us_units import Units
from optins.inputs.user_files import read_bytes
from optins.options import values
from optins.options.declaring import (
    DEGREES,
    FILE,
    MAIN,
    SWITCH,
    Kind,
    Option,
    number,
    option,
    options_of,
)
from optins.weather.hints import TIMESTAMPS, Hints, parse_time_zone
from optins.weather.year import Weather

# Every option of every command. Each model adds its own as it is defined.
DECLARED: dict[str, Option] = {}
NAMES = {"jobs", "scheduler"}
POINT = ("latitude", "longitude")


class Origin(NamedTuple):
    """What a house file holds besides options."""

    material_tables: Mapping[str, Any] | None = None  # as they are written there
    notes: tuple[Note, ...] = ()  # what was assumed in reading it


@lru_cache(maxsize=16)
def _materials_in(path: Path, content: bytes) -> tuple[Material, ...]:
    """A study would otherwise parse its materials file again for every case."""
    return read_materials(path)


def materials_in(path: Path | None) -> tuple[Material, ...]:
    """The materials of the user's file, if there is one."""
    return _materials_in(path, read_bytes(path, "materials file", 100)) if path else ()


def own_materials(info: ValidationInfo) -> tuple[Material, ...]:
    """The user's materials, from their `materials_file` and from their study file."""
    materials, given = info.context or ((), ())
    own = (*materials_in(info.data.get("materials_file")), *materials)
    return own if info.field_name in given else without_model(own)


def _plain(value: Any, declared: Option) -> Any:
    if declared.write and value is not None:
        return declared.write(value)
    if value is None or isinstance(value, (str, float, int)):
        return value
    if isinstance(value, Weather):
        return value.site.name
    if isinstance(value, tuple) and isinstance(value[0], Material):
        return ",".join(material.name for material in value)
    if isinstance(value, tuple) and hasattr(value[0], "columns"):
        return type(value[0]).__name__  # pvlib's pair of data and metadata
    if isinstance(value, tuple):
        return list(value)
    if isinstance(value, Construction | Path):
        return str(value)
    return type(value).__name__


def first_fault(error: ValidationError) -> InputError:
    """The first of pydantic's complaints, as a message that names its option."""
    fault = error.errors()[0]
    message = fault.get("ctx", {}).get("error") or f"{fault['msg']}."
    if not fault["loc"]:
        return InputError(str(message))
    return InputError(f"`{fault['loc'][0]}`: {message}", option=str(fault["loc"][0]))


class WeatherOptions(BaseModel):
    """Where the weather comes from."""

    model_config = ConfigDict(extra="forbid", arbitrary_types_allowed=True, defer_build=True)
    command: ClassVar[str] = "weather"
    _given: dict[str, Any]
    _origin: Origin = Origin()

    city: str | None = option(
        None, MAIN, Kind("NAME", "str | Weather"),
        "A built-in city (see `optins cities`), or any 'Town, Country' with download.",
        identity="resolved", titled=False,
    )  # fmt: skip
    weather: Any = option(
        None, MAIN, Kind("FILE", "WeatherSource", "", "file"),
        "A weather file (EPW, CSV, zip, xlsx), instead of a city.",
        identity="resolved", titled=False,
    )  # fmt: skip
    download: bool = option(
        False, MAIN, SWITCH,
        "Get a typical year from PVGIS for the city, or for latitude and longitude, and keep it.",
        identity="resolved", titled=False,
    )  # fmt: skip
    units: Annotated[Units, values.one_of("si", "us")] = option(
        "si", MAIN, Kind("si|us", "str"),
        "us shows inches, R, °F, ft2 and Btu, and allows R-30. Plain numbers and JSON stay SI.",
        identity="never",
    )  # fmt: skip
    latitude: Annotated[float, values.within(-90, 90, "degrees")] | None = option(
        None, FILE, DEGREES, "North positive.", "the file's", identity="resolved", titled=False
    )
    longitude: Annotated[float, values.within(-180, 180, "degrees")] | None = option(
        None, FILE, DEGREES, "East positive.", "the file's", identity="resolved", titled=False
    )
    elevation: Annotated[float, values.size(-500, 9000)] | None = option(
        None, FILE, number("METRES", "m", "distance"), "Above the sea.", "the file's, or 0",
        identity="resolved", titled=False,
    )  # fmt: skip
    time_zone: Annotated[float | str, PlainValidator(parse_time_zone)] | None = option(
        None, FILE, number("ZONE", "hours from UTC"),
        "Of the file's stamps: -3, UTC or America/Sao_Paulo.", "the file's",
        identity="resolved", titled=False,
    )  # fmt: skip
    timestamps: Annotated[str, values.one_of(*TIMESTAMPS)] | None = option(
        None, FILE, Kind("KIND", "str"),
        "Whether a stamp is the start or the end of its row's interval, or an instant.",
        "by the format",
        identity="resolved", titled=False,
    )  # fmt: skip
    weather_year: Annotated[int, values.whole(1, 9999)] | None = option(
        None, FILE, Kind("YEAR", "int | str"), "Which year of several.", "the last complete one",
        identity="resolved",
    )  # fmt: skip

    @classmethod
    def __pydantic_init_subclass__(cls, **keywords: Any) -> None:
        DECLARED.update({each.name: each for each in options_of(cls, *DECLARED)})
        NAMES.update(DECLARED)

    @classmethod
    def parse(cls, given: Mapping[str, Any], materials: tuple[Material, ...] = ()) -> Self:
        """Validate and resolve. None is the default; the first fault raises InputError."""
        for name in given:
            if name not in cls.model_fields:
                raise cls._not_an_option(name)
            values.refuse_deep_nesting(name, given[name])
        chosen = {name: value for name, value in given.items() if value is not None}
        if isinstance(chosen.get("city"), Weather) and "weather" not in chosen:
            chosen["weather"] = chosen.pop("city")
        implied = cls._implied(chosen)
        defaults = {name: implied.get(name, f.default) for name, f in cls.model_fields.items()}
        try:
            complete = {k: v for k, v in defaults.items() if v is not None} | chosen
            parsed = cls.model_validate(complete, context=(materials, chosen))
        except ValidationError as error:
            raise first_fault(error) from None
        parsed._given = chosen  # noqa: SLF001 (its own class)
        return parsed

    @classmethod
    def _implied(cls, given: Mapping[str, Any]) -> Mapping[str, Any]:
        """The defaults that follow from other options."""
        return {}

    @property
    def given(self) -> dict[str, Any]:
        """The options as they were passed, without the defaults."""
        return self._given

    @property
    def origin(self) -> Origin:
        """What came with the options, if they are from a house file."""
        return self._origin

    def read_from(self, origin: Origin) -> Self:
        """Record what came with the options, and return them."""
        self._origin = origin
        return self

    @property
    def point(self) -> tuple[float, float] | None:
        """The latitude and longitude, if they alone name the place."""
        if self.city is None and self.weather is None:
            north, east = self.latitude, self.longitude
            return None if north is None or east is None else (north, east)
        return None

    @classmethod
    def default_of(cls, name: str) -> Any:
        """An option's default as it is declared, before it is parsed."""
        return cls.model_fields[name].default

    def plain(self) -> dict[str, Any]:
        """Every option as JSON. Those that were given as text or numbers can be passed in again."""
        return {each.name: self._plain_of(each) for each in options_of(type(self))}

    def _plain_of(self, option: Option) -> Any:
        return _plain(getattr(self, option.name), option)

    @property
    def usual(self) -> Mapping[str, Any]:
        """Every option's default as JSON, with those that follow from this kind of building."""
        return _usual(type(self), tuple(self._implied(self.given).items()))

    def is_changed(self, option: Option) -> bool:
        """Whether an option differs from what it would be if it were left out."""
        if option.follows:
            return bool(getattr(self, option.name) != getattr(self, option.follows))
        return bool(self._plain_of(option) != self.usual[option.name])

    @classmethod
    def _not_an_option(cls, name: str) -> InputError:
        if name in NAMES:
            return InputError(f"`{name}` does not apply to {cls.command}. Leave it out.")
        flag = "--help" if cls is WeatherOptions else "--help-all"
        advice = f"`optins {cls.command} {flag}` lists the options."
        return unknown_name("option", name, cls.model_fields, advice)

    @field_validator("weather")
    @classmethod
    def _weather(cls, value: Any) -> Any:
        if isinstance(value, str | os.PathLike):
            return os.fspath(value)
        is_pair = isinstance(value, tuple) and len(value) == 2 and isinstance(value[1], Mapping)
        if not (isinstance(value, Weather) or hasattr(value[0] if is_pair else value, "columns")):
            raise InputError(
                f"A {type(value).__name__} is not weather. Give a path or a DataFrame."
            )
        return value

    @model_validator(mode="after")
    def _one_place(self) -> Self:
        hinted = [name for name, value in asdict(Hints.of(self)).items() if value is not None]
        if self.point:
            hinted = [name for name in hinted if name not in POINT]
        elif (self.city is None) == (self.weather is None):
            raise InputError(
                "Give one place: either `city`, such as Curitiba, or `weather`, a weather file, "
                "or `latitude` and `longitude` with `download`."
            )
        if self.download and self.weather is not None:
            raise InputError("`download` is for a town or a point, not `weather`. Leave one out.")
        if hinted and (self.weather is None or isinstance(self.weather, Weather)):
            raise InputError(f"`{hinted[0]}` applies only to a weather file. Leave it out.")
        return self


@cache
def _usual(model: type[WeatherOptions], implied: tuple[tuple[str, Any], ...]) -> dict[str, Any]:
    defaults = {name: dict(implied).get(name, f.default) for name, f in model.model_fields.items()}
    given = {name: value for name, value in defaults.items() if value is not None}
    return model.model_validate(given | {"city": "any"}).plain()
