"""Notes have levels wherever they are shown, and dangers come first."""

import json
import sys

import pytest

import optins
from optins.batch.launch import launch
from optins.cli.terminal import show
from optins.core.notes import LEVELS
from optins.present.terminal import notes_of
from optins.web import views
from tests.report.test_client_pages import lead_of

# Wool inside brick gets wet in Chicago's winter, one price is overridden, and the year is
# synthesised: a note of each level.
WET = {"city": "Chicago", "material": "glass-wool", "position": "inside"}
WET |= {"years": 25, "energy_price": 0.3, "heating_price": 0.2, "cooling_price": 0.2}


@pytest.mark.slow
@pytest.mark.parametrize("solve", [optins.optimize, optins.optimize_house])
def test_dangers_come_first_and_stand_out(solve, tmp_path):
    best = solve(**WET, report=tmp_path / "a.html")
    document = json.loads(json.dumps(best.to_dict()))
    levels = [note["level"] for note in document["notes"]]
    assert list(dict.fromkeys(levels)) == list(LEVELS)
    assert [note["text"] for note in document["notes"]] == document["warnings"] == best.warnings
    assert {type(text) for text in best.to_dict()["warnings"]} == {str}
    text, cell, page = str(best), best._repr_html_(), (tmp_path / "a.html").read_text("utf-8")
    assert text.index("\nDANGER: ") < text.index("\nCheck: ") < text.index("\nNote: ")
    assert cell.index(">DANGER<") < cell.index(">Payback<") < cell.index(">Check<")
    places = [page.index(f'class="{each}"') for each in ("lead", "danger", "pairs", *LEVELS[1:])]
    assert places == sorted(places)


def test_a_sweep_and_the_weather_have_notes_too(optins_command):
    weather = json.loads(optins_command("weather", "Rome", "--json").stdout)
    for found in (weather, optins.sweep(city="Rome", position="outside", thicknesses=[0.1]).attrs):
        assert found["notes"] == [{"level": "assumed", "text": each} for each in found["warnings"]]
        assert found["notes"]


@pytest.mark.parametrize(("is_terminal", "no_colour"), [(True, ""), (True, "1"), (False, "")])
def test_only_a_terminal_gets_colour(is_terminal, no_colour, capsys, monkeypatch):
    best = optins.optimize(**WET)
    monkeypatch.setenv("NO_COLOR", no_colour)
    monkeypatch.setenv("TERM", "xterm")
    monkeypatch.setattr(sys.stderr, "isatty", lambda: is_terminal)
    show(best, as_json=False)
    red = "\x1b[1;31m" if is_terminal and not no_colour else ""
    assert any(line.startswith(f"{red}DANGER: ") for line in capsys.readouterr().err.splitlines())


def test_a_stored_case_keeps_its_notes_levels_and_figures(tmp_path):
    file = tmp_path / "s.toml"
    file.write_text("\n".join(f"{key} = {value!r}" for key, value in WET.items()))
    fresh, stored = (launch(file, 1, None, storage=tmp_path / "s.db", units="us") for _ in range(2))
    alone = notes_of(optins.optimize(**WET, units="us"))
    assert any("oz/ft2" in note for note in alone)
    for study in (fresh, stored):
        assert [(note.level, note) for note in notes_of(study)] == [
            (note.level, f"Case 1: {note}".replace("`", "'")) for note in alone
        ]
        assert not any(key.startswith("_") for key in study.rows[0].document)


def test_the_papers_command_has_four_lines_of_assumptions():
    lines = str(optins.optimize(city="Curitiba")).split("\n\n")[-1].partition("\nStudy:")[0]
    assert len(lines.splitlines()) == 4
    for fact in ("0.218 $/kWh", "no fitting cost", "25 °C in summer", "--years", "optins house"):
        assert fact in lines


@pytest.mark.slow
@pytest.mark.parametrize("fitting", [0, 5])
@pytest.mark.parametrize(
    ("command", "solve"), [("optimize", optins.optimize), ("house", optins.optimize_house)]
)
def test_a_result_with_no_fitting_cost_says_so(command, solve, fitting, tmp_path):
    options = {"city": "Chicago", "years": 25, "install_cost": fitting}
    best, page = solve(**options, report=tmp_path / "a.html"), str(views.answer(command, options))
    assert ("no fitting cost" in " ".join(str(best).split())) == (not fitting)
    assert ("without fitting" in lead_of(tmp_path / "a.html")) == (not fitting)
    assert ("without fitting" in page, "to buy and fit" in page) == (not fitting, bool(fitting))
