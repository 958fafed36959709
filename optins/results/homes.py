"""The result of a study of homes. It keeps a few kB of each, so that thousands fit in memory."""

import json
import sys
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, fields
from typing import TYPE_CHECKING, Any, NamedTuple

from optins.core.notes import Level, Note
from optins.results.frames import table_of

if TYPE_CHECKING:
    import pandas as pd

# A home's figures, with the decimals that a sheet gives each. A name is as in `HomeAdvice`, and
# one that ends in _before is as in its `before`.
FIGURES = {
    "investment": 0, "annual_saving": 0, "payback_years": 1, "net_saving": 0, "carbon_saved_kg": 0,
    "annual_bill_before": 0, "annual_bill": 0, "comfort_share_before": 3, "comfort_share": 3,
    "floor_area_m2": 1,
}  # fmt: skip
_ANSWERS = (
    "worth_doing", "currency", *FIGURES, "dangers", "check_first", "described_as", "assumed",
    "error",
)  # fmt: skip
_NESTED = ("jobs", "study_name")  # which a sheet leaves out


class HomeNote(NamedTuple):
    """One thing to beware of, to check or to know, as it is shown."""

    level: Level
    text: str
    for_client: str  # the same without what to type; empty if that is all of it
    kind: str  # what notes that differ only in their figures have in common
    is_first: bool = False  # whether it is a chosen job's "check first"


class ChosenJob(NamedTuple):
    """A job that is worth doing."""

    title: str  # what it does, anywhere
    name: str  # the same with its thickness
    investment: float


@dataclass(frozen=True, slots=True)
class HomeSummary:
    """The advice on one home, in figures and words."""

    described_as: str
    worth_doing: str
    currency: str
    for_comfort: bool
    figures: dict[str, float | None]
    chosen: list[ChosenJob]
    notes: list[HomeNote]
    jobs: str  # the rows of `HomeAdvice.jobs` as JSON, which takes a fraction of their memory
    sources: list[str]  # of the home and of the weather
    study_name: str

    @classmethod
    def of(cls, stored: Mapping[str, Any]) -> "HomeSummary":
        """From its fields as JSON gives them back. Words that homes share are held once."""
        own = {field.name: stored[field.name] for field in fields(cls)}
        own["figures"] = {name: stored["figures"][name] for name in FIGURES}
        own["chosen"] = [ChosenJob(*map(_shared, each)) for each in stored["chosen"]]
        own["notes"] = [HomeNote(*map(_shared, each)) for each in stored["notes"]]
        own["sources"] = list(map(_shared, stored["sources"]))
        return cls(**own)


def _shared(value: Any) -> Any:
    return sys.intern(value) if isinstance(value, str) else value


class HomeCase(NamedTuple):
    """What tells a home from the others, as the user wrote it."""

    number: int  # of its row in the sheet; without a sheet, of its case
    labels: dict[str, str]  # by heading
    written: dict[str, str]  # its other cells, by heading
    given: dict[str, Any]  # the options that those were read as
    varied: dict[str, Any]  # what the matrix and a [[cases]] entry set


class AdvisedHome(NamedTuple):
    """One row of the table."""

    case: HomeCase
    result: HomeSummary | None
    error: str | None

    def answers(self) -> dict[str, Any]:
        """What was found, with one value for each column."""
        blank = dict.fromkeys(_ANSWERS) | {"error": self.error}
        if (home := self.result) is None:
            return blank
        said = {
            column: " ".join(note.text for note in home.notes if note.level == level)
            for column, level in (("dangers", "danger"), ("check_first", "check"), ("assumed",) * 2)
        }
        words = {name: getattr(home, name) for name in ("worth_doing", "currency", "described_as")}
        return blank | words | home.figures | said

    def nested(self) -> dict[str, Any]:
        """Every job that was weighed, and the stored study."""
        home = self.result
        return {
            "jobs": json.loads(home.jobs) if home else [],
            "study_name": home and home.study_name,
        }

    def document(self) -> dict[str, Any]:
        """What `--json` prints."""
        case = self.case
        known = {"row": case.number, "labels": case.labels, "given": case.given | case.varied}
        return known | self.answers() | self.nested()


@dataclass(frozen=True)
class Homes:
    """Homes side by side."""

    rows: Sequence[AdvisedHome]
    notes: Sequence[Note]  # on reading the sheet
    has_sheet: bool
    adds_up: bool  # whether they are different homes, and not one home under many conditions

    @property
    def varied(self) -> list[str]:
        """The options that the matrix and the [[cases]] set."""
        return list(dict.fromkeys(name for row in self.rows for name in row.case.varied))

    def records(self) -> list[dict[str, Any]]:
        """For each home: its row, its labels, the options that it was given, and the advice."""
        varied, first = self.varied, self.rows[0].case
        taken = {"row", *_ANSWERS, *_NESTED}
        headings = [_apart(name, taken) for name in (*first.labels, *first.written, *varied)]
        records = []
        for row in self.rows:
            case = row.case
            cells = *case.labels.values(), *case.written.values(), *map(case.varied.get, varied)
            own = dict(zip(headings, cells, strict=True))
            records.append({"row": case.number} | own | row.answers())
        return records

    def sheet(self) -> list[dict[str, Any]]:
        """The same for a spreadsheet, with the figures rounded."""
        records = self.records()
        for record in records:
            for name, value in record.items():
                if name in FIGURES and value is not None:
                    record[name] = round(value, FIGURES[name] or None)
                elif isinstance(value, list | dict):
                    record[name] = json.dumps(value, ensure_ascii=False)
        return records

    def frame(self) -> "pd.DataFrame":
        """The table that `run` returns."""
        records = zip(self.records(), self.rows, strict=True)
        table = table_of([record | row.nested() for record, row in records])
        table = table.astype(dict.fromkeys(FIGURES, float))  # even if no home has one
        table.attrs = {"varied": self.varied, "warnings": list(map(str, self.notes))}
        return table


def _apart(name: str, taken: set[str]) -> str:
    """A heading for the user's column that no other has. It is added to those `taken`."""
    while name.casefold() in taken:
        name += " (given)"
    taken.add(name.casefold())
    return name
