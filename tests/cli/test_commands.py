import json
import re

import pytest

import optins
from optins.cli.terminal import say

LOAD_KEYS = {
    "heating_mj_m2", "cooling_mj_m2", "monthly_heating_mj_m2", "monthly_cooling_mj_m2", "u_value",
    "incident_solar_kwh_m2", "warnings",
}  # fmt: skip
OPTIMUM_KEYS = LOAD_KEYS | {
    "thickness_m", "material", "position", "total_cost", "energy_cost", "insulation_cost",
    "uninsulated_cost", "payback_years", "near_optimal_m", "n_trials", "study_name", "storage",
    "inputs", "version",
}  # fmt: skip


def test_the_main_job_prints_a_short_answer_and_reuses_its_study(optins_command, home):
    text = optins_command("optimize", "--city", "Curitiba")
    document = json.loads(optins_command("optimize", "--city", "curitiba", "--json").stdout)
    assert text.returncode == 0
    assert f"{document['thickness_m'] * 100:.1f} cm of xps on the inside" in text.stdout
    assert f"{document['study_name']} ({document['n_trials']} trials" in text.stdout
    assert "one year of energy" in text.stdout
    assert len(text.stdout.splitlines()) < 20
    assert re.search("synthesised.*--weather", text.stderr)
    assert document.keys() >= OPTIMUM_KEYS
    assert document["thickness_m"] == optins.optimize(city="Curitiba").thickness_m
    assert (home / "studies.db").is_file()


@pytest.mark.slow
def test_simulate_prints_the_loads(optins_command, home):
    arguments = "simulate", "--city", "Salvador", "--layers", "brick:15cm,xps:10cm", "--no-cache"
    document = json.loads(optins_command(*arguments, "--json").stdout)
    assert document.keys() >= LOAD_KEYS
    assert f"cooling {document['cooling_mj_m2']:.1f} MJ/m2" in optins_command(*arguments).stdout
    assert not home.exists()


@pytest.mark.slow
def test_sweep_prints_a_row_for_each_thickness(optins_command):
    arguments = "sweep", "--city", "Curitiba", "--thicknesses", "0cm,4cm,20cm"
    rows = json.loads(optins_command(*arguments, "--json").stdout)
    assert [row["thickness_m"] for row in rows] == [0, 0.04, 0.2]
    assert re.search(
        rf"4\.0 .* {rows[1]['total_cost']:.2f}  least", optins_command(*arguments).stdout
    )


@pytest.mark.slow
def test_cities_are_listed_even_on_a_terminal_without_accents(optins_command, monkeypatch):
    assert "São Paulo" in [
        city["name"] for city in json.loads(optins_command("cities", "--json").stdout)
    ]
    monkeypatch.setenv("PYTHONIOENCODING", "ascii")
    assert "S?o Paulo" in optins_command("cities").stdout


@pytest.mark.slow
@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("--city Curitba", "Did you mean 'Curitiba'?"),
        ("--city Curitiba --material xsp", "Did you mean 'xps'?"),
        (
            "--city Curitiba --max-thickness -5cm",
            "--max-thickness: The thickness '-5cm' is negative",
        ),
        ("--city Curitiba --layers brick:15", "--layers: '15' is not a length with a unit"),
        ("--city Curitiba --energy-price nan", "--energy-price: 'nan' is not a finite number"),
        ("--city Curitiba --efficiency 0", "--efficiency: 0 is out of range"),
        ("--weather absent.epw", "There is no weather file 'absent.epw'"),
    ],
)
def test_bad_input_exits_2_with_one_line(optins_command, arguments, message, home):
    result = optins_command("optimize", "--json", *arguments.split())
    assert (result.returncode, result.stdout) == (2, "")
    (line,) = result.stderr.splitlines()
    assert message in line
    assert [path for path in home.rglob("*") if path.is_file()] == []


@pytest.mark.slow
@pytest.mark.parametrize("arguments", [["--help"], ["optimize", "--help"], ["cities"]])
def test_help_imports_nothing_heavy(optins_command, arguments):
    result = optins_command(*arguments, python_flags=["-X", "importtime"])
    imported = set(re.findall(r"\| +(\w+)", result.stderr))
    assert result.returncode == 0
    assert "typer" in imported
    assert not imported & {"numba", "pvlib", "pandas", "optuna", "scipy"}


def test_names_from_files_stay_text(capsys):
    say(["[red]São\x1b[2J"])
    assert capsys.readouterr().out == "[red]São [2J\n"


@pytest.mark.slow
def test_compiling_is_announced_once_and_a_damaged_kernel_cache_heals(
    optins_command, monkeypatch, tmp_path
):
    monkeypatch.setenv("NUMBA_CACHE_DIR", str(tmp_path / "kernels"))

    def run():
        result = optins_command("simulate", "--city", "Curitiba", "--no-cache", "--json")
        return result.stderr.count("Compiling"), json.loads(result.stdout)["heating_mj_m2"]

    announcements, heating = run()
    assert announcements == 1
    for file in (tmp_path / "kernels").rglob("*.nb?"):
        file.write_bytes(file.read_bytes()[:50])
    assert run() == (1, heating)
    assert run() == (0, heating)


@pytest.mark.slow
def test_help_leads_with_the_main_commands_and_keeps_rare_options_for_help_all(optins_command):
    listed = optins_command("--help").stdout
    places = [listed.index(f" {name}  ") for name in ("house", "optimize", "serve", "sweep")]
    assert places == sorted(places)
    usual, every = (optins_command("house", flag).stdout for flag in ("--help", "--help-all"))
    assert ("--walls" in usual, "--albedo" in usual, "--albedo" in every) == (True, False, True)
