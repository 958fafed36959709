"""Results in US units, and the words for floors, attics, cavities and whole surfaces."""

import html
import re
import shlex
from dataclasses import replace

import pytest
from scipy import constants as si

import optins
from optins import figures
from optins.construction.layer_text import parse_layers
from optins.core.notes import Figure, Money, check
from optins.present.units import SI, US
from optins.present.words.names import layers_of
from optins.present.words.notes import shown_notes
from optins.present.words.parts import PartWords
from tests.report.test_reports import figure_texts

FT2 = si.foot**2
R = FT2 * si.degree_Fahrenheit * si.hour / si.Btu_IT
KBTU = 1000 * si.Btu_IT
SI_UNIT = re.compile(r"\b(c?m|mm|m[23²³]|MJ|kW|kg|W/\S*)(?![\w-])|\dcm|°C|[\d(] ?K\b|\d kWh|\(kWh")
PRICES = {
    "city": "Chicago", "years": 25, "heating_price": "1.2/therm", "heating_efficiency": "AFUE-92%",
    "cooling_efficiency": "SEER-16", "indoor": "68F:78F", "install_cost": "1/ft2",
}  # fmt: skip
WALL = PRICES | {
    "layers": "brick:4in,eps:RSI-1", "material": "xps,eps", "area": "1000ft2", "max_u": "0.05Btu",
    "emission_factor": 0.2, "pareto": True, "insulation_price_range": "-20%:+20%",
    "temperature_offset": 1,
}  # fmt: skip
HOUSE = PRICES | {"length": "40ft", "width": "30ft", "window_u": "0.3Btu", "attic": True}


def si_units_in(text):
    return [text[max(m.start() - 25, 0) : m.end()] for m in SI_UNIT.finditer(text)]


def shown_on(path):
    """The words and figures of a report, without its notes, sources and command."""
    page = path.read_text("utf-8")
    body = re.sub(r"(?s)<head>.*</head>|<h2>Notes.*?</ul>|Source: [^<]*|<code>.*", "", page)
    return html.unescape(re.sub(r"<[^>]*>", " ", body)) + " ".join(figure_texts(page))


def summary(result):
    return re.split(r"\n(?:Study|Note):", str(result))[0]


def number(pattern, text):
    return float(re.search(pattern, text)[1].replace(",", ""))


@pytest.fixture(scope="module")
def wall(tmp_path_factory):
    path = tmp_path_factory.mktemp("us") / "wall.html"
    return optins.optimize(**WALL, units="us", report=path, cache=False), path


@pytest.mark.slow
@pytest.mark.parametrize(
    ("solve", "case"), [(optins.optimize, WALL), (optins.optimize_house, HOUSE)]
)
def test_units_change_neither_the_answer_nor_the_study(solve, case):
    metric, customary = solve(**case), solve(**case, units="us")
    again = solve(**customary.inputs)
    assert metric.study_name == customary.study_name == again.study_name
    assert metric.total_cost == customary.total_cost == again.total_cost
    ignored = {"inputs": None, "before": None}
    assert metric.to_dict() | ignored == customary.to_dict() | ignored
    assert len(si_units_in(summary(metric))) > 5  # so the other tests would notice one
    assert metric.inputs | {"units": "us"} == customary.inputs


def test_a_surfaces_figures(wall):
    best, text = wall[0], summary(wall[0])
    expected = {  # each within half of its last digit
        r"Optimum +([\d.]+) in of": (best.thickness_m / si.inch, 0.05),
        r"Cost +([\d.]+) \$/ft2": (best.total_cost * FT2, 0.005),
        r"U-value +([\d.]+) Btu": (best.u_value * R, 0.0005),
        r"U-value.*R-([\d.]+)": (1 / best.u_value / R, 0.05),
        r"Standard U.*R-([\d.]+)": (1 / best.standard_u_value / R, 0.05),
        r"Loads +heating ([\d.]+)": (best.heating_mj_m2 * 1e6 / KBTU * FT2, 0.005),
        r"([\d.]+) lb CO2e/ft2": (best.carbon_kg_m2 / si.pound * FT2, 0.005),
        r"All 1,000 ft2 +costs ([\d,]+)": (best.investment * 1000 * FT2, 0.5),
        r"saves ([\d,]+) \$ a year": (best.annual_saving * 1000 * FT2, 0.5),
    }
    for pattern, (figure, tolerance) in expected.items():
        assert number(pattern, text) == pytest.approx(figure, abs=tolerance), pattern
    for stated in (
        "1.20 $/therm",
        "SEER 16",
        "fitting 1 $/ft2",
        "68 °F and cooled to 78",
        "+1.8 °F",
    ):
        assert stated in text
    assert si_units_in(text) == []


