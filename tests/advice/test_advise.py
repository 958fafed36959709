"""`advise`, from its options to its answer."""

import itertools
import json
import random
from pathlib import Path

import numpy as np
import pytest
from typer.testing import CliRunner

import optins
from optins.cli.commands import app
from optins.economics.costs import really_used
from optins.problem.advice.resolve import advised_house
from optins.search.package import Package, Pick, Pricing
from optins.weather.cities import list_cities
from validation.advice import faults_of, homes_in

SEMI = {"city": "London", "home": "semi", "built": 1955}


@pytest.fixture(scope="module")
def semi():
    return optins.advise(**SEMI)


def resolved(**options):
    return advised_house(None, options)


def row_of(advice, name):
    return next(row for row in advice.jobs if row["name"] == name)


def test_a_semi_should_fill_its_cavity_and_not_clad_its_walls(semi):
    cavity, outside = row_of(semi, "cavity-fill"), row_of(semi, "wall-outside")
    assert semi.jobs[0] is cavity
    assert cavity["chosen"]
    assert not outside["chosen"]
    assert outside["payback_years"] > 30
    assert cavity["investment_range"][0] < cavity["investment"] < cavity["investment_range"][1]
    assert cavity["meets_code"] is None
    assert (semi.currency, semi.home["type"], semi.home["built"]) == ("GBP", "semi", 1955)
    # All of the saving is gas, at 5.74 pence and 0.228 kg a kWh.
    assert semi.carbon_saved_kg == pytest.approx(semi.annual_saving / 0.0574 * 0.228)
    json.dumps(semi.to_dict(), allow_nan=False)


def test_the_answer_fits_a_screen(semi):
    lines = str(semi).splitlines()
    assert len(lines) <= 36
    assert max(map(len, lines)) <= 88
    assert "--done cavity-fill" in str(semi)
    assert "Fill the wall cavities" in semi._repr_html_()


def test_the_correction_is_tabulas_and_never_falls():
    assert really_used(np.array([100, 300, 1000])) == pytest.approx([95, 195, 475])
    assert (np.diff(really_used(np.linspace(0, 900, 200))) > 0).all()


def test_the_correction_and_the_scale_are_in_the_objective_and_off_by_default():
    house = {"city": "London", "indoor": "20:", "insulate": "walls", "step": "1cm", "efficiency": 1}
    plain = optins.optimize_house(**house)
    assert plain.annual_bill == pytest.approx(0.218 * plain.heating_kwh)
    for option in ({"correction": "tabula"}, {"heating_scale": 0.4}):
        changed = optins.optimize_house(**house, **option)
        assert changed.thickness_m["walls"] < plain.thickness_m["walls"]
        assert changed.study.best_value == pytest.approx(changed.total_cost)


@pytest.mark.parametrize(
    ("bill", "kwh"),
    [("12000kWh", 12000), ("400 therms", 11723), ("1100m3", 11681), ("£574", 10000), (574, 10000)],
)
def test_a_bill_sets_the_heating(bill, kwh):
    problem = resolved(**SEMI, bill=bill).problem
    loads = problem.building.year([], ()).monthly_loads.sum(axis=1)
    assert problem.tariff.bought_kwh(*loads)[0] == pytest.approx(kwh, rel=1e-3)


def test_a_bill_far_from_the_model_is_doubted():
    notes = resolved(**SEMI, bill="30000kWh").notes
    assert [note.level for note in notes] == ["check"]


@pytest.mark.parametrize(
    "options",
    [
        SEMI | {"bill": "9000kWh", "done": "loft:5cm", "quote": {"wall-outside:10cm": 14000}},
        pytest.param(
            {"city": "Atlanta", "built": 1955, "done": "duct-sealing"}, marks=pytest.mark.slow
        ),
        pytest.param(
            {"city": "Lyon", "done": "rafters:10cm", "renewing": "walls"}, marks=pytest.mark.slow
        ),
        pytest.param({"city": "Salvador"}, marks=pytest.mark.slow),
    ],
)
def test_the_saved_house_gives_the_same_answer(options, tmp_path):
    advice = optins.advise(**options, save_house=tmp_path / "home.toml")
    house = optins.optimize_house(tmp_path / "home.toml")
    assert (house.total_cost, house.annual_bill) == (advice.total_cost, advice.annual_bill)
    assert all(
        row.items() <= ours.items() for row, ours in zip(house.jobs, advice.jobs, strict=True)
    )
    assert not [note for note in advice.notes if "no effect" in note["text"]]


