"""A study of homes that is ready to run: every row checked, and nothing yet simulated."""

import hashlib
import os
import shlex
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

from optins.batch.homes.faults import Faults
from optins.batch.homes.headings import AS_A_LABEL, HOUSE_FILE
from optins.batch.homes.study_file import ListedHomes
from optins.batch.homes.worker import HomeTask, SentPlace, revision
from optins.core.fingerprints import fingerprint
from optins.core.notes import Note
from optins.errors import InputError
from optins.inputs.user_files import read_bytes
from optins.options import HouseOptions
from optins.options.advice import OWN
from optins.options.spelling import is_housekeeping
from optins.problem.advice.offered import job_named
from optins.problem.advice.resolve import asked_of, locality_of, own_options
from optins.problem.outputs import Outputs, outputs_of
from optins.results.homes import HomeCase
from optins.weather.city_tables import table_named
from optins.weather.hints import Hints
from optins.weather.places.gazetteer import towns_called
from optins.weather.places.regions import country_code
from optins.weather.places.towns import city_named, find_town

_FOR_ONE_HOME = ("idf", "verify", "save_house", "hourly", "study_name")
_FILES = ("materials_file", "jobs_file")  # which are read again as a home is resolved
_MAX_FILE_MB = 100
_ALSO_LABELS = ("home", "floor", "units", "position", "roof", "walls", "heating", "shared")


@dataclass(frozen=True)
class HomeStudy:
    """The cases in order, each with the index of its task. Identical homes share one."""

    cases: list[tuple[HomeCase, int]]
    tasks: list[HomeTask]
    storage: Any
    outputs: Outputs
    notes: list[Note]
    has_sheet: bool
    adds_up: bool  # whether the cases of one variation are different homes


class _SentFile(NamedTuple):
    content: bytes
    digest: str


def prepare_homes(listed: ListedHomes) -> HomeStudy:
    """Check what is written. It raises one InputError, with the faults of every row."""
    sheet, reader = listed.sheet, _Reader(listed)
    faults, headings = Faults("Row" if sheet else "Case"), sheet.headings if sheet else {}
    cases, tasks = [], dict[str, HomeTask]()
    for row, varied, given in listed.cases():
        for message, heading in row.faults:
            faults.add(row.number, message, heading)
        task, errors = reader.checked(given)
        for error in errors:
            option = error.option or ""
            heading = headings.get(option, "") if option in row.given else ""
            said = str(error).removeprefix(f"`{option}`: " if heading else "")
            is_doubtful = heading and option in _ALSO_LABELS
            faults.add(row.number, f"{said} {AS_A_LABEL}" if is_doubtful else said, heading)
        if task:
            task = tasks.setdefault(task.stamp, replace(task, index=len(tasks)))
            cases.append(
                (HomeCase(row.number, row.labels, row.written, row.given, varied), task.index)
            )
    faults.raise_any((sheet.path if sheet else listed.path).name)

    own = HouseOptions.parse({"city": "any", **listed.own})
    command = shlex.join(["optins", "run", str(listed.path)])
    outputs = outputs_of(own, command, listed.path, sheet and sheet.path, *reader.sources)
    notes, adds_up = sheet.notes if sheet else [], bool(sheet) or not listed.has_matrix
    return HomeStudy(cases, [*tasks.values()], own.storage, outputs, notes, bool(sheet), adds_up)


@cache
def _located(city: str, country: str) -> dict[str, str]:
    """In an address, the country says which town is meant, if it has one of that name."""
    named = f"{city}, {country}"
    if table := city_named(named):
        return {"city": table.site.name, "country": table.country}
    try:
        town, _ = find_town(named)
    except InputError:
        is_there = any(town.country_code == country_code(country) for town in towns_called(city))
        return {"city": named} if is_there else {}  # whose error lists them
    return {"city": named, "country": town.country_code}


class _Reader:
    """Makes tasks. It reads each place and each list of materials or jobs once."""

    def __init__(self, listed: ListedHomes) -> None:
        self._tables = listed.material_tables or None
        self._places: dict[object, SentPlace | InputError] = {}
        self._files: dict[Path, _SentFile] = {}
        self.sources: set[Any] = set()

    def checked(self, given: dict[str, Any]) -> tuple[HomeTask | None, list[InputError]]:
        """A home's task, or else its faults: each bad option is set aside to find the next."""
        errors: list[InputError] = []
        while True:
            try:
                task = self._task(given)
            except InputError as error:
                errors.append(error)
                if error.option not in given or error.option in ("city", "weather", HOUSE_FILE):
                    return None, errors
                given = {name: value for name, value in given.items() if name != error.option}
            else:
                return None if errors else task, errors

    def _task(self, given: dict[str, Any]) -> HomeTask:
        for name in _FOR_ONE_HOME:
            if given.get(name):
                said = f"`{name}` is for one home, not a study. Give it to optins advise instead."
                raise InputError(said, option=name)
        file = None if isinstance(given.get(HOUSE_FILE), bool) else given.get(HOUSE_FILE)
        if isinstance(file, str) and not os.path.isfile(file):  # noqa: PTH113 (a name too long)
            raise InputError(f"There is no house file {file!r}. Check the path.", option=HOUSE_FILE)
        if not file and given.keys().isdisjoint(("city", "weather", "latitude")):
            raise InputError("It has no town. Head the towns' column `city`, and fill this cell.")
        if isinstance(given.get("city"), str) and isinstance(given.get("country"), str):
            given = given | _located(given["city"], given["country"])
        asked = {name: given[name] for name in OWN if name in given}
        others = {n: value for n, value in given.items() if n not in (*OWN, HOUSE_FILE)}
        own = own_options(file, others, self._tables)
        parsed = asked_of(own, asked)
        for name in ("done", "quote"):
            for each in getattr(parsed, name) or ():
                try:
                    job_named(name, each.job, own)
                except InputError as error:
                    raise InputError(str(error), option=name) from None
        # A house file's own storage and outputs are not the study's.
        kept = {n: v for n, v in own.given.items() if not is_housekeeping(n) and n != "verify"}
        place = self._place(own)
        files = {path: self._file(path) for path in (getattr(own, n) for n in _FILES) if path}
        self.sources |= {file, own.weather, *files}
        # Files count by their names and contents, so that the folder that one runs from does not.
        stated = {n: Path(v).name if n in (*_FILES, "weather") else v for n, v in kept.items()}
        about = sorted((stated | asked).items()), own.origin, file and Path(file).name
        stamp = fingerprint(
            revision(), repr(about), place.digest, [f.digest for f in files.values()]
        )
        contents = {path: each.content for path, each in files.items()}
        kept["cache"] = own.cache
        return HomeTask(0, stamp[:32], kept, asked, own.origin, file, place, contents)

    def _place(self, own: HouseOptions) -> SentPlace:
        key = own.city, own.weather, own.download, own.country, Hints.of(own)
        if key not in self._places:
            try:
                table = table_named(own.city) if own.city and not own.download else None
                self._places[key] = (
                    SentPlace.built_in(table.site.name) if table else SentPlace.of(locality_of(own))
                )
            except InputError as error:
                option = "weather" if own.weather else "city"
                self._places[key] = InputError(str(error), option=option)
        if isinstance(place := self._places[key], InputError):
            raise place.with_traceback(None)
        return place

    def _file(self, path: Path) -> _SentFile:
        if path not in self._files:
            content = read_bytes(path, "file", _MAX_FILE_MB)
            self._files[path] = _SentFile(content, hashlib.sha256(content).hexdigest())
        return self._files[path]
