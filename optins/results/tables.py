"""The results that users get as tables: a sweep, and the cases of a study."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import asdict, dataclass, fields
from functools import cached_property
from typing import TYPE_CHECKING, Any, TypeVar, cast

from optins.core import notes
from optins.core.notes import Note, by_level
from optins.model.insulated import InsulatedSurface
from optins.options import HouseOptions, SweepOptions
from optins.problem.problem import Problem
from optins.results.fields import Result, keys_of, note_rows
from optins.results.frames import table_of
from optins.results.homes import Homes
from optins.results.house import HouseLoads, HouseOptimum
from optins.results.surface import Loads, Optimum

if TYPE_CHECKING:
    import pandas as pd

Document = dict[str, Any]
Restored = TypeVar("Restored", Optimum, HouseLoads, HouseOptimum)
_PIECES = "_pieces"  # the key that only a packed result has


@dataclass(frozen=True)
class Sweep:
    """Loads and costs against thickness."""

    problem: Problem[SweepOptions, InsulatedSurface]
    rows: list[dict[str, float]]
    notes: Sequence[str]
    years: Callable[[], tuple[Loads, Loads]]  # solves its cheapest row, and the surface as given

    @property
    def cheapest(self) -> dict[str, float]:
        return min(self.rows, key=lambda row: row["total_cost"])

    def frame(self) -> "pd.DataFrame":
        """The table that `sweep` returns."""
        table, found = table_of(self.rows), by_level(self.notes)
        warnings, inputs = list(map(str, found)), dict(self.problem.inputs)
        table.attrs = {"warnings": warnings, "notes": note_rows(found), "inputs": inputs}
        return table


@dataclass(frozen=True)
class StudyRow:
    """One case of a study, or one surface of an envelope."""

    problem: Problem[Any, Any]
    document: Document  # as `--json` prints it; with only `inputs` and `error` if it failed
    result: Optimum | HouseOptimum | None
    area: float | None = None  # [m2] in an envelope
    envelope: int | None = None  # the number of that, in a study file


@dataclass(frozen=True)
class Comparison:
    """Cases side by side. All are of houses, or all of surfaces."""

    rows: Sequence[StudyRow]
    varied: Sequence[str]  # the options that tell them apart

    @property
    def of_houses(self) -> bool:
        return isinstance(self.rows[0].problem.options, HouseOptions)

    @cached_property
    def houses(self) -> list[HouseOptimum]:
        """The houses that were solved."""
        return [row.result for row in self.rows if isinstance(row.result, HouseOptimum)]

    @cached_property
    def surfaces(self) -> list[Optimum]:
        """The surfaces that were solved."""
        return [row.result for row in self.rows if isinstance(row.result, Optimum)]

    @property
    def is_one_envelope(self) -> bool:
        """Whether the cases are the surfaces of one building."""
        return all(row.area for row in self.rows) and len({r.envelope for r in self.rows}) == 1

    def records(self) -> list[Document]:
        """For each case: the options that vary, its result, and any `error`."""
        return [
            {key: each["inputs"][key] for key in self.varied} | each | {"error": each.get("error")}
            for each in document_of(self)
        ]

    def frame(self) -> "pd.DataFrame":
        """The table that `run` returns."""
        table, keys = table_of(self.records()), keys_of(HouseOptimum if self.of_houses else Optimum)
        absent = [key.name for key in keys if key.in_json and key.name not in table]
        table = table.assign(**dict.fromkeys(absent, float("nan")))  # if every case failed
        table.attrs["varied"] = list(self.varied)
        return table


def document_of(result: Result | Sweep | Comparison | Homes) -> Any:
    """What `--json` prints."""
    if isinstance(result, Homes):
        return [row.document() for row in result.rows]
    if isinstance(result, Comparison):
        return [row.document for row in result.rows]
    return result.rows if isinstance(result, Sweep) else result.to_dict()


def packed(best: Optimum | HouseOptimum) -> Document:
    """A result as plain data for a worker to send and a storage to keep, with its notes' pieces."""
    pieces = [
        [
            each if isinstance(each, str) else [type(each).__name__, asdict(each)]
            for each in n.pieces
        ]
        for n in by_level(best.warnings)
    ]
    return best.to_dict() | {_PIECES: pieces}


def unpacked(document: Document, problem: Problem[Any, Any]) -> StudyRow:
    """The row of a packed result, or of a failure."""
    if "error" in document:
        return StudyRow(problem, document, None)
    public = {key: value for key, value in document.items() if key != _PIECES}
    warnings = [
        Note(row["level"], *(p if isinstance(p, str) else getattr(notes, p[0])(**p[1]) for p in ps))
        for row, ps in zip(document["notes"], document[_PIECES], strict=True)
    ]
    values: Document = public | {"warnings": warnings}
    result: Optimum | HouseOptimum
    if isinstance(problem.options, HouseOptions):
        before = _restored(HouseLoads, values["before"], problem)
        result = _restored(HouseOptimum, values | {"before": before}, problem)
    else:
        result = _restored(Optimum, values, problem)
    return StudyRow(problem, public, result, public.get("area_m2"), public.get("envelope"))


def _restored(kind: type[Restored], values: Mapping[str, Any], problem: Any) -> Restored:
    """A result that is only to be shown: what JSON cannot hold, such as its study, is None."""
    known = {field.name: values.get(field.name) for field in fields(kind) if field.init}
    return kind(**cast(Any, known | {"_problem": problem}))
