"""Running the cases of a study that are not finished yet.

Workers search in memory. This process alone talks to the storage, so workers need neither a shared
disk nor its password, and a case is stored only when it is complete.
"""

from collections import defaultdict
from collections.abc import Callable, Iterator
from contextlib import nullcontext
from dataclasses import replace
from functools import partial

from optins.api.saving import save
from optins.batch.archive import Archive
from optins.batch.pool import answers_to
from optins.batch.study import UNCOUNTED, Study, StudyCase
from optins.batch.worker import Task, row_of, solve
from optins.core.interrupts import heeding_ctrl_c
from optins.model.revision import code_revision
from optins.results.tables import Comparison, Document, StudyRow, unpacked
from optins.search.snapshots import Snapshot
from optins.search.storage import open_storage, quiet_optuna
from optins.search.studies import FRONT_SUFFIX

# A finished case's row is a study attribute. Cases that differ only in `trials` share a study.
_RESULT = "result "
_CASES_AT_ONCE = 16


@heeding_ctrl_c()
def run_study(
    study: Study,
    jobs: int | None,
    scheduler: str | None,
    on_progress: Callable[[int], None],
) -> Comparison:
    """Run what is not stored yet, write the study's files, and return a row for each case."""
    by_storage = defaultdict(list)
    for index, job in enumerate(study.jobs):
        by_storage[job.problem.options.storage].append(index)
    rows: dict[int, StudyRow] = {}
    with quiet_optuna():
        for storage, indices in by_storage.items():
            with open_storage(storage) if storage else nullcontext() as opened:
                archive = Archive(opened) if opened else None
                for index, row in _rows(study, indices, archive, jobs, scheduler):
                    rows[index] = _finished(row, study.jobs[index])
                    on_progress(len(rows))
    ordered = Comparison([rows[index] for index in range(len(study.jobs))], study.varied)
    save(study.outputs, ordered)
    return ordered


def _rows(
    study: Study,
    indices: list[int],
    archive: Archive | None,
    jobs: int | None,
    scheduler: str | None,
) -> Iterator[tuple[int, Document]]:
    keys = {index: study.jobs[index].key for index in indices}
    names = [key.name + suffix for key in keys.values() for suffix in ("", FRONT_SUFFIX)]
    stored = archive.attributes_of(names, _RESULT) if archive else {}
    tasks = []
    for index, key in keys.items():
        job, name = study.jobs[index], key.name
        if row := stored.get(name, {}).get(_RESULT + job.stamp):
            yield index, row
        elif (
            archive and job.problem.options.study_name
        ):  # only the storage can tell if it is another's
            yield index, row_of(job.problem, archive.storage)
        else:
            held = [each for each in (name, name + FRONT_SUFFIX) if each in stored]
            begun = [Snapshot.take(archive.storage, each) for each in held if archive]
            problem = replace(job.problem, options=job.problem.options.without_storage())
            tasks.append(Task(index, problem, job.size, begun))

    solving = partial(solve, revision=code_revision())
    for answers in answers_to(tasks, solving, _CASES_AT_ONCE, jobs, scheduler):
        snapshots = []
        for answer in answers:
            job = study.jobs[answer.index]
            snapshots += answer.holding(job.key.name, _RESULT + job.stamp, answer.row)
        if archive:
            archive.store(snapshots)
        yield from ((answer.index, answer.row) for answer in answers)


def _finished(row: Document, job: StudyCase) -> StudyRow:
    """The row, with the options that may have changed since it was stored."""
    now = job.problem.inputs
    inputs = row["inputs"] | {name: now[name] for name in UNCOUNTED} | job.labels
    solved = {} if "error" in row else {"storage": inputs["storage"]} | job.place
    return unpacked(row | {"inputs": inputs} | solved, job.problem)
