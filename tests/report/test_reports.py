import base64
import csv
import html
import itertools
import json
import re
import shlex
from dataclasses import replace
from pathlib import Path
from xml.etree import ElementTree

import openpyxl
import pandas as pd
import pytest
from matplotlib.backends.backend_agg import FigureCanvasAgg

import optins
from optins.options import SearchOptions
from optins.problem.outputs import outputs_of
from tests.browser import needs_chromium, rendered

NAME = "=1+1 <b>cortiça $x_$ [red]"
CORK = optins.Material(
    NAME, conductivity=0.04, density=120, specific_heat=1700, price=70, embodied_carbon=0.2
)
EVERYTHING = {
    "city": "São Paulo", "years": 25, "discount_rate": "6%", "material": ["xps", CORK],
    "position": "any", "max_u": 0.3, "emission_factor": 0.1, "pareto": True,
    "energy_price_range": "-30%:+50%", "warming_range": "0:2", "currency": "R$",
}  # fmt: skip


def figure_texts(page):
    images = re.findall(r"data:image/svg\+xml;base64,([^\"]*)", page)
    return ["".join(ElementTree.fromstring(base64.b64decode(svg)).itertext()) for svg in images]


@pytest.fixture(scope="module")
def full(tmp_path_factory):
    path = tmp_path_factory.mktemp("report") / "full.html"
    return optins.optimize(**EVERYTHING, report=path, cache=False), path


def test_the_page_has_the_answer_every_figure_and_nothing_from_outside(full):
    best, path = full
    page = path.read_text("utf-8")
    lead = html.unescape(re.search(r'class="lead">(.*?)</p>', page)[1])
    assert lead.startswith(f"Add {best.thickness_m * 100:.1f} cm of {best.material}")
    assert f"saves {best.net_saving:.2f} R$/m²" in lead
    assert len(figure_texts(page)) == 6
    assert all(
        fact in html.unescape(page)
        for fact in (best.weather_source, optins.__version__, "synthesised")
    )
    assert not re.search(r"https?://|<script|<link|<b>", page)


def test_a_users_name_stays_text_in_figures_and_notebooks(full):
    best, path = full
    assert best.material == NAME
    assert NAME in figure_texts(path.read_text("utf-8"))[1]
    assert html.escape(NAME) in best._repr_html_()


@pytest.mark.slow
@needs_chromium
def test_a_browser_draws_it_without_overflow_on_a_phone(full, tmp_path):
    probe = (
        "<iframe src='full.html' width=360 onload='let d=this.contentDocument; document.title="
        "JSON.stringify([d.documentElement.scrollWidth, [...d.images].map(i=>i.naturalWidth>0), "
        "d.querySelectorAll(`b`).length])'></iframe>"
    )
    full[1].with_name("probe.html").write_text(probe)
    page = rendered(
        full[1].with_name("probe.html").as_uri(), tmp_path, "--allow-file-access-from-files"
    )
    width, drawn, bold = json.loads(re.search(r"<title>(.*?)</title>", page)[1])
    assert (width <= 360, drawn, bold) == (True, [True] * 6, 0)


@pytest.mark.slow
@pytest.mark.parametrize("name", sorted(set(optins.figures.__all__) - {"cases"}))
def test_labels_do_not_overlap_or_leave_the_figure(full, name):
    result = full[0]
    if name.startswith(("house", "heat")):
        result = optins.optimize_house(city="Chicago", storeys=2, insulate="walls,roof,floor")
    figure = getattr(optins.figures, name)(result)
    FigureCanvasAgg(figure).draw()
    artists = [
        *figure.legends,
        *(axes.xaxis.label for axes in figure.axes),
        *(a.yaxis.label for a in figure.axes),
    ]
    boxes = [box for artist in artists if (box := artist.get_window_extent()).width]
    assert boxes
    assert not any(a.overlaps(b) for a, b in itertools.combinations(boxes, 2))
    assert all(figure.bbox.padded(1).contains(*corner) for box in boxes for corner in box.corners())


@pytest.mark.slow
def test_the_command_in_the_report_reproduces_it(tmp_path, optins_command):
    options = {"city": "São Paulo", "layers": [("brick", 0.2)], "step": 0.02, "indoor": (20, 26)}
    best = optins.optimize(**options, energy_price_range=(0.1, 0.3), report=tmp_path / "a.html")
    command = html.unescape(
        re.search("<code>(.*)</code>", (tmp_path / "a.html").read_text("utf-8"))[1]
    )
    again = json.loads(optins_command(*shlex.split(command)[1:], "--json").stdout)
    assert (again["total_cost"], again["uncertainty"]) == (best.total_cost, best.uncertainty)


