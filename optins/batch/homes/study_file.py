"""A study of homes as it is written: a sheet, a study file of advice, or a file and its sheet."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from optins.batch.homes.headings import HOUSE_FILE, OPTIONS
from optins.batch.homes.sheet import Sheet, SheetRow, read_sheet
from optins.batch.study_file import MAX_CASES, SECTIONS, Keys, check_keys, variations_in
from optins.errors import InputError
from optins.importers.material_files import materials_from_tables
from optins.inputs.user_files import read_toml
from optins.options.advice import OWN
from optins.options.files import merged, with_paths_beside
from optins.options.values import parse_path

SHEET_ENDINGS = (".csv", ".tsv", ".xlsx", ".xlsm", ".xls")
_OF_THE_STUDY = ("storage", "report", "output")
_KEYS = Keys([*OPTIONS, HOUSE_FILE], "optins advise")


@dataclass(frozen=True)
class ListedHomes:
    """Every home is advised on under every variation."""

    path: Path
    sheet: Sheet | None
    common: dict[str, Any]
    variations: list[dict[str, Any]]  # what the matrix and a [[cases]] entry set, as written
    overrides: dict[str, Any]
    material_tables: Mapping[str, Any]
    own: dict[str, Any]  # the study's storage and files
    has_matrix: bool

    def cases(self) -> Iterator[tuple[SheetRow, dict[str, Any], dict[str, Any]]]:
        """Each one's row, its variation, and all that it is given. The rows change fastest."""
        for number, varied in enumerate(self.variations, start=1):
            particular = with_paths_beside(self.path, varied)
            for row in self.sheet.rows if self.sheet else [SheetRow(number, {}, {}, {}, [])]:
                yield (
                    row,
                    varied,
                    merged(merged(self.common, row.given), particular) | self.overrides,
                )


def read_homes(path: Path, default_storage: Any = None, **overrides: Any) -> ListedHomes | None:
    """None if the file is a study of another kind. None in `overrides` leaves the file's value."""
    is_sheet = path.suffix.lower() in SHEET_ENDINGS
    document: dict[str, Any] = {"homes": path.name} if is_sheet else read_toml(path, "study file")
    if not _is_of_homes(document):
        return None
    named = document.pop("homes", True)
    sheet = None
    if isinstance(named, str):
        sheet = read_sheet(path if is_sheet else path.parent / parse_path(named.replace("\\", "/")))
    try:
        if sheet is None and named is not True:
            raise InputError('homes is not a file. Give one, as homes = "homes.csv".')
        materials_from_tables(tables := document.get("materials", {}))
        common = {key: value for key, value in document.items() if key not in SECTIONS}
        check_keys(common, "at the top", _KEYS, SECTIONS)
        variations = [varied for _, varied in variations_in(document, _KEYS)]
        _check_variations(variations, sheet)
    except InputError as error:
        raise InputError(f"{path.name}: {error}".replace("`", "'")) from None
    common = with_paths_beside(path, common)
    overrides = {key: value for key, value in overrides.items() if value is not None}
    own = {"storage": default_storage}
    for source in (common, overrides):
        own |= {key: source.pop(key) for key in _OF_THE_STUDY if key in source}
    return ListedHomes(
        path, sheet, common, variations, overrides, tables, own, "matrix" in document
    )


def _is_of_homes(document: Mapping[str, Any]) -> bool:
    """Whether it says so, or has an option that only `advise` takes."""
    cases = document.get("cases")
    tables = [document, document.get("matrix"), *(cases if isinstance(cases, list) else ())]
    return "homes" in document or any(isinstance(t, dict) and t.keys() & {*OWN} for t in tables)


def _check_variations(variations: list[dict[str, Any]], sheet: Sheet | None) -> None:
    varied = {key for each in variations for key in each}
    if "storage" in varied:
        raise InputError("A study of homes has one storage. Move it to the top.")
    if sheet and (twice := sorted(varied & sheet.headings.keys())):
        raise InputError(
            f"{twice[0]} is a column of {sheet.path.name}, and is in [matrix] or [[cases]] too. "
            "Keep it in one, or move it to the top to fill the column's empty cells."
        )
    if (count := len(variations) * (len(sheet.rows) if sheet else 1)) > MAX_CASES:
        raise InputError(f"It has {count:,} cases, and the limit is {MAX_CASES:,}. Split it.")
