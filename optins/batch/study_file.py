"""A study file, expanded into its cases and checked whole before any of them runs."""

import itertools
import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple

from optins.construction.materials import Material
from optins.core.notes import Note
from optins.errors import InputError
from optins.importers.material_files import materials_from_tables
from optins.inputs.names import unknown_name
from optins.inputs.user_files import read_toml
from optins.options import HouseOptions, SearchOptions
from optins.options.base import Origin
from optins.options.files import merged, with_paths_beside
from optins.options.house_file import read_house
from optins.options.surface import is_floor, shared_with
from optins.options.values import parse_amount, parse_area
from optins.problem.notes.units import amount_notes, area_notes


class Keys(NamedTuple):
    """The keys that a kind of study takes."""

    names: Sequence[str]
    commands: str  # whose options they are


MAX_CASES = 100_000
SEARCHES_A_HOUSE = 8  # about how many searches of one surface take as long
SECTIONS = ("matrix", "cases", "materials")
_ENVELOPE_KEYS = ("area", "total_budget")
_HOUSE_KEYS = HouseOptions.model_fields.keys() - {
    *SearchOptions.model_fields,
    "total_budget",
    "hourly",
}
_KEYS = Keys(
    [*SearchOptions.model_fields, *_ENVELOPE_KEYS, "house", *sorted(_HOUSE_KEYS)],
    "optins optimize or optins house",
)
_FILES_OF_ONE_HOUSE = ("report", "output", "hourly")  # the study writes its own


@dataclass(frozen=True)
class Entry:
    """One case, as the study file gives it."""

    varied: dict[str, Any]  # what the matrix and the [[cases]] entry set, as written
    options: SearchOptions | HouseOptions
    area: float | None = None  # [m2] if it is a surface of an envelope
    envelope: int = 1  # which combination of the matrix it belongs to
    total_budget: float | None = None
    notes: tuple[Note, ...] = ()  # on the keys that are not among its options

    @property
    def size(self) -> int:
        """About how much work it is, in searches of one material on one surface."""
        if isinstance(self.options, HouseOptions):
            return SEARCHES_A_HOUSE * len(self.options.material)
        return len(self.options.material) * len(self.options.melting_point or [None])


def read_study(path: Path, default_storage: Any = None, **overrides: Any) -> list[Entry]:
    """Read the cases in order: each [[cases]] entry in turn, with the matrix's last key fastest.

    None in `overrides` leaves the file's value.
    """
    overrides = {key: value for key, value in overrides.items() if value is not None}
    document = read_toml(path, "study file")
    try:
        if not document:
            raise InputError('It is empty. Give at least a place, such as city = "Curitiba".')
        materials = materials_from_tables(document.get("materials", {}))
        common = {key: value for key, value in document.items() if key not in SECTIONS}
        check_keys(common, "at the top", _KEYS, (*SECTIONS, "homes"))
        variations = list(variations_in(document, _KEYS))
        written = [common | varied for _, varied in variations]
        houses, floors = _of_houses(written), any(is_floor(w.get("surface")) for w in written)
        cases = []
        for number, (envelope, varied) in enumerate(variations, start=1):
            given = with_paths_beside(path, merged(common, varied))
            try:
                if houses:
                    cases.append(_house(given, varied, materials, default_storage, overrides))
                else:
                    if floors:
                        given = shared_with(given.get("surface"), given)
                    given = {"storage": default_storage, **given, **overrides}
                    cases.append(_surface(given, varied, materials, envelope))
            except InputError as error:
                raise InputError(f"Case {number}{_label(varied)}: {error}") from None
    except InputError as error:
        # Its keys are written as they are in Python, so they must not be shown as flags.
        raise InputError(f"{path.name}: {error}".replace("`", "'")) from None
    return cases


def _label(varied: Mapping[str, Any]) -> str:
    shown = [f"{key} = {value}" for key, value in varied.items() if key != "storage"]
    return f" ({', '.join(shown)})" if shown else ""


