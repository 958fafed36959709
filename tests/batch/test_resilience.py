"""Real processes, real signals and real servers, all on this computer."""

import json
import os
import random
import signal
import sqlite3
import subprocess
import sys
import time
import uuid
from contextlib import closing
from pathlib import Path

import optuna
import pytest
import sqlalchemy

import optins
from optins.batch.study import prepare_study
from optins.batch.study_file import read_study
from optins.weather.cities import list_cities
from tests.weather.sample_year import epw_text

pytestmark = pytest.mark.skipif(os.name == "nt", reason="uses POSIX signals")
POSTGRES = os.environ.get("OPTINS_TEST_POSTGRES")


def write_study(folder, cases, extra=""):
    path = folder / "study.toml"
    path.write_text(
        f'city = "Curitiba"\n{extra}\n[matrix]\norientation = {[n / 4 for n in range(cases)]}'
    )
    return path


def start(*arguments, **popen):
    command = [sys.executable, "-m", "optins", *map(str, arguments)]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "encoding": "utf-8"}
    return subprocess.Popen(command, start_new_session=True, **pipes, **popen)


def table_of(process):
    output, errors = process.communicate(timeout=600)
    assert process.returncode == 0, errors
    return figures(json.loads(output))


def figures(rows):
    return [(r["study_name"], r["thickness_m"], r["total_cost"], r["n_trials"]) for r in rows]


def alone(path):
    return figures(optins.run(path, jobs=1).to_dict("records"))


def query(database, sql):
    try:
        with closing(
            sqlite3.connect(f"file:{database}?mode=rw", uri=True, timeout=60)
        ) as connection:
            return connection.execute(sql).fetchall()
    except sqlite3.OperationalError:  # not created yet
        return [(0,)]


def stored_studies(database):
    return query(database, "select count(*) from studies")[0][0]


def wait_for_more(database, held, process):
    deadline = time.monotonic() + 300
    while stored_studies(database) <= held:
        assert process.poll() is None, process.communicate()
        if time.monotonic() > deadline:  # it has no case left, and waits for its table to be read
            process.kill()
        time.sleep(0.01)


def heed_ctrl_c():
    """Tests that a shell starts in the background pass on its order to ignore SIGINT."""
    signal.signal(signal.SIGINT, signal.SIG_DFL)


@pytest.mark.slow
def test_a_batch_killed_at_20_seeded_moments_loses_nothing(tmp_path, home):
    path, database, moments = write_study(tmp_path, 1200), home / "studies.db", random.Random(0)
    for kill in range(20):
        held = stored_studies(database)
        with start("run", path, "--jobs", 1 + (kill % 7 == 6), preexec_fn=heed_ctrl_c) as process:
            if kill < 2:  # while the tables are being made
                while not database.exists():
                    time.sleep(0.001)
            else:
                wait_for_more(database, held, process)
            # Cut short on a fast machine, which would finish the study before the last kill.
            moment = time.monotonic() + moments.uniform(0, 0.1 if kill < 2 else 0.3)
            while time.monotonic() < moment and stored_studies(database) <= held + 16:
                time.sleep(0.005)
            os.killpg(process.pid, signal.SIGINT if kill % 4 == 3 else signal.SIGKILL)
            assert "Traceback" not in process.communicate()[1]
            assert process.returncode != 0
    before = query(database, "select trial_id, datetime_complete from trials")
    rows = table_of(start("run", path, "--json"))
    assert rows == alone(path)
    assert query(database, "select state, count(*) from trials group by 1") == [
        ("COMPLETE", sum(row[3] for row in rows))
    ]
    assert (
        query(database, "select trial_id, datetime_complete from trials")[: len(before)] == before
    )


@pytest.mark.slow
def test_a_lost_worker_costs_nothing(tmp_path, home):
    psutil = pytest.importorskip("psutil")
    path = write_study(tmp_path, 160)
    process = start("run", path, "--json", "--jobs", 2)
    wait_for_more(home / "studies.db", 0, process)
    workers = [
        c for c in psutil.Process(process.pid).children() if "LokyProcess" in str(c.cmdline())
    ]
    workers[0].kill()
    assert table_of(process) == alone(path)


