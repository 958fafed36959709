"""A house's summary and report, when the money buys comfort or something other than insulation."""

import re
from dataclasses import replace

import numpy as np
import pytest

import optins
from optins.api.saving import save
from optins.present.units import SI
from optins.present.words.house import work_rows
from optins.problem.outputs import Outputs
from optins.results.tables import Comparison, packed, unpacked
from tests.report.test_client_pages import lead_of, section_of

SEALING = {"name": "air sealing", "air_changes": 0.3}


def test_the_figure_shows_the_week_that_the_table_gives():
    best = optins.optimize_house(city="Porto Alegre", units="us")
    before, after, _ = (
        np.mean(line.get_ydata()) for line in optins.figures.house_hottest_week(best).axes[0].lines
    )
    expected = [1.8 * year.hottest_week_c + 32 for year in (best.before, best)]
    assert before == pytest.approx(expected[0])
    assert before != after <= expected[1] + 1e-9  # the same days, which need not be its hottest
    assert re.search(rf"Hottest week feels, °F +{expected[0]:.1f} +{expected[1]:.1f}", str(best))


def test_with_no_plant_the_money_buys_comfort(tmp_path):
    report = tmp_path / "a.html"
    best = optins.optimize_house(
        city="Curitiba", indoor="none", insulate="roof", step="2cm", report=report
    )
    shares = f"from {best.before.comfort_share:.0%} to {best.comfort_share:.0%}"
    assert f"costs ${best.investment:,.0f} without fitting, and takes" in lead_of(report)
    assert f"the comfortable hours {shares}" in lead_of(report)
    assert f"{best.before.discomfort_kh:,.0f} {best.discomfort_kh:,.0f}" in section_of(
        report, "Comfort"
    )
    assert "(recommended)" in section_of(report, "What comfort costs")
    for text in (str(best), report.read_text("utf-8")):
        assert not re.search("Payback|pays back|loses|Heating,|Monthly loads", text)


@pytest.mark.slow
@pytest.mark.parametrize("price", [0, 150])
def test_a_measure_alone_is_a_change(tmp_path, price):
    report = tmp_path / "a.html"
    best = optins.optimize_house(
        city="Chicago", install_cost=1e4, measures=[SEALING | {"price": price}], report=report
    )
    assert (any(best.thickness_m.values()), best.investment) == (False, price)
    assert lead_of(report).startswith("Choose air sealing, and add no insulation.")
    assert f"saves ${best.net_saving:,.0f} net" in lead_of(report)
    assert re.search(rf"{best.before.heating_kwh:,.0f} +{best.heating_kwh:,.0f}", str(best))
    assert "What each measure adds" in str(best)
    assert "air change rate 0.3 an hour" in section_of(report, "Assumptions")
    assert len(optins.figures.house_loads(best).axes[0].containers) == 2


def test_what_energyplus_found_is_in_the_summary():
    best = optins.optimize_house(city="Curitiba")
    found = best.to_dict() | {"version": "25.2", "net_saving": 1234.0}
    assert "1,234 $ in EnergyPlus" in str(replace(best, energyplus=found))


def test_each_part_names_its_own_layers():
    best = optins.optimize_house(
        city="Chicago", rotation=100, insulate="north,walls,roof", position=1,
        walls="mortar:2cm,brick:15cm", roof="bitumen:1cm,concrete:15cm", material="rock-wool",
    )  # fmt: skip
    rows = dict(work_rows(best, SI))
    assert all("between the mortar and the brick" in rows[name] for name in ("North", "Walls"))
    assert "between the bitumen and the concrete" in rows["Roof"]


@pytest.mark.parametrize("solve", [optins.optimize, optins.optimize_house])
@pytest.mark.parametrize("solved", [0, 1])
def test_a_study_with_a_failed_case_has_a_report(solve, solved, tmp_path):
    best, report = solve(city="Rome", position=1), tmp_path / "a.html"
    failed = {"inputs": best.inputs, "error": "It does not meet `max_u`."}
    rows = [unpacked(row, best._problem) for row in (failed, *[packed(best)] * solved)]
    save(Outputs(report, None, None, ""), Comparison(rows, ["position"]))
    assert lead_of(report).startswith(f"{solved} of {solved + 1}")
    assert "Failed: It does not meet the U-value limit." in section_of(report, "Notes")
