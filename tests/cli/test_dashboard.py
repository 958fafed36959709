import http.client
import json
import re
import socket
import subprocess
import sys

import pytest

import optins
from tests.browser import needs_chromium, rendered


@pytest.fixture
def best(home):
    return optins.optimize(city="Curitiba", storage=home / "studies.db")


@pytest.fixture
def port(best):
    command = [sys.executable, "-m", "optins", "dashboard", "--port", "0"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            yield int(re.search(r"http://127\.0\.0\.1:(\d+)/", server.stdout.readline())[1])
        finally:
            server.terminate()


def get(port, path, **headers):
    connection = http.client.HTTPConnection("127.0.0.1", port, timeout=30)
    connection.request("GET", path, headers=headers)
    with connection.getresponse() as response:
        return response.status, response.read()


def test_it_serves_the_stored_study_to_this_computer_only(port, best):
    study = json.loads(get(port, "/api/studies/1")[1])
    (trial,) = study["best_trials"]
    assert study["objective_names"] == ["Total cost ($/m2)"]
    assert "value" in best.study.trials_dataframe()  # which Optuna's metric names would rename
    assert trial["values"] == [best.total_cost]
    assert get(port, "/api/studies/1", Host="elsewhere.invalid")[0] == 403
    with pytest.raises(OSError):  # another loopback address: a wildcard bind would answer there
        socket.create_connection(("127.0.0.2", port), timeout=2)


@needs_chromium
@pytest.mark.slow
def test_a_browser_shows_the_study_and_its_best_trial(port, best, tmp_path):
    page = rendered(f"http://127.0.0.1:{port}/dashboard/studies/1", tmp_path / "profile")
    assert best.study_name in page
    assert f"{best.total_cost!r}" in page
    assert "Objective 0" not in page
    trials = rendered(f"http://127.0.0.1:{port}/dashboard/studies/1/trials", tmp_path / "profile")
    assert "heating_mj_m2" in trials


@pytest.mark.slow
def test_a_busy_port_and_a_missing_storage_are_reported(optins_command, tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        busy = optins_command("dashboard", "--port", taken.getsockname()[1])
    missing = optins_command("dashboard", "--storage", tmp_path / "absent.db")
    assert (busy.returncode, missing.returncode) == (2, 2)
    assert "another --port" in busy.stderr
    assert "There is no storage" in missing.stderr