@pytest.mark.slow
def test_four_first_runs_at_once_and_then_one_with_the_dashboard_open(tmp_path, home):
    path = write_study(tmp_path, 24)
    runs = [start("run", path, "--json") for _ in range(3)]
    single = start("optimize", "--city", "Curitiba", "--orientation", "west")
    assert [table_of(run) for run in runs] == [alone(path)] * 3
    assert (single.communicate()[0].count("Optimum"), single.returncode) == (1, 0)
    with start("dashboard", "--port", 0) as dashboard:
        dashboard.stdout.readline()
        try:
            assert len(table_of(start("run", write_study(tmp_path, 30), "--json"))) == 30
        finally:
            dashboard.terminate()
    assert query(home / "studies.db", "select count(*) from studies") == [(31,)]


@pytest.mark.slow
def test_a_full_disk_is_reported_and_the_run_resumes(tmp_path):
    import resource

    path = write_study(tmp_path, 60)
    full = start(
        "run", path, preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (400_000,) * 2)
    )
    errors = full.communicate()[1]
    assert (full.returncode, "disk is not full" in errors, "Traceback" in errors) == (
        2,
        True,
        False,
    )
    assert table_of(start("run", path, "--json")) == alone(path)


@pytest.fixture
def far_from_utc(monkeypatch):
    """On a clock that is at UTC, a time that was not converted would look right."""
    monkeypatch.setenv("TZ", "BRT3")
    time.tzset()
    yield
    monkeypatch.undo()
    time.tzset()


@pytest.mark.slow
def test_optuna_reads_back_exactly_what_was_inserted(tmp_path, far_from_utc):
    extra = 'material = "xps,cork"\npareto = true\nemission_factor = 0.3'
    options = {"city": "Curitiba", "material": "xps,cork", "pareto": True, "emission_factor": 0.3}
    (row,) = optins.run(write_study(tmp_path, 1, extra), storage=tmp_path / "a.db").itertuples()
    direct = optins.optimize(**options, orientation=0, storage=tmp_path / "b.db")
    for name in (row.study_name, f"{row.study_name}, cost and carbon"):
        ours, theirs = (
            optuna.load_study(study_name=name, storage=r.storage) for r in (row, direct)
        )
        assert ours.directions == theirs.directions
        for a, b in zip(ours.trials, theirs.trials, strict=True):
            fields = ("number", "state", "values", "params", "distributions", "user_attrs")
            assert [getattr(a, f) for f in fields] == [getattr(b, f) for f in fields]
            assert abs((a.datetime_start - b.datetime_start).total_seconds()) < 600  # one time zone
            assert abs((a.datetime_complete - b.datetime_complete).total_seconds()) < 600
    axes = "select value_json from study_system_attributes order by 1"
    assert query(tmp_path / "a.db", axes) == query(tmp_path / "b.db", axes) != []


@pytest.mark.slow
def test_only_what_changed_is_done_again(tmp_path, solves):
    epw, cork = tmp_path / "a.epw", tmp_path / "own.toml"
    epw.write_text(epw_text(), encoding="utf-8")
    cork.write_text("[materials.cork]\nconductivity = 0.04\nprice = 200")
    path = tmp_path / "study.toml"
    path.write_text(
        'storage = "a.db"\ncache = false\nmaterials_file = "own.toml"\n'
        'cases = [{weather = "a.epw"}, '
        '{city = "Recife", material = "cork"}, {city = "Recife"}]'
    )

    def changed(edit):
        before = optins.run(path)
        edit()
        solves.clear()
        after = optins.run(path)
        assert bool(solves) == (before.study_name != after.study_name).any()
        return (before.total_cost != after.total_cost).tolist()

    assert changed(lambda: None) == [False] * 3
    assert changed(lambda: cork.write_text(cork.read_text() + "0")) == [False, True, False]
    moved = epw_text().replace("-25.5,", "-26.5,", 1)
    assert changed(lambda: epw.write_text(moved, encoding="utf-8")) == [True, False, False]