@pytest.mark.slow
def test_a_surfaces_report_and_its_command(wall, optins_command):
    best, path = wall
    assert si_units_in(shown_on(path)) == []
    command = html.unescape(re.search(r"<code>(.*)</code>", path.read_text("utf-8"))[1])
    assert optins_command(*shlex.split(command)[1:]).stdout.startswith(summary(best))


def test_figures_draw_converted_data(wall):
    best = wall[0]
    star = figures.cost_curve(best).axes[0].lines[-1].get_xydata()[0]
    assert star == pytest.approx([best.thickness_m / si.inch, best.total_cost * FT2])
    january = figures.monthly_loads(best).axes[0].containers[1][0].get_height()
    assert january == pytest.approx(best.monthly_heating_mj_m2[0] * 1e6 / KBTU * FT2)
    depth = figures.cross_section(best).axes[0].get_xlim()[1]
    assert depth == pytest.approx(
        sum(each.thickness for each in best.construction.layers) / si.inch
    )


@pytest.mark.slow
def test_a_house(tmp_path):
    best = optins.optimize_house(
        **HOUSE | {"indoor": "68F:78F@7,62F:@23"}, units="us", report=tmp_path / "house.html"
    )
    text = summary(best)
    assert "1,200 ft2: 40 x 30 ft" in text
    assert "on the ceiling" in text
    assert "68:78@7,62:@23 (°F" in " ".join(text.split())
    expected = {  # each within half of its last digit
        r"Heating, kBtu a year +\S+ +(\S+)": (best.heating_kwh * 3.6e6 / KBTU, 0.5),
        r"Peak heating, kBtu/h +\S+ +(\S+)": (best.peak_heating_kw * 3.6e6 / KBTU, 0.05),
        r"Coldest hour feels, °F +\S+ +(\S+)": (best.least_operative_c * 1.8 + 32, 0.05),
    }
    for pattern, (figure, tolerance) in expected.items():
        assert number(pattern, text) == pytest.approx(figure, abs=tolerance), pattern
    assert si_units_in(text + shown_on(tmp_path / "house.html")) == []


@pytest.mark.parametrize(
    "study",
    [
        '[matrix]\nlayers = ["brick:4in", "brick:8in"]\nmax_u = ["R-20"]',
        'house = true\n[matrix]\nlength = ["30ft", "40ft"]',
    ],
    ids=["surfaces", "houses"],
)
def test_studies(study, tmp_path):
    (tmp_path / "s.toml").write_text(f'city = "Chicago"\nunits = "us"\nyears = 25\n{study}')
    optins.run(tmp_path / "s.toml", report=tmp_path / "s.html", jobs=1)
    text = shown_on(tmp_path / "s.html")
    assert "8 in brick" in text or "40 ft" in text
    assert si_units_in(text) == []


def test_a_sweep_and_an_envelope(tmp_path):
    optins.sweep(**PRICES, units="us", thicknesses="1in,2in", report=tmp_path / "sweep.html")
    whole = optins.optimize_envelope(**PRICES, units="us", surfaces="north:300ft2,roof:800ft2")
    assert re.search(r"north +brick:5.91in +300 ", str(whole))
    assert si_units_in(summary(whole) + shown_on(tmp_path / "sweep.html")) == []


@pytest.mark.parametrize(
    ("piece", "shown"),
    [
        (Figure(30.48, "cm"), "30.48 cm (12 in)"),
        (Money(10.76, "R$", per_m2=True), "10.76 R$/m2 (1 R$/ft2)"),
        (Figure(-10, "°C", up_to=20), "-10 to 20 °C (14 to 68 °F)"),
        (Figure(10, "K"), "10 K (18 °F)"),
        (Figure(1000, "kWh", ",.0f"), "1,000 kWh (3,412 kBtu)"),
        ("The user's board 50 mm", "The user's board 50 mm"),
    ],
)
def test_a_notes_figures_gain_us_ones(piece, shown):
    assert shown_notes([check(piece)], PartWords(replace(US, currency="R$"))) == [shown]
    assert shown_notes([check(piece)], PartWords(SI)) == [str(piece)]


