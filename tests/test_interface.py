"""The Python interface as an editor, a type checker and `help()` see it."""

import inspect
import pickle
import re
import subprocess
import sys
import typing
from pathlib import Path

import optuna
import pytest
import typer

import optins
from optins import errors
from optins.cli.commands import app
from optins.results.fields import keys_of
from scripts import write_reference
from tests.test_docs import examples

COMMANDS = {
    "house": optins.optimize_house,
    "optimize": optins.optimize,
    "simulate": optins.simulate,
    "sweep": optins.sweep,
    "envelope": optins.optimize_envelope,
}


@pytest.mark.parametrize("path", write_reference.FILES, ids=lambda path: path.name)
def test_the_stub_and_the_reference_are_up_to_date(path):
    message = "Run scripts/write_reference.py"
    assert path.read_text("utf-8") == write_reference.FILES[path](), message


@pytest.mark.parametrize("name", COMMANDS)
def test_flags_keywords_help_and_the_reference_agree(name):
    function, command = COMMANDS[name], typer.main.get_command(app).commands[name]
    flags = {each.name: each.help for each in command.params if hasattr(each, "help")}
    keywords = inspect.signature(function).parameters
    described = " ".join(function.__doc__.split())
    reference = (write_reference.ROOT / "docs/reference/options.md").read_text("utf-8")
    assert flags.keys() - {"as_json", "file", "help_all"} <= keywords.keys()
    for option in function.options:
        assert keywords[option.name].default == option.default
        assert option.meaning in flags.get(option.name, option.meaning)
        assert re.search(rf" {option.name} : .*?{re.escape(option.meaning)}", described)
        assert f"| `{option.name}` | {option.meaning} |" in reference


def test_help_gives_the_unit_and_the_default():
    assert "energy_price : float | str [money per kWh], default 0.218" in optins.optimize.__doc__
    assert "thickness_m [m]\n    How thick" in optins.Optimum.__doc__
    assert "years" in inspect.signature(optins.Objective).parameters


@pytest.mark.slow
def test_mypy_accepts_the_examples_and_rejects_a_misspelt_keyword(tmp_path):
    wrong = [
        'optins.optimize(citty="Rome")',
        'optins.simulate(city="Rome").thickness_m',
        'optins.optimize(city="Rome").ranking[0]["totl_cost"]',
        "optins.Objective(seed=1)",
    ]
    scripts = [each.values[0] for each in examples("python")]
    scripts += ['import optins\noptins.Construction([optins.Layer("brick", "15cm")])']
    scripts += ["\n".join(["import optins", *wrong])]
    for number, script in enumerate(scripts):
        (tmp_path / f"example_{number}.py").write_text(script, encoding="utf-8")
    root = Path(write_reference.ROOT)
    checked = subprocess.run(
        [sys.executable, "-m", "mypy", "--follow-imports=silent", *map(str, tmp_path.glob("*.py"))],
        cwd=root, capture_output=True, text=True,
    )  # fmt: skip
    found = re.findall(r"example_(\d+)\.py:(\d+): error", checked.stdout)
    assert found == [(str(len(scripts) - 1), str(2 + n)) for n in range(len(wrong))], checked.stdout


def test_every_error_and_every_type_in_a_result_is_public():
    public = {getattr(optins, name) for name in optins.__all__}
    assert {value for value in vars(errors).values() if inspect.isclass(value)} <= public

    def ours(hint):
        own = [hint] if getattr(hint, "__module__", "").startswith("optins") else []
        return own + [found for inner in typing.get_args(hint) for found in ours(inner)]

    for kind in filter(inspect.isclass, public):
        for base in kind.__mro__:
            for name, hint in vars(base).get("__annotations__", {}).items():
                assert name.startswith("_") or set(ours(hint)) <= public, (kind, name)


def test_the_typed_tables_have_the_keys_that_they_declare():
    best = optins.optimize(
        city="Curitiba", emission_factor=0.3, pareto=True, warming_range="0:1", scenarios=100
    )
    tables = {
        optins.RankingRow: best.ranking[0],
        optins.FrontRow: best.pareto[0],
        optins.Uncertainty: best.uncertainty,
    }
    for declared, row in tables.items():
        assert type(row) is dict
        assert row.keys() == declared.__annotations__.keys() - {"melting_point_c"}
    assert [*best.to_dict()] == [key.name for key in keys_of(best) if key.in_json]


@pytest.mark.slow
def test_print_gives_what_the_terminal_shows(optins_command):
    best = optins.optimize(city="Curitiba", layers="xps:5cm,brick:15cm", years=25, max_u=0.4)
    flags = "--layers", "xps:5cm,brick:15cm", "--years", 25, "--max-u", 0.4
    terminal = optins_command("optimize", "--city", "Curitiba", *flags).stdout.splitlines()
    assert str(best).splitlines()[: len(terminal) - 1] == terminal[:-1]
    assert "uninsulated" not in str(best).lower()
    assert terminal[-2].startswith("Study: ")
    assert len(terminal[-2]) <= 80 < len(best.study_name)
    assert terminal[-2].endswith(f"{best.study_name[-8:]} ({best.n_trials} trials)")


def test_a_result_can_be_pickled_and_still_solve_its_details():
    best = pickle.loads(pickle.dumps(optins.optimize(city="Curitiba")))
    assert isinstance(best.study, optuna.Study)
    assert best.as_given().heating_mj_m2 == optins.simulate(city="Curitiba").heating_mj_m2
    assert len(best.hourly()) == 8760
    assert best.cost_curve().total_cost.min() >= best.total_cost - 1e-4


@pytest.mark.slow
@pytest.mark.parametrize("words", [["-h"], ["optimize", "-h"]])
def test_h_is_help(words, optins_command):
    done = optins_command(*words)
    assert (done.returncode, "Usage" in done.stdout) == (0, True)
