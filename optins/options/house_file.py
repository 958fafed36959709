"""A house file: the options of `house`, in TOML; or a home in HPXML."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any, NamedTuple

from optins.construction.materials import Material
from optins.errors import InputError
from optins.importers.material_files import materials_from_tables
from optins.inputs.names import unknown_name
from optins.inputs.user_files import decode, read_toml
from optins.options.base import Origin
from optins.options.files import merged, with_paths_beside
from optins.options.house_search import HouseOptions
from optins.options.house_surfaces import key_quantity
from optins.options.values import parse_path

_SI_UNITS = {"distance": "m", "area": "m2", "volume": "m3", "u_value": "W/m2K"}


class HouseFile(NamedTuple):
    options: dict[str, Any]
    materials: tuple[Material, ...]
    origin: Origin


def read_house(path: Path, overriding: Mapping[str, Any]) -> HouseFile:
    """The options in a house file, and the materials that it describes.

    `overriding` are the options that will be laid over it.
    """
    if _is_xml(path):
        from optins.importers.hpxml.reading import read_hpxml  # it imports the list of towns

        options, notes = read_hpxml(path, overriding)
        return HouseFile(_with_units(options), (), Origin(notes=tuple(notes)))
    document = read_toml(path, "house file")
    try:
        tables = document.pop("materials", {})
        materials = materials_from_tables(tables)
        document.pop("house", None)  # which lets a study file of one house be read too
        for key in document:
            if key in ("matrix", "cases"):
                raise InputError("This is a study file. Give it to optins run.")
            if key not in HouseOptions.model_fields:
                advice = "The keys are the options of optins house, with underscores."
                raise unknown_name("key", key, HouseOptions.model_fields, advice)
    except InputError as error:
        raise InputError(f"{path.name}: {error}") from None
    return HouseFile(with_paths_beside(path, document), materials, Origin(tables))


def _with_units(table: Mapping[str, Any]) -> dict[str, Any]:
    """An importer's SI figures with their units, so that none is suspected of being in feet."""
    written = dict(table)
    for key, value in table.items():
        if key == "surfaces":
            written[key] = [*map(_with_units, value)]
        elif isinstance(value, int | float) and (unit := _SI_UNITS.get(key_quantity(key))):
            written[key] = f"{value!r}{unit}"
    return written


def _is_xml(path: Path) -> bool:
    """By its ending, or else by its first mark, which no TOML begins with."""
    if path.suffix.lower() in (".xml", ".hpxml"):
        return True
    try:
        with path.open("rb") as file:
            return decode(file.read(200)).lstrip().startswith("<")
    except OSError:
        return False  # and the reader of TOML says why


def house_options(
    file: Any, given: Mapping[str, Any], tables: Mapping[str, Any] | None = None
) -> HouseOptions:
    """Parse the options of a house file, if there is one, under those that were `given`.

    `tables` describe more materials, as a study file's do.
    """
    more = materials_from_tables(tables) if tables else ()
    if file is None:
        return HouseOptions.parse(given, more).read_from(Origin(tables))
    path = parse_path(file)
    if not path.suffix and not path.exists():
        raise InputError(f"There is no house file {str(path)!r}. For a place, give it as `city`.")
    written, materials, origin = read_house(path, given)
    if tables:
        materials = (*materials, *more)
        origin = origin._replace(material_tables={**(origin.material_tables or {}), **tables})
    try:
        return HouseOptions.parse(merged(written, given), materials).read_from(origin)
    except InputError as error:
        name = error.option or ""
        if name in written and given.get(name) is None:  # so it must not be shown as a flag
            raise InputError(f"{path.name}: {error}".replace("`", "'")) from None
        raise
