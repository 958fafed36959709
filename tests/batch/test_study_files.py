import json
from pathlib import Path

import pytest

import optins

STUDIES = Path(__file__).resolve().parents[2] / "studies"
# By FFT, on the real files behind the built-in cities: south, north, west, east, two roofs [cm].
EXACT_PAPER_OPTIMA = {
    "Curitiba": (16.3, [4.8, 4.1, 4.2, 4.4, 4.5, 4.5]),
    "Rio de Janeiro": (23.5, [2.9, 3.7, 3.7, 3.6, 4.1, 4.1]),
    "Salvador": (25.3, [4.3, 4.7, 4.9, 4.8, 5.2, 5.2]),
    "São Paulo": (18.8, [3.0, 2.3, 2.3, 2.4, 2.9, 2.8]),
}
CORK = "[materials.cork]\nconductivity = 0.04\ndensity = 120\nspecific_heat = 1700\nprice = 260\n"


@pytest.fixture
def study(tmp_path):
    def write(text):
        path = tmp_path / "project" / "study.toml"
        path.parent.mkdir(exist_ok=True)
        path.write_text(text, encoding="utf-8")
        return path

    return write


@pytest.mark.slow
def test_the_paper_study_gives_its_24_optima():
    table = optins.run(STUDIES / "paper.toml")
    assert table.surface.value_counts().to_dict() == {"wall": 16, "roof": 8}
    for city, rows in table.groupby("city"):
        mean, optima = EXACT_PAPER_OPTIMA[city]
        assert (rows.thickness_m * 100).tolist() == pytest.approx(optima, abs=0.3)
        shifted = optins.city_weather(city).temp_air.mean() + rows.temperature_offset
        assert shifted.tolist() == pytest.approx([mean] * 6, abs=0.01)


def test_cases_multiply_the_matrix_in_the_files_order(study):
    table = optins.run(
        study(
            'years = 5\nmaterial = "cork"\n[matrix]\norientation = ["north", 90]\n'
            f'[[cases]]\ncity = "Salvador"\n[[cases]]\ncity = "Curitiba"\nyears = 2\n{CORK}'
        )
    )
    assert table[["city", "years", "orientation"]].values.tolist() == [
        ["Salvador", 5, 0], ["Salvador", 5, 90], ["Curitiba", 2, 0], ["Curitiba", 2, 90],
    ]  # fmt: skip
    cork = optins.Material("cork", conductivity=0.04, density=120, specific_heat=1700, price=260)
    alone = optins.optimize(city="Curitiba", years=2, orientation=90, material=cork)
    assert table.total_cost[3] == alone.total_cost
    assert table.error.isna().all()


def test_paths_are_relative_to_the_file(study):
    path = study('city="Curitiba"\nmaterial="cork"\nmaterials_file="own.toml"\nstorage="a.db"')
    path.with_name("own.toml").write_text(CORK)
    assert optins.run(path).material.tolist() == ["cork"]
    assert path.with_name("a.db").is_file()


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('citty = "Curitiba"', "'citty'. Did you mean 'city'"),
        ('[matirx]\ncity = ["Curitiba"]', "Did you mean 'matrix'"),
        ('[matrix]\ncity = ["Curitiba", "Salvadr"]', "Case 2: Unknown city 'Salvadr'"),
        ('city = "Curitiba"\n[matrix]\nyears = [1, 0]', r"Case 2 \(years = 0\): 'years'"),
        ('[matrix]\ncity = ["Curitiba"]\nyears = 25', "move the line above"),
        ('[matrix]\ncity = ["Curitiba"]\n[[cases]]\ncity = "Salvador"', "in both"),
        ('[cases]\ncity = "Curitiba"', r"Begin each with \[\[cases\]\]"),
        ('[[cases]]\ncity = "Curitiba"\n[[cases]]\nweather = "absent.epw"', "no weather file"),
        ("[matrix]\n" + "".join(f"{k} = {[1] * 99}\n" for k in ("years", "seed", "tilt")), "limit"),
        ('city = "Recife"\nstudy_name = "x"\n[matrix]\nyears = [1, 2]', "also named 'x'"),
        ('city = "Recife"\n[matrix]\noutput = ["a.csv", "b.csv"]', "has one output"),
        ("", "empty"),
    ],
)
def test_the_whole_file_is_checked_before_any_work(study, solves, text, message):
    with pytest.raises(optins.InputError, match=f"study.toml: .*{message}"):
        optins.run(study(text))
    assert not solves


@pytest.mark.slow
def test_a_failed_case_gets_an_error_row_and_the_rest_finish(study, optins_command):
    glacial = "[materials.slow]\nconductivity = 0.001\ndensity = 4000\nspecific_heat = 1000\n"
    path = study(f'city = "Curitiba"\n[matrix]\nlayers = ["slow:5m", "brick:15cm"]\n{glacial}')
    result = optins_command("run", path, "--json")
    failed, solved = json.loads(result.stdout)
    assert result.returncode == 1
    assert (failed.keys(), failed["inputs"]["layers"]) == ({"inputs", "error"}, "slow:500cm")
    assert "Case 1: Failed" in result.stderr
    assert f"{solved['total_cost']:.2f}" in optins_command("run", path).stdout


def test_cases_that_share_a_study_keep_their_own_rows_on_a_second_run(study):
    path = study('city = "Curitiba"\nsampler = "tpe"\nstorage = "a.db"\n[matrix]\ntrials = [3, 12]')
    first, second = (optins.run(path)[["n_trials", "thickness_m"]] for _ in range(2))
    assert first.n_trials.tolist() == [3, 12]
    assert first.equals(second)


def test_the_table_has_its_columns_even_if_every_case_fails(study):
    glacial = "[materials.slow]\nconductivity = 0.001\ndensity = 4000\nspecific_heat = 1000\n"
    table = optins.run(study(f'city = "Curitiba"\nlayers = "slow:5m"\n{glacial}'))
    assert table.thickness_m.isna().all()
    assert "centuries" in table.error[0]


def test_cases_in_one_city_keep_their_own_warming(tmp_path):
    path = tmp_path / "warming.toml"
    path.write_text('city = "Curitiba"\n[matrix]\ntemperature_offset = [2, 0, -2]')
    alone = [optins.optimize(city="Curitiba", temperature_offset=k).total_cost for k in (2, 0, -2)]
    assert list(optins.run(path).total_cost) == alone


def test_a_stored_row_is_not_reused_when_only_a_vapour_resistance_changes(tmp_path):
    path = tmp_path / "wet.toml"

    def condensation(factor):
        path.write_text(
            'city = "Chicago"\nstorage = "a.db"\nmaterial = "wool"\n[materials.wool]\n'
            f'base = "glass-wool"\nprice = 60\nvapour_resistance = {factor}'
        )
        return optins.run(path).condensation_kg_m2[0]

    assert condensation(1) > 10 * condensation(500)
