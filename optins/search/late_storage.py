"""Answering first, and storing afterwards: for a command, whose study no program goes on with."""

import sqlite3
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from pathlib import Path

from optuna.storages import InMemoryStorage
from optuna.trial import FrozenTrial

from optins.inputs.storage_urls import sqlite_path
from optins.search import sqlite_file
from optins.search.snapshots import Snapshot
from optins.search.storage import storage_failure

_HELD_BACK_S = 1.0  # after this, each trial is stored as it ends: a kill costs no more


class LateStorage(InMemoryStorage):
    """New studies, which are kept in memory and copied to a SQLite file."""

    def __init__(self, path: Path) -> None:
        super().__init__()
        self._path, self._due = path, time.monotonic() + _HELD_BACK_S

    def create_new_trial(self, study_id: int, template_trial: FrozenTrial | None = None) -> int:
        number = super().create_new_trial(study_id, template_trial)
        if time.monotonic() >= self._due:
            self.flush()
        return number

    def flush(self) -> None:
        """Store every study that has a trial."""
        snapshots = (Snapshot.take(self, study.study_name) for study in self.get_all_studies())
        try:
            sqlite_file.store(self._path, [each for each in snapshots if each.trials])
        except (sqlite3.Error, OSError) as error:
            raise storage_failure(str(self._path), error) from None


_held: ContextVar[dict[Path, LateStorage] | None] = ContextVar("held", default=None)


@contextmanager
def storing_afterwards() -> Iterator[None]:
    """Short searches in this block are stored when it ends, however it ends."""
    held: dict[Path, LateStorage] = {}
    token = _held.set(held)
    try:
        yield
    finally:
        _held.reset(token)
        for storage in held.values():
            storage.flush()


def late_storage(storage: object, names: Sequence[str]) -> LateStorage | None:
    """What stands in for a storage while these studies are made; None if it must be opened."""
    held, path = _held.get(), sqlite_path(storage)
    if held is None or path is None or not sqlite_file.has_room_for(path, names):
        return None
    return held.setdefault(path, LateStorage(path))