@pytest.mark.slow
def test_50_trials_after_30_runs_20_new_points(tmp_path):
    path = write_study(tmp_path, 1, 'sampler = "random"\nstorage = "a.db"')
    optins.run(path, trials=30)
    first = query(tmp_path / "a.db", "select param_value from trial_params")
    assert optins.run(path, trials=50).n_trials[0] == 50
    points = query(tmp_path / "a.db", "select param_value from trial_params")
    assert (points[:30], len(points), len(set(points))) == (first, 50, 50)


def test_the_brazil_study_names_each_case_of_every_brazilian_city():
    path = Path(__file__).parents[2] / "studies/brazil.toml"
    study = prepare_study(path, read_study(path))
    cities = {city.name for city in list_cities() if city.country == "Brazil"}
    assert {job.problem.inputs["city"] for job in study.jobs} == cities
    assert len({job.key.name.rpartition(",")[0] for job in study.jobs}) == 9 * len(cities)


@pytest.fixture
def cluster(tmp_path):
    distributed = pytest.importorskip("distributed")
    with distributed.LocalCluster(
        host="127.0.0.1", dashboard_address="127.0.0.1:0", n_workers=2, threads_per_worker=1,
        env={"OPTINS_HOME": str(tmp_path / "elsewhere")},
    ) as running:  # fmt: skip
        yield running


@pytest.fixture
def postgres():
    if not POSTGRES:
        pytest.skip("needs a PostgreSQL URL in OPTINS_TEST_POSTGRES")
    name, url = f"optins_{uuid.uuid4().hex}", sqlalchemy.make_url(POSTGRES)
    with sqlalchemy.create_engine(url, isolation_level="AUTOCOMMIT").connect() as connection:
        connection.execute(sqlalchemy.text(f"create database {name}"))
        yield url.set(database=name)
        connection.execute(sqlalchemy.text(f"drop database {name} with (force)"))


@pytest.mark.slow
def test_dask_workers_need_none_of_the_files(tmp_path, cluster):
    (tmp_path / "a.epw").write_text(epw_text(), encoding="utf-8")
    (tmp_path / "study.toml").write_text('weather = "a.epw"\n[matrix]\nyears = [1, 2, 3, 4]')
    # The paths are relative to a folder that the workers are not in.
    process = start(
        "run", "study.toml", "--json", "--scheduler", cluster.scheduler_address, cwd=tmp_path
    )
    assert table_of(process) == alone(tmp_path / "study.toml")
    assert list((tmp_path / "elsewhere").rglob("output.pkl"))


def test_dask_and_postgres_together_keep_the_password_to_themselves(tmp_path, cluster, postgres):
    path, url = write_study(tmp_path, 12), postgres.render_as_string(hide_password=False)
    arguments = "run", path, "--json", "--storage", url
    files = "--report", tmp_path / "a.html", "--output", tmp_path / "a.csv"
    runs = [start(*arguments, *files, "--scheduler", cluster.scheduler_address)]
    runs += [start(*arguments) for _ in range(3)]
    said = [run.communicate(timeout=600) for run in runs]
    assert [run.returncode for run in runs] == [0] * 4, said
    assert [figures(json.loads(output)) for output, _ in said] == [alone(path)] * 4
    stored = optuna.get_all_study_summaries(url)
    assert [study.n_trials for study in stored].count(0) == 0 and len(stored) == 12
    absent = start("optimize", "--city", "Curitiba", "--storage", f"{url}_absent").communicate()
    assert "does not exist" in absent[1]
    everything = [
        said,
        absent,
        [s.user_attrs for s in stored],
        *(f.read_text("utf-8") for f in files[1::2]),
    ]
    assert postgres.password not in str(everything)
