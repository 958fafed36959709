"""Where tasks run: in this process, on this machine's cores, or on a Dask cluster."""

from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import BrokenExecutor
from contextlib import ExitStack
from typing import Any, Protocol, TypeVar

import joblib

from optins.batch.processes import local_workers, worker_count
from optins.errors import InputError, OptinsError

_ATTEMPTS = 3


class _Numbered(Protocol):
    @property
    def index(self) -> int: ...


class _Sized(_Numbered, Protocol):
    @property
    def size(self) -> int: ...


Task = TypeVar("Task", bound=_Sized)
Answer = TypeVar("Answer", bound=_Numbered)


def answers_to(
    tasks: Sequence[Task],
    solve: Callable[[list[Task]], list[Answer]],
    at_once: int,
    jobs: int | None,
    scheduler: str | None,
) -> Iterator[list[Answer]]:
    """Solve the tasks, and yield batches of answers. A lost worker's tasks are sent again.

    `at_once` tasks should be about a second's work: little to lose, and far more than sending it.
    """
    waiting = {task.index: task for task in tasks}
    for _ in range(_ATTEMPTS):
        left = list(waiting.values())
        try:
            for answers in _attempt(left, solve, at_once, jobs, scheduler) if left else ():
                for answer in answers:
                    del waiting[answer.index]
                yield answers
        except BrokenExecutor:
            continue
        return
    raise OptinsError(
        "Workers keep dying, perhaps for lack of memory. What they finished is stored: run the "
        "same command again, with fewer `jobs`."
    )


def _attempt(
    tasks: list[Task],
    solve: Callable[[list[Task]], list[Answer]],
    at_once: int,
    jobs: int | None,
    scheduler: str | None,
) -> Iterator[list[Answer]]:
    with ExitStack() as stack:
        if scheduler:
            workers = _join_cluster(scheduler, stack)
            stack.enter_context(joblib.parallel_config("dask"))
            parallel = joblib.Parallel(-1, batch_size=1, return_as="generator_unordered")
        else:
            workers = worker_count([task.size for task in tasks], jobs)
            parallel = local_workers(workers)
        size = max(min(at_once, len(tasks) // (4 * workers)), 1)
        batches = (tasks[first : first + size] for first in range(0, len(tasks), size))
        yield from parallel(map(joblib.delayed(solve), batches))


def _join_cluster(address: str, stack: ExitStack) -> int:
    try:
        import distributed
    except ImportError:
        raise InputError("`scheduler` needs Dask. Install optins with its extra, dask.") from None
    try:
        client: Any = stack.enter_context(distributed.Client(address, timeout=10))
        client.wait_for_workers(1, timeout=60)
    except (OSError, ValueError) as error:
        raise InputError(
            f"There is no Dask cluster with workers at {address} ({error}). Check `scheduler`."
        ) from None
    return int(sum(client.nthreads().values()))