def test_layers_are_written_briefly():
    layers = parse_layers("air+RSI-0.17611018368+timber@40.64cm:8.89cm", ())
    assert layers_of(layers, US) == "air+R-1+timber@16in:3.5in"
    assert layers_of(layers, SI) == "air+RSI-0.176+timber@40.64cm:8.89cm"


def test_a_boards_size_is_shown_in_full():
    sizes = [US.found_size(inches * si.inch) for inches in (0.75, 2, 4.237, 7 / 16)]
    assert sizes == ["0.75", "2.0", "4.2", "0.4375"]


@pytest.mark.parametrize(
    ("options", "phrases"),
    [
        ({"surface": "floor", "area": 40}, ["over the ground", "xps underneath", "(ISO 13370)"]),
        ({"surface": "floor", "floor_over": "air", "position": "inside"}, ["open air", "on top"]),
        ({"surface": "attic"}, ["under a ventilated attic", "xps on the ceiling"]),
        ({"layers": "brick:10cm,air-gap:5cm,brick:10cm", "position": "cavity"}, ["in the cavity"]),
    ],
)
def test_each_place_has_its_words(options, phrases):
    text = summary(optins.optimize(city="London", years=20, **options))
    assert [phrase for phrase in phrases if phrase not in text] == []


def test_the_ranking_shows_which_choice_gets_wet():
    best = optins.optimize(city="Chicago", years=20, material="glass-wool", position="any")
    wet = {row["position"]: row["condensation_kg_m2"] for row in best.ranking}
    assert re.search(rf"inside .* {wet['inside']:.2f} kg/m2", str(best))
    assert re.search(r"outside .* none", str(best))


def test_framing_and_a_named_construction_in_a_report(tmp_path):
    loads = optins.simulate(city="Chicago", layers="2x6-wall", report=tmp_path / "wall.html")
    text = shown_on(tmp_path / "wall.html")
    assert "those of 2x6-wall" in text
    assert text.count("timber framing, 25% of the area") == 2  # the figure, and the list
    axes = figures.cross_section(loads).axes[0]
    (studs,) = (bars for bars in axes.containers if "framing" in bars.get_label())
    assert sum(bar.get_height() for bar in studs) / axes.get_ylim()[1] == pytest.approx(0.25)


@pytest.mark.slow
def test_notes_follow_the_units_wherever_they_are_shown(optins_command):
    best = optins.optimize(city="Chicago", years=25, units="us", max_thickness="1in")
    house = optins.simulate_house(city="Chicago", units="us", attic=True, window_u=0.3)
    flags = "--city", "Chicago", "--years", 25, "--units", "us", "--max-thickness", "1in"
    for text in (str(best), best._repr_html_(), optins_command("optimize", *flags).stderr):
        assert "2.54 cm (1 in)" in text
    for text in (str(house), house._repr_html_()):
        assert " ft) high" in text
        assert "write 0.3Btu" in text
    whole = optins.optimize_envelope(city="Chicago", units="us", surfaces="north:300,roof:80m2")
    assert "Case 1: A plain number is SI" in str(whole)


@pytest.mark.slow
def test_weather_and_run_take_units(optins_command, tmp_path):
    assert (
        si_units_in(
            optins_command("weather", "Chicago", "--units", "us").stdout.split("Assumed")[0]
        )
        == []
    )
    (tmp_path / "s.toml").write_text('city = "Chicago"')
    assert "per ft2" in optins_command("run", tmp_path / "s.toml", "--units", "us").stdout


def test_a_studys_table_is_drawn_in_its_units(tmp_path):
    (tmp_path / "s.toml").write_text('city = "Rome"\nunits = "us"\n[matrix]\nindoor = [20, 25]')
    table = optins.run(tmp_path / "s.toml")
    (axes,) = figures.cases(table).axes
    assert [label.get_text() for label in axes.get_yticklabels()] == ["1. 68 °F", "2. 77 °F"]
    inches = list(table["thickness_m"] / si.inch)
    assert [bar.get_width() for bar in axes.patches] == pytest.approx(inches)