@pytest.mark.parametrize(
    ("make", "figures", "phrase"),
    [
        (lambda **k: optins.simulate(city="Recife", indoor="20:26", **k), 3, "Each m² of this"),
        (lambda **k: optins.sweep(city="Recife", **k), 4, "costs least"),
        (
            lambda **k: optins.optimize(city="Recife", insulation_price=1e5, **k),
            4,
            "Add no insulation",
        ),
        (
            lambda **k: optins.optimize_envelope(city="Recife", surfaces="n:9,roof:9", **k),
            1,
            "In all",
        ),
        (
            lambda **k: optins.run(Path(__file__).parents[2] / "studies/life-cycle.toml", **k),
            1,
            "2 of 2",
        ),
    ],
)
def test_every_command_writes_a_report_and_a_table(tmp_path, make, figures, phrase):
    make(report=tmp_path / "a.html", output=tmp_path / "a.csv")
    page = (tmp_path / "a.html").read_text("utf-8")
    assert (len(figure_texts(page)), phrase in page) == (figures, True)
    assert (pd.read_csv(tmp_path / "a.csv").cooling_mj_m2 > 0).all()


def test_a_name_is_never_a_formula_in_a_spreadsheet(tmp_path):
    for ending in ("csv", "xlsx", "json"):
        best = optins.optimize(city="São Paulo", material=CORK, output=tmp_path / f"a.{ending}")
    (row,) = csv.DictReader((tmp_path / "a.csv").read_text("utf-8-sig").splitlines())
    assert (row["material"], row["inputs.city"]) == (f"'{NAME}", "São Paulo")
    headings, cells = openpyxl.load_workbook(tmp_path / "a.xlsx").active.rows
    cell = cells[[heading.value for heading in headings].index("material")]
    assert (cell.value, cell.data_type) == (NAME, "s")
    assert json.loads((tmp_path / "a.json").read_text("utf-8"))["total_cost"] == best.total_cost


def test_the_hourly_table_adds_up_to_the_loads(tmp_path):
    loads = optins.simulate(city="Curitiba", hourly=tmp_path / "year.csv")
    year = pd.read_csv(tmp_path / "year.csv")
    assert year.flux_w_m2.sum() * 3600e-6 == pytest.approx(
        loads.cooling_mj_m2 - loads.heating_mj_m2
    )
    at_the_hour = 10 * (year.inside_surface_c - year.room_c)
    # The mean over an hour is that of its ends, but for the curvature of a 25 W/m2 daily wave.
    assert year.flux_w_m2[1:].to_numpy() == pytest.approx(
        at_the_hour.rolling(2).mean()[1:], abs=0.4
    )


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"report": "absent/a.html"}, "Cannot write"),
        ({"report": "a.pdf"}, "Give .html"),
        ({"output": "own.csv", "materials_file": "own.csv"}, "already an input"),
    ],
)
def test_a_bad_path_is_refused_before_any_work(tmp_path, monkeypatch, solves, options, message):
    monkeypatch.chdir(tmp_path)
    Path("own.csv").write_text("name,price per m3\nxps,90\n")
    with pytest.raises(optins.InputError, match=message):
        optins.optimize(city="Curitiba", **options)
    assert (solves, [path.name for path in tmp_path.iterdir()]) == ([], ["own.csv"])


def test_a_failed_write_leaves_the_old_file(tmp_path, monkeypatch):
    def full_disk(descriptor):
        raise OSError(28, "No space left on device")

    (tmp_path / "a.json").write_text("old")
    monkeypatch.setattr("os.fsync", full_disk)
    with pytest.raises(optins.InputError, match="No space left"):
        optins.simulate(city="Curitiba", output=tmp_path / "a.json", cache=False)
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [("a.json", "old")]


def test_the_command_keeps_a_list_of_melting_points_a_list():
    wax = replace(CORK, latent_heat=6e4, melting_range=(21, 24))
    options = {"city": "Recife", "material": wax}
    words = shlex.split(
        outputs_of(SearchOptions.parse(options | {"melting_point": [21, 23, 25]})).command
    )
    typed = words[words.index("--melting-point") + 1]
    assert SearchOptions.parse(options | {"melting_point": typed}).melting_point == (21, 23, 25)
