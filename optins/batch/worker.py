"""What a worker does. It is sent all that it needs, and sends back all that it found."""

import json
from dataclasses import dataclass
from typing import Any

import optuna
from optuna.storages import BaseStorage

from optins.api.house import house_optimum_of
from optins.api.optimization import optimum_of
from optins.core.interrupts import heeding_ctrl_c
from optins.errors import OptinsError
from optins.model.revision import code_revision
from optins.options import HouseOptions
from optins.problem.problem import Problem
from optins.results.tables import Document, packed
from optins.search.snapshots import Snapshot
from optins.search.storage import quiet_optuna


@dataclass(frozen=True)
class Task:
    """One case for a worker."""

    index: int
    problem: Problem[Any, Any]  # without its storage, whose URL may hold a password
    size: int
    begun: list[Snapshot]  # its studies, as far as earlier runs took them


@dataclass(frozen=True)
class Solved:
    """A task's row of the table, and the studies that it filled."""

    index: int
    row: Document
    studies: list[Snapshot]

    def holding(self, name: str | None, key: str, row: Document) -> list[Snapshot]:
        """Its studies to store, with the row as an attribute of the main one, which has this name.

        That one goes last, because its row says that any other is complete too.
        """
        for study in self.studies:
            if study.name == name:
                study.attributes[key] = row
        return sorted(self.studies, key=lambda study: study.name == name)


@heeding_ctrl_c()
def row_of(problem: Problem[Any, Any], storage: BaseStorage) -> Document:
    """Search a case. The row is as JSON gives it back, so that a stored one equals a fresh one."""
    try:
        best = (house_optimum_of if isinstance(problem.options, HouseOptions) else optimum_of)(
            problem, storage
        )
        return dict(json.loads(json.dumps(packed(best))))
    except Exception as error:  # one case's fault must not cost the others
        return {"inputs": problem.inputs, "error": failure_text(error)}


def failure_text(error: Exception) -> str:
    """What a case's row says of the error that ended it."""
    is_ours = isinstance(error, OptinsError)
    return str(error) if is_ours else f"Unexpected {error!r}. Please report it."


def require_same(senders: str, own: str) -> None:
    """Refuse work from another revision of the code."""
    if senders != own:
        raise OptinsError("A worker has another optins. Install the same on all of them.")


def solve(tasks: list[Task], revision: str) -> list[Solved]:
    """Search each task's case in memory. `revision` is that of the code that sent them."""
    require_same(revision, code_revision())
    answers = []
    with quiet_optuna():
        for task in tasks:
            memory = optuna.storages.InMemoryStorage()
            for snapshot in task.begun:
                snapshot.restore(memory)
            row = row_of(task.problem, memory)
            names = [] if "error" in row else optuna.get_all_study_names(memory)
            answers.append(Solved(task.index, row, [Snapshot.take(memory, name) for name in names]))
    return answers
