"""What the user gave is used, or the result says that it was not."""

import html
import json
import re
import shlex

import pytest

import optins


def notes_beyond(best, **changes):
    inputs = json.loads(json.dumps(best.inputs))
    again = optins.optimize(**inputs | changes)
    return " ".join(note for note in again.warnings if note not in best.warnings)


@pytest.mark.parametrize(
    ("change", "note"),
    [
        ({"energy_price": 1.0}, "`energy_price` (1) has no effect"),
        ({"efficiency": 3}, "`efficiency` (3) has no effect"),
        ({"material": "cork"}, "the price of xps, and was used for cork"),
        ({"surface": "roof"}, "`tilt` is 90, as for a wall"),
    ],
    ids=str,
)
def test_inputs_passed_in_again_say_which_change_they_override(change, note):
    best = optins.optimize(city="Curitiba")
    assert note in notes_beyond(best, **change)
    assert notes_beyond(best, years=2) == ""


def test_an_objective_says_what_it_ignores(tmp_path):
    with pytest.warns(UserWarning, match="ignores report, pareto"):
        optins.Objective(
            city="Curitiba", report=tmp_path / "a.html", pareto=True, emission_factor=0.3
        )


def test_an_envelope_shows_each_surfaces_layers_and_notes_a_roof_of_brick():
    options = {"city": "Curitiba", "surfaces": "north:28,roof:90"}
    shown = str(optins.optimize_envelope(**options, layers="hollow-brick:14cm"))
    assert re.search(r"roof +hollow-brick:14cm", shown)
    assert "Case 2: The roof has the same 'layers' as the walls" in shown
    assert "The roof has" not in str(optins.optimize_envelope(**options))


@pytest.mark.slow
@pytest.mark.parametrize(
    "surfaces",
    [
        "NE:28.123456789,roof:90",
        [
            {"area": 28, "orientation": 10, "layers": ["brick:20cm"], "step": 0.02},
            {"area": 90, "surface": "roof", "material": "eps", "energy_price_range": (0.1, 0.3)},
        ],
    ],
    ids=["short", "own options"],
)
def test_an_envelopes_report_gives_a_command_that_reproduces_it(surfaces, tmp_path, optins_command):
    report = tmp_path / "a.html"
    whole = optins.optimize_envelope(
        city="Curitiba", years=9, surfaces=surfaces, total_budget=700, report=report
    )
    command = html.unescape(re.search(r"<code>(.*)</code>", report.read_text("utf-8"))[1])
    again = optins_command(*shlex.split(command)[1:], "--json")
    assert json.loads(again.stdout)["total_cost"] == whole.total_cost  # and nothing before the JSON


@pytest.mark.slow
def test_with_no_writable_home_the_answer_comes_with_a_note(home, optins_command):
    home.write_text("a file where the folder should be")
    done = optins_command("optimize", "--city", "Curitiba")
    assert (done.returncode, "4.2 cm of xps" in done.stdout) == (0, True)
    assert "The study is not stored" in done.stderr
    assert "dashboard" not in done.stdout


@pytest.mark.slow
@pytest.mark.parametrize(
    ("options", "named"),
    [
        ({"city": "Curitiba"}, ["--indoor"]),
        ({"city": "Salvador"}, ["--indoor", "--cooling-efficiency"]),
        ({"city": "Salvador", "indoor": "20:26", "efficiency": 3}, []),
    ],
    ids=str,
)
def test_the_summary_and_the_report_say_what_one_surface_can_tell(options, named, tmp_path):
    best = optins.optimize(**options, report=tmp_path / "a.html")
    page = (tmp_path / "a.html").read_text("utf-8").partition("To reproduce")[0]
    text, flags = " ".join(str(best).split()), ("--indoor", "--cooling-efficiency")
    assert "2 to 15 times less: see `optins house`" in text
    assert [flag for flag in flags if flag in text] == named
    facts = dict(zip(flags, ("even heated to 25 °C", "Cooling is priced at"), strict=True))
    assert "2 to 15 times smaller." in page
    assert [flag for flag, fact in facts.items() if fact in page] == named


@pytest.mark.parametrize(
    ("function", "name"), [("simulate", "layers"), ("simulate_house", "walls")]
)
def test_a_screen_that_could_not_run_says_so(function, name):
    board = optins.Material("board", conductivity=0.04, density=30, specific_heat=1400)
    result = getattr(optins, function)(city="London", **{name: ["brick:15cm", (board, 0.05)]})
    assert any("not screened for condensation" in note for note in result.warnings)


@pytest.mark.parametrize("function", [optins.optimize, optins.optimize_house])
def test_the_thickest_board_says_that_it_is(function):
    def says_so(*sizes):
        foam = {"conductivity": 0.03, "density": 30, "specific_heat": 1400}
        board = optins.Material("board", **foam, boards=[(size, 300 * size) for size in sizes])
        best = function(city="Chicago", years=5, material=board)
        return any("thickest board" in note for note in best.warnings)

    assert (says_so(0.01, 0.02), says_so(0.05, 0.29)) == (True, False)


@pytest.mark.parametrize(
    ("options", "note"),
    [
        ({"insulation_price": 2000}, "hardly worth fitting"),
        ({"units": "us", "max_u": 20}, "write R-20"),
        ({"units": "us", "layers": "osb:1cm,fiberglass+25%timber:R-21"}, "depth of the framing"),
        ({"layers": "cavity-wall", "position": "any"}, "give cavity instead"),
        ({"layers": "drywall:1cm,xps:5cm,wood-siding:1cm"}, "reverse them"),
    ],
    ids=str,
)
def test_a_likely_slip_in_a_surface_gets_a_note(options, note):
    assert note in " ".join(optins.optimize(city="Curitiba", **options).warnings)
    assert note not in " ".join(optins.optimize(city="Curitiba", units="us").warnings)


def test_an_energyplus_model_that_is_not_used_says_so(tmp_path):
    model = tmp_path / "model.idf"
    model.write_text("Material,Block,Rough,0.2,0.5,1400,1000;\nConstruction,Outer,Block;\n")

    def says_so(**layers):
        best = optins.optimize_house(city="Rome", materials_file=model, **layers)
        return "Nothing in the EnergyPlus model" in " ".join(best.warnings)

    assert (says_so(), says_so(walls="Outer")) == (True, False)


def test_a_flag_that_is_repeated_says_which_counts(optins_command):
    done = optins_command("simulate", "--city", "Rome", "--layers", "xps:5cm", "--layers=brick:9cm")
    assert "--layers is given more than once" in done.stderr
    assert "brick:9cm" in done.stdout


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"walls": "reboco:2,500cm,tijolo:9cm"}, "thousands or decimals"),
        ({"heating_efficiency": 92}, "AFUE-92%"),
    ],
)
def test_an_error_gives_a_fix_that_works(options, message):
    with pytest.raises(optins.InputError, match=message):
        optins.optimize_house(city="Rome", **options)
