"""Writing new studies to Optuna's SQLite file with Python's own driver.

Optuna's way imports SQLAlchemy and Alembic, which takes longer than a house's whole search.
"""

import sqlite3
from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager
from datetime import datetime
from pathlib import Path
from typing import Any

import optuna
from filelock import FileLock

from optins.search.snapshots import (
    KNOWN_SCHEMA,
    Rows,
    Snapshot,
    add_study_rows,
    add_trial_rows,
    trial_row,
)

PATIENCE_S = 60  # for another process to finish writing

_OF_STUDY, _OF_TRIAL = "REFERENCES studies (study_id)", "REFERENCES trials (trial_id)"
# Each table's key, and the rest of it. A test holds them equal to those that Optuna makes.
_TABLES = {
    "studies": ("study_id", "study_name VARCHAR(512) NOT NULL"),
    "study_directions": (
        "study_direction_id",
        f"direction VARCHAR(8) NOT NULL, study_id INTEGER NOT NULL {_OF_STUDY}, "
        "objective INTEGER NOT NULL, UNIQUE (study_id, objective)",
    ),
    "trials": (
        "trial_id",
        f"number INTEGER, study_id INTEGER {_OF_STUDY}, state VARCHAR(8) NOT NULL, "
        "datetime_start DATETIME, datetime_complete DATETIME",
    ),
    "trial_params": (
        "param_id",
        f"trial_id INTEGER {_OF_TRIAL}, param_name VARCHAR(512), param_value FLOAT, "
        "distribution_json TEXT, UNIQUE (trial_id, param_name)",
    ),
    "trial_values": (
        "trial_value_id",
        f"trial_id INTEGER NOT NULL {_OF_TRIAL}, objective INTEGER NOT NULL, value FLOAT, "
        "value_type VARCHAR(7) NOT NULL, UNIQUE (trial_id, objective)",
    ),
    "trial_intermediate_values": (
        "trial_intermediate_value_id",
        f"trial_id INTEGER NOT NULL {_OF_TRIAL}, step INTEGER NOT NULL, intermediate_value FLOAT, "
        "intermediate_value_type VARCHAR(7) NOT NULL, UNIQUE (trial_id, step)",
    ),
    "trial_heartbeats": (
        "trial_heartbeat_id",
        f"trial_id INTEGER NOT NULL {_OF_TRIAL}, heartbeat DATETIME NOT NULL, UNIQUE (trial_id)",
    ),
    "version_info": (
        "version_info_id",
        "schema_version INTEGER, library_version VARCHAR(256), CHECK (version_info_id=1)",
    ),
} | {
    f"{owner}_{kind}_attributes": (
        f"{owner}_{kind}_attribute_id",
        f"{owner}_id INTEGER {link}, key VARCHAR(512), value_json TEXT, UNIQUE ({owner}_id, key)",
    )
    for owner, link in (("study", _OF_STUDY), ("trial", _OF_TRIAL))
    for kind in ("user", "system")
}
_BESIDE_TABLES = (
    "CREATE UNIQUE INDEX ix_studies_study_name ON studies (study_name)",
    "CREATE INDEX ix_trials_study_id ON trials (study_id)",
    "CREATE TABLE alembic_version (version_num VARCHAR(32) NOT NULL, "
    "CONSTRAINT alembic_version_pkc PRIMARY KEY (version_num))",
    f"INSERT INTO alembic_version VALUES ('{KNOWN_SCHEMA}')",
    f"INSERT INTO version_info VALUES (1, 12, '{optuna.__version__}')",
)


def creation_lock(path: Path) -> FileLock:
    """Processes that create the tables at once crash, so each takes this first."""
    path.parent.mkdir(parents=True, exist_ok=True)
    return FileLock(f"{path}.lock")


def has_room_for(path: Path, names: Sequence[str]) -> bool:
    """Whether the file can be written here, and holds none of these studies yet."""
    try:
        with _writing(path) as database:
            return _is_empty(database) or (
                _is_known(database) and all(_id_of(database, name) is None for name in names)
            )
    except (sqlite3.Error, OSError, ValueError):
        return False


def store(path: Path, snapshots: Sequence[Snapshot]) -> None:
    """Add what the file lacks of these studies, in one transaction."""
    rows: Rows = defaultdict(list)
    with _writing(path) as database:
        if _is_empty(database):
            _create_tables(database)
        for snapshot in snapshots:
            if (number := _id_of(database, snapshot.name)) is None:
                number = _insert(database, "studies", {"study_name": snapshot.name})
                add_study_rows(rows, {"study_id": number}, snapshot)
            study = {"study_id": number}
            count = "SELECT count(*) FROM trials WHERE study_id = :study_id"
            (held,) = database.execute(count, study).fetchone()
            for place, trial in enumerate(snapshot.trials[held:], start=held):
                own = {"trial_id": _insert(database, "trials", study | trial_row(trial, place))}
                add_trial_rows(rows, own, trial)
        for table, values in rows.items():
            for row in values:
                _insert(database, table, row)


@contextmanager
def _writing(path: Path) -> Iterator[sqlite3.Connection]:
    """A transaction, with no other writer."""
    with (
        creation_lock(path),
        closing(sqlite3.connect(path, timeout=PATIENCE_S, isolation_level=None)) as database,
    ):
        database.execute("BEGIN IMMEDIATE")
        yield database
        database.execute("COMMIT")


def _is_empty(database: sqlite3.Connection) -> bool:
    return database.execute("SELECT 1 FROM sqlite_master").fetchone() is None


def _is_known(database: sqlite3.Connection) -> bool:
    return database.execute("SELECT * FROM alembic_version").fetchall() == [(KNOWN_SCHEMA,)]


def _create_tables(database: sqlite3.Connection) -> None:
    for name, (key, rest) in _TABLES.items():
        database.execute(f"CREATE TABLE {name} ({key} INTEGER NOT NULL PRIMARY KEY, {rest})")
    for statement in _BESIDE_TABLES:
        database.execute(statement)


def _id_of(database: sqlite3.Connection, name: str) -> int | None:
    found = database.execute("SELECT study_id FROM studies WHERE study_name = ?", [name]).fetchone()
    return int(found[0]) if found else None


def _insert(database: sqlite3.Connection, table: str, row: dict[str, Any]) -> int:
    values = [
        v.isoformat(" ", "microseconds") if isinstance(v, datetime) else v for v in row.values()
    ]
    statement = f"INSERT INTO {table} ({', '.join(row)}) VALUES ({', '.join('?' * len(row))})"
    return database.execute(statement, values).lastrowid or 0
