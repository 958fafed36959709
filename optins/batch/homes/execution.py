"""Advising on the homes that are not stored yet.

A home's study is named only once the home is resolved, which is the workers' job. So a finished
home is found by the key of an attribute instead, which holds a hash of all that it was given.
"""

from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import nullcontext
from functools import partial

from optins.api.saving import save
from optins.batch.archive import Archive
from optins.batch.homes.study import HomeStudy
from optins.batch.homes.worker import HomeTask, advise_on, revision
from optins.batch.pool import answers_to
from optins.batch.processes import start_workers, worker_count
from optins.core.interrupts import heeding_ctrl_c
from optins.results.homes import AdvisedHome, Homes, HomeSummary
from optins.results.tables import Document
from optins.search.storage import open_storage, quiet_optuna

FORMAT_VERSION = 1  # of the attribute's value, which is a HomeSummary
_HOMES_AT_ONCE = 3  # about a second's work: little to lose


@heeding_ctrl_c()
def advise_homes(
    study: HomeStudy, jobs: int | None, scheduler: str | None, on_progress: Callable[[int], None]
) -> Homes:
    """Advise on what is not stored yet, write the study's files, and return a row for each case."""
    found: dict[int, tuple[HomeSummary | None, str | None]] = {}
    shares, finished = Counter(index for _, index in study.cases), 0
    with quiet_optuna(), open_storage(study.storage) if study.storage else nullcontext() as opened:
        archive = Archive(opened) if opened else None
        for index, row in _rows(study.tasks, archive, jobs, scheduler):
            error = row.get("error")
            found[index] = (None, error.replace("`", "'")) if error else (HomeSummary.of(row), None)
            finished += shares[index]
            on_progress(finished)
    rows = [AdvisedHome(case, *found[index]) for case, index in study.cases]
    homes = Homes(rows, study.notes, study.has_sheet, study.adds_up)
    save(study.outputs, homes)
    return homes


def _key_of(task: HomeTask) -> str:
    return f"home {task.stamp}"


def _rows(
    tasks: list[HomeTask], archive: Archive | None, jobs: int | None, scheduler: str | None
) -> Iterator[tuple[int, Document]]:
    waiting = {_key_of(task): task for task in tasks}
    for key, stored in archive.attributes_keyed({*waiting}) if archive else ():
        if key in waiting and stored.get("format_version") == FORMAT_VERSION:
            yield waiting.pop(key).index, stored
    # A worker keeps the sun and the sky of the places that it has just seen.
    left = sorted(waiting.values(), key=lambda task: task.place.year_key)
    if not scheduler and (workers := worker_count([task.size for task in left], jobs)) > 1:
        start_workers(workers)
    solving = partial(advise_on, senders=revision())
    for answers in answers_to(left, solving, _HOMES_AT_ONCE, jobs, scheduler):
        snapshots = []
        for answer in answers:
            row = answer.row | {"format_version": FORMAT_VERSION}
            name, key = answer.row.get("study_name"), _key_of(tasks[answer.index])
            snapshots += answer.holding(name, key, row)
        if archive:
            archive.store(snapshots)
        yield from ((answer.index, answer.row) for answer in answers)
