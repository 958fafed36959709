"""Opening Optuna storage."""

import logging
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext
from pathlib import Path
from typing import Any

import optuna
from optuna.storages import BaseStorage

from optins.errors import InputError, StorageError
from optins.inputs.storage_urls import describe_storage, storage_url
from optins.search.sqlite_file import PATIENCE_S, creation_lock


@contextmanager
def quiet_optuna() -> Iterator[None]:
    """Optuna would log every trial to standard error, and a traceback for one that fails."""
    level = optuna.logging.get_verbosity()
    optuna.logging.set_verbosity(logging.ERROR)
    try:
        yield
    finally:
        optuna.logging.set_verbosity(level)


@contextmanager
def open_storage(
    storage: str | BaseStorage | None, *, create: bool = True
) -> Iterator[BaseStorage]:
    """From a URL or the path of a SQLite file; None is memory. Failures raise StorageError."""
    if not isinstance(storage, str):
        yield storage or optuna.storages.InMemoryStorage()
        return
    from sqlalchemy.exc import SQLAlchemyError

    url = storage_url(storage)
    try:
        opened = _connect(url, create)
    except ImportError:
        raise StorageError(
            f"The storage {describe_storage(storage)} needs its database's driver. For PostgreSQL, "
            "install optins with its extra, postgres."
        ) from None
    except (SQLAlchemyError, OSError, RuntimeError) as error:
        raise storage_failure(storage, error) from None
    try:
        yield opened
    except (SQLAlchemyError, optuna.exceptions.StorageInternalError) as error:
        raise storage_failure(storage, error) from None


def storage_failure(storage: str, error: BaseException) -> StorageError:
    """What to tell the user of a database's error."""
    while error.__cause__:
        error = error.__cause__
    reason = str(error).strip().partition("\n")[0]
    return StorageError(
        f"Cannot use the storage {describe_storage(storage)}: {reason}. "
        "Check that it can be written and that its disk is not full, or give another storage."
    )


def _connect(url: Any, create: bool) -> BaseStorage:
    lock: Any = nullcontext()
    arguments = {}
    if url.get_backend_name() == "sqlite" and url.database not in (None, "", ":memory:"):
        if not create and not Path(url.database).is_file():
            raise InputError(f"There is no storage {url.database!r}. Check the path.")
        lock = creation_lock(Path(url.database))
        arguments = {"connect_args": {"timeout": PATIENCE_S}}
    with lock, _server_lock(url):
        return optuna.storages.RDBStorage(url.render_as_string(hide_password=False), arguments)


@contextmanager
def _server_lock(url: Any) -> Iterator[None]:
    """PostgreSQL's own lock, for the same purpose. It ends with its connection."""
    if url.get_backend_name() != "postgresql":
        yield
        return
    import sqlalchemy

    with sqlalchemy.create_engine(url, poolclass=sqlalchemy.NullPool).connect() as connection:
        connection.execute(sqlalchemy.text("SELECT pg_advisory_lock(hashtext('optins'))"))
        yield