def test_what_is_done_is_built_in():
    options = resolved(**SEMI, done=["cavity-fill", "loft:5cm", "windows"]).options
    assert "mineral-wool:5cm" in str(options.walls)
    assert sum(x.thickness for x in options.roof.layers[:-1]) == pytest.approx(0.05)
    assert options.window_u == 1.3
    assert {job.name for job in options.jobs}.isdisjoint({"cavity-fill", "windows"})
    assert len(resolved(**SEMI, done="loft:0").options.roof.layers) == 1


def test_a_job_is_done_on_a_construction_known_by_its_u_value():
    house = resolved(**SEMI, walls="U1.5", done="wall-outside:7cm").problem.building.model
    wall = house.house.elements[0]
    # 7 cm of EPS at 0.035, and 8 mm of render at 1.15.
    u_value = house.setting_of(wall).u_value(wall.construction)
    assert 1 / u_value == pytest.approx(1 / 1.5 + 2 + 0.007, abs=1e-3)


@pytest.mark.slow
def test_an_audit_replaces_the_typical_home():
    audit = Path(__file__).parents[2] / "studies" / "home.xml"
    advice = optins.advise(audit, done="loft:12in,windows", bill="900therm")
    assert (advice.home["source"], advice.currency) == ("home.xml", "USD")
    assert "900 therms" in " ".join(str(advice).split())
    assert "loft" in {row["job"] for row in advice.ruled_out}


def test_any_option_of_house_overrides_the_typical_home():
    own = {"floor_area": 130, "walls": "solid-brick-wall", "years": 10, "heating_price": "8p"}
    advised = resolved(**SEMI, **own, roof="flat-concrete-roof", correction="none")
    problem, house = advised.problem, advised.problem.building.model.house
    assert house.floor_area == 130
    assert advised.options.length * advised.options.width > 130 / 2
    assert (problem.tariff.years, problem.tariff.heating_price) == (10, 0.08)
    assert problem.tariff.corrected_area is None
    assert {"cavity-fill", "loft"} <= {each.name for each in problem.ruled_out}


def test_a_unit_or_an_efficiency_tells_the_plant():
    assert resolved(city="Seattle", built=1950).running.plant == "electric"
    assert resolved(city="Seattle", built=1950, bill="500therm").running.plant == "gas"
    pumped = resolved(**SEMI, efficiency=3.2)
    assert (pumped.running.plant, pumped.problem.tariff.heating_price) == ("heat-pump", 0.2467)
    assert resolved(city="Chicago", roof="glass-wool:R-30,drywall:0.5in").options.units == "us"


def test_a_house_file_replaces_the_typical_home(tmp_path):
    file = tmp_path / "mine.toml"
    file.write_text('city = "Munich"\nwalls = "cavity-wall"\ninsulate = "walls"\n', "utf-8")
    advice = optins.advise(file)
    assert advice.home == {"type": None, "built": None, "source": "mine.toml"}
    assert (advice.floor_area_m2, advice.currency) == (80, "EUR")
    assert "flat-roof" not in {row["job"] for row in advice.jobs}
    outside = row_of(advice, "wall-outside")
    assert outside["meets_code"] is (outside["standard_u_value"] <= 0.245)


def test_without_a_plant_comfort_is_weighed_with_shade_and_a_light_roof():
    advised = resolved(city="Salvador")
    assert advised.problem.for_comfort
    assert {"shade", "light-roof"} <= {job.name for job in advised.problem.jobs}
    assert not resolved(city="Salvador", heating="heat-pump").problem.for_comfort


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"built": 2990}, "in the future"),
        ({"built": 55}, "not a year"),
        ({"home": "castle"}, "bungalow"),
        ({"bill": "9000kWh", "indoor": "none"}, "not heated"),
        ({"bill": 12000}, "write 12000kWh"),
        ({"bill": "0kWh"}, "more than nothing"),
        ({"bill": "400therm", "heating": "electric"}, "runs on electricity"),
        ({"heating_price": 7}, "write 0.07"),
        ({"quote": "loft"}, "loft=450"),
        ({"quote": "lofts=4"}, "Did you mean 'loft'"),
        ({"quote": "flat-roof=900"}, "does not fit this home"),
        ({"quote": "cavity-fill:20cm=900"}, "filled full"),
        ({"built": 1900, "done": "cavity-fill"}, "cavity-wall"),
        ({"renewing": "garden"}, "walls"),
        ({"biult": 1955}, "built"),
    ],
)
def test_bad_input_is_refused_with_the_fix(options, message):
    with pytest.raises(optins.InputError, match=message):
        optins.advise(**SEMI | options)


