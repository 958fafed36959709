"""Studies of homes, against `advise` for each home alone."""

import csv
import json
import os
import signal
from dataclasses import replace

import optuna
import pytest

import optins
from optins.batch.homes import execution, study
from optins.batch.homes.study_file import read_homes
from optins.batch.launch import launch
from optins.core.notes import danger
from optins.present import terminal
from optins.present.report import page_of
from optins.present.words.home_summary import summary_of
from optins.results.homes import AdvisedHome, ChosenJob, HomeCase, HomeNote, Homes, HomeSummary
from tests.batch.test_resilience import query, start, stored_studies, wait_for_more
from tests.weather.sample_year import epw_text

QUICK = 'measures = [{job = "loft"}]\n'  # one job, so that a home takes few simulations
FILES = {
    "a.epw": epw_text(),
    "mine.toml": 'city = "London"\nlength = 9\nwalls = "block:20cm"\nroof = "loft"\n' + QUICK,
    "own.toml": "[materials.block]\nconductivity = 0.5\ndensity = 1400\nspecific_heat = 1000\n",
    "jobs.toml": '[loft]\ncheck = "Ask the bats."\n',
}


def write(folder, sheet, top=QUICK):
    (folder / "homes.csv").write_text(sheet, encoding="utf-8")
    (folder / "study.toml").write_text(f'homes = "homes.csv"\n{top}', encoding="utf-8")
    return folder / "study.toml"


def with_files(folder):
    """Homes that rest on every kind of file, and on a town that is not built in."""
    for name, text in FILES.items():
        (folder / name).write_text(text, encoding="utf-8")
    sheet = (
        "weather,house file,materials file,jobs file,city,indoor\n"
        'a.epw,,,,,20:\n,mine.toml,own.toml,,,\n,,,jobs.toml,"Oxford, GB",\n'
    )
    return write(folder, sheet)


def assert_same(row, advice):
    for name in ("investment", "annual_saving", "net_saving", "annual_bill", "carbon_saved_kg"):
        expected = getattr(advice, name)
        assert row[name] == expected or (expected is None and row[name] != row[name])
    assert row["annual_bill_before"] == advice.before.annual_bill
    assert (row["jobs"], row["currency"]) == (advice.jobs, advice.currency)
    assert row["study_name"] == advice.study_name


@pytest.fixture
def advised(monkeypatch):
    """Grows by the options of each home that is really advised on."""
    homes, advise_on = [], execution.advise_on

    def counting(tasks, senders):
        homes.extend(task.asked for task in tasks)
        return advise_on(tasks, senders)

    monkeypatch.setattr(execution, "advise_on", counting)
    return homes


def test_only_a_new_or_edited_row_is_advised_on_and_it_is_as_if_alone(tmp_path, advised):
    sheet = "ref,notes,built,bill\n007,=1+1,1930,\n008,,1930,\n009,,1930,5kWh\n"
    path = write(tmp_path, sheet, f'city = "London"\nstorage = "a.db"\n{QUICK}')
    table = optins.run(path, output=tmp_path / "a.csv")
    assert len(advised) == 2
    alone = optins.advise(city="London", built=1930, measures=[{"job": "loft"}])
    assert_same(table.iloc[0], alone)
    assert table.error.notna().tolist() == [False, False, True]
    assert "too far apart" in table.error[2]
    with (tmp_path / "a.csv").open(encoding="utf-8-sig") as file:
        first = next(csv.DictReader(file))
    assert [first[name] for name in ("row", "ref", "notes")] == ["2", "007", "'=1+1"]
    assert first["investment"] == f"{alone.investment:.0f}"
    stored = optuna.load_study(study_name=alone.study_name, storage=f"sqlite:///{tmp_path}/a.db")
    assert [t.value for t in stored.trials] == [t.value for t in alone.study.trials]

    advised.clear()
    (tmp_path / "homes.csv").write_text(sheet.replace("1930,5kWh", "1990,"))
    assert optins.run(path).iloc[:2].jobs.tolist() == table.iloc[:2].jobs.tolist()
    assert advised == [{"built": "1990"}]

    warned = summary_of(replace(alone, warnings=[danger("It may rot.")]))
    assert [note.text for note in warned.notes if note.level == "danger"] == ["It may rot."]


