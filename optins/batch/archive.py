"""Moving whole studies between workers and the storage, many to a transaction.

Optuna's interface takes a transaction for every trial and attribute, which is slower than solving
the case. New studies are therefore inserted straight into its tables, if their version is the one
that this module knows; anything else goes through the interface.
"""

import json
from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from contextlib import suppress
from typing import Any

import optuna
import sqlalchemy
from optuna.storages import BaseStorage, RDBStorage

from optins.core.interrupts import heeding_ctrl_c
from optins.search.snapshots import (
    KNOWN_SCHEMA,
    Rows,
    Snapshot,
    add_study_rows,
    add_trial_rows,
    trial_row,
)

_NAMES_AT_ONCE = 500  # SQLite limits the parameters of a statement


class Archive:
    """A storage that takes and gives many studies at once."""

    def __init__(self, storage: BaseStorage) -> None:
        self.storage = storage
        self._engine: Any = None
        if isinstance(storage, RDBStorage) and storage.get_current_version() == KNOWN_SCHEMA:
            self._engine, metadata = storage.engine, sqlalchemy.MetaData()
            metadata.reflect(self._engine)
            self._tables = metadata.tables

    def attributes_of(self, names: Sequence[str], prefix: str) -> dict[str, dict[str, Any]]:
        """For each of these studies that exists, at least its attributes with this prefix."""
        if self._engine is None:
            wanted = set(names)
            studies = optuna.get_all_study_summaries(self.storage, include_best_trial=False)
            return {s.study_name: s.user_attrs for s in studies if s.study_name in wanted}
        study, attribute = self._tables["studies"], self._tables["study_user_attributes"]
        belongs = (attribute.c.study_id == study.c.study_id) & attribute.c.key.startswith(prefix)
        query = sqlalchemy.select(study.c.study_name, attribute.c.key, attribute.c.value_json)
        query = query.select_from(study.outerjoin(attribute, belongs))
        found: dict[str, dict[str, Any]] = {}
        with self._engine.connect() as connection:
            for first in range(0, len(names), _NAMES_AT_ONCE):
                some = study.c.study_name.in_(names[first : first + _NAMES_AT_ONCE])
                for name, key, value in connection.execute(query.where(some)):
                    found.setdefault(name, {}).update({key: json.loads(value)} if key else {})
        return found

    def attributes_keyed(self, keys: Collection[str]) -> Iterator[tuple[str, Any]]:
        """Each of these attributes that any study has, with its value, a few at a time."""
        if self._engine is None:
            for study in optuna.get_all_study_summaries(self.storage, include_best_trial=False):
                yield from ((k, value) for k, value in study.user_attrs.items() if k in keys)
            return
        column = self._tables["study_user_attributes"].c
        number = column.study_user_attribute_id
        with self._engine.connect() as connection:
            # No index begins with the key, so one pass finds them all.
            listed = connection.execute(sqlalchemy.select(column.key, number))
            wanted = list({key: each for key, each in listed if key in keys}.values())
            for first in range(0, len(wanted), _NAMES_AT_ONCE):
                some = number.in_(wanted[first : first + _NAMES_AT_ONCE])
                query = sqlalchemy.select(column.key, column.value_json).where(some)
                for key, value in connection.execute(query).all():
                    yield key, json.loads(value)

    @heeding_ctrl_c()
    def store(self, snapshots: Sequence[Snapshot]) -> None:
        """Store the studies. A new one appears whole or not at all."""
        rest = list(snapshots)
        if self._engine is not None and rest:
            held = self.attributes_of([snapshot.name for snapshot in rest], "optins")
            new = {snapshot.name: snapshot for snapshot in rest if snapshot.name not in held}
            with suppress(sqlalchemy.exc.IntegrityError):  # another run has just stored one of them
                self._insert(list(new.values()))
                rest = [snapshot for snapshot in rest if new.get(snapshot.name) is not snapshot]
        for snapshot in rest:
            snapshot.restore(self.storage)

    def _insert(self, snapshots: list[Snapshot]) -> None:
        if not snapshots:
            return
        rows: Rows = defaultdict(list)
        # In one order everywhere, so that two runs cannot each wait for the other's names.
        snapshots = sorted(snapshots, key=lambda snapshot: snapshot.name)
        with self._engine.begin() as connection:

            def keys_of(table: str, values: dict[str, Any]) -> int:
                return int(
                    connection.execute(self._tables[table].insert(), values).inserted_primary_key[0]
                )

            for snapshot in snapshots:
                study = {"study_id": keys_of("studies", {"study_name": snapshot.name})}
                add_study_rows(rows, study, snapshot)
                for number, trial in enumerate(snapshot.trials):
                    own = {"trial_id": keys_of("trials", study | trial_row(trial, number))}
                    add_trial_rows(rows, own, trial)
            for table, values in rows.items():
                if values:
                    connection.execute(self._tables[table].insert(), values)
