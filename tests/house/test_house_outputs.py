"""A house on the command line, in a report, and in a study file."""

import csv
import html
import json
import re
import shlex
from pathlib import Path

import optuna
import pytest

import optins

STUDIES = Path(__file__).parents[2] / "studies"
LOAD_KEYS = {
    "heating_kwh", "cooling_kwh", "peak_heating_kw", "peak_cooling_kw", "least_operative_c",
    "mean_operative_c", "greatest_operative_c", "comfort_share", "warnings", "inputs", "version",
}  # fmt: skip
SEARCH_KEYS = {
    "thickness_m", "total_cost", "energy_cost", "investment", "net_saving", "annual_saving",
    "payback_years", "before", "n_trials", "study_name",
}  # fmt: skip


@pytest.mark.slow
def test_json_has_the_promised_keys_and_the_study_is_stored(optins_command, home):
    best = json.loads(optins_command("house", "--city", "Curitiba", "--json").stdout)
    assert best.keys() >= LOAD_KEYS | SEARCH_KEYS
    assert best["before"].keys() >= LOAD_KEYS
    assert best["thickness_m"] == optins.optimize_house(city="Curitiba").thickness_m
    assert optuna.get_all_study_names(f"sqlite:///{home}/studies.db") == [best["study_name"]]
    flags = "--insulate", "none", "--json"
    bare = json.loads(optins_command("house", "--city", "Curitiba", *flags).stdout)
    assert bare.keys().isdisjoint(SEARCH_KEYS)
    assert bare["heating_kwh"] == best["before"]["heating_kwh"]


@pytest.mark.slow
@pytest.mark.parametrize(
    ("flags", "message"),
    [("--window-share 15", "--window-share: '15' is not a share"), ("--indoor 26:20", "crossed")],
)
def test_bad_input_exits_2(flags, message, optins_command):
    done = optins_command("house", "--city", "Curitiba", *flags.split())
    assert (done.returncode, done.stdout, len(done.stderr.splitlines())) == (2, "", 1)
    assert message in done.stderr


def test_the_heat_flows_close_with_the_loads_and_the_hours_add_up():
    year = optins.simulate_house(city="Chicago", storeys=2, shared="east")
    flows, hours = year.heat_flows().sum(), year.hourly()
    assert flows.sum() == pytest.approx(year.cooling_kwh - year.heating_kwh, rel=1e-3)
    assert flows["gains"] == pytest.approx(4 * 160 * 8.76)
    assert flows["roof"] < flows["floor"] < 0 < flows["sun"]
    assert hours.heating_w.sum() / 1e3 == pytest.approx(year.heating_kwh)
    assert hours.cooling_w.max() / 1e3 == pytest.approx(year.peak_cooling_kw)


@pytest.mark.slow
def test_the_report_shows_the_answer_and_a_command_that_reproduces_it(tmp_path, optins_command):
    report, table = tmp_path / "a.html", tmp_path / "a.csv"
    options = {"step": 0.02, "window_share": {"south": 0.2}, "insulate": ["roof", "front"]}
    best = optins.optimize_house(STUDIES / "home.toml", **options, report=report, output=table)
    page = report.read_text("utf-8")
    for title in ("Where the heat goes", "Cost against each thickness", "Constructions"):
        assert f"<h2>{title}</h2>" in page
    assert f"${best.net_saving:,.0f}" in page
    command = html.unescape(re.search(r"<code>(.*)</code>", page)[1])
    again = json.loads(optins_command(*shlex.split(command)[1:], "--json").stdout)
    assert again["total_cost"] == best.total_cost
    (row,) = csv.DictReader(table.read_text("utf-8-sig").splitlines())
    assert float(row["thickness_m.roof"]) == best.thickness_m["roof"]
    assert float(row["before.heating_kwh"]) == best.before.heating_kwh


@pytest.mark.slow
def test_a_surfaces_name_stays_text(tmp_path):
    name = "<script>$x^$\x1b[2J"
    surfaces = [{"name": name, "area": 80, "tilt": 0}]
    best = optins.optimize_house(
        city="Rome", surfaces=surfaces, floor_area=80, insulate=[name], report=tmp_path / "a.html"
    )
    assert "<script>" not in (tmp_path / "a.html").read_text("utf-8") + best._repr_html_()
    assert "\x1b" not in str(best)


def test_a_house_with_no_plant_has_a_report_too(tmp_path):
    year = optins.simulate_house(city="Recife", indoor="none", report=tmp_path / "a.html")
    assert (year.heating_kwh, year.cooling_kwh) == (0, 0)
    assert "no heating or cooling" in (tmp_path / "a.html").read_text("utf-8")


@pytest.fixture
def study(tmp_path):
    (tmp_path / "homes").mkdir()
    (tmp_path / "homes/small.toml").write_text('length = 6\ncity = "Rome"')
    path = tmp_path / "study.toml"
    path.write_text(
        'storage = "a.db"\n[matrix]\ncity = ["Curitiba", "Salvador"]\n'
        '[[cases]]\nhouse = "homes/small.toml"\n[[cases]]\ninsulate = "roof"\ntotal_budget = 100'
    )
    return path


def expected_costs():
    cases = {"length": 6}, {"insulate": "roof", "total_budget": 100}
    cities = "Curitiba", "Salvador"
    return [optins.optimize_house(city=c, **case).total_cost for case in cases for c in cities]


@pytest.mark.slow
def test_houses_run_in_parallel_and_are_not_done_twice(study, tmp_path, optins_command):
    done = optins_command("run", study, "--jobs", 2, "--report", tmp_path / "a.html")
    assert re.search(r"homes/small.toml|small.toml +Salvador", done.stdout), done.stderr
    assert "4 of 4 houses" in (tmp_path / "a.html").read_text("utf-8")
    url = f"sqlite:///{tmp_path}/a.db"
    trials = [summary.n_trials for summary in optuna.get_all_study_summaries(url)]
    table = optins.run(study)
    assert list(table.total_cost) == expected_costs()
    assert [summary.n_trials for summary in optuna.get_all_study_summaries(url)] == trials
    assert sorted(table.n_trials) == sorted(trials)


@pytest.mark.slow
def test_houses_run_on_dask(study):
    distributed = pytest.importorskip("distributed")
    with distributed.LocalCluster(
        host="127.0.0.1", dashboard_address="127.0.0.1:0", n_workers=1, threads_per_worker=2
    ) as cluster:
        table = optins.run(study, scheduler=cluster.scheduler_address)
    assert list(table.total_cost) == expected_costs()


def test_a_study_is_of_houses_or_of_surfaces(tmp_path):
    path = tmp_path / "study.toml"
    path.write_text('city = "Rome"\ncases = [{house = true}, {surface = "roof"}]')
    with pytest.raises(optins.InputError, match=r"Case 2 .*does not apply to house"):
        optins.run(path)