@pytest.mark.slow
def test_each_row_has_the_figures_of_advise_alone(tmp_path):
    homes = [
        {"city": "London", "home": "semi", "built": "1955", "bill": "12000kWh", "done": "loft:5cm"},
        {"city": "Chicago", "built": "1965", "quote": "air-sealing=300", "total_budget": "2000"},
        {"city": "Salvador"},
    ]
    with (tmp_path / "homes.csv").open("w", newline="") as file:
        writer = csv.DictWriter(file, list({name: 0 for home in homes for name in home}))
        writer.writeheader()
        writer.writerows(homes)
    found = launch(tmp_path / "homes.csv", 1, None)
    for row, home in zip(found.frame().to_dict("records"), homes, strict=True):
        assert_same(row, advice := optins.advise(**home))
        for note in terminal.notes_of(advice):
            column = {"danger": "dangers", "check": "check_first", "assumed": "assumed"}[note.level]
            assert note.replace("`", "'") in row[column]
    assert "for comfort" in "".join(terminal.lines_of(found))


def test_advice_without_a_sheet_may_use_the_study_s_materials(tmp_path):
    (tmp_path / "a.toml").write_text(
        f'city = "London"\nwalls = "block:20cm"\n{QUICK}matrix.built = [1930]\n{FILES["own.toml"]}'
    )
    (tmp_path / "own.toml").write_text(FILES["own.toml"])
    (row,) = optins.run(tmp_path / "a.toml").to_dict("records")
    options = {"walls": "block:20cm", "materials_file": tmp_path / "own.toml"}
    alone = optins.advise(city="London", built=1930, measures=[{"job": "loft"}], **options)
    assert (row["built"], row["jobs"]) == (1930, alone.jobs)


@pytest.mark.slow
def test_a_changed_file_or_optins_makes_its_rows_stale(tmp_path, monkeypatch):
    path = with_files(tmp_path)

    def stamps():
        return [task.stamp for task in study.prepare_homes(read_homes(path)).tasks]

    def changed(name, old, new):
        before = stamps()
        (tmp_path / name).write_text(FILES[name].replace(old, new, 1), encoding="utf-8")
        return [n for n, (a, b) in enumerate(zip(before, stamps(), strict=True)) if a != b]

    assert changed("a.epw", "", "") == []
    assert changed("a.epw", "-25.5,", "-26.5,") == [0]
    assert changed("mine.toml", "9", "10") == [1]
    assert changed("own.toml", "0.5", "0.6") == [1]
    assert changed("jobs.toml", "bats", "owls") == [2]
    before = stamps()
    monkeypatch.setattr(study, "revision", lambda: "a later one")
    assert not {*before} & {*stamps()}


@pytest.mark.slow
def test_dask_workers_need_none_of_the_files(tmp_path):
    distributed = pytest.importorskip("distributed")
    path = with_files(tmp_path)
    with distributed.LocalCluster(
        host="127.0.0.1", dashboard_address="127.0.0.1:0", n_workers=2, threads_per_worker=1,
        env={"OPTINS_HOME": str(tmp_path / "elsewhere")},
    ) as cluster, pytest.MonkeyPatch.context() as patch:  # fmt: skip
        patch.chdir(tmp_path)  # the paths are relative to a folder that the worker is not in
        table = optins.run(path.name, scheduler=cluster.scheduler_address)
    assert table.error.tolist() == [None] * 3
    assert list((tmp_path / "elsewhere").rglob("*"))
    loft = [{"job": "loft"}]
    alone = [
        optins.advise(weather=tmp_path / "a.epw", indoor="20:", measures=loft),
        optins.advise(tmp_path / "mine.toml", materials_file=tmp_path / "own.toml"),
        optins.advise(city="Oxford, GB", jobs_file=tmp_path / "jobs.toml", measures=loft),
    ]
    for row, advice in zip(table.to_dict("records"), alone, strict=True):
        assert_same(row, advice)