def _surface(
    given: dict[str, Any], varied: dict[str, Any], materials: tuple[Material, ...], envelope: int
) -> Entry:
    notes = tuple(amount_notes("`total_budget`", given.get("total_budget")))
    budget = parse_amount("total_budget", given.pop("total_budget", None))
    area = given.pop("area", None)
    if area is None and budget is not None:
        raise InputError(
            "It has no area. Give each surface one, to share total_budget among them; or for whole "
            "houses, give house = true."
        )
    given.pop("house", None)
    shown = {key: value for key, value in varied.items() if key not in (*_ENVELOPE_KEYS, "house")}
    size = None if area is None else parse_area(area)
    options = SearchOptions.parse(given, materials).with_area(size)
    return Entry(shown, options, size, envelope, budget, (*notes, *area_notes(options, area)))


def _of_houses(cases: list[dict[str, Any]]) -> bool:
    """Whether a study is of houses. With no `surface` in it, `floor_over` is a house's."""
    if any(map(_is_house, cases)):
        return True
    return any("floor_over" in case for case in cases) and not any("surface" in c for c in cases)


def _is_house(given: Mapping[str, Any]) -> bool:
    """Whether a case says that it is a house, or has an option that only a house takes."""
    return bool(given.get("house")) or not _HOUSE_KEYS.isdisjoint(given)


def _house(
    given: dict[str, Any],
    varied: dict[str, Any],
    materials: tuple[Material, ...],
    default_storage: Any,
    overrides: Mapping[str, Any],
) -> Entry:
    """`house` is true, or names a house file whose keys the study's override."""
    file, origin = given.pop("house", True), Origin()
    if isinstance(file, str):
        written, own, origin = read_house(Path(file), {**given, **overrides})
        kept = {key: value for key, value in written.items() if key not in _FILES_OF_ONE_HOUSE}
        given, materials = merged(kept, given), (*own, *materials)
    elif file is not True:
        raise InputError(
            "A study is of houses or of surfaces, not both. Give house = true, or a house file."
        )
    if "area" in given:
        raise InputError("A house has no area key. Give its length and width, or its surfaces.")
    options = HouseOptions.parse({"storage": default_storage, **given, **overrides}, materials)
    for name in ("idf", "verify", "save_house"):
        if getattr(options, name):
            raise InputError(
                f"`{name}` is for one house, not a study. Give it to optins house instead."
            )
    return Entry(varied, options.read_from(origin))


def check_keys(table: Mapping[str, Any], where: str, keys: Keys, also: Sequence[str] = ()) -> None:
    """Refuse a key that is not known. One of `also` may be suggested for it."""
    for key in table:
        if key not in keys.names:
            advice = f"The keys are the options of {keys.commands}, with underscores."
            raise unknown_name(f"key {where}:", key, [*keys.names, *also], advice)


def variations_in(document: Mapping[str, Any], keys: Keys) -> Iterator[tuple[int, dict[str, Any]]]:
    """What each case sets, and the number of its combination of the matrix."""
    matrix, entries = document.get("matrix", {}), document.get("cases", [{}])
    if not isinstance(matrix, dict):
        raise InputError("The matrix is not a table. Write [matrix], then a list for each key.")
    if not (isinstance(entries, list) and entries and all(isinstance(e, dict) for e in entries)):
        raise InputError("The cases are not tables. Begin each with [[cases]].")
    check_keys(matrix, "in [matrix]", keys)
    if files := sorted(matrix.keys() & {"report", "output"}):
        raise InputError(f"A study has one {files[0]}. Move it above [matrix].")
    for key, choices in matrix.items():
        if not isinstance(choices, list) or not choices:
            raise InputError(
                f"In [matrix], {key} is not a list of values. Write them in [brackets], or move "
                "the line above [matrix]."
            )
    for entry in entries:
        check_keys(entry, "in [[cases]]", keys)
        single = {"report", "output"}
        # A house has its own budget, and so has a home.
        if keys is _KEYS and not _of_houses([{**document, **matrix, **entry}]):
            single.add("total_budget")
        if shared := sorted(entry.keys() & single):
            raise InputError(f"{shared[0]} is shared by the cases. Move it above them.")
        if twice := sorted(entry.keys() & matrix.keys()):
            raise InputError(f"{twice[0]} is in both [matrix] and [[cases]]. Keep it in one.")
    count = len(entries) * math.prod(map(len, matrix.values()))
    if count > MAX_CASES:
        raise InputError(f"It has {count:,} cases, and the limit is {MAX_CASES:,}. Split it.")
    for entry in entries:
        for number, values in enumerate(itertools.product(*matrix.values()), start=1):
            yield number, entry | dict(zip(matrix, values, strict=True))
