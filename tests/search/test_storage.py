import sqlite3
from contextlib import closing
from pathlib import Path

import optuna
import pytest

import optins
from optins.inputs.storage_urls import describe_storage
from optins.problem import identity


@pytest.fixture
def stored(tmp_path):
    storage = tmp_path / "a folder é#?%20" / "studies.db"
    return lambda **options: optins.optimize(**{"city": "Curitiba", "storage": storage} | options)


def test_the_same_inputs_reuse_their_study(stored):
    first = stored()
    again = stored(city="CURITIBA", orientation=180, layers="Brick:150mm", cache=False)
    assert (again.study_name, again.thickness_m) == (first.study_name, first.thickness_m)
    assert len(again.study.trials) == first.n_trials
    assert optuna.get_all_study_names(first.storage) == [first.study_name]
    assert again.study.user_attrs["optins"]["format_version"] == 1


@pytest.mark.slow
def test_different_inputs_never_share_a_study(stored):
    changes = [
        {}, {"energy_price": 0.3}, {"cooling_efficiency": 3}, {"install_cost": 1}, {"h_in": 8},
        {"discount_rate": 0.1}, {"max_thickness": 0.2}, {"max_u": 1}, {"step": 0.01}, {"seed": 1},
        {"sampler": "random"}, {"temperature_offset": 1}, {"layers": "brick:16cm"},
    ]  # fmt: skip
    assert len({stored(trials=1, **change).study_name for change in changes}) == len(changes)


def test_a_named_study_refuses_other_inputs_and_keeps_its_trials(stored):
    first = stored(study_name="mine")
    with pytest.raises(optins.InputError, match="'mine' already holds a search with other inputs"):
        stored(study_name="mine", years=25)
    assert len(stored(study_name="mine").study.trials) == first.n_trials


def test_a_named_study_of_another_release_is_kept_whole(stored, monkeypatch):
    old = stored(study_name="mine", trials=3)
    monkeypatch.setattr(identity, "code_revision", lambda: "upgraded")
    new = stored(study_name="mine")
    assert new.study_name.startswith("mine r")
    assert any("Another release" in warning for warning in new.warnings)
    assert len(optuna.load_study(study_name="mine", storage=old.storage).trials) == 3


@pytest.mark.parametrize("sampler", ["tpe", "random"])
def test_more_trials_continue_a_study_with_new_points(stored, sampler):
    stored(sampler=sampler, trials=4)
    longer = stored(sampler=sampler, trials=8)
    assert len({trial.params["thickness_m"] for trial in longer.study.trials}) == 8
    assert longer.n_trials == 8


def test_a_file_that_is_not_a_database_is_reported_and_left_alone(stored, tmp_path):
    notes = tmp_path / "notes.txt"
    notes.write_text("my notes " * 100)
    with pytest.raises(optins.OptinsError, match="not a database"):
        stored(storage=notes)
    assert notes.read_text() == "my notes " * 100


@pytest.mark.parametrize(
    "url", ["postgresql://me:secret@127.0.0.1/db", "postgresql://127.0.0.1/db?password=secret"]
)
def test_a_password_is_never_shown(url):
    assert "secret" not in describe_storage(url)
    assert "127.0.0.1/db" in describe_storage(url)


def test_a_study_stored_in_format_1_opens_whole_and_still_belongs_to_its_inputs(stored, tmp_path):
    with closing(sqlite3.connect(tmp_path / "old.db")) as database:
        database.executescript(Path(__file__).with_name("format_1.sql").read_text("utf-8"))
    best = stored(storage=tmp_path / "old.db", study_name="kept")  # other inputs would be refused
    old = optuna.load_study(study_name="kept", storage=best.storage)
    assert [trial.params["thickness_m"] for trial in old.trials[:2]] == [0, 0.05]
    assert old.best_trial.user_attrs["total_cost"] == old.best_value
    assert len(old.trials) == 5


@pytest.mark.slow
def test_sampler_objects_share_a_study_only_if_they_are_alike(stored):
    def name(sampler):
        return stored(sampler=sampler, trials=3).study_name

    random, tpe = optuna.samplers.RandomSampler, optuna.samplers.TPESampler
    first = random(1)
    assert name(first) == name(first) == name(random(1)) != name(random(2))
    assert name(tpe(seed=1, n_startup_trials=1)) != name(tpe(seed=1))


def test_a_named_study_with_a_share_of_a_budget_survives_a_release_that_shares_otherwise(
    tmp_path, monkeypatch
):
    def run(budget):
        surfaces = [{"area": 10, "study_name": "mine"}]
        options = {"city": "Curitiba", "storage": tmp_path / "a.db", "total_budget": budget}
        return optins.optimize_envelope(**options, surfaces=surfaces).surfaces[0].study_name

    assert run(20) == "mine"
    with pytest.raises(optins.InputError, match="other inputs"):
        run(21)
    monkeypatch.setattr(identity, "code_revision", lambda: "upgraded")
    assert run(21).startswith("mine r")
