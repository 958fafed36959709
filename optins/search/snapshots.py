"""A study as plain data, and as the rows of Optuna's tables."""

import json
from dataclasses import dataclass
from datetime import UTC
from typing import Any

import optuna
from optuna.distributions import distribution_to_json
from optuna.storages import BaseStorage
from optuna.trial import FrozenTrial, TrialState

KNOWN_SCHEMA = "v3.2.0.a"  # the only version of the tables that these rows are known to fit

Rows = dict[str, list[dict[str, Any]]]  # by table


@dataclass(frozen=True)
class Snapshot:
    """A study as plain data."""

    name: str
    objectives: int
    attributes: dict[str, Any]
    trials: list[FrozenTrial]
    system_attributes: dict[str, Any]

    @classmethod
    def take(cls, storage: BaseStorage, name: str) -> "Snapshot":
        """Copy a study out of a storage."""
        study = optuna.load_study(study_name=name, storage=storage)
        trials = study.get_trials(deepcopy=False, states=[TrialState.COMPLETE])
        system = storage.get_study_system_attrs(storage.get_study_id_from_name(name))
        return cls(name, len(study.directions), study.user_attrs, trials, dict(system))

    def restore(self, storage: BaseStorage) -> None:
        """Add to the storage what it lacks of this study. The attributes come last: they hold the
        result, which says that the study is finished."""
        study = optuna.create_study(
            storage=storage,
            study_name=self.name,
            directions=["minimize"] * self.objectives,
            load_if_exists=True,
        )
        for key, value in self.system_attributes.items():
            storage.set_study_system_attr(storage.get_study_id_from_name(self.name), key, value)
        if "optins" in self.attributes:
            study.set_user_attr("optins", self.attributes["optins"])
        held = len(study.get_trials(deepcopy=False, states=[TrialState.COMPLETE]))
        study.add_trials(self.trials[held:])
        for key, value in self.attributes.items():
            study.set_user_attr(key, value)


def add_study_rows(rows: Rows, owner: dict[str, int], snapshot: Snapshot) -> None:
    """Add all that belongs to a study's own row, but for its trials."""
    for objective in range(snapshot.objectives):
        rows["study_directions"].append({**owner, "direction": "MINIMIZE", "objective": objective})
    rows["study_user_attributes"] += _attribute_rows(owner, snapshot.attributes)
    rows["study_system_attributes"] += _attribute_rows(owner, snapshot.system_attributes)


def trial_row(trial: FrozenTrial, number: int) -> dict[str, Any]:
    """A finished trial's own row, without its study."""
    start, end = map(_naive_utc, (trial.datetime_start, trial.datetime_complete))
    return {
        "number": number,
        "state": "COMPLETE",
        "datetime_start": start,
        "datetime_complete": end,
    }


def add_trial_rows(rows: Rows, owner: dict[str, int], trial: FrozenTrial) -> None:
    """Add all that belongs to a trial's own row."""
    rows["trial_user_attributes"] += _attribute_rows(owner, trial.user_attrs)
    rows["trial_system_attributes"] += _attribute_rows(owner, trial.system_attrs)
    for objective, value in enumerate(trial.values):
        rows["trial_values"].append(
            {**owner, "objective": objective, "value": value, "value_type": "FINITE"}
        )
    for name, distribution in trial.distributions.items():
        parameter = {
            "param_name": name,
            "param_value": distribution.to_internal_repr(trial.params[name]),
            "distribution_json": distribution_to_json(distribution),
        }
        rows["trial_params"].append({**owner, **parameter})


def _naive_utc(moment: Any) -> Any:
    return moment.astimezone(UTC).replace(tzinfo=None)


def _attribute_rows(owner: dict[str, int], attributes: dict[str, Any]) -> list[dict[str, Any]]:
    return [{**owner, "key": key, "value_json": json.dumps(v)} for key, v in attributes.items()]
