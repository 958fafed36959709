"""Starting a study. This imports little, so that workers start while the rest is imported."""

import threading
from collections.abc import Callable
from contextlib import AbstractContextManager, nullcontext
from typing import TYPE_CHECKING, Any

from optins.batch.homes.study_file import read_homes
from optins.batch.processes import start_workers, worker_count
from optins.batch.study_file import read_study
from optins.errors import InputError
from optins.options.values import parse_path

if TYPE_CHECKING:
    from optins.results.homes import Homes
    from optins.results.tables import Comparison

Progress = Callable[[int], AbstractContextManager[Callable[[int], None]]]


def launch(
    study_file: Any,
    jobs: int | None,
    scheduler: str | None,
    progress: Progress = lambda total: nullcontext(lambda finished: None),
    **options: Any,
) -> "Comparison | Homes":
    """Run a study file, or a sheet of homes."""
    if jobs is not None and (not isinstance(jobs, int) or jobs < 1):
        raise InputError(f"`jobs` is {jobs!r}. Give a whole number from 1, or none for every core.")
    path = parse_path(study_file)
    if listed := read_homes(path, **options):
        from optins.batch.homes.execution import advise_homes
        from optins.batch.homes.study import prepare_homes

        homes = prepare_homes(listed)
        with progress(len(homes.cases)) as advance:
            return advise_homes(homes, jobs, scheduler, advance)
    entries = read_study(path, **options)
    workers = 1 if scheduler else worker_count([entry.size for entry in entries], jobs)
    starting = threading.Thread(target=start_workers, args=[workers])
    if workers > 1:
        starting.start()
    try:
        from optins.batch.execution import run_study
        from optins.batch.study import prepare_study

        study = prepare_study(path, entries)
    finally:
        if workers > 1:
            starting.join()
    with progress(len(entries)) as advance:
        return run_study(study, jobs, scheduler, advance)
