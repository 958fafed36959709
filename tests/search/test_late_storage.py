"""A command answers first, and then writes Optuna's file itself. Optuna is the oracle."""

import sqlite3
import subprocess
import sys
import time

import optuna
import pytest

import optins
from optins.errors import StorageError
from optins.inputs.storage_urls import describe_storage, storage_url
from optins.search import late_storage, sqlite_file
from optins.search.late_storage import storing_afterwards

WALL = {"city": "Curitiba", "material": "xps,cork", "emission_factor": 0.3, "pareto": True}


def schema_of(path):
    database = sqlite3.connect(path)

    def pragma(name, subject):
        return database.execute(f"PRAGMA {name}({subject})").fetchall()

    tables = database.execute("SELECT name FROM sqlite_master WHERE type = 'table'").fetchall()
    return {
        name: (
            pragma("table_info", name),
            sorted(link[2:] for link in pragma("foreign_key_list", name)),
            sorted(
                (*index[1:], pragma("index_info", index[1])) for index in pragma("index_list", name)
            ),
            database.execute(f"SELECT * FROM {name}").fetchall() if "version" in name else None,
        )
        for (name,) in tables
    }


def studies_in(path):
    storage = optuna.storages.RDBStorage(f"sqlite:///{path}")
    return {
        study.study_name: (
            study.directions,
            study.user_attrs | {"inputs": study.user_attrs["inputs"] | {"storage": None}},
            study.system_attrs,
            [
                (
                    t.number,
                    t.state,
                    t.params,
                    t.distributions,
                    t.values,
                    t.user_attrs,
                    t.system_attrs,
                )
                for t in storage.get_all_trials(study._study_id)
            ],
        )
        for study in storage.get_all_studies()
    }


def trials_in(path):
    try:
        return sqlite3.connect(path).execute("SELECT count(*) FROM trials").fetchone()[0]
    except sqlite3.OperationalError:
        return 0


@pytest.fixture
def patient(monkeypatch):
    monkeypatch.setattr(late_storage, "_HELD_BACK_S", 1e6)


@pytest.mark.parametrize("options", [WALL, {"city": "Curitiba", "sampler": "tpe", "trials": 13}])
def test_the_file_is_what_optuna_would_have_written(tmp_path, patient, options):
    late, direct = tmp_path / "new folder" / "late.db", tmp_path / "direct.db"
    started = time.time()
    with storing_afterwards():
        best = optins.optimize(**options, storage=late)
        assert trials_in(late) == 0
    optins.optimize(**options, storage=direct)
    assert schema_of(late) == schema_of(direct)
    assert studies_in(late) == studies_in(direct)
    first = optuna.load_study(study_name=best.study_name, storage=f"sqlite:///{late}").trials[0]
    assert started <= first.datetime_start.timestamp() <= first.datetime_complete.timestamp()
    assert first.datetime_complete.timestamp() <= time.time()


def test_a_stored_study_is_continued_and_a_new_one_joins_optunas_own_file(tmp_path, patient):
    file, options = tmp_path / "s.db", {"city": "Curitiba", "sampler": "random"}
    optins.optimize(**options, trials=3, storage=file)
    with storing_afterwards():
        assert optins.optimize(**options, trials=5, storage=file).n_trials == trials_in(file) == 5
        optins.optimize(**options, trials=2, years=7, storage=file)
        optins.optimize(**options, trials=4, years=7, storage=file)
    assert sorted(len(study[-1]) for study in studies_in(file).values()) == [4, 5]


def test_two_commands_that_began_one_study_store_each_trial_once(tmp_path, patient):
    file = tmp_path / "s.db"
    with storing_afterwards():
        best = optins.optimize(city="Curitiba", storage=file)
        with storing_afterwards():
            optins.optimize(city="Curitiba", storage=file, trials=3)
        assert trials_in(file) == 3
    (study,) = studies_in(file).values()
    assert [trial[2] for trial in study[-1]] == [trial.params for trial in best.study.trials]


def test_an_interrupted_search_is_stored_and_a_failure_to_store_is_said(
    tmp_path, patient, monkeypatch
):
    file = tmp_path / "s.db"
    with pytest.raises(KeyboardInterrupt), storing_afterwards():
        best = optins.optimize(city="Curitiba", storage=file)
        raise KeyboardInterrupt
    assert trials_in(file) == best.n_trials
    with pytest.raises(StorageError, match=r"s\.db: file is not a database"), storing_afterwards():
        optins.optimize(city="Rome", storage=file)
        file.write_text("something else, which is long enough to be read as a header" * 3)
    assert not sqlite_file.has_room_for(file, ["any"])


@pytest.mark.parametrize("name", ["a b+c.db", "São #1?%20.db", "C:\\x@y.db", "~/s.db"])
def test_a_path_is_shown_as_sqlalchemy_shows_it(name):
    assert describe_storage(name) == storage_url(name).render_as_string()


def test_a_command_stores_its_study_without_importing_sqlalchemy(optins_command, home):
    done = optins_command("house", "--city", "Curitiba", python_flags=["-X", "importtime"])
    assert "| optuna\n" in done.stderr.replace("  ", "").replace("|o", "| o")
    assert "sqlalchemy" not in done.stderr and trials_in(home / "studies.db") > 3


@pytest.mark.slow
def test_a_long_search_that_is_killed_keeps_its_trials(tmp_path):
    file = tmp_path / "s.db"
    command = [
        "optimize",
        "--city",
        "Curitiba",
        "--sampler",
        "random",
        "--trials",
        "5000",
        "--storage",
    ]
    with subprocess.Popen([sys.executable, "-m", "optins", *command, file]) as search:
        while (seen := trials_in(file)) < 20 and search.poll() is None:
            time.sleep(0.05)
        search.kill()
    (study,) = studies_in(file).values()
    assert 20 <= seen <= len(study[-1]) < 5000
    assert all(trial[1].is_finished() and trial[2] and trial[4] for trial in study[-1])