@pytest.mark.slow
def test_the_command_takes_several_quotes_and_writes_a_report(tmp_path):
    flags = "--city London --built 1950s --quote loft=450 --quote cavity-fill=9000 --json --report"
    result = CliRunner().invoke(app, ["advise", *flags.split(), str(tmp_path / "a.html")])
    jobs = {row["name"]: row for row in json.loads(result.stdout)["jobs"]}
    assert jobs["loft"]["investment_range"] == pytest.approx([450, 450])
    assert not jobs["cavity-fill"]["chosen"]
    page = (tmp_path / "a.html").read_text("utf-8")
    assert "Advice for a home in London" in page
    assert "£9,000" in page
    assert "optins advise --city London" in page


@pytest.mark.slow
def test_the_search_finds_the_best_package_under_the_correction():
    """The correction makes jobs save more together than apart, which could hide a package."""
    jobs = [
        {"job": job, "material": material, "thickness": sizes}
        for job, material, sizes in [
            ("wall-outside", "eps", ["8cm", "16cm"]), ("rafters", "mineral-wool", ["20cm"]),
            ("cellar-ceiling", "eps", ["6cm", "12cm"]),
        ]
    ]  # fmt: skip
    for price in (0.12, 0.2, 0.3):
        home = {"city": "Munich", "built": 1962, "heating_price": price}
        advice = optins.advise(**home, measures=[*jobs, {"job": "windows"}, {"job": "air-sealing"}])
        pricing = Pricing(advice._problem)
        picks = [
            [Pick(n, size) for n, space in part.spaces.items() for size in space.listed]
            for part in advice._problem.parts
        ]
        least = min(
            pricing.outcome(Package(some, taken)).total_cost
            for some in itertools.product(*picks)
            for taken in [(), (0,), (1,), (0, 1)]
        )
        assert advice.total_cost <= 1.002 * least  # the search's own bound


@pytest.mark.slow
def test_homes_drawn_at_random_get_sound_advice():
    chance = random.Random(1)
    for city in chance.sample(list_cities(), 4):
        advice = optins.advise(**chance.choice(list(homes_in(city.name))))
        assert not list(faults_of(advice))
        assert advice.home["source"] in str(advice).replace("\n", " ")


@pytest.mark.slow
def test_repeated_quotes_are_all_used_and_told_apart(optins_command):
    done = optins_command(
        "advise", "--city=London", "--built=1955", "--quote=loft:10cm=300", "--quote=loft:27cm=500"
    )
    assert "more than once" not in done.stderr
    assert "loft insulation (quote 2)" in done.stdout
    assert done.stdout.count("How deep the loft") <= 1


def test_a_renewed_job_says_that_its_cost_is_only_the_extra():
    said = str(optins.advise(city="London", home="semi", built=1930, renewing="walls"))
    assert "only what it adds to the renewal" in said
    assert "--quote wall-outside" not in said


@pytest.mark.slow
def test_an_audit_in_the_us_is_not_suspected_of_plain_feet():
    advice = optins.advise(Path(__file__).parents[2] / "studies/home.xml")
    assert advice.inputs["units"] == "us"
    assert [note for note in advice.warnings if "plain number" in note] == []


def test_signs_of_the_wrong_town_are_pointed_out():
    def checks(**options):
        return " ".join(n for n in advised_house(None, options).notes if n.level == "check")

    assert "`bill` is in GBP, but is counted as USD, for Boston" in checks(
        city="Boston", bill="£900"
    )
    assert "`quote` is in EUR" in checks(city="London", quote="loft=€450")
    assert "Perth in Australia" in checks(city="Perth", country="GB")
    assert not checks(city="London", country="GB", bill="£700", quote="loft=£450")