@pytest.mark.slow
@pytest.mark.skipif(os.name == "nt", reason="uses POSIX signals")
def test_a_killed_study_does_only_what_is_left_and_gives_the_same_table(tmp_path, home, advised):
    sheet = "city,floor area\n" + "".join(f"London,{70 + n}\n" for n in range(10))
    path, database = write(tmp_path, sheet), home / "studies.db"
    with start("run", path, "--jobs", 2) as process:
        wait_for_more(database, 0, process)
        os.killpg(process.pid, signal.SIGKILL)
    held, trials = stored_studies(database), query(database, "select * from trials")
    assert 0 < held < 10
    resumed = launch(path, 1, None, storage=database)
    assert len(advised) == 10 - held
    assert query(database, "select * from trials")[: len(trials)] == trials
    assert resumed.rows == launch(path, 1, None).rows


def invented(number, currency, cost, saving, *notes, varied=None):
    figures = dict.fromkeys(optins.results.homes.FIGURES, 0.0)
    figures |= {"investment": cost, "annual_saving": saving, "net_saving": 20 * saving - cost}
    chosen = [ChosenJob("Lag it", "Lag it, 5 cm", cost)] * bool(cost)
    work = "Lag it, 5 cm" if cost else "Nothing pays"
    summary = HomeSummary("A home", work, currency, False, figures, chosen, [*notes], "[]", [], "")
    case = HomeCase(number, {"error": f"<b>{number}</b>"}, {}, {}, varied or {})
    return AdvisedHome(case, summary, None)


def words_of(homes):
    return [" ".join(line.split()) for line in terminal.lines_of(homes)]


def test_totals_never_add_two_currencies_or_one_home_twice():
    homes = [(2, "GBP", 1000, 100), (3, "EUR", 500, 25), (4, "GBP", 2000, 400), (5, "GBP", 0, 0)]
    rows = [invented(*home, varied={"years": years}) for years in (10, 20) for home in homes]
    lines = words_of(Homes(rows, [], has_sheet=True, adds_up=True))
    for years in (10, 20):
        assert f"GBP, years {years} 2 £3,000 £500 6 years 0 t" in lines
        assert f"EUR, years {years} 1 €500 €25 20 years 0 t" in lines
    assert "5 <b>5</b> (years 10) Nothing pays" in lines
    assert "In all" not in "".join(words_of(Homes(rows, [], has_sheet=False, adds_up=False)))


def test_a_thousand_homes_fit_a_terminal_and_lose_no_danger():
    basis = HomeNote("assumed", "Over 30 years.", "Over 30 years.", "basis")
    rows = []
    for n in range(2, 1002):
        notes = [basis, HomeNote("check", f"Doubt {n}.", f"Doubt {n}.", str(n))]
        notes += [HomeNote("danger", f"Rot {n}.", f"Rot {n}.", str(n))] * (n < 30)
        rows.append(invented(n, "GBP", 1000, n, *notes))
    homes = Homes(rows, [], has_sheet=True, adds_up=True)
    lines, notes = words_of(homes), terminal.notes_of(homes)
    assert len(lines) < 40 and len(notes) < 45
    assert lines[4].startswith("1001 ") and "Lag it 1,000 £1,000,000" in lines
    assert notes[:28] == [f"Row {n}: Rot {n}." for n in range(2, 30)]
    assert notes.count("Every home: Over 30 years.") == 1
    page = page_of(homes, "optins run homes.csv")
    assert page.count("&lt;b&gt;") == 1000 and page.count("[DANGER]") == 28
    assert homes.sheet()[0]["error (given)"] == "<b>2</b>" and homes.sheet()[0]["error"] is None
    assert json.loads(json.dumps(rows[0].document()))["dangers"] == "Rot 2."
