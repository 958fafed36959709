"""What a worker does with homes. It resolves them too, since that is a good part of the work."""

import json
from contextvars import copy_context
from dataclasses import asdict, dataclass, fields
from functools import cache
from pathlib import Path
from typing import Any

import optuna

from optins.api.advice import advice_on
from optins.batch.study_file import SEARCHES_A_HOUSE
from optins.batch.worker import Solved, failure_text, require_same
from optins.core.fingerprints import fingerprint, installation_digest
from optins.core.interrupts import heeding_ctrl_c
from optins.homes.locality import Locality
from optins.importers.material_files import materials_from_tables
from optins.inputs.user_files import SENT_FILES
from optins.model.revision import code_revision
from optins.options import HouseOptions
from optins.options.base import Origin
from optins.present.words.home_summary import summary_of
from optins.problem.advice.resolve import filled_in
from optins.problem.place import SENT_YEAR
from optins.results.tables import Document
from optins.search.snapshots import Snapshot
from optins.search.storage import quiet_optuna
from optins.weather.cities import city_weather
from optins.weather.year import Weather

_last_year: dict[str, Weather] = {}


@dataclass(frozen=True)
class SentPlace:
    """Where homes stand. A worker has the built-in cities, and no other town, file or download."""

    digest: str  # a hash of all that the place holds
    year_key: str  # a built-in city's name, or a hash of the `year`
    facts: dict[str, Any] | None = None  # the other fields of its Locality; None if it is built in
    year: Weather | None = None  # None if it has or borrows a built-in city's

    @classmethod
    def built_in(cls, city: str) -> "SentPlace":
        """A built-in city, by its own name."""
        return cls(city, city)

    @classmethod
    def of(cls, place: Locality) -> "SentPlace":
        """A town, a point or a weather file."""
        facts = {f.name: getattr(place, f.name) for f in fields(place) if f.name != "weather"}
        if place.stand_in:
            return cls(fingerprint(facts), place.stand_in, facts)
        year = place.weather
        key = fingerprint(
            repr(year.site), year.digest, year.wind_digest, year.source, year.warnings
        )
        return cls(fingerprint(facts, key), key, facts, year)

    def locality(self) -> Locality | None:
        """The place again, on a worker. None for a built-in city."""
        if self.facts is None:
            return None
        if self.year is None:
            return Locality(weather=city_weather(self.year_key), **self.facts)
        # Each batch brings a copy of the year. What was worked out for the first is kept with that.
        if (year := _last_year.get(self.year_key)) is None:
            _last_year.clear()
            year = _last_year[self.year_key] = self.year
        return Locality(weather=year, **self.facts)


@dataclass(frozen=True)
class HomeTask:
    """One home for a worker, as its row and any house file give it."""

    index: int
    stamp: str  # a hash that changes with anything that could change its row
    given: dict[str, Any]  # the options of a house; never the storage, whose URL may be secret
    asked: dict[str, Any]  # those that only `advise` takes
    origin: Origin
    file: str | None  # the house file, which has been read
    place: SentPlace
    files: dict[Path, bytes]  # its lists of materials and of jobs
    size: int = SEARCHES_A_HOUSE


@cache
def revision() -> str:
    """A hash of all the code and the built-in data that advice rests on."""
    return fingerprint(code_revision(), installation_digest())


def advise_on(tasks: list[HomeTask], senders: str) -> list[Solved]:
    """Advise on each home in memory. `senders` is the revision of the code that sent them."""
    require_same(senders, revision())
    with quiet_optuna():
        return [copy_context().run(_solved, task) for task in tasks]


def _solved(task: HomeTask) -> Solved:
    memory = optuna.storages.InMemoryStorage()
    try:
        row = _row_of(task, memory)
    except Exception as error:  # one home's fault must not cost the others
        return Solved(task.index, {"error": failure_text(error)}, [])
    names = optuna.get_all_study_names(memory)
    return Solved(task.index, row, [Snapshot.take(memory, name) for name in names])


@heeding_ctrl_c()
def _row_of(task: HomeTask, storage: optuna.storages.BaseStorage) -> Document:
    """The row is as JSON gives it back, so that a stored one equals a fresh one."""
    place = task.place.locality()
    SENT_FILES.set(task.files)
    SENT_YEAR.set(place.weather if place else None)
    materials = materials_from_tables(task.origin.material_tables or {})
    own = HouseOptions.parse(task.given, materials).read_from(task.origin)
    advice = advice_on(
        filled_in(own, task.file, own.given | task.asked, place), task.file, {}, storage
    )
    return dict(json.loads(json.dumps(asdict(summary_of(advice)))))
