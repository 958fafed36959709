import json
import shutil
import signal
from dataclasses import replace
from pathlib import Path
from types import SimpleNamespace

import pytest

import optins
from optins.core import fingerprints
from optins.model import revision, surface


def test_new_prices_reuse_the_loads(solves):
    first = optins.sweep(city="Curitiba", thicknesses=[0.04])
    dearer = optins.sweep(city="Curitiba", thicknesses=["40mm"], energy_price=0.436, years=3)
    assert len(solves) == 1
    assert dearer.energy_cost[0] == pytest.approx(6 * first.energy_cost[0])


def test_a_trial_and_a_simulation_of_the_same_wall_share_an_entry(solves):
    best = optins.optimize(city="Curitiba")
    solved = len(solves)
    assert best.n_trials <= solved <= best.n_trials + 2  # the near-optimal range checks its ends
    loads = optins.simulate(city="Curitiba", layers=["brick:15cm", ("xps", best.thickness_m)])
    assert len(solves) == solved
    assert loads.monthly_heating_mj_m2 == best.monthly_heating_mj_m2


def test_without_the_cache_it_solves_again_and_writes_nothing(solves, home):
    for _ in range(2):
        optins.simulate(city="Curitiba", cache=False)
    assert len(solves) == 2
    assert not home.exists()


@pytest.mark.parametrize(
    "change",
    [
        {"orientation": "west"}, {"tilt": 60}, {"absorptance": 0.6}, {"emissivity": 0.5},
        {"albedo": 0.3}, {"h_out": 20}, {"h_in": 8}, {"indoor": 21}, {"indoor": "22:26"},
        {"netting": "daily"}, {"temperature_offset": 1}, {"layers": "brick:16cm"},
        {"layers": "concrete:15cm"}, {"city": "Salvador"},
    ],
    ids=str,
)  # fmt: skip
def test_whatever_changes_a_load_changes_the_key(change):
    base = {"city": "Curitiba", "indoor": 22}
    assert optins.simulate(**base).cooling_mj_m2 != optins.simulate(**base | change).cooling_mj_m2


def test_the_key_covers_the_weathers_content_and_the_code(solves, monkeypatch):
    weather = optins.city_weather("Curitiba")
    optins.simulate(weather=weather)
    optins.simulate(weather=replace(weather, source="renamed"))
    assert len(solves) == 1
    optins.simulate(weather=replace(weather, dni=weather.dni * 0.9))
    monkeypatch.setattr(surface, "code_revision", lambda: "edited")
    optins.simulate(weather=weather)
    assert len(solves) == 3


def test_an_unusable_cache_costs_only_time(home):
    expected = optins.simulate(city="Curitiba", cache=False)
    home.mkdir()
    (home / "cache").write_text("a file where the folder should be")
    assert optins.simulate(city="Curitiba").heating_mj_m2 == expected.heating_mj_m2


def test_a_damaged_entry_costs_only_time(home, capfd):
    expected = optins.simulate(city="Curitiba")
    (entry,) = home.rglob("output.pkl")
    entry.write_bytes(entry.read_bytes()[:100])
    assert optins.simulate(city="Curitiba") == expected
    assert capfd.readouterr() == ("", "")


def test_an_entry_that_loads_into_wrong_numbers_is_solved_again(home):
    expected = optins.simulate(city="Curitiba")
    (entry,) = home.rglob("output.pkl")
    content = bytearray(entry.read_bytes())
    content[-60:-52] = bytes(8)
    entry.write_bytes(content)
    assert optins.simulate(city="Curitiba") == expected


@pytest.mark.slow
def test_the_cache_is_bounded_and_clearing_it_spares_the_studies(home, monkeypatch, optins_command):
    monkeypatch.setenv("OPTINS_CACHE_MB", "0.2")
    best = optins.optimize(city="Curitiba", sampler="grid", storage=home / "studies.db")
    usage = json.loads(optins_command("cache", "--json").stdout)
    assert 0 < usage["size_mb"] <= usage["limit_mb"] == 0.2
    assert optins_command("cache", "--clear").stdout.startswith("0 entries")
    assert len(best.study.trials) == best.n_trials == 61


@pytest.mark.parametrize(
    "module",
    ["core/constants", "weather/formats/epw", "solver/heat", "construction/slabs", "model/surface",
     "model/house/description", "importers/own_materials", "economics/costs", "search/plan"],
)  # fmt: skip
def test_the_revision_changes_with_the_source(module, tmp_path, monkeypatch):
    copy, installed = tmp_path / "optins", revision.code_revision()
    unread = shutil.ignore_patterns("__pycache__", "data", "static")
    shutil.copytree(Path(optins.__file__).parent, copy, ignore=unread)
    monkeypatch.setattr(fingerprints, "_SOURCE", copy)
    monkeypatch.setattr(revision, "source_digest", fingerprints.source_digest.__wrapped__)
    before = revision.code_revision.__wrapped__()
    with (copy / f"{module}.py").open("a") as source:
        source.write("# edited\n")
    assert revision.code_revision.__wrapped__() != before == installed


def test_ctrl_c_is_not_lost_while_joblib_writes_its_metadata(monkeypatch):
    from joblib import _store_backends

    def press(*arguments):
        signal.raise_signal(signal.SIGINT)

    monkeypatch.setattr(_store_backends, "json", SimpleNamespace(dumps=press, loads=json.loads))
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt):
            optins.simulate(city="Curitiba")
        assert signal.getsignal(signal.SIGINT) is signal.default_int_handler
    finally:
        signal.signal(signal.SIGINT, before)
